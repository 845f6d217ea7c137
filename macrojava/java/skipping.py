"""Pay only for macros: finding where calls may be, and passing over the braces where none can.

A trigger is text that every call of a macro contains, with nothing but whole Java tokens and
balanced braces before it in the call. So if the inside of a pair of braces holds no trigger, no
call begins there, it is plain Java, and matching braces finds its end.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.program import Program
from macrojava.java import tokens

_TO_BRACE = re.compile(
    rf"""(?>(?:[^{{}}"'/]++|{tokens.OPAQUE.pattern}|/(?![/*]))*)(?:(\{{)|\}})""",
    re.S,
)
_UPSETTING = "{}\"'/"
_JAVA_SYMBOL = re.compile(r"[(){}\[\];,.@=<>!~?:+\-*/&|^%\"']|[=<>!+\-*/&|^%]=|\+\+|--|&&|\|\||<<|>>|->|::")
#: Java's rules that start with a brace, whose inside is not that of a block.
_OTHER_BODIES = re.compile(
    r"(?!methodBody|constructorBody|lambdaBody).*Body|.*Initializer|elementValue|switchBlock"
)
_MAX_JAVA_DEPTH = 3


class Trigger(NamedTuple):
    text: str
    #: It counts only when no letter or digit follows.
    word: bool = False
    #: The call may have braces that Java would take for a body, so nothing after it is skipped.
    blinding: bool = False


class _Found(NamedTuple):
    #: One of these is in every match; None if no such text is known.
    triggers: frozenset[Trigger] | None
    #: A match is whole tokens, with balanced braces.
    clean: bool = True
    braces: bool = False


def triggers_of(name: str, program: Program, *, anywhere: bool = False) -> frozenset[Trigger] | None:
    """`anywhere` drops the condition on what comes before, for a rule that matches whole files."""
    found = _Finder(program, anywhere).definition(name, 0)
    if found.triggers is None:
        return None
    return frozenset(
        each._replace(blinding=not anywhere and (found.braces or each.text in _BODY_KEYWORDS))
        for each in found.triggers
    )


_BODY_KEYWORDS = frozenset({"class", "enum", "interface", "record", "new"})


def _rarity(triggers: frozenset[Trigger]) -> int:
    """Only a guess; a bad one costs time and nothing else."""

    def one(text: str) -> int:
        if text in tokens.KEYWORDS:
            return 1
        return (
            0
            if _JAVA_SYMBOL.fullmatch(text)
            else 2
            if text.isalnum() and text.isascii() and len(text) < 3
            else 3
        )

    return min((one(each.text) for each in triggers), default=3)


class _Finder:
    def __init__(self, program: Program, anywhere: bool) -> None:
        self._rules, self._anywhere = program.rules, anywhere
        self._levels = {level: group for group in program.description.groups for level, _ in group.levels}
        self._known: dict[str, _Found] = {}

    def rule(self, name: str, depth: int) -> _Found:
        """A level matches all that its group's operators do, whatever its own alternatives."""
        if name not in self._levels:
            return self.definition(name, depth)
        return _Found(None) if self._rules[name].predefined else _Found(None, clean=False, braces=True)

    def definition(self, name: str, depth: int) -> _Found:
        rule = self._rules[name]
        whole = rule.predefined and rule.kind.builtin and not rule.silent
        if whole and depth >= _MAX_JAVA_DEPTH:
            return _Found(None, braces=bool(_OTHER_BODIES.fullmatch(name)))
        if name not in self._known:
            self._known[name] = _Found(None, clean=whole)  # what a recursive reference finds
            found = self._expression(rule.expression, depth + whole)
            if whole or name in ("spacing", "fspacing", "aspacing", "afspacing"):
                found = _Found(found.triggers, braces=bool(_OTHER_BODIES.fullmatch(name)))
            self._known[name] = found if rule.alternatives or not rule.predefined else _Found(None)
        return self._known[name]

    def _expression(self, expression: e.Expression, depth: int) -> _Found:
        match expression:
            case e.Literal(text, token):
                trigger = frozenset({Trigger(text, token and tokens.is_word(text[-1]))}) if text else None
                return _Found(trigger, not any(c in text for c in _UPSETTING), "{" in text)
            case e.CharClass(ranges, negated):
                held = [
                    c for c in _UPSETTING if any(low <= ord(c) <= high for low, high in ranges) != negated
                ]
                few = not negated and sum(high - low + 1 for low, high in ranges) <= 4
                members = (Trigger(chr(code)) for low, high in ranges for code in range(low, high + 1))
                return _Found(frozenset(members) if few else None, not held, "{" in held)
            case e.Reference(name):
                return self.rule(name, depth)
            case e.Scanner():
                return _Found(None, clean=False, braces=True)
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
                return _Found(
                    triggers, all(found.clean for found in each), any(found.braces for found in each)
                )

    def _sequence(self, items: Sequence[e.Expression], depth: int) -> _Found:
        best, clean, braces = None, True, False
        for index, item in enumerate(_joined(items)):
            if index == 0 and isinstance(item, e.Lookahead) and not item.negated:
                start = e.steps(item.item)[0]  # the call's own first characters, or anything in the file
                best = self._expression(item.item, depth).triggers if self._anywhere else None
                best = best or (
                    self._expression(start, depth).triggers if isinstance(start, e.Literal) else None
                )
            found = self._expression(item, depth)
            usable = found.triggers if clean or self._anywhere else None
            if usable is not None and (best is None or _rarity(usable) > _rarity(best)):
                best = usable
            clean, braces = clean and found.clean, braces or found.braces
        return _Found(best, clean, braces)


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


class Skipper:
    """The parser's `skip` scanner. `hits` are the sorted offsets that must be parsed."""

    def __init__(self, hits: Sequence[int], blind_from: int | None = None) -> None:
        self.hits, self._blind_from = hits, blind_from
        self._unskippable: set[int] = set()

    def skip(self, text: str, start: int) -> int:
        """From the first token inside braces to the closing one, or -1."""
        if start in self._unskippable or (self._blind_from is not None and start > self._blind_from):
            return -1
        index = bisect_left(self.hits, start)
        limit = self.hits[index] if index < len(self.hits) else len(text)
        opened, at, scan = [], start, _TO_BRACE.match
        while found := scan(text, at, limit):
            at = found.end()
            if found.lastindex:
                opened.append(at)
            elif opened:
                opened.pop()
            else:
                return at - 1
        self._unskippable.update(tokens.after_spacing(text, each) for each in opened)
        return -1


def find_triggers(text: str, triggers: Iterable[Trigger]) -> Skipper:
    hits, blind = [], []
    for wanted, word, blinding in triggers:
        at = text.find(wanted)
        while at >= 0:
            after = text[at + len(wanted) : at + len(wanted) + 1]
            if not (word and after.isascii() and after and tokens.is_word(after)):
                hits.append(at)
                blind += [at] * blinding
            at = text.find(wanted, at + 1)
    return Skipper(sorted(hits), min(blind, default=None))
