package epp;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A name with one instance, so that `==` compares symbols. */
public final class Symbol {
    private static final Map<String, Symbol> ALL = new ConcurrentHashMap<>();

    private final String name;

    private Symbol(String name) {
        this.name = name;
    }

    public static Symbol intern(String name) {
        return ALL.computeIfAbsent(name, Symbol::new);
    }

    @Override
    public String toString() {
        return name;
    }
}
