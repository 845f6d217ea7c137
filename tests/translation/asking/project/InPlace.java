require macro m.Ask:*;

import java.util.*;
import java.util.function.*;

class InPlace {
    List<String> all = placed!(new ArrayList<>(), "java.util.ArrayList<java.lang.String>");

    void take(long n, Set<Long> some) { }

    void take(String s, Set<String> some) { }

    Optional<char[]> targets(boolean flag) {
        Object o = "😀" + placed!(1L, "long");
        Runnable task = placed!(() -> { }, "java.lang.Runnable");
        task = () -> placed!(Collections.sort(all), "void");
        Supplier<String> made = placed!(String::new, "java.util.function.Supplier<java.lang.String>");
        o = placed!(flag ? "a" : "b", "java.lang.Object");
        o = placed!(() -> { }, "None");
        int misfit = placed!(List.of(), "None");
        placed!(List.of(), "java.util.List<java.lang.Object>");
        int size = placed!(List.of(), "java.util.List<java.lang.Object>").size();
        return placed!(Optional.empty(), "java.util.Optional<char[]>");
    }

    void amongOtherCalls() {
        take(is!(1L, "long"), placed!(Set.of(), "java.util.Set<java.lang.Long>"));
        var copy = is!(all, "java.util.List<java.lang.String>");
        copy = placed!(List.of(), "java.util.List<java.lang.String>");
        copy = placed!(
            Collections.synchronizedList(placed!(new Vector<>(), "java.util.Vector<java.lang.String>")),
            "java.util.List<java.lang.String>");
        IntUnaryOperator next = placed!(n -> placed!(n, "int") + 1, "java.util.function.IntUnaryOperator");
        next = placed!(n -> is!(n, "int") + 1, "java.util.function.IntUnaryOperator");
        Optional.of(1).map(placed!(
            n -> is!(n + 1L, "long"), "java.util.function.Function<java.lang.Integer, java.lang.Long>"));
    }

    void signaturePolymorphic(java.lang.invoke.MethodHandle handle) throws Throwable {
        int n = (int) placed!(handle.invoke(), "int");
        placed!(handle.invoke(), "void");
    }
}
