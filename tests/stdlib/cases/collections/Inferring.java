import java.util.*;
import java.util.stream.*;
require macro std.Collections:*;
require macro std.Strings:*;

public class Inferring {
    static final int TOP = 10;

    public static void main(String[] args) {
        int[] xs = {1, 2, 3};
        System.out.println([x * 2 for int x in xs].get(0).compareTo(2) + " " + [x - 1 for int x in xs] + [TOP - x for var x in xs]);
        System.out.println([Math.abs(-x) for int x in xs].get(2) + 1 + " " + [xs[i] for int i in 0..2] + [f"<{x}>" for int x in xs]);
        System.out.println([word.toUpperCase() for var word in Store.words()].get(1).length());
        System.out.println([c for var word in Store.words() for var c in word.chars() if c > 'a']);
        IntStream numbers = IntStream.range(0, 3);
        System.out.println([[n * m for int m in 1..3] for int n in numbers].get(2).get(1));

        List<Long> widened = [x for int x in xs];
        Set<Integer> distinct = [x / 2 for int x in xs];
        int[] squares = [x * x for int x in xs];
        String[][] rows = [new String[x] for int x in xs];
        System.out.println(widened.contains(1L) + " " + distinct + Arrays.toString(squares) + rows[2].length);
        System.out.println(Store.count([x % 2 for int x in xs]));
    }
}
