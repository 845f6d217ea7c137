package app;

public class Fibonacci {
    private int steps;

    public long of(int n) {
        if (n < 0) {
            throw new IllegalArgumentException("negative: " + n);
        }
        steps++;
        return n < 2 ? n : of(n - 1) + of(n - 2);
    }

    public int getSteps() {
        return steps;
    }
}
