import java.math.*;
import java.util.*;
require macro std.typed.Operators:*;

class Miscalculating {
    void f(BigDecimal price, double rate, Map<String, Integer> counts) {
        Object inexact = price * rate;
        Object wrongKey = counts[1];
        counts[1.5] = 2;
        Object old = counts["a"]++;
    }
}
