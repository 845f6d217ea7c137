require macro fold.Fold;

import calc.Operation.*;
import calc.Term;
import java.util.Map;

public class Main {
    static int valueOf(Term term, Map<String, Integer> names) {
        return fold! term {
            Number(n) -> n;
            Name(text) -> names.get(text);
            Sum(a, b) -> a + b;
            Negation(a) -> -a;
        };
    }

    public static void main(String[] arguments) {
        Term term = new Sum(new Term.Number(10), new Negation(new Sum(new Term.Name("x"), new Term.Number(1))));
        String text = fold! term {
            Number(n) -> String.valueOf(n);
            Name(name) -> name;
            Sum(a, b) -> "(" + a + " + " + b + ")";
            Negation(a) -> "-" + a;
        };
        System.out.println(text + " = " + valueOf(term, Map.of("x", 2)));
    }
}
