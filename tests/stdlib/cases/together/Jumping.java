require macro Jumps:*;

/** A jump that another macro adds inside an operand passes through the standard macro's own code. */
public class Jumping {
    static String same(String text) { return text; }

    public static void main(String[] args) {
        for (int i in 0..3) System.out.println(i + (same(null) ?? skip!(i == 1)));
        for (int i in 0..3) System.out.println(i + same("")?.concat(skip!(i == 0)));
        System.out.println([String leave!(i == 5) for int i in 0..2]);
        System.out.println([String leave!(i == 1) for int i in 0..2]);
    }
}
