/** The expansions name the JDK's classes, whatever those names mean here. */
public class NamesOfTheUser {
    static class ArrayList { }
    static class List { }
    static class Math { }
    static class Locale { }
    static class AssertionError { }
    static class Integer { }

    public static void main(String[] args) {
        String value = null, list = "list", left = "left";
        check! left != value;
        System.out.println(f"{[int each.length() + list.length() for String each in [list][0:]]:%s} {["k": list.trim() ?? value]}");
    }
}
