import java.util.List;

require macro lists.Comprehension;

public class Main {
    public static void main(String[] args) {
        int[] sides = {3, 4, 5, 12, 13};
        System.out.println([Integer n * n for int n in sides if n % 2 == 1]);

        System.out.println([String a + "-" + b + "-" + c
            for int a in sides
            for int b in sides if a < b
            for int c in sides if a * a + b * b == c * c]);

        List<Integer> result = List.of(1, 2, 3);
        System.out.println([List<Integer> [Integer row * column for int column in result]
            for int row in result]);
    }
}
