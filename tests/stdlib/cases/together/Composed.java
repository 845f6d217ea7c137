import java.util.*;

public class Composed {
    static class Bag {
        private accessible List<Integer> items = [1, 2, 3];
        private retrievable String label = f"{items[1:]}";
    }

    static String show(Bag bag = null, List<Integer> items = bag?.items[1:] ?? [0], String text = f"<{items}>") {
        defer System.out.print(f"{[int n for int n in 0..items.size()]} ");
        return text[1:-1];
    }

    public static void main(String[] args) {
        Bag bag = new Bag(), none = null;
        System.out.println(show() + show(bag) + bag.getLabel());
        System.out.println(f"{none?.items[1:] ?? [1]} {bag?.label[1:-1].length():%03d} {["k": r"\d"]} {"abc"[1:]}");
        for (int n : none?.items ?? []) System.out.println(n);
        System.out.println([int n + 1 for int n in none?.items ?? []] + " " + [String s ?? "-" for String s in ["a", null]]);
        Set<String> set = null;
        System.out.println(f"{set ?? []} {(set ?? Collections.emptySet()).size()}");
        Map<String, List<Integer>> map = null;
        map ??= ["a": bag?.items ?? []];
        unless map?.isEmpty() ?? true { System.out.println(map); }
        for (int i in (none?.items.size() ?? 1)..bag.items[:2].size()) System.out.println(i);
        bag?.items = [4, 5][1:];
        bag?.items[:1].forEach(n -> bag?.items.add(n ?? 0));
        System.out.println(bag.items);
        Boolean unknown = null;
        check! unknown ?? 1 == 1;
        try {
            check! (none?.label ?? f"{1}").length() == [1, 2][1:].size() + 1;
        } catch (AssertionError e) {
            System.out.println(e.getMessage());
        }
        System.out.println(new Throwable().getStackTrace()[0].getLineNumber());
    }
}
