package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.FieldDefaults;
import lombok.experimental.NonFinal;
import lombok.experimental.PackagePrivate;
import lombok.experimental.UtilityClass;

class Constructing {
    @NoArgsConstructor(force = true, access = AccessLevel.PROTECTED) @RequiredArgsConstructor
    @AllArgsConstructor(access = AccessLevel.PACKAGE) @ToString
    static class All {
        final boolean z;
        final char c;
        final byte b;
        final double d;
        final int[] a;
        @NonNull String needed;
        @NonNull String given = "given";
        final String fixed = "fixed";
        transient int t;
        static int s;
        int $skipped;
    }

    @RequiredArgsConstructor(staticName = "of") @NoArgsConstructor(staticName = "empty", force = true)
    @AllArgsConstructor(staticName = "all", access = AccessLevel.PROTECTED)
    static class Factories<K extends Comparable<? super K>, V> {
        @NonNull final K key;
        V value;
    }

    @Data(staticConstructor = "of") static class DataFactory<T> {
        final T item;
    }

    @Data static class HasConstructor {
        final int size;

        HasConstructor() { size = 4; }
    }

    @Value(staticConstructor = "of") static class WrittenAndFactory {
        int size;

        private WrittenAndFactory(int size) { this.size = -size; }
    }

    @Data @AllArgsConstructor static class DataAll {
        final int a;
        int b;
    }

    @Value static class Frozen {
        String name;
        protected int shown;
        @NonFinal int loose;
        @PackagePrivate int near;
        int fixed = 2;
        transient int passing;
        static int shared;
        int $own;
        List<@NonNull String> names;
        java.lang.@NonNull String qualified;
    }

    @Value @NonFinal static class Open {
        int size;
    }

    @Value @EqualsAndHashCode(callSuper = true) @ToString(callSuper = true) static class Closed extends Open {
        String name;

        Closed(int size, String name) {
            super(size);
            this.name = name;
        }
    }

    @Value @Getter(AccessLevel.NONE) @AllArgsConstructor(access = AccessLevel.PRIVATE)
    @FieldDefaults(level = AccessLevel.PUBLIC)
    static class Overridden {
        int size;
    }

    @FieldDefaults(level = AccessLevel.PRIVATE, makeFinal = true) @RequiredArgsConstructor static class Defaults {
        int a, b;
        @NonFinal String c;
        static String shared;
        public long d;
    }

    @RequiredArgsConstructor static class NoneRequired {
        int size;
    }

    @AllArgsConstructor(access = AccessLevel.NONE) static class Declined {
        int size;
    }

    @UtilityClass class Tools {
        final int LIMIT = 3;
        private int calls;

        int twice(int n) { return calls++ * 0 + n * 2; }

        @Data class Helper {
            int size;
        }
    }

    @RequiredArgsConstructor enum Level {
        LOW(1);

        @Getter private final int rank;
    }

    record Checked(@NonNull String name, @NonNull int[] sizes, String free) {}

    record Compact(@NonNull String name) {
        Compact {
            name = name.trim();
        }
    }

    record Canonical(@NonNull String name) {
        Canonical(String name) { this.name = name; }
    }

    @With record Point<T>(@NonNull T x, int y) {
        Point(int y) { this(null, y); }
    }

    record Partly(@With int x, @Getter int y) {}
}
