import java.util.*;
import java.util.function.*;
require macro std.Collections:*;

public class Comprehensions {
    static final List<Integer> SQUARES = [int n * n for int n in 0..4];
    final List<IntSupplier> later = [IntSupplier () -> n for int n in SQUARES if n > 1];

    Comprehensions(List<String> given) { System.out.println(given + " " + later.get(1).getAsInt()); }
    Comprehensions() { this([String "#" + n for var n in SQUARES]); }

    static <T> T said(T value) throws Exception { System.out.print("<" + value + ">"); return value; }

    public static void main(String[] args) throws Exception {
        new Comprehensions();
        int count = 0;
        System.out.println([int said(a * b) + count++ for int a in said([1, 2]) if said(a > 1) for int b in a..4]);
        int[] list = {1, 2}, element = {3};
        List<Long> widened = [long n + element[0] for int n in list];
        System.out.println(widened + " " + [Integer -n for int n in list] + [Double (double) n for int n in list]);
        System.out.println([List<Integer> [int a * b for int b in list] for int a in list]);
        Object[] things = {1, "two", null, ""};
        System.out.println([int o.toString().length() for Object o in things if o instanceof String].get(0));
        System.out.println([int[] new int[n] for int n in list].get(1).length + " " + [char c for char c in 'a'..'d']);
    }
}
