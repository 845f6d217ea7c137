import java.util.*;
import java.util.function.*;
require macro std.Control:*;

public class Ranges {
    static int i = 2;

    static int said(int n) { System.out.print("<" + n + ">"); return n; }

    public static void main(String[] args) {
        for (int n in said(1)..said(4)) System.out.print(n);
        for (int n in 3..1) System.out.print("never");
        for (int n in 0..1) { }
        System.out.println();

        int next = 1, end = 3;
        for (int a in next..end) for (final int b in a..end--) System.out.print(" " + a + b);
        System.out.println(" " + next + end);

        List<IntSupplier> later = new ArrayList<>();
        for (int i in -1..i) later.add(() -> i);
        later.forEach(each -> System.out.print(each.getAsInt()));
        for (int n in 0..3) { n += 10; System.out.print(" " + n); }
        System.out.println();

        for (char c in 'a'..'d') System.out.print(c);
        for (var c in 'x'..'z') System.out.print(c);
        for (var n in 0..args.length + 2) System.out.print(n);
        long big = 5_000_000_000L;
        for (var n in big - 1..big) System.out.print(" " + n);
        for (int n in Integer.MAX_VALUE - 1 .. Integer.MAX_VALUE) System.out.print(" " + n);
        for (Integer in in 0..1) System.out.println(" " + in);

        rows: for (int row in 0..3) {
            for (int column in 0..3) {
                if (column > row) continue rows;
                if (row == 2) break rows;
                System.out.println(row + "," + column + " on line " + new Throwable().getStackTrace()[0].getLineNumber());
            }
        }
    }
}
