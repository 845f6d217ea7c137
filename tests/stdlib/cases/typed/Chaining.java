import java.math.BigDecimal;
import java.util.*;
require macro std.typed.Extensions:*;
require macro std.typed.Operators:*;
import extension Texts;

/** Real methods with an extension's name give their lambdas' parameters their types. */
public class Chaining {
    public static void main(String[] args) {
        System.out.println(Optional.of(" a").map(String::trim).map(text -> text.shout()).get());
        System.out.println(Optional.of(16L).map(BigDecimal::valueOf).map(n -> n * 2).filter(n -> n > 0).orElse(BigDecimal.ZERO));
    }
}
