import java.util.*;
import java.util.concurrent.*;
require macro std.Collections:*;
require macro std.Parameters:*;

public class Targets {
    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
    @interface Tags { String[] value(); int[] sizes() default [1, 2]; }

    static final Set<String> FIELD = ["b", "a", "b"];
    Set<String> own;

    @Tags(["x", "y"]) static Set<String> words(boolean many) { return many ? ["x", "y", "x"] : []; }
    static long total(long[] values, Set<Double> extra) { return values[0] + extra.size(); }

    public static void main(String[] args) throws Exception {
        Tags tags = Targets.class.getDeclaredMethod("words", boolean.class).getAnnotation(Tags.class);
        System.out.println(FIELD + " " + words(true) + words(false) + Arrays.toString(tags.value()) + tags.sizes().length);

        int[] sizes = [1, 2, 3], none = [];
        String names[][] = [["a"], [], ["b", "c"]];
        Long missing = null;
        List<Long> ids = [1, sizes[1], sizes.length, "four".indexOf('r') + 1, missing, null];
        List<Double> reals = [1, 2.5, 3L];
        List<Byte> bytes = [1, -2];
        System.out.println(Arrays.deepToString(names) + none.length + ids + ids.contains(2L) + reals + bytes);

        SortedSet<String> sorted = ["b", "a"];
        Deque<Integer> stack = [1, 2];
        EnumSet<TimeUnit> units = [TimeUnit.DAYS, TimeUnit.SECONDS], noUnits = [];
        TreeMap<Long, Set<Double>> nested = [2: [1, 1], 1: []];
        ConcurrentMap<String, int[]> shared = ["a": [7]];
        System.out.println(sorted + " " + stack.peekLast() + units + noUnits + nested + nested.get(2L) + shared.get("a")[0]);

        Targets targets = new Targets();
        targets.own = ["o", "o"];
        Store store = new Store();
        store.ids = [5, 5];
        Map<String, Set<Long>> groups = [:];
        groups.put("a", [1, 1]);
        groups.computeIfAbsent("b", key -> []).add(2L);
        System.out.println(targets.own + " " + store.ids.contains(5L) + groups + total([1], [1, 1]));
        System.out.println(Store.kind(["a", "a"]) + Store.either(["a"]) + Store.sum([1, 2]) + Store.count([1, 1]) + Store.tagged(tags: [1, 1]));
        System.out.println(String.format("%s", [1, 2]) + Arrays.asList([1, 2]).size());
    }
}
