require macro std.Collections:*;

class Misused {
    void f(int[] xs) {
        var untyped = [x * 2 for int x in xs];
        var call = [Math.abs(x) for int x in xs];
        var difference = [x - 1 for int x in xs];
        var variable = [int x for x in xs];
        var stepping = xs[::2];
    }
}
