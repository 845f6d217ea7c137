"""A grammar that can change: each parse sees the rules as they are when it starts."""

from __future__ import annotations

from collections.abc import Mapping

from macrojava.engine import expressions as e
from macrojava.engine.notation import Definitions
from macrojava.engine.parser import Parser
from macrojava.engine.program import Program
from macrojava.engine.rules import Check, Description, GrammarError, Operator, Precedence, Restriction, Rule


class RuleSet:
    """Made from a `base`, it starts as a copy of it, and shares the compiled code of what stays the same."""

    def __init__(self, base: Program | None = None, checks: Mapping[str, Check] | None = None) -> None:
        start = base.description if base else Description({}, (), (), (), (), checks or {})
        self._base, self._checks = base, start.checks
        self.rules: dict[str, Rule] = dict(start.rules)
        self._groups: list[Precedence] = list(start.groups)
        self._operators: list[Operator] = list(start.operators)
        self._restrictions: list[Restriction] = list(start.restrictions)
        self._prioritary: list[str] = list(start.prioritary)
        self._parser: Parser | None = None

    @property
    def description(self) -> Description:
        return Description(
            dict(self.rules),
            tuple(self._groups),
            tuple(self._operators),
            tuple(self._restrictions),
            tuple(self._prioritary),
            self._checks,
        )

    @property
    def parser(self) -> Parser:
        if self._parser is None:
            self._parser = Parser(Program(self.description, self._base))
        return self._parser

    def define(self, rule: Rule) -> None:
        if rule.kind.key in self.rules:
            raise GrammarError(f"`{rule.kind.name}` is defined twice", rule=rule.kind.key)
        self._set(rule)

    def define_all(self, definitions: Definitions) -> None:
        for rule in definitions.rules:
            self.define(rule)
        for group in definitions.groups:
            self.add_group(group)

    def add_group(self, group: Precedence) -> None:
        self._groups.append(group)
        self._parser = None

    def add_operator(self, operator: Operator) -> None:
        self._operators.append(operator)
        self._parser = None

    def restrict(self, restriction: Restriction) -> None:
        self._restrictions.append(restriction)
        self._parser = None

    def prioritise(self, name: str) -> None:
        """Lets a rule win wherever it may begin."""
        self._prioritary.append(name)
        self._parser = None

    def add(self, name: str, alternative: e.Expression, *, first: bool = False) -> None:
        rule = self._extensible(name)
        (front, back), old = rule.added, rule.alternatives
        if first:
            index, added = 0, (front + 1, back)
        elif rule.predefined and old and _never_fails(old[-1]):  # after it, the new one would be lost
            index, added = front, (front + 1, back)
        else:
            index, added = len(old), (front, back + 1)
        # A new cycle of calls must pass through a memo, or parsing is no longer linear.
        memo = rule.memo or not isinstance(alternative, e.Reference)
        self._set(
            rule._replace(alternatives=(*old[:index], alternative, *old[index:]), added=added, memo=memo)
        )

    def remove(self, name: str, alternative: e.Expression) -> None:
        rule = self._extensible(name)
        (front, back), old = rule.added, rule.alternatives
        if alternative not in old:
            raise GrammarError(f"`{rule.kind.name}` has no such alternative", rule=name)
        index = old.index(alternative)
        added = (front - (index < front), back - (index >= len(old) - back))
        self._set(rule._replace(alternatives=old[:index] + old[index + 1 :], added=added))

    def _extensible(self, name: str) -> Rule:
        """An alias passes new alternatives on to its rule, and a silent `item*` to its item."""
        if name not in self.rules:
            raise GrammarError(f"there is no rule `{name}`")
        rule = self.rules[name]
        match rule.expression:
            case e.Reference(target) if rule.alias:
                return self._extensible(target)
            case e.Repeat(e.Reference(item), "*" | "+") if rule.silent and rule.predefined:
                return self.rules.get(item, rule)
        return rule

    def _set(self, rule: Rule) -> None:
        self.rules[rule.kind.key] = rule
        self._parser = None


def _never_fails(alternative: e.Expression) -> bool:
    return all(isinstance(step, e.Repeat) and step.operator != "+" for step in e.steps(alternative))
