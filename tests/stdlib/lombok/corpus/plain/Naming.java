package plain;

import lombok.*;
import lombok.experimental.*;

class Naming {
    @FieldNameConstants static class Usual {
        int id, count;
        transient String cache;
        static int shared;
        int $hidden;
        @FieldNameConstants.Exclude int secret;
        @FieldNameConstants.Include static int chosen;
    }

    @FieldNameConstants(asEnum = true, level = AccessLevel.PACKAGE, innerTypeName = "Column")
    enum Row { ONE; int left, right; }

    @FieldNameConstants(level = AccessLevel.PROTECTED) record Pair(int first, String second) {}

    @FieldNameConstants(onlyExplicitlyIncluded = true) @Accessors(prefix = "m")
    static class Explicit { int mOut; @FieldNameConstants.Include int mIn; }

    @FieldNameConstants static class Extended {
        int a, b;
        static class Fields { static final int a = 1; static String both() { return a + b; } }
    }

    @FieldNameConstants(asEnum = true) static class Merged {
        int a, b, c;
        enum Fields { z, b; int twice() { return 2 * ordinal(); } }
    }

    @FieldNameConstants(asEnum = true) static class Filled { int a; enum Fields {} }

    @FieldNameConstants static class Empty {}

    @Data static class Letters { int ßeta, ǆungla, ǆAB, été, ŉa; }

    @Value static class Place { long id; double Lat, Long, Double; float Float; }

    static class Base { int Long = 1, Integer = 2; }

    @EqualsAndHashCode(callSuper = false, cacheStrategy = EqualsAndHashCode.CacheStrategy.LAZY)
    @AllArgsConstructor static class Heir extends Base { long id; }

    @Value @Builder(toBuilder = true) static class Version { int major, build, builder, toString; }
}
