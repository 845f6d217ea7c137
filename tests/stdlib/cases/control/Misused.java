require macro std.Control:*;

class Misused {
    int conditional(boolean open) {
        if (open) defer System.out.println();
        return 0;
    }

    int returning() {
        defer { return 1; }
    }

    void breaking() {
        while (true) { defer { break; } }
    }

    void counting() {
        for (String s in "a".."z") { }
        for (int i : 0..3) { }
        for (i in 0..3) { }
    }
}
