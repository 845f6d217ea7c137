require macro std.Null:*;

class Misused {
    void f(int count, String text, Misused other) {
        int n = count ?? 0;
        count ??= 1;
        text.trim() ??= "";
        other?.name() ??= "";
        other?.name;
        text ?? "";
    }
}
