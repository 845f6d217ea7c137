require macro std.Collections:*;
require macro std.Parameters:*;

public class Inheriting {
    static long size = 5;
    static int[] data = {};

    static class Base { static int size = 1; static String data = "abc"; }

    static class Sub extends Base {
        Sub(long n = size) { System.out.println("long " + data[1:]); }
        Sub(int n) { System.out.println("int"); }
    }

    public static void main(String[] args) { new Sub(); }
}
