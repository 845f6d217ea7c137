require macro std.Collections:*;

import java.io.IOException;
import java.util.List;

public class InFields {
    static String read(String name) throws IOException { return name + "!"; }

    List<String> names = ["a", "bc"];
    List<String> texts = [String read(name) for var name in names
        if names.stream().anyMatch(other -> { int length = other.length(); return length > 1; })];
    List<Runnable> later = [Runnable () -> System.out.print(text) for String text in names];

    InFields() throws IOException { }

    public static void main(String[] args) throws IOException {
        InFields made = new InFields();
        made.later.forEach(Runnable::run);
        System.out.println(made.texts);
    }
}
