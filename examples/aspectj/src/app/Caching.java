package app;

import java.util.HashMap;
import java.util.Map;

require macro aspectj.Aspects:*;

public aspect Caching {
    private final Map<Integer, Long> known = new HashMap<>();

    pointcut computing(int n): execution(long Fibonacci.of(int)) && args(n);

    long around(int n): computing(n) {
        if (!known.containsKey(n)) {
            known.put(n, proceed(n));
        }
        return known.get(n);
    }
}
