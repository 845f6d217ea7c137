package typed;

import java.io.IOException;
import java.util.*;
import java.util.function.Supplier;
import lombok.Getter;
import lombok.Value;
import lombok.experimental.Delegate;

class Delegating {
    interface Wide<T> {
        default <U extends CharSequence & Comparable<U>> U pick(U one, T other) throws IOException { return one; }
        default <T> T hide(T value) { return value; }
        @Deprecated default int old() { return 1; }
        default int count(String... words) { return words == null ? -1 : words.length; }
        default String own(int n) { return "delegate"; }
        default String own(long n) { return "delegate"; }
        default String listed(List<T> items, T[] more) { return "delegate"; }
        default int getSize() { return -1; }
        static int shared() { return 0; }
        @Override String toString();
    }

    static class Overridden<E extends Number> {
        @Delegate private final Wide<E> wide = new Wide<E>() { @Override public String toString() { return "w"; } };
        @Getter int size = 3;
        String own(int written) { return "own"; }
        String listed(List<?> items, Number[] more) { return "own"; }
    }

    static class Base {
        public Object made() { return "base"; }
        public final int fixed() { return 1; }
        public synchronized int guarded() { return 2; }
        protected int kept() { return 3; }
        int inPackage() { return 4; }
        @Override public int hashCode() { return 5; }
        @Override public boolean equals(Object other) { return true; }
    }

    static class Derived extends Base {
        @Override public String made() { return "derived"; }
        public int added() { return 6; }
    }

    static class Whole { @Delegate Derived derived = new Derived(); }

    static class Excluding { @Delegate(excludes = Base.class) Derived derived = new Derived(); }

    interface Adding { boolean add(String text); int size(); }

    static class Chosen {
        @Delegate(types = Adding.class) private final Collection<String> texts = new ArrayList<>();
        @Delegate private Supplier<? extends Number> numbers() { return () -> 7; }
    }

    interface Named { String name(); }

    static class First { @Delegate Named one = () -> "one", two = () -> "two"; }

    static class Lazily { @Getter(lazy = true) @Delegate private final Named named = () -> "lazy"; }

    static class ThroughGetter { @Getter(onMethod_ = @Delegate) private final Derived derived = null; }

    record Wrapper(@Delegate Person person) {}

    @Value static class Card { @lombok.Delegate Person person = new Person("ada", 36); }

    enum Constant { ONE; @Delegate private final Supplier<String> text = () -> "constant"; }

    static class Texts { @Delegate private final List<String> texts = new ArrayList<>(); }
}
