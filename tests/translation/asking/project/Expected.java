require macro m.Ask:*;

import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import shop.*;

class Expected {
    static final int[] ALL = { wants!(1, "int") };

    Expected(byte b) { }
    Expected() { this(wants!((byte) 1, "byte")); }

    @Label(size = wants!(1, "int[]"), value = wants!("", "java.lang.String"))
    long places(boolean flag, List<String> words, ExecutorService pool) {
        char c = wants!('c', "char");
        var v = wants!(1, "None");
        c = (wants!('d', "char"));
        double d = wants!(flag, "boolean") ? wants!(1, "double") : 2;
        if (wants!(flag, "boolean")) wants!(toString(), "None");
        int n = ALL[wants!(0, "int")] + wants!(1, "None");
        String s = switch (n) { case 1 -> wants!("", "java.lang.String"); default -> { yield wants!("", "java.lang.String"); } };
        words.add(wants!("", "java.lang.String"));
        words.remove(wants!(0, "None"));
        Stock.take(1, wants!("", "java.lang.String"));
        Stock.take("", wants!(1, "long"));
        Stock.take(wants!(1, "None"), wants!("", "java.lang.String"));
        Stock.take(wants!(1, "int"), (flag ? "a" : "b"));
        Stock.either(wants!(1, "None"));
        Stock.hidden(wants!("", "java.lang.String"));
        String.format("", 1, wants!(2, "java.lang.Object"));
        Collections.fill(words, wants!("", "java.lang.String"));
        new Expected(wants!((byte) 1, "byte"));
        Object o = (Runnable) wants!(null, "java.lang.Runnable");
        IntSupplier supplier = () -> wants!(1, "int");
        Function<String, Supplier<? extends Number>> curried = a -> () -> { return wants!(1, "java.lang.Number"); };
        words.forEach(w -> wants!(w.length(), "void"));
        words.removeIf(w -> wants!(true, "boolean"));
        pool.execute(() -> wants!(toString(), "void"));
        pool.submit(() -> wants!(toString(), "None"));
        return wants!(1, "long");
    }
}
