require macro std.Collections:*;

class Malformed {
    void f(int[] xs) {
        var mixed = ["a": 1, "b"];
    }
}
