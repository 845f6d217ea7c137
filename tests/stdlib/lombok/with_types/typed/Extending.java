package typed;

import java.util.*;
import java.util.function.Supplier;
import lombok.*;
import lombok.experimental.ExtensionMethod;

@ExtensionMethod({Arrays.class, Extending.Extras.class, Extending.Later.class})
class Extending {
    static class Extras {
        public static <T> T or(T value, T other) { return value == null ? other : value; }
        public static String shout(String text) { return text + "!"; }
        public static int length(String text) { return -1; }
        static boolean isEmpty(String text) { return true; }
        public static long twice(long n) { return 2 * n; }
        public static String joined(Collection<String> items, String... more) { return items + "" + more.length; }
        public static void note(StringBuilder log, Supplier<String> text) { log.append(text.get()); }
    }

    static class Later { public static String shout(String text) { return "later"; } }

    @Getter String title = "field".shout();

    static String onNull(String text) { return text.or("none").shout(); }
    static int beforeRealOnes(String text) { return text.length(); }
    static boolean notPublic(String text) { return text.isEmpty(); }
    static long widened(int n) { return n.twice() + (n + 1).twice(); }
    static String explicit(String text) { return text.<Object>or(1).toString(); }
    static String variadic(String text) { return List.of("a").joined(text, text); }
    static String generated() { return new Person("ada", 1).getName().shout() + new Extending().getTitle().shout(); }
    static String statics() { return String.valueOf(1).shout() + Extras.shout("a"); }

    static String arrays() {
        int[] numbers = {3, 1, 2};
        numbers.sort();
        return numbers.toString();
    }

    static String nested() {
        val log = new StringBuilder();
        val loud = "a".shout()
                .shout();
        log.note(() -> loud.shout());
        for (int i = 0; i < 2; log.note(() -> "u"), i++) List.of("b").forEach(each -> log.append(each.shout()));
        return log.toString();
    }

    static class Inner { String inside(String text) { return text.shout(); } }
}

@ExtensionMethod(value = Extending.Extras.class, suppressBaseMethods = false)
class Yielding {
    static int realOnesFirst(String text) { return text.or("").length(); }
}

class Untouched {
    static int usual(String text) { return text.length(); }
}
