require macro std.Parameters:*;

class Misnamed {
    Misnamed(int first, int second) { }
    Misnamed() { this(second: "b".length(), first: "a".length()); }

    void f(Till till) {
        till.bill(nmae: "nut");
        till.bill(count: 2);
        till.bill("nut", name: "nut");
        till.bill(name: "a", name: "b");
        till.bill(name: "a", 2);
        Till.pause(seconds: 1.5);
        missing(a: 1);
    }
}
