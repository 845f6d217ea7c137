import app.Fibonacci;

public class Main {
    public static void main(String[] args) {
        Fibonacci fibonacci = new Fibonacci();
        fibonacci.of(30);
        System.out.println(fibonacci.getSteps() + " steps");  // 2,692,537 without the cache
        fibonacci.of(42);
        System.out.println(fibonacci.getSteps() + " steps");
        try {
            fibonacci.of(-1);
        } catch (IllegalArgumentException expected) {
            System.out.println("caught");
        }
    }
}
