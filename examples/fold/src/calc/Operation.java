package calc;

public sealed interface Operation extends Term {
    record Sum(Term left, Term right) implements Operation {}

    record Negation(Term operand) implements Operation {}
}
