import java.util.*;
require macro std.Check:*;

public class Checking {
    interface Body { void run() throws Exception; }

    static void attempt(Body body) throws Exception {
        try {
            body.run();
            System.out.println("passed");
        } catch (AssertionError e) {
            System.out.println(e.getMessage() + " @" + e.getStackTrace()[0].getLineNumber());
        }
    }

    static int calls;
    static int next() throws Exception { return ++calls; }

    public static void main(String[] args) throws Exception {
        String left = "a\"b", right = null;
        attempt(() -> { check! next() > next(); });
        attempt(() -> { check! left == null; });
        attempt(() -> { check! null != right; });
        attempt(() -> { check! left == "\\\""; });
        attempt(() -> { check!('a' >= 98.5); });
        attempt(() -> { check! 0.0 / 0 <= 1; });
        attempt(() -> { check! calls < 3 == false; });
        attempt(() -> { check! Integer.valueOf(1000) == 1000; });
        attempt(() -> { check! right != null && right.isEmpty(); });
        attempt(() -> { check! !Arrays.asList(1).contains(1); });
        attempt(() -> {
            check! calls
                + 1 == 0;
        });
        Object o = left;
        check! o instanceof String; String s = (String) o;
        if (s.isEmpty()) check! false; else System.out.println(s + calls);
    }
}
