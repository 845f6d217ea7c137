"""Derives a macro's triggers from its syntax.

A trigger is text that every call of a macro contains, with nothing but whole Java tokens and
balanced braces before it in the call. skipping.py passes over text that holds none.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.program import Program
from macrojava.engine.rules import Rule
from macrojava.java import tokens

_UPSETTING = "{}\"'/"
_JAVA_SYMBOL = re.compile(r"[(){}\[\];,.@=<>!~?:+\-*/&|^%\"']|[=<>!+\-*/&|^%]=|\+\+|--|&&|\|\||<<|>>|->|::")
#: Java's rules that start with a brace, whose inside is not that of a block.
_OTHER_BODIES = re.compile(
    r"(?!methodBody|constructorBody|lambdaBody).*Body|.*Initializer|elementValue|switchBlock"
)
#: Java's rules, other than tokens, that may follow a `;` or `}` within one statement or member.
_SEQUELS = re.compile(r"catchBlock|finallyBlock|squareExpr|.*Operator|.*Suffix")
_SPACINGS = ("spacing", "fspacing", "aspacing", "afspacing")
_MAX_JAVA_DEPTH = 3
_RAREST = 3
_BODY_KEYWORDS = frozenset({"class", "enum", "interface", "record", "new"})


class Trigger(NamedTuple):
    text: str
    #: It counts only when no letter or digit follows.
    word: bool = False
    #: The call may have braces that Java would take for a body, so nothing after it is skipped.
    blinding: bool = False
    #: The call may begin before, or carry on, what Java would take for an earlier statement or member.
    reaching: bool = False


class _Found(NamedTuple):
    #: One of these is in every match; None if no such text is known.
    triggers: frozenset[Trigger] | None
    #: A match is whole tokens, with balanced braces.
    clean: bool = True
    braces: bool = False
    #: A match has no `;` or `}` that could end a statement or member.
    short: bool = True


def triggers_of(name: str, program: Program, *, anywhere: bool = False) -> frozenset[Trigger] | None:
    """`anywhere` drops the condition on what comes before, for a rule that matches whole files."""
    found = _Finder(program, anywhere).definition(name, 0)
    if found.triggers is None:
        return None
    sequel = any(_is_sequel(rule) for rule in program.rules.values() if _joins(name, rule))
    return frozenset(
        each._replace(
            blinding=not anywhere and (found.braces or each.text in _BODY_KEYWORDS),
            reaching=each.reaching or sequel,
        )
        for each in found.triggers
    )


def _joins(name: str, rule: Rule) -> bool:
    return rule.added != (0, 0) and e.Reference(name) in rule.alternatives


def _is_sequel(rule: Rule) -> bool:
    return rule.predefined and (rule.silent or bool(_SEQUELS.fullmatch(rule.kind.key)))


def _rarity(triggers: frozenset[Trigger]) -> int:
    """Only a guess; a bad one costs time and nothing else."""

    def one(text: str) -> int:
        if _JAVA_SYMBOL.fullmatch(text):
            return 0
        if text in tokens.KEYWORDS:
            return 1
        return 2 if text.isalnum() and text.isascii() and len(text) < 3 else _RAREST

    return min((one(each.text) for each in triggers), default=_RAREST)


class _Finder:
    def __init__(self, program: Program, anywhere: bool) -> None:
        self._rules, self._anywhere = program.rules, anywhere
        self._levels = {level: group for group in program.description.groups for level, _ in group.levels}
        self._known: dict[str, _Found] = {}

    def rule(self, name: str, depth: int) -> _Found:
        """A level matches all that its group's operators do, whatever its own alternatives."""
        if name not in self._levels:
            return self.definition(name, depth)
        known = self._rules[name].predefined
        return _Found(None, clean=known, braces=not known, short=False)

    def definition(self, name: str, depth: int) -> _Found:
        rule = self._rules[name]
        whole = rule.predefined and rule.kind.builtin and not rule.silent
        short = rule.atomic or name in ("literal", "qualifiedIdentifier", *_SPACINGS)
        if rule.skippable:  # outside its braces, it would be skipped too far
            return _Found(None, braces=True, short=False)
        if whole and depth >= _MAX_JAVA_DEPTH:
            return _Found(None, braces=bool(_OTHER_BODIES.fullmatch(name)), short=short)
        if name not in self._known:
            self._known[name] = _Found(None, clean=whole, short=False)  # what a recursive reference finds
            found = self._expression(rule.expression, depth + whole)
            if whole or name in _SPACINGS:
                found = _Found(found.triggers, braces=bool(_OTHER_BODIES.fullmatch(name)), short=short)
            self._known[name] = found if rule.alternatives or not rule.predefined else _Found(None)
        return self._known[name]

    def _expression(self, expression: e.Expression, depth: int) -> _Found:
        match expression:
            case e.Literal(text, token):
                trigger = frozenset({Trigger(text, token and tokens.is_word(text[-1]))}) if text else None
                return _Found(
                    trigger, not any(c in text for c in _UPSETTING), "{" in text, not {*text} & {*";}"}
                )
            case e.CharClass(ranges, negated):
                held = [
                    c
                    for c in _UPSETTING + ";"
                    if any(low <= ord(c) <= high for low, high in ranges) != negated
                ]
                few = not negated and sum(high - low + 1 for low, high in ranges) <= 4
                members = (Trigger(chr(code)) for low, high in ranges for code in range(low, high + 1))
                return _Found(frozenset(members) if few else None, held in ([], [";"]), "{" in held, not held)
            case e.Reference(name):
                return self.rule(name, depth)
            case e.Scanner():
                return _Found(None, clean=False, braces=True, short=False)
            case e.Capture(_, item):
                return self._expression(item, depth)
            case e.Repeat(item, operator):
                found = self._expression(item, depth)
                return found if operator == "+" else found._replace(triggers=None)
            case e.Lookahead():
                return _Found(None)
            case e.Binary(item, operator, other):
                first, second = (
                    (item, e.Repeat(other, "*")) if operator == "+/" else (e.Repeat(item, "*"), other)
                )
                return self._sequence((first, second), depth)
            case e.Sequence(items):
                return self._sequence(items, depth)
            case e.Choice(items):
                each = [self._expression(item, depth) for item in items]
                known = [found.triggers for found in each if found.triggers is not None]
                triggers = frozenset().union(*known) if len(known) == len(each) else None
                clean, short = all(found.clean for found in each), all(found.short for found in each)
                return _Found(triggers, clean, any(found.braces for found in each), short)

    def _sequence(self, items: Sequence[e.Expression], depth: int) -> _Found:
        best, clean, braces, short = None, True, False, True
        for index, item in enumerate(_joined(items)):
            if index == 0 and isinstance(item, e.Lookahead) and not item.negated:
                start = e.steps(item.item)[0]  # the call's own first characters, or anything in the file
                best = self._expression(item.item, depth).triggers if self._anywhere else None
                best = best or (
                    self._expression(start, depth).triggers if isinstance(start, e.Literal) else None
                )
            settled = best is not None and _rarity(best) == _RAREST  # then Java's rules need no look inside
            found = self._expression(item, _MAX_JAVA_DEPTH if settled else depth)
            usable = found.triggers if clean or self._anywhere else None
            if usable is not None and (best is None or _rarity(usable) > _rarity(best)):
                best = usable if short else frozenset(each._replace(reaching=True) for each in usable)
            clean, braces, short = clean and found.clean, braces or found.braces, short and found.short
        return _Found(best, clean, braces, short)


def _joined(items: Sequence[e.Expression]) -> list[e.Expression]:
    """`"f"- "\\""` is the one text `f"`."""
    joined: list[e.Expression] = []
    for item in items:
        if (
            joined
            and isinstance(last := joined[-1], e.Literal)
            and not last.token
            and isinstance(item, e.Literal)
        ):
            joined[-1] = e.Literal(last.text + item.text, item.token and bool(item.text))
        else:
            joined.append(item)
    return joined
