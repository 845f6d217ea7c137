package plain;

import java.util.List;
import java.util.Objects;
import lombok.*;

/** Which written checks take the place of the generated one, and where `@NonNull` counts. */
class Checking {
    static String kept;

    static void commented(@NonNull String x) {
        if (/* a */ x // b
                == null) {
            // callers catch this one
            throw new IllegalArgumentException("own");
        }
    }

    static void parenthesized(@NonNull String x) { if (((x == null))) throw new IllegalStateException("own"); }
    static void reversed(@NonNull String x) { if (null == x) throw new IllegalStateException("own"); }
    static void innerParentheses(@NonNull String x) { if ((x) == null) throw new IllegalStateException("own"); }
    static void either(@NonNull String x) { if (x == null || x.isEmpty()) throw new IllegalStateException("own"); }
    static void late(@NonNull String x) { if (x == null) { kept = ""; throw new IllegalStateException("own"); } }
    static void withElse(@NonNull String x) { if (x == null) throw new IllegalStateException("own"); else kept = x; }
    static void asserted(@NonNull String x) { assert (x != null) : "own"; }
    static void called(@NonNull String x) { java.util.Objects.<String>requireNonNull(x, "own"); }
    static void assigned(@NonNull String x) { Checking.kept = Objects.requireNonNull(/* c */ x, "own"); }
    static void appended(@NonNull String x) { kept += Objects.requireNonNull(x, "own"); }
    static void declared(@NonNull String x) { String y = Objects.requireNonNull(x, "own"); }
    static void continued(@NonNull String x) { Objects.requireNonNull(x, "own").trim(); }
    static String returned(@NonNull String x) { return Objects.requireNonNull(x, "own"); }
    static void tried(@NonNull String x) { try { Objects.requireNonNull(x, "own"); } finally { kept = ""; } }
    static void afterTry(@NonNull String x) { try {} finally { kept = ""; } Objects.requireNonNull(x, "own"); }
    static void escaped(@NonNull String x) { if (\u0078 == null) throw new IllegalStateException("own"); }

    static void second(@NonNull String x, @NonNull String y) {
        Objects.requireNonNull(y, "own y");
        if (x == null) throw new IllegalStateException("own x");
    }

    static void inTypes(java.util.@NonNull List<String> a, java.lang.@NonNull String b, String @NonNull [] c,
            java.lang.@NonNull String[] d, int[] @NonNull [] e, String @NonNull ... f) {}

    @Data @AllArgsConstructor static class Fields {
        java.util.@NonNull List<String> a;
        java.lang.@NonNull String b;
        int /* not [] */ c;
        String /* more... */ @NonNull [] d;
    }

    @Builder static class Items {
        @Singular List<@NonNull String> names;
        @Singular List<@NonNull List<String>> rows;
    }

    static class Never { @Override public boolean equals(Object o) { return false; } @Override public int hashCode() { return 1; }
        public boolean equals(Never o) { return true; } }

    @Value static class Link { Never target; }

    static boolean identical() {
        Never never = new Never();
        return new Link(never).equals(new Link(never));
    }
}
