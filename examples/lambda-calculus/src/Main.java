import calculus.Value;

require macro calculus.Lambda;

public class Main {
    public static void main(String[] args) {
        Value two = lambda { fun f, x . f (f x) };
        Value next = lambda { fun n, f, x . f (n f x) };
        Value plus = lambda { fun m, n . m next n };
        Value times = lambda { fun m, n, f . m (n f) };
        Value three = lambda { next two };

        System.out.println("2 + 3 = " + lambda { plus two three }.toInt());
        System.out.println("3 * (2 + 3) = " + lambda { times three (plus two three) }.toInt());
        System.out.println("2 ^ 3 = " + lambda { three two }.toInt());

        // The inner `x` hides the outer one, and `fun` is a keyword only inside a term.
        Value fun = lambda { (fun x . fun x . x) two three };
        System.out.println("the second of 2 and 3 is " + fun.toInt());
    }
}
