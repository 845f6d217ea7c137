require macro std.Accessors:*;

class Misused {
    private accessible final int size = 1;
    accessible void method() { }
    retrievable modifiable int both;
    void local() { accessible int size; }
    interface Constants { retrievable int ONE = 1; }
}
