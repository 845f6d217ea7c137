import java.util.*;
require macro std.Parameters:*;

public class Named {
    enum Level {
        LOW(label: "low", rank: 1);
        final String text;
        Level(int rank, String label) { text = rank + label; }
    }

    static class Base { Base(int first, int second) { System.out.println(first + " " + second); } }
    static class Derived extends Base { Derived(int n) { super(second: n, first: said(0)); } }

    static final int FIELD = area(height: said(2), width: said(5));

    static <T> T said(T value) { System.out.print("<" + value + ">"); return value; }
    static int area(int width = 3, int height = width * 2) { return width * 100 + height; }
    static void log(String level, String text) { System.out.println(level + ": " + text); }

    public static void main(String[] args) {
        System.out.println(FIELD + " " + area(height: 1) + " " + area(width: 4) + " " + area(1, height: 2) + " " + Level.LOW.text);
        log(text: said("text"), level: said("level"));
        int n = 1;
        System.out.println(area(height: n, width: ++n) + " " + (n > 5 && area(height: said(8), width: said(9)) > 0));
        new Derived(7);

        Till till = new Till();
        System.out.println(till.bill(count: said(2), name: said("nut")));
        System.out.println(till.bill("bolt", unit: "kg") + ", " + till.bill(note: () -> "free", name: "pin"));
        System.out.println(new Till.Box<>(height: null, item: "a").text + ", " + new Till.Box<String>("b", more: new int[0]).text);
        System.out.println(Till.pause(millis: 5) + ", " + Till.pause(seconds: 5));
        System.out.println(Till.join(separator: "-") + Till.join(parts: new Object[2], separator: "+"));
        System.out.println(Till.pair(rest: said(Arrays.asList("b")), first: said("a")).get(0).length());
    }
}
