package plain;

import java.lang.annotation.*;
import java.util.List;
import lombok.*;

@SuppressWarnings("dep-ann")
class Options {
    @Retention(RetentionPolicy.RUNTIME) @interface X {}

    @ToString(exclude = "pass" + /* c */ "word") static class Joined { String user, password; }

    @ToString(exclude = ("a")) static class Computed { int a, b; }

    @ToString static class Literals {
        int plain;
        @ToString.Include(rank = 0x10, name = "q\"\\\u0041\101") int hex;
        @ToString.Include(rank = -1, name = """
                block""") int negative;
        @ToString.Include(rank = 0b11) int binary;
        @ToString.Include(rank = 010) int octal;
        @ToString.Include(rank = 1_000) int grouped;
    }

    @ToString(of = "a", exclude = "a") static class Both { int a, b; }

    static class Given {
        @Getter(onMethod = @__(@X)) int wrapped;
        @Getter(onMethod = @XX(@Deprecated)) int inOldWrapper;
        @Getter(onMethod_ = {@X, @Deprecated}) int listed;
        @SuppressWarnings("rawtypes") @Getter(onMethod_ = @SuppressWarnings({"unused", "rawtypes"})) List raw;
    }

    @Data @With @AllArgsConstructor @Builder @SuppressWarnings({"deprecation", "removal"}) static class Aged {
        @Deprecated(since = "4", forRemoval = true) int annotated;
        /** @deprecated by its tag */
        int tagged;
        /**
         * Text.
         * @deprecated on a later line
         */
        // and a comment after it
        @NonNull String later;
        /** It only mentions @deprecated. */
        int mentioned;
        /* @deprecated in no Javadoc */
        int commented;
    }

    static class Lazy {
        @Getter(lazy = true) private final int one = 1, two = 2;
        @Getter(lazy = true) private final int alone = 1, many[] = {2};
        @Getter(lazy = true) private final String written = "field";
        String getWritten() { return written; }
        @CheckReturnValue int marked() { return 1; }
    }
}
