require macro formulas.Formulas:Formula;
require macro formulas.Magnitude;

public class Main {
    formula price(unit, count) {
        let net = unit * count;
        let tax = net / 5;
        net + tax
    }

    formula spread(n) {
        let mean = sum 1 to n (i: i) / n;
        sum 1 to n (i: |i - mean|) / n
    }

    public static void main(String[] args) {
        System.out.println(price(2.5, 4));
        System.out.println(spread(5));
    }
}
