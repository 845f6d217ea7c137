"""A grammar that can change: each parse sees the rules as they are when it starts."""

from __future__ import annotations

from collections.abc import Mapping

from macrojava.engine import expressions as e
from macrojava.engine.notation import Definitions
from macrojava.engine.parser import Parser
from macrojava.engine.program import Description, Program
from macrojava.engine.rules import Check, GrammarError, Operator, Precedence, Restriction, Rule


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
    def parser(self) -> Parser:
        if self._parser is None:
            parts = self._groups, self._operators, self._restrictions, self._prioritary
            groups, operators, restrictions, prioritary = parts
            description = Description(
                dict(self.rules),
                tuple(groups),
                tuple(operators),
                tuple(restrictions),
                tuple(prioritary),
                self._checks,
            )
            self._parser = Parser(Program(description, self._base))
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
        front, back = rule.added
        # A new cycle of calls must pass through a memo, or parsing is no longer linear.
        memo = rule.memo or not (isinstance(alternative, e.Reference) or rule.silent)
        if first:
            self._set(
                rule._replace(
                    alternatives=(alternative, *rule.alternatives), added=(front + 1, back), memo=memo
                )
            )
        else:
            self._set(
                rule._replace(
                    alternatives=(*rule.alternatives, alternative), added=(front, back + 1), memo=memo
                )
            )

    def remove(self, name: str, alternative: e.Expression) -> None:
        rule = self._extensible(name)
        if alternative not in rule.alternatives:
            raise GrammarError(f"`{rule.kind.name}` has no such alternative", rule=name)
        index, (front, back) = rule.alternatives.index(alternative), rule.added
        added = (front - (index < front), back - (index >= len(rule.alternatives) - back))
        self._set(
            rule._replace(
                alternatives=rule.alternatives[:index] + rule.alternatives[index + 1 :], added=added
            )
        )

    def _extensible(self, name: str) -> Rule:
        """A silent `item*` never fails, so an alternative beside it would be lost: `item` takes it."""
        if name not in self.rules:
            raise GrammarError(f"there is no rule `{name}`")
        rule = self.rules[name]
        match rule.expression:
            case e.Reference(target) if rule.alias:
                return self._extensible(target)
            case e.Repeat(e.Reference(item), "*" | "+") if rule.silent and item in self.rules:
                return self.rules[item] if self.rules[item].silent else rule
        return rule

    def _set(self, rule: Rule) -> None:
        self.rules[rule.kind.key] = rule
        self._parser = None
