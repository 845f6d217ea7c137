import java.util.*;
import java.util.stream.*;
require macro std.Parameters:*;

/** Declarations that the cases know only through javac. */
class Store {
    Set<Long> ids;

    static String kind(Set<String> items) { return "set " + items; }
    static String either(List<String> items) { return "list"; }
    static String either(Set<String> items) { return "set"; }
    static int tagged(int size = 1, Set<Long> tags = null) { return size + tags.size(); }
    static int sum(int[] items) { return IntStream.of(items).sum(); }
    static <T> int count(Set<T> items) { return items.size(); }
    static Stream<String> words() { return Stream.of("a", "bc"); }
}
