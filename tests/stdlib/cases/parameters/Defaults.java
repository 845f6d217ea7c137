import java.io.IOException;
import java.util.*;
import java.util.function.*;
require macro std.Parameters:*;

public class Defaults {
    interface Greeter {
        String greet(String name = "you");
        default String twice(int times = 2) { return String.join("", Collections.nCopies(times, greet())); }
        static Greeter of(String word = "hi ") { return name -> word + name; }
    }

    abstract static class Shape {
        abstract double area(double scale = 1);
        native void draw(int times = 1);
    }

    static class Square extends Shape {
        @Override double area(double scale = 3) { return scale * 2; }
    }

    enum Level {
        LOW, HIGH(9);
        final int rank;
        Level(int rank = 1) { this.rank = rank; }
    }

    static class Point { final String text; Point(int x = 4, int y = x + 1) { text = x + "," + y; } }

    static int calls;
    int base = 10;

    Defaults(byte small = 1, Long boxed = null, int[] more = {small, 2}, IntSupplier late = () -> small + more[1]) {
        System.out.println(small + " " + boxed + " " + more.length + " " + late.getAsInt() + " " + line());
    }

    Defaults(int other) { System.out.println("another overload"); }

    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }
    static int next() throws IOException { return ++calls; }
    static String order(int a = next(), final int b = next(), long c = a + b) throws IOException { return a + " " + b + " " + c; }
    static String order(int a, int b, int c) { return "another overload"; }
    synchronized int plus(int n = base) { return n + new Throwable().getStackTrace()[0].getLineNumber(); }
    static <T extends Comparable<T>> List<T> into(T item, List<T> list = new ArrayList<>()) { list.add(item); return list; }
    static void log(String level = "info", Object... rest) { System.out.println(level + rest.length); }

    static String made(StringBuilder a = new StringBuilder("x"), List<String> b = new ArrayList<>()) { return a + "" + b; }
    static class Made {
        final String text;
        Made(StringBuilder a = new StringBuilder("y"), List<String> b = new ArrayList<>()) { text = a + "" + b; }
    }

    public static void main(String[] args) throws IOException {
        System.out.println(Greeter.of().twice() + " " + new Square().area() + " " + Level.LOW.rank + Level.HIGH.rank + " " + new Point().text);
        System.out.println(order() + ", " + order(7) + ", " + new Defaults().plus() + " " + into("a") + into("b"));
        System.out.println(made() + " " + new Made().text);
        log();
        log("warn", 1, 2);
    }
}
