package plain;

import static lombok.AccessLevel.*;

import java.util.*;
import lombok.*;
import lombok.experimental.Accessors;
import lombok.experimental.Tolerate;
import other.Inject;
import other.Named;

class Accessing {
    @Getter @Setter static class Names {
        boolean isOpen, island, is, is2, hasKey, Upper, is_set;
        Boolean isBoxed;
        boolean[] isArray;
        String uRL, aName, _under, élan, \u00e0Part, x;
        int flat, grid[][], $hidden;
        static int count;
        transient long cache;
        final int fixed = 1;
        @Deprecated int old;
    }

    @Getter(PROTECTED) @Setter(value = AccessLevel.PACKAGE) static class Levels {
        int usual;
        @Getter(NONE) int unread;
        @Setter(lombok.AccessLevel.NONE) int unwritten;
        @Getter @Setter(PRIVATE) int open;
        @Getter(MODULE) int module;
        @Getter @Setter static String shared;
        @Getter int $dollar;
    }

    @Data static class Written {
        String name;
        boolean done, isBusy;
        int size, level, many, tolerated;
        String maybe;

        public String getname() { return "written"; }
        public boolean getDone() { return !done; }
        public void setIsBusy(boolean busy) { isBusy = !busy; }
        public int getSize(int scale) { return size * scale; }
        public void setLevel(String text) { level = 7; }
        public void setMany(int... all) { many = 8; }
        @Tolerate public void setTolerated(String text) { tolerated = 9; }
        public Optional<String> getMaybe() { return Optional.ofNullable(maybe); }
    }

    @Data static class Twins {
        boolean isOn;
        boolean on;
    }

    @Data @With @AllArgsConstructor @Accessors(fluent = true) static class Fluent<T> {
        T item;
        boolean isFull;
        @Accessors(chain = false) int plain;
        @Accessors(fluent = false, makeFinal = true) int bean;
    }

    @Data @AllArgsConstructor @With @Builder(toBuilder = true) @Accessors(chain = true, prefix = {"m", "_"})
    static class Prefixed {
        @NonNull String mName;
        boolean mIsSet;
        int _count, mode;

        @Getter @Setter static class Nested {
            int mDepth;
        }
    }

    static class Lazy {
        static int runs;
        @Getter(lazy = true) private final int number = ++runs;
        @Getter(lazy = true) private final String nothing = runs++ < 0 ? "" : null;
        @Getter(lazy = true) private final int[] pair = {1, 2};
        @Getter(lazy = true) private final boolean ready = true;
        @Getter(lazy = true) private static final List<String> words = List.of("a");

        int again() { return getNumber() + getNumber() + runs; }
    }

    @RequiredArgsConstructor(onConstructor = @__(@Inject))
    @AllArgsConstructor(onConstructor_ = {@Inject, @Named("all")})
    static class Marked {
        @Getter(onMethod_ = @Named("get")) final String id;
        @Setter(onMethod = @__({@Inject, @Named("set")}), onParam_ = @Named("parameter")) int size;
    }

    @Getter(onMethod_ = @Inject) @Setter(onParam_ = @Named) static class AllMarked {
        int size;
    }

    @With @AllArgsConstructor static class Copied<A, B extends Comparable<B>> {
        final A first;
        @NonNull final B second;
        @With(NONE) final double third;
        @With(PROTECTED) boolean isLast;
        final int fixed = 3;
        static int shared;

        Copied<A, B> withFirst(String text) { return this; }
    }

    @AllArgsConstructor abstract static class Abstract {
        @With final int size;
    }

    @Getter @AllArgsConstructor @ToString enum Planet {
        MARS(3, "red") { @Override int moons() { return 2; } },
        VENUS(5, null);

        final int mass;
        @Setter String colour;

        int moons() { return 0; }
    }

    @ToString @NoArgsConstructor enum Bare { ONE, TWO }

    @ToString enum Comma { ONE, }

    @ToString enum Ended { ONE; }
}
