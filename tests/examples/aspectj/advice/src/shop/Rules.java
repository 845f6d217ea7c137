package shop;

import java.util.function.Supplier;

require macro aspectj.Aspects:*;

public aspect Rules {
    pointcut priced(long last): args(.., last);
    pointcut sale(long price, String item): execution(* sell(..)) && args(item, *, *) && priced(price);

    // The parameters are in another order than the arguments, and leave one out.
    String around(long cost, String what): sale(cost, what) {
        Supplier<String> later = () -> proceed(7, what.toUpperCase());
        return later.get() + ", not " + cost;
    }

    String around(String word, Till callee, Till caller):
            call(* greet(..)) && this(caller) && target(callee) && args(word) {
        return proceed(word, callee, caller) + ", " + proceed("bye", caller, caller);
    }

    void around(): execution(void close()) {
        try {
            proceed();
        } finally {
            System.out.println("closed " + this.proceed(1));
        }
    }

    String proceed(int times) { return times + " time"; }
}
