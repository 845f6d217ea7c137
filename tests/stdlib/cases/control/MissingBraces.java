require macro std.Control:*;

class MissingBraces {
    void f(int n) {
        unless n > 0 return;
        until n > 0 n++;
    }
}
