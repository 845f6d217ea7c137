"""Faults of a grammar that can be found before it is used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.analysis import NULLABLE
from macrojava.engine.interpreter import Interpreter
from macrojava.engine.printing import show
from macrojava.engine.program import Program
from macrojava.engine.rules import GrammarError, Rule, short_name


def check(program: Program, names: Iterable[str]) -> None:
    """Raises the first error in these rules."""
    rules = [program.rules[name] for name in names]
    for rule in rules:
        for part in e.walk(rule.expression):
            if isinstance(part, e.Repeat | e.Binary) and _repeats_nothing(part, program):
                message = (
                    f"`{show(part)}` repeats something that can match the empty text, so it would never end"
                )
                raise GrammarError(message, part.at, rule.kind.key)
    _check_ways_out(program, rules)


def nullable(expression: e.Expression, program: Program) -> bool:
    match expression:
        case e.Literal(text):
            return not text
        case e.CharClass() | e.Scanner():
            return False
        case e.Reference(name):
            return bool(program.analysis.starts.get(name, 0) & NULLABLE)
        case e.Sequence(items):
            return all(nullable(item, program) for item in items)
        case e.Choice(items):
            return any(nullable(item, program) for item in items)
        case e.Repeat(item, operator):
            return operator != "+" or nullable(item, program)
        case e.Lookahead():
            return True
        case e.Capture(_, item):
            return nullable(item, program)
        case e.Binary(item, operator, other):
            return nullable(item if operator == "+/" else other, program) and operator != "++"


def _repeats_nothing(part: e.Repeat | e.Binary, program: Program) -> bool:
    if isinstance(part, e.Binary) and part.operator == "+/" and not nullable(part.other, program):
        return False
    return part.operator != "?" and nullable(part.item, program)


def _check_ways_out(program: Program, rules: list[Rule]) -> None:
    """A left-recursive rule with an empty start set has no alternative to begin with."""
    for rule in rules:
        key = rule.kind.key
        cycle = program.analysis.cycles.get(key)
        if cycle and not program.analysis.starts.get(key) and rule.alternatives:
            others = ", ".join(
                sorted(f"`{short_name(name)}`" for name in cycle - {key} if name in program.rules)
            )
            raise GrammarError(
                f"`{rule.kind.name}` is left-recursive{f' through {others}' if others else ''}"
                " with no way out; give it an alternative that starts with something else",
                e.place(rule.expression),
                key,
            )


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
    if rule in program.analysis.cycles or rule in levels:  # there, a longer match is tried too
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
        ends = (after and not (after.isalnum() or after in "_$")) or (not after and word)
        return literal.text.startswith(one.text) and bool(not whole_word or ends)
    if isinstance(one, e.CharClass):
        return any(low <= ord(literal.text[0]) <= high for low, high in one.ranges) != one.negated
    if isinstance(one, e.Reference) and program.rules[one.name].atomic:
        body = program.procedures[one.name].body
        if any(isinstance(part, c.Inside) for part in c.walk(body)):
            return False
        found = Interpreter(program, literal.text).parse(one.name)
        return found is not None and (word or found[2] < len(literal.text))
    return None
