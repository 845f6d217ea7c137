package defaults;

class Silent {
    int a = 1, b = 2;
    public String open = "";
    static int shared;
    int $skipped;

    enum Kind { ONE { int inside = 1; }; int each = 2; }

    interface Constants { int A = 1; }

    record Pair(int left) { static int count; }

    static Object made() { return new Object() { int inside = 3; @Override public String toString() { return ""; } }; }
}
