import java.io.StringReader;
import java.util.*;
import lombok.*;

/** Java 8, where `val` must be given a type. `which` tells the static type. */
@Getter public class Inferring {
    private final Map<String, List<Integer>> table = new TreeMap<>();

    static String which(Object value) { return "Object"; }
    static String which(Number value) { return "Number"; }
    static String which(Integer value) { return "Integer"; }
    static String which(long value) { return "long"; }
    static String which(int value) { return "int"; }
    static String which(String value) { return "String"; }
    static String which(Collection<?> value) { return "Collection"; }
    static String which(AbstractList<?> value) { return "AbstractList"; }
    static String which(Runnable value) { return "Runnable"; }

    static <T extends Number> String bounded(T value, List<? extends Number> high, List<? super Integer> low) {
        val same = value;
        val first = high.get(0);
        val other = low.get(0);
        val rest = high.subList(0, 1);
        String seen = which(same) + which(first) + which(other) + which(rest.get(0));
        for (val each : high) seen += which(each);
        for (val each : low) seen += which(each);
        return seen;
    }

    @SneakyThrows public static void main(String[] arguments) {
        val self = new Inferring();
        val table = self.getTable();
        table.put("a", Arrays.asList(1, 2));
        val row = table.get("a");
        val cell = row.get(0);
        val sum = cell + 1L;
        lombok.var count = 0;
        count++;
        System.out.println(which(row) + which(cell) + which(sum) + which(count));
        for (val entry : table.entrySet()) {
            val key = entry.getKey();
            for (val number : entry.getValue()) System.out.println(which(key) + which(number));
        }
        for (val letter : new int[] {1}) System.out.println(which(letter));
        class Local { int n = 1; }
        val local = new Local();
        val task = new Runnable() { @Override public void run() { val inside = local.n; which(inside); } };
        val either = count > 0 ? new ArrayList<String>() : new LinkedList<String>();
        val nothing = null;
        val empty = new ArrayList<>();
        System.out.println(which(task) + which(either) + which(nothing) + empty.add("a"));
        try (val reader = new StringReader("x")) {
            @Cleanup val second = new StringReader("y");
            System.out.println(reader.read() + second.read());
        }
        try (StringReader one = new StringReader("a"); val two = one;
                val three = new java.io.BufferedReader(two)) {
            val line = three.readLine();
            System.out.println(which(line));
        } catch (IllegalStateException never) {
            val message = never.getMessage();
            System.out.println(which(message));
        }
        for (lombok.var i = row.size(); i < 3; i++) System.out.println(which(i));
        row.forEach(each -> { val boxed = each; System.out.println(which(boxed)); });
        System.out.println(bounded(1, row, row));
    }
}
