require macro std.Check:*;

class Misused {
    void f(boolean done) {
        check! done = true;
    }
}
