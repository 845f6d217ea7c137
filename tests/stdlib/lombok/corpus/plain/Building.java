package plain;

import com.fasterxml.jackson.annotation.*;
import java.io.IOException;
import java.util.*;
import java.util.function.Supplier;
import lombok.*;
import lombok.Builder.Default;
import lombok.experimental.Tolerate;

class Building {
    @Builder(toBuilder = true) @ToString static class Plain<T extends Comparable<T>> {
        @NonNull T item;
        int[] sizes;
        boolean isOn;
        transient long passing;
        final int fixed = 1;
        static int shared;
        @Deprecated String old;
        int builder;
        @Builder.ObtainVia(method = "seven") int viaMethod;
        @Builder.ObtainVia(field = "builder") int viaField;
        @Builder.ObtainVia(method = "eight", isStatic = true) int viaStatic;

        int seven() { return 7; }
        static <T extends Comparable<T>> int eight(Plain<T> plain) { return 8; }
    }

    @Value @Builder(toBuilder = true) static class Defaults<T> {
        static int made;
        @Builder.Default int serial = ++made;
        @Default List<T> items = new ArrayList<>();
        @Builder.Default @NonNull String name = "first", // the second follows
                other = "second";
        @Builder.Default int pair[] = {1, 2};
        @Builder.Default @ToString.Exclude @EqualsAndHashCode.Exclude Supplier<String> source = () -> {
            val text = "made";
            return text;
        };
        String fixed = "fixed";
    }

    @Data @Builder @NoArgsConstructor @AllArgsConstructor static class Bean {
        @Builder.Default String name = "none";
        @Builder.Default final int limit = 3;
        int size;
    }

    @Data @Builder static class DataOnly {
        final String id;
        int size;
    }

    @Builder(toBuilder = true) @Value static class Plurals<T> {
        @Singular List<? extends T> items;
        @Singular(ignoreNullCollections = true) Set<String> names;
        @Singular("entry") Map<String, ? super T> table;
        @Singular(ignoreNullCollections = true) SortedMap<String, T> children;
        @Singular NavigableMap<String, ?> indices;
        @Singular SortedSet<String> statuses;
        @Singular java.util.NavigableSet<String> boxes;
        @Singular Collection<@NonNull String> checks;
        @Singular @NonNull List<Object> things;
    }

    @Builder(toBuilder = true) static class Raw {
        @Singular @SuppressWarnings("rawtypes") List items;
        @Singular @SuppressWarnings("rawtypes") Map pairs;
        @Getter @Setter @SuppressWarnings("rawtypes") Set loose;
    }

    @Builder(builderClassName = "OwnBuilder", builderMethodName = "start", buildMethodName = "make",
            setterPrefix = "with", access = AccessLevel.PROTECTED, toBuilder = true)
    static class Renamed {
        String name;
        boolean isOn;
        @Singular List<String> tags;
    }

    @Builder(builderMethodName = "", toBuilder = true, access = AccessLevel.PACKAGE) static class Hidden {
        int size;
    }

    @Builder @ToString static class Written {
        String name;
        @Builder.Default int size = 2;
        int level;
        long stamp;

        static class WrittenBuilder {
            private int level = 5;

            WrittenBuilder name(String first, String last) {
                this.name = first + last;
                return this;
            }

            @Tolerate WrittenBuilder stamp(String text) { return stamp(9L); }

            WrittenBuilder doubled(int n) {
                size$value = 2 * n;
                size$set = true;
                return this;
            }
        }
    }

    @Builder @ToString static class WrittenEnds {
        int size;

        static WrittenEndsBuilder builder(int size) { return new WrittenEndsBuilder(size); }

        static class WrittenEndsBuilder {
            final String tag = "tag";

            WrittenEndsBuilder(int size) { this.size = size; }
            WrittenEnds build() { return new WrittenEnds(-size); }
            @Override public String toString() { return "written"; }
        }
    }

    @ToString static class OnConstructor<T> {
        final T item;
        final List<String> tags;

        @Builder(toBuilder = true)
        OnConstructor(@NonNull T item, @Singular List<String> tags, @Builder.ObtainVia(method = "more") int... rest)
                throws IOException {
            this.item = item;
            this.tags = tags;
        }

        int[] more() { return new int[] {1}; }
    }

    @ToString static class TwoConstructors {
        String text;

        @Builder TwoConstructors(int a) { text = "a" + a; }
        @Builder TwoConstructors(int a, String b) { text = b; }
        @Builder(builderMethodName = "other", builderClassName = "OtherBuilder") TwoConstructors(long c) { text = "c"; }
    }

    @AllArgsConstructor @ToString static class OnMethods<X> {
        X item;

        @Builder(toBuilder = true) static <X> OnMethods<X> of(X item) { return new OnMethods<>(item); }
        @Builder(builderMethodName = "list") static <T> List<T> twice(T item) { return Arrays.asList(item, item); }
        @Builder(builderMethodName = "number") static int negated(int n) { return -n; }
        @Builder(builderMethodName = "any", builderClassName = "AnyBuilder")
        static <T> T same(T item) { return item; }
        @Builder(builderMethodName = "change") void set(X item) { this.item = item; }
        @Builder(builderMethodName = "text") String join(@Singular List<String> parts) { return parts + "" + item; }
    }

    @Builder(toBuilder = true) @With record Row<T>(@NonNull T key, @Singular List<String> cells, int width) {}

    record Compact(int size, @Singular Set<String> names) {
        @Builder Compact {
            size = -size;
        }
    }

    @Data @Builder static class Json {
        @Singular Iterable<String> entries;
        @JsonProperty("n") @JsonAlias("m") String name;
        @Singular @JsonProperty("t") List<String> tags;
        @Singular @JsonAnySetter Map<String, Object> extras;
    }
}
