package plain;

import java.util.*;
import lombok.*;

class Comparing {
    @Data @AllArgsConstructor static class Everything<T> {
        String s;
        Integer boxed;
        boolean z;
        long l;
        java.lang.Double qualified;
        float f;
        double d;
        char c;
        byte b;
        short h;
        Character letter;
        int[] ints;
        char[] letters;
        double[][] grid;
        T[] items;
        T item;
        List<T> list;
        transient int passing;
        int result, value, other, o;
    }

    @ToString(of = {"b", "a", "passing"}) @EqualsAndHashCode(of = {"b", "a", "passing", "shared"})
    @AllArgsConstructor
    static class Listed {
        String a, b, c;
        transient int passing;
        static int shared = 4;
    }

    @ToString(exclude = "a", includeFieldNames = false) @EqualsAndHashCode(exclude = {"a", "c"})
    @AllArgsConstructor
    static class Excluded {
        String a, b, c;
    }

    @ToString(of = {}) @EqualsAndHashCode(of = {}) @AllArgsConstructor static class EmptyList {
        int a;
    }

    @ToString @EqualsAndHashCode @AllArgsConstructor static class Marked {
        @ToString.Exclude String secret;
        @EqualsAndHashCode.Exclude String note;
        @ToString.Include(name = "a \"quoted\" name", rank = -1) @EqualsAndHashCode.Include(rank = 2000) String low;
        @ToString.Include(rank = 5) @EqualsAndHashCode.Include(rank = 0) int high;
        @ToString.Include @EqualsAndHashCode.Include transient int passing;
        @ToString.Include static int shared = 2;
        @ToString.Include @EqualsAndHashCode.Include static int throughGetter;
        String replaced, same;

        @ToString.Include(name = "replaced") @EqualsAndHashCode.Include(replaces = "replaced")
        int length() { return replaced == null ? 0 : replaced.length(); }

        @ToString.Include @EqualsAndHashCode.Include String same() { return "same"; }

        @ToString.Include @EqualsAndHashCode.Include private long[] getExtra() { return new long[] {high}; }

        int getThroughGetter() { return high; }

        int last;
    }

    @Data @ToString(onlyExplicitlyIncluded = true) @EqualsAndHashCode(onlyExplicitlyIncluded = true)
    @AllArgsConstructor
    static class Explicit {
        @ToString.Include @EqualsAndHashCode.Include Long id;
        String rest;
    }

    @ToString(doNotUseGetters = true) @EqualsAndHashCode(doNotUseGetters = true) @AllArgsConstructor
    static class Direct {
        int size;

        int getSize() { return 0; }
    }

    @ToString @EqualsAndHashCode @AllArgsConstructor static class ThroughGetters {
        int size;
        String name;
        boolean on;
        int shared;
        List<String> tags;

        private Long getSize() { return size + 1L; }
        int getName() { return 5; }
        boolean getOn() { return !on; }
        static int getShared() { return 0; }
        String[] getTags() { return new String[] {"tag"}; }
    }

    @Data static class Base {
        int a = 1;
    }

    @Data @EqualsAndHashCode(callSuper = true) @ToString(callSuper = true) static final class Derived extends Base {
        String b;
    }

    @Data @EqualsAndHashCode(callSuper = false) static class Apart extends Base {
        String b;
    }

    @ToString(callSuper = true, includeFieldNames = false) static class OnlySuper extends Base {}

    @EqualsAndHashCode @ToString static final class Nothing extends Object {}

    @Data static class OwnEquals {
        int a;

        @Override public boolean equals(Object o) { return true; }
        @Override public int hashCode() { return 3; }
        @Override public String toString() { return "own"; }
    }

    @Data static class OwnCanEqual {
        int a;

        public boolean canEqual(Object o) { return false; }
        String toString(int indent) { return "indented"; }
    }

    @EqualsAndHashCode(cacheStrategy = EqualsAndHashCode.CacheStrategy.LAZY, onParam_ = @other.Named)
    @Setter @AllArgsConstructor
    static class Cached {
        int a;
    }

    static class Outer<T> {
        @Data class Inner<U> {
            final T t;
            U u;

            @Value class Innermost {
                int depth;
            }
        }
    }

    interface Shapes {
        @Value @Builder class Square {
            int side;
        }
    }

    static String local() {
        @Data class Local {
            final int a;

            @Data class Member {
                int b;
            }
        }
        return new Local(1) + " " + new Local(1).equals(new Local(1)) + new Local(2).new Member();
    }

    static boolean symmetric() {
        return new Base().equals(new Derived()) || new Derived().equals(new Base());
    }
}
