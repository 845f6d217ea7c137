require macro std.Check:*;

public class Messages {
    static String said(String text) { System.out.print("<" + text + ">"); return text; }

    public static void main(String[] args) {
        int size = 0;
        check! size == 0 : said("never");
        try { check! size > 0 : said("empty"); } catch (AssertionError e) { System.out.println(e.getMessage()); }
        try { check! size > 0 ? true : false : size + 1; } catch (AssertionError e) { System.out.println(e.getMessage()); }
    }
}
