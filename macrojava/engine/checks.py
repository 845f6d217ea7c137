"""Faults of a grammar that can be found before it is used."""

from __future__ import annotations

from collections.abc import Container, Iterable

from macrojava.engine import expressions as e
from macrojava.engine.analysis import NULLABLE, closure
from macrojava.engine.precedence import group_of
from macrojava.engine.printing import show
from macrojava.engine.program import Program
from macrojava.engine.rules import GrammarError, Rule, short_name


def check(program: Program, names: Iterable[str]) -> None:
    """Raises the first error in these rules, or that one of them causes in another."""
    rules = [program.rules[name] for name in names]
    for rule in rules:
        if part := _empty_repetition(rule, program):
            message = f"`{show(part)}` repeats something that can match the empty text, so it would never end"
            raise GrammarError(message, part.at, rule.kind.key)
    _check_operands(program, rules)
    _check_ways_out(program, rules)
    _check_repeated_elsewhere(program, rules)


def _empty_repetition(rule: Rule, program: Program) -> e.Repeat | e.Binary | None:
    repetitions = (part for part in e.walk(rule.expression) if isinstance(part, e.Repeat | e.Binary))
    return next((part for part in repetitions if _repeats_nothing(part, program)), None)


def _check_repeated_elsewhere(program: Program, rules: list[Rule]) -> None:
    empty = [rule for rule in rules if nullable(e.Reference(rule.kind.key), program)]
    for other in program.rules.values() if empty else ():
        if not other.predefined and (part := _empty_repetition(other, program)):
            for rule in empty:
                if _may_begin(part.item, rule.kind.key, program):
                    raise GrammarError(
                        f"`{rule.kind.name}` can match the empty text, so `{show(part)}` in"
                        f" `{other.kind.name}` would never end",
                        rule=rule.kind.key,
                    )


def _may_begin(expression: e.Expression, name: str, program: Program) -> bool:
    names = (part.name for part in e.walk(expression) if isinstance(part, e.Reference))
    return name in closure(names, program.lowered.analysis.left_calls_of)


def _check_operands(program: Program, rules: list[Rule]) -> None:
    groups, operators = program.description.groups, {o.rule: o for o in program.description.operators}
    for rule in (rule for rule in rules if rule.kind.key in operators):
        operand = group_of(rule.kind.key, groups, operators).name
        for alternative in rule.alternatives:
            if e.referenced(alternative) == operand:
                fault = "is nothing but an operand; give it a symbol or a word"
            elif not any(isinstance(part, e.Reference) for part in e.walk(alternative)):
                fault = f"has no operand; write `{short_name(operand)}` where one goes, or make it a macro"
            else:
                continue
            raise GrammarError(
                f"the operator `{rule.kind.name}` {fault}", e.place(alternative), rule.kind.key
            )


def nullable(expression: e.Expression, program: Program) -> bool:
    match expression:
        case e.Literal(text):
            return not text
        case e.CharClass() | e.Scanner():
            return False
        case e.Reference(name):
            return bool(program.lowered.analysis.starts.get(name, 0) & NULLABLE)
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
    needs = _endless(program)
    for rule in (rule for rule in rules if rule.kind.key in needs):
        key = rule.kind.key
        if key not in closure(needs[key], needs.__getitem__):
            continue  # it only uses a rule that is at fault
        name, cycle = f"`{rule.kind.name}`", program.lowered.analysis.cycles.get(key)
        if any(key in dict(group.levels) for group in program.description.groups):
            message = f"{name} is left-recursive with no way out; give it a level that takes no operand"
        elif cycle:
            others = sorted(f"`{short_name(each)}`" for each in cycle - {key} if each in program.rules)
            through = f" through {', '.join(others)}" if others else ""
            message = (
                f"{name} is left-recursive{through} with no way out;"
                " give it an alternative that starts with something else"
            )
        else:
            message = f"{name} is recursive with no way out; give it an alternative that does not need itself"
        raise GrammarError(message, e.place(rule.expression), key)


def _endless(program: Program) -> dict[str, set[str]]:
    """The rules of which no text is a match, each with those of them that it refers to.

    A rule with no alternatives is only switched off, and a level is as good as any in its group.
    """
    rules = program.rules
    ways = {
        name: rule.alternatives for name, rule in rules.items() if rule.alternatives and not rule.predefined
    }
    for group in program.description.groups:
        forms = tuple(form for level, _ in group.levels for form in rules[level].alternatives)
        if forms and not rules[group.name].predefined:
            ways.update({level: forms for level, _ in group.levels})
    while ended := [name for name, forms in ways.items() if any(_ends(form, ways) for form in forms)]:
        for name in ended:
            del ways[name]
    return {
        name: {part.name for part in e.walk(e.Choice(forms)) if isinstance(part, e.Reference)} & ways.keys()
        for name, forms in ways.items()
    }


def _ends(expression: e.Expression, endless: Container[str]) -> bool:
    match expression:
        case e.Reference(name):
            return name not in endless
        case e.Choice(items):
            return any(_ends(item, endless) for item in items)
        case e.Repeat(_, "?" | "*") | e.Lookahead(_, True):
            return True
        case e.Binary(item, "+/", _) | e.Binary(_, "*+", item):
            return _ends(item, endless)
        case _:
            return all(_ends(part, endless) for part in e.parts(expression))
