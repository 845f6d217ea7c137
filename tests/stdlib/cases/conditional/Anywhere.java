require macro std.Conditional:*;
#if DEBUG
require macro std.Control:*;
import java.util.Arrays;
#else
require macro not.There;
#endif

public class Anywhere {
    enum Level {
        LOW,
        #if API >= 21 // see #12
        NEW,
        #elif API >= 17
        OLD,
        #endif /* another */
    }

    #if OFF
    static int twice(long n) {
    #else
    static int twice(int n) {
    #endif
        return 2 * n;
    }

    public static void main(String[] args) {
        System.out.println(Arrays.asList(Level.values()) + " " + Math.max(
            #if ZERO
            100,
            #elif MISSING
            200,
            #elif DEBUG
            twice(2),
            #elif MODE > "never evaluated"
            #else
            300,
            #endif
            1));
        #if OFF
            it's not "Java { # rm build/*
            # a shell comment
            #if ???
                #error not reached
            #else
                nor is this
            #endif
        #endif
        /** A later comment. */
        System.out.print(#if MODE == "#fast" 1 #elif (DEBUG) (2) #else 3 #endif + #if OFF ??? #endif 10 + " on line "); // #12
        unless false { System.out.println(new Throwable().getStackTrace()[0].getLineNumber()); }
    }
}
