require macro std.Conditional:*;

public class Conditions {
    public static void main(String[] args) {
        #if DEBUG
        System.out.println("DEBUG");
        #endif
        #if !OFF && !ZERO && !MISSING
        System.out.println("!OFF && !ZERO && !MISSING");
        #endif
        #if defined(OFF) && !defined(MISSING)
        System.out.println("defined(OFF) && !defined(MISSING)");
        #endif
        #if OFF || (API > 17 && API <= 21)
        System.out.println("OFF || (API > 17 && API <= 21)");
        #endif
        #if MODE == "fast" && MODE != "slow"
        System.out.println("MODE == 'fast' && MODE != 'slow'");
        #endif
        #if MISSING == 0 && MISSING != "fast"
        System.out.println("MISSING == 0 && MISSING != 'fast'");
        #endif
        #if DEBUG == true && OFF == false && API == "21"
        System.out.println("DEBUG == true && OFF == false && API == '21'");
        #endif
        #if app.level > 1.4 && API > -1 && API > 9
        System.out.println("app.level > 1.4 && API > -1 && API > 9");
        #endif
        #if true
        System.out.println("true");
        #endif
        #if 0
        System.out.println("0");
        #endif
        #if OFF && DEBUG || !DEBUG
        System.out.println("OFF && DEBUG || !DEBUG");
        #endif
        #if defined(MISSING) && MISSING >= 21
        System.out.println("MISSING >= 21");
        #endif
    }
}
