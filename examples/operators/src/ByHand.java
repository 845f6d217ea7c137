require macro numbers.HandMade:*;

class ByHand {
    static void show() {
        System.out.println("by hand:  " + (1 + 2 * 3 \/ 4 \/ 5 - 10) + " " + (9 - 1 \/ 2 - 3));
    }
}
