require macro std.Parameters:*;

class Misused {
    int limit;

    void gap(int a = 1, int b) { }
    void later(int a = b + 1, int b = 2) { }
    void itself(int limit = limit) { }
}
