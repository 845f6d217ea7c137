package plain;

import java.util.List;
import lombok.*;
import lombok.experimental.*;

class Copying {
    @AllArgsConstructor @ToString @WithBy static class Every<T> {
        int i; long l; double d; float f; boolean isOn; char c; byte b; short s;
        @NonNull String text;
        List<T> items;
        int[] numbers;
        static int shared;
        final int fixed = 1;
    }

    @AllArgsConstructor abstract static class Shape { @WithBy(AccessLevel.PROTECTED) int sides; }

    @WithBy record Name(@NonNull String text, int uses) {}

    @Value @Wither static class Old { String text; @Wither(AccessLevel.PACKAGE) int size; }

    @Value @Accessors(prefix = "m", makeFinal = true, fluent = true) static class Marked {
        @WithBy(onMethod_ = @Deprecated) int mSize;
        @WithBy String mText;
        Marked withTextBy(int written) { return this; }
    }
}
