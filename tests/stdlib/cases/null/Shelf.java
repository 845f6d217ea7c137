import java.util.*;

/** Declarations that the cases know only through javac. */
class Shelf {
    interface Step { void apply(StringBuilder text); }
    interface SizeListener { Integer on(StringBuilder text); }

    static Shelf latest() { return new Shelf(); }
    static ArrayList<String> narrow() { return null; }
    static List<Object> objects() { return Arrays.asList(1); }
    static Integer small(Integer given) { return given; }
    static Long large(Long given) { return given; }
    static void take(int count) { }
    static void either(int count) { }
    static void either(String name) { }

    String run() { return "42 rows"; }
    void dust() { System.out.println("dusted"); }
    int row() { return 0; }
}
