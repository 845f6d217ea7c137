import java.util.*;
import lombok.*;
import lombok.experimental.SuperBuilder;

public class Builders {
    static int orders;

    @Value @Builder(toBuilder = true) static class Order<T> {
        @NonNull T customer;
        @Builder.Default int number = ++orders;
        @Singular List<String> entries;
        @Singular Map<String, Integer> prices;
        @Singular("person") SortedSet<String> people;
    }

    @Builder record Span(int from, int to) {
        static class SpanBuilder {
            SpanBuilder at(int place) { return from(place).to(place); }
        }
    }

    @Builder(builderMethodName = "greeting", buildMethodName = "say")
    static String greet(String name, @Singular Set<String> titles) { return titles + " " + name; }

    @Builder @ToString static class Keywords {
        @Singular List<String> classes;
    }

    @Builder(setterPrefix = "add") @ToString static class Prefixed {
        @Singular List<String> cases;
    }

    @SuperBuilder @ToString static class Animal {
        @Builder.Default int legs = 4;
    }

    @SuperBuilder @ToString(callSuper = true) static class Bird extends Animal {
        String song;
    }

    public static void main(String[] args) {
        val builder = Order.<String>builder().customer("ann").entry("a").price("a", 2).person("z").person("y");
        System.out.println(builder);
        Order<String> order = builder.build();
        System.out.println(order + " " + builder.build().getNumber());
        System.out.println(order.toBuilder().clearPeople().entries(List.of("b", "c")).build());
        try {
            order.getEntries().add("late");
        } catch (UnsupportedOperationException e) {
            System.out.println("unmodifiable");
        }
        try {
            Order.builder().build();
        } catch (NullPointerException e) {
            System.out.println(e.getMessage());
        }
        System.out.println(Span.builder().at(3).build() + " " + greeting().name("bo").title("dr").title("dr").say());
        System.out.println(Keywords.builder().classes(Set.of("c")).build() + " " + Prefixed.builder().addCase("d"));
        System.out.println(Bird.builder().legs(2).song("la").build() + " " + Animal.builder().build());
    }
}
