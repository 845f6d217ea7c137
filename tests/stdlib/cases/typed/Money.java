import java.math.BigDecimal;

/** Not a number of the JDK's, but with the same methods. */
class Money implements Comparable<Money> {
    final int cents;
    BigDecimal rate = BigDecimal.ONE;

    Money(int cents) { this.cents = cents; }
    Money add(Money other) { return new Money(cents + other.cents); }
    Money multiply(int times) { return new Money(cents * times); }
    Money negate() { return new Money(-cents); }
    @Override public int compareTo(Money other) { return cents - other.cents; }
    @Override public String toString() { return cents + "c"; }
}
