"""Finds alternatives that an earlier one is certain to hide. It errs towards saying nothing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.interpreter import Interpreter
from macrojava.engine.lowering import WORD_RULE
from macrojava.engine.printing import show
from macrojava.engine.program import Program
from macrojava.engine.rules import GrammarError


def hidden_alternatives(program: Program, names: Iterable[str]) -> Iterator[GrammarError]:
    """Alternatives that are certain never to be reached. Many that merely cannot match go unnoticed."""
    for name in names:
        rule = program.rules[name]
        for part in e.walk(rule.expression):
            for index, later in enumerate(part.items if isinstance(part, e.Choice) else ()):
                if hider := hidden_by(e.parts(part)[:index], later, name, program):
                    reason = f"`{show(hider)}` comes first, and matches wherever it does"
                    yield GrammarError(f"`{show(later)}` is never reached: {reason}", e.place(later), name)


def hidden_by(
    earlier: Iterable[e.Expression], later: e.Expression, rule: str, program: Program
) -> e.Expression | None:
    """The first of `earlier` that matches wherever `later` does, all being alternatives of `rule`."""
    levels = (level for group in program.description.groups for level, _ in group.levels)
    if rule in program.lowered.analysis.cycles or rule in levels:  # there, a longer match is tried too
        return None
    return next((each for each in earlier if _covers(_flat(each), _flat(later), program, 4)), None)


def _flat(expression: e.Expression) -> list[e.Expression]:
    if isinstance(expression, e.Capture | e.Sequence):
        return [step for part in e.parts(expression) for step in _flat(part)]
    return [expression]


def _covers(first: list[e.Expression], second: list[e.Expression], program: Program, depth: int) -> bool:
    while first and second and first[0] == second[0]:
        first, second = first[1:], second[1:]
    if all(isinstance(step, e.Repeat) and step.operator != "+" for step in first):
        return True
    if not second or not all(isinstance(step, e.Repeat) and step.operator != "+" for step in first[1:]):
        return False
    one, other = first[0], second[0]
    if isinstance(other, e.Literal) and other.text and (whole := _takes(one, other, program)) is not None:
        return whole
    if (
        depth
        and isinstance(other, e.Reference)
        and len((rule := program.rules[other.name]).alternatives) == 1
    ):
        return not rule.kind.builtin and _covers(
            first, _flat(rule.expression) + second[1:], program, depth - 1
        )
    return False


def _takes(one: e.Expression, literal: e.Literal, program: Program) -> bool | None:
    """Whether `one` matches at the start of a literal, whatever follows the literal."""
    word = literal.token and literal.text[-1].isalnum()
    if isinstance(one, e.Literal) and one.text:
        whole_word = one.token and (one.text[-1].isalnum() or one.text[-1] in "_$")
        after = literal.text[len(one.text) : len(one.text) + 1]
        ends = not _is_letter(after, program) if after else word
        return literal.text.startswith(one.text) and bool(not whole_word or ends)
    if isinstance(one, e.CharClass):
        return any(low <= ord(literal.text[0]) <= high for low, high in one.ranges) != one.negated
    if isinstance(one, e.Reference) and program.rules[one.name].atomic:
        body = program.lowered.procedures[one.name].body
        if any(isinstance(part, c.Inside) for part in c.walk(body)):
            return False
        found = Interpreter(program, literal.text).parse(one.name)
        return found is not None and (word or found[2] < len(literal.text))
    return None


def _is_letter(char: str, program: Program) -> bool:
    if WORD_RULE in program.rules:
        return Interpreter(program, char).parse(WORD_RULE) is not None
    return char.isalnum() or char in "_$"
