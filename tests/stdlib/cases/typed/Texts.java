import java.util.*;
import java.util.function.*;
require macro std.Parameters:*;

class Texts {
    static String cut(String text, int max = 2, String tail = "...") { return text.substring(0, max) + tail; }
    static String shout(CharSequence text) { return text + "!"; }
    static int length(String text) { return -1; }
    static String substring(String text, String from) { return text.substring(text.indexOf(from)); }
    static boolean isEven(int n) { return n % 2 == 0; }
    static <T> T second(List<T> items) { return items.get(1); }
    static <T> T last(T[] items) { return items[items.length - 1]; }
    static <T, R> R let(T value, Function<T, R> function) { return function.apply(value); }
    static <T, R> R map(Collection<T> items, Function<T, R> function) { return function.apply(items.iterator().next()); }
    static <T> boolean filter(Collection<T> items, Predicate<T> test) { return test.test(items.iterator().next()); }
    static String describe(List<Integer> numbers) { return "numbers"; }
    static String tag(String text, String... tags) { return text + tags.length; }

    static class More {
        static String shout(String text) { return text + "!!"; }
        static String describe(List<String> words) { return "words"; }
        static String tag(String text, String... tags) { return text; }
    }
}
