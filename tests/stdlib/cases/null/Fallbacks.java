import java.util.*;
import java.util.function.*;
require macro std.Null:*;

public class Fallbacks {
    static Integer absent;
    static List<String> names;

    static <T> T said(T value) throws Exception { System.out.print("<" + value + ">"); return value; }

    static <T> T setting() { return null; }
    static String mode() { return setting() ?? "returned"; }
    static int length() {
        Supplier<String> inner = () -> { return mode().trim() ?? ""; };
        return inner.get().length();
    }

    public static void main(String[] args) throws Exception {
        System.out.println(said((String) null) ?? said("b") ?? said("c"));
        System.out.println(absent ?? 0);
        System.out.println(absent ?? absent);
        System.out.println(null ?? "right");
        long widened = absent ?? 5;
        Integer value = absent ?? null;
        Object mixed = said("text") ?? 1;
        System.out.println(widened + " " + value + " " + mixed + " " + (value ?? 1 + 2) + " " + (absent ?? value ?? 4));

        String inferredResult = setting() ?? "declared";
        System.out.println(inferredResult + " " + mode() + length());

        Boolean unknown = null;
        System.out.println((unknown ?? 1 > 2 || true) + " " + (unknown ?? false ? "yes" : "no"));

        List<String> typed = names ?? new ArrayList<>();
        Supplier<String> none = null, some = none ?? () -> "lambda";
        for (String name : names ?? Collections.emptyList()) System.out.println(name);
        System.out.println(typed + some.get() + (names ?? Collections.emptyList()).size() + names);
    }
}
