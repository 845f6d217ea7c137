require macro std.Collections:*;

class Misused {
    void f(int[] xs) {
        var negative = [x -1 for int x in xs];
        var variable = [int x for x in xs];
        var stepping = xs[::2];
    }
}
