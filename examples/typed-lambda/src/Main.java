import java.util.stream.Stream;

require macro functions.TypedLambda;

public class Main {
    public static void main(String[] args) {
        var length = fn (String word): int => word.length();
        var square = fn (int n): long => n * n;
        System.out.println(Stream.of("a", "typed", "lambda").map(length.andThen(square)).toList());

        var same = fn (int a, int b): boolean => a == b;
        System.out.println(same.apply(1000, 1000));

        System.out.println((fn (): String => "called on the spot").get());
    }
}
