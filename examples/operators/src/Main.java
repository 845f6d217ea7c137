require macro numbers.Declared:Max;

public class Main {
    public static void main(String[] args) {
        System.out.println("in Java:  " + (1 + Math.max(Math.max(2 * 3, 4), 5) - 10)
            + " " + (9 - Math.max(1, 2) - 3));
        System.out.println("declared: " + (1 + 2 * 3 \/ 4 \/ 5 - 10) + " " + (9 - 1 \/ 2 - 3));
        ByHand.show();
    }
}
