package calc;

public sealed interface Term permits Term.Number, Term.Name, Operation {
    record Number(int value) implements Term {}

    record Name(String text) implements Term {}
}
