import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lombok.*;
import lombok.experimental.Delegate;
import lombok.experimental.ExtensionMethod;

@ExtensionMethod(Arrays.class)
public interface Typed {
    class Names {
        @Delegate private final List<String> names = new ArrayList<>();
        @Getter private final int[] numbers = {2, 1};

        public boolean add(String name) { return names.add(name.toUpperCase()); }
    }

    @lombok.extern.java.Log enum Row {
        ONE(new int[] {1}.toString());

        /** Stays with its field. */
        final String text;

        Row(String text) { this.text = text; }
    }

    @SneakyThrows static void fail() {
        val text = Row.ONE.text.trim();
        throw new Exception(text);
    }

    static void main(String[] arguments) {
        val names = new Names();
        names.add("ada");
        names.getNumbers().sort();
        val shown = names.getNumbers().toString();
        val first = names.get(0);
        System.out.println(first + shown.length() + shown);
        try {
            fail();
        } catch (Exception thrown) {
            System.out.println(thrown);
        }
    }
}
