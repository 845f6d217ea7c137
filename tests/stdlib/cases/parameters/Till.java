import java.util.*;
import java.util.function.*;
require macro std.Parameters:*;

/** Declarations that the cases know only through javac. */
class Till {
    private static final String UNIT = "pcs";
    private int serial;

    static class Box<T> {
        final String text;
        Box(T item, int width = 3, Integer height = width * 2, int[] more = {1}) {
            text = item + " " + width + "x" + height + " " + more.length;
        }
    }

    String bill(String name, int count = ++serial, String unit = UNIT, Supplier<String> note = () -> count + unit) {
        return name + " " + count + " " + unit + " " + note.get();
    }

    static String pause(int seconds) { return seconds + " s"; }
    static String pause(long millis) { return millis + " ms"; }
    static String join(String separator, Object... parts) { return separator + parts.length; }
    static <T> List<T> pair(T first, List<T> rest) { return rest; }
    void greet(String name, int times = 1) { }
}
