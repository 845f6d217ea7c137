require macro std.Null:*;
require macro std.Check:*;

public class Comparing {
    enum Kind { BIG }

    static class Item {
        Item next;
        long id() { return 4711; }
        int small() { return 4711; }
        Integer unknown() { return null; }
        double ratio() { return Double.NaN; }
        char letter() { return '\u0400'; }
        String name() { return new String("name"); }
        boolean ready() { return true; }
        Kind kind() { return Kind.BIG; }
    }

    static final Item ONE = new Item(), OTHER = new Item(), NONE = null;
    static final boolean IN_FIELD = ONE?.id() > 0;

    static int said(int n) { System.out.print("<" + n + ">"); return n; }
    static void show(boolean... answers) { System.out.println(java.util.Arrays.toString(answers)); }

    public static void main(String[] args) {
        Long boxed = 4711L;
        show(ONE?.id() == OTHER?.id(), ONE?.id() == OTHER?.small(), ONE?.id() == boxed, (ONE?.letter()) == (OTHER?.letter()));
        show(NONE?.id() == NONE?.id(), NONE?.id() != ONE?.id(), NONE?.id() != 1, ONE?.unknown() != 1, NONE?.id() == null);
        show(ONE?.ready() == true, true == ONE?.ready(), ONE?.kind() == Kind.BIG, 0 < ONE?.id(), ONE?.id() >= OTHER?.small(), IN_FIELD);

        show(NONE?.ready() == true, NONE?.ready() == false, NONE?.id() > 0, NONE?.id() <= 0, 0 >= NONE?.id(), ONE?.unknown() < 1);
        show(ONE?.ratio() == OTHER?.ratio(), ONE?.name() == OTHER?.name(), NONE?.id() <= NONE?.id(), ONE?.next?.id() > 0);

        show(NONE?.small() > said(1), said(2) < ONE?.small() && ONE?.small() > 1 + 1 ? said(3) == 3 : false);
        int count = 4711;
        show(count == ONE?.small(), count < ONE?.name().substring(count = 0).length(), count == 0);

        check! ONE?.id() == OTHER?.id();
        try { check! NONE?.id() > 0; } catch (AssertionError e) { System.out.println(e.getMessage()); }
    }
}
