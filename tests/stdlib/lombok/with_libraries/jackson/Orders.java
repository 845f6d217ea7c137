package jackson;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import java.util.Map;
import lombok.*;
import lombok.experimental.Accessors;
import lombok.extern.jackson.Jacksonized;

public class Orders {
    @Value @Builder(setterPrefix = "set", buildMethodName = "make") @Jacksonized
    @JsonIgnoreProperties(ignoreUnknown = true) @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    static class Order {
        @JsonProperty("id") @NonNull String number;
        @Builder.Default int itemCount = 1;
        @Singular List<Line> lines;
    }

    @Builder @Jacksonized record Line(String sku, @JsonAlias("qty") int quantity) {}

    @Getter @SuperBuilder abstract static class Pet { final String name; }

    @Getter @SuperBuilder @Jacksonized @JsonPropertyOrder({"tricks", "name"})
    static class Dog extends Pet { final int tricks; }

    @Getter @SuperBuilder @Jacksonized static class Cat {
        final int lives;
        private static final class CatBuilderImpl extends CatBuilder<Cat, CatBuilderImpl> {}
    }

    @Getter static class Made<T> {
        final T value;
        @Jacksonized @Builder Made(T value) { this.value = value; }
    }

    @Value @Builder @Jacksonized static class Bag {
        @JsonAnySetter @Singular Map<String, Object> extras;
        public static class BagBuilder { BagBuilder none() { return this; } }
    }

    @Jacksonized @Getter @Setter @Accessors(fluent = true) static class Fluent {
        int size;
        @JsonProperty("label") String text;
        @JsonIgnore int ignored;
        transient int cached;
        @Accessors(fluent = false) int usual;
    }

    static String roundTrip(Class<?> type, String json) throws Exception {
        ObjectMapper mapper = new ObjectMapper();
        return mapper.writeValueAsString(mapper.readValue(json.replace('\'', '"'), type)).replace('"', '\'');
    }

    public static void main(String[] arguments) throws Exception {
        System.out.println(roundTrip(Order.class, "{'id': 'a', 'lines': [{'sku': 's', 'qty': 2}], 'unknown': 0}"));
        System.out.println(roundTrip(Dog.class, "{'name': 'rex', 'tricks': 3}"));
        System.out.println(roundTrip(Cat.class, "{'lives': 9}"));
        System.out.println(roundTrip(Made.class, "{'value': [1]}"));
        System.out.println(roundTrip(Bag.class, "{'any': 1}"));
        System.out.println(roundTrip(Fluent.class, "{'size': 1, 'label': 'x', 'usual': 2}"));
    }
}
