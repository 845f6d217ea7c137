package plain;

import java.util.ArrayList;
import java.util.List;
import lombok.*;
import lombok.experimental.*;

class Nameless {
    interface Named { String getName(); default void setName(String name) {} }

    static String anonymous(String name) {
        Named named = new Named() {
            @Getter @Setter @NonNull private String name = "first";
            @Getter(lazy = true) private final int size = name.length();
            @Override @Synchronized public String toString() { return name + getSize() + new Member(); }
            @ToString class Member { int n = 1; }
        };
        named.setName(name);
        return named.getName() + named;
    }

    enum Planet implements Named {
        NEAR { @Getter final String name = "near"; @Locked @Override int moons() { return 0; } },
        FAR { @Getter @Accessors(prefix = "m") final String mName = "far"; };

        int moons() { return 2; }
        static String all() { return NEAR.getName() + NEAR.moons() + FAR.getName(); }
    }

    @Accessors(fluent = true) static class Around {
        static int local() {
            @Getter class Local { int size = 3; }
            return new Local().size();
        }
    }

    static int twice(int n) { return -n; }

    static String helped(int n) {
        int before = twice(n);
        @Helper class Tools {
            int twice(int m) { return 2 * m; }
            int more() { return twice(n) + 1; }
            private String label() { return "n"; }
        }
        java.util.function.IntSupplier later = () -> twice(twice(more()));
        switch (n) {
            default:
                @Helper class Inner { int less() { return more() - 1; } }
                before += less();
        }
        return label() + before + " " + later.getAsInt() + " " + Nameless.twice(1);
    }

    record Door(String name, List<String> closed) {
        Door { if (name == null) throw new IllegalStateException("no door"); }
        void close() { closed.add(name); }
    }

    static List<String> severalCleanups(String second) {
        List<String> closed = new ArrayList<>();
        try {
            @Cleanup final Door a = new Door("a", closed),
                    b = new Door(second, closed);
            closed.add("body");
        } catch (IllegalStateException failure) {
            closed.add("failed");
        }
        return closed;
    }
}
