import java.util.*;

/** The macros beside the syntax of Java 17. */
public class Modern {
    record Point(int x, int y) { Point(int x = 4, int y = x + 1) { this.x = x; this.y = y; } }
    record Line(String item, int count) { }

    static final List<Runnable> LATER = [() -> System.out.print(text) for Object each in ["a", 1] if each instanceof String text];

    static String kind(Object o) {
        unless o instanceof String s { return "other"; }
        check! o instanceof Comparable<?> c;
        return "string " + c;
    }

    public static void main(String[] args) {
        LATER.forEach(Runnable::run);
        System.out.println(" " + kind(1) + ", " + kind("s") + " " + new Point() + new Point(y: 1) + new Line(count: 1, item: "bolt"));

        StringBuilder text = new StringBuilder("abc"), none = null;
        switch (args.length) { case 0 -> text?.setLength(2); default -> none?.setLength(0); }
        System.out.println(switch (args.length) { default -> text?.length(); });
        System.out.println(switch (args.length) { default -> { defer System.out.print("deferred "); yield "yielded"; } });
        Set<Integer> chosen = switch (args.length) { case 1 -> []; default -> { yield [1, 1]; } };

        List<String> names = null;
        var inferred = names ?? new ArrayList<>();
        var nested = ["one": [1]];
        var count = nested.get("one").get(0) ?? inferred.size();
        inferred.add("added");
        for (String name : names ?? List.of()) System.out.println(name);
        Object[] things = {1, "two", null, ""};
        System.out.println(chosen + " " + inferred.get(0).length() + count
            + [s.length() for Object o in things if o instanceof String s if !s.isEmpty()].get(0).intValue());
    }
}
