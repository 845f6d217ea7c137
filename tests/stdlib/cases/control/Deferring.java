import java.io.IOException;
import java.util.function.*;
require macro std.Control:*;

public class Deferring {
    static boolean busy;
    final int size;

    Deferring() {
        defer say("built");
        size = 1;
    }

    static void say(Object what) { System.out.print(what + " "); }
    static void close() throws IOException { say("closed"); }
    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }

    static int returning() {
        int n = 1;
        busy = true;
        defer busy = false;
        defer n = 7;
        defer say(n);
        n++;
        return n;
    }

    static void throwing() throws IOException {
        defer close();
        defer if (!busy) say("idle");
        throw new IllegalStateException("thrown");
    }

    static int longAction() {
        defer say("a deferred statement that is much longer than all that comes after it");
        return line();
    }

    public static void main(String[] args) throws IOException {
        say(returning() + " " + busy + " " + new Deferring().size);
        try { throwing(); } catch (IllegalStateException e) { say(e.getMessage()); }
        System.out.println(longAction());

        for (int i in 0..4) {
            defer say("end" + i);
            if (i == 0) continue;
            if (i == 2) break;
            say("body" + i);
        }
        { defer say("alone"); }
        { defer for (int i in 0..9) { if (i == 2) break; say(i); } say("before"); }
        System.out.println();

        Supplier<String> lambda = () -> { defer say("lambda"); return "result"; };
        say(lambda.get());
        switch (args.length) {
            case 0:
                defer say("group");
                say("zero");
                break;
            default:
                say("never");
        }
        System.out.println();
    }
}
