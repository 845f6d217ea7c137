require macro std.Control:*;

public class Bounds {
    public static void main(String[] args) {
        for (var column in "B7".charAt(0)..'E') System.out.print(column);
        for (var n in Long.parseLong("5000000000")..Math.addExact(5_000_000_000L, 1)) System.out.print(" " + n);
        for (var n in 'a'..98) System.out.print(" " + n);
        for (var x in 0.5..2) System.out.print(" " + x);
        System.out.println();
    }
}
