package calculus;

/** In the lambda calculus, every value is a function of one value. */
@FunctionalInterface
public interface Value {
    Value apply(Value argument);

    /** Reads this as a Church numeral: how many times it applies the function that it is given. */
    default int toInt() {
        int[] count = {0};
        apply(value -> {
            count[0]++;
            return value;
        }).apply(value -> value);
        return count[0];
    }
}
