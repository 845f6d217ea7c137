require macro std.Control:*;

public class UnlessAndUntil {
    static String kind(Object o) {
        unless o instanceof String { return "other"; }
        return "string " + o;
    }

    static int forever() {
        int n = 0;
        until false { if (++n == 3) return n; }
    }

    public static void main(String[] args) {
        System.out.println(kind(1) + ", " + kind("s") + ", " + forever());
        for (int n = 0; n < 3; n++) {
            unless n == 0 || n == 1 { System.out.println("two"); }
            else unless n == 0 { System.out.println("one"); }
            else System.out.println("zero");
        }
        int count = 0;
        unless (count > 0) ++count;
        until (count == 4) count++;
        if (count == 0) unless true { count = -1; } else { count = -2; }
        outer: until count == 6 { count++; until false { continue outer; } }
        System.out.println(count);
    }
}
