"""Derives a macro's triggers from its syntax.

A trigger is text that every call of a macro contains, with nothing but whole Java tokens and
balanced braces before it in the call. skipping.py passes over text that holds none.

Of `"for" "(" identifier "in" expression "upto" expression ")" statement`, each of the five literals
would do. The one that is likely to be rarest in Java is taken, here `upto`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.program import Program
from macrojava.engine.rules import SPACING_RULES, Rule
from macrojava.java import tokens

CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
_UPSETTING = "{}\"'/"
_JAVA_SYMBOL = re.compile(r"[(){}\[\];,.@=<>!~?:+\-*/&|^%\"']|[=<>!+\-*/&|^%]=|\+\+|--|&&|\|\||<<|>>|->|::")
#: Java's rules that start with a brace, whose inside is not that of a block.
_OTHER_BODIES = re.compile(
    r"(?!methodBody|constructorBody|lambdaBody).*Body|.*Initializer|elementValue|switchBlock"
)
#: Java's rules, other than tokens, that may follow a `;` or `}` within one statement or member.
_SEQUELS = re.compile(r"catchBlock|finallyBlock|squareExpr|.*Operator|.*Suffix")
_MAX_JAVA_DEPTH = 3
_RAREST = 5
#: More triggers than this lose their surroundings, and so merge; else each choice would multiply them.
_MOST_SURROUNDINGS = 12
_BODY_KEYWORDS = frozenset({"class", "enum", "interface", "record", "new"})
#: Stands for any text, in a trigger's surroundings.
_UNKNOWN = e.Repeat(e.CharClass((), negated=True), "*")


class Trigger(NamedTuple):
    text: str
    #: It counts only when no letter or digit follows.
    word: bool = False
    #: The call may have braces that Java would take for a body, so nothing after it is skipped.
    blinding: bool = False
    #: The call may begin before, or carry on, what Java would take for an earlier statement or member.
    reaching: bool = False
    #: Its surroundings: the syntax from the start of the call up to it, and from it on.
    before: tuple[e.Expression, ...] = ()
    after: tuple[e.Expression, ...] = ()

    def without_surroundings(self) -> Trigger:
        return self._replace(before=(), after=())

    def ends_at(self, text: str, end: int) -> bool:
        """Whether its text, found just before `end`, is not the start of a longer word."""
        following = text[end : end + 1]
        return not (self.word and following and following.isascii() and tokens.is_word(following))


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
        each._replace(blinding=not anywhere and found.braces, reaching=each.reaching or sequel)
        for each in found.triggers
    )


def _joins(name: str, rule: Rule) -> bool:
    return rule.added != (0, 0) and e.Reference(name) in rule.alternatives


def _is_sequel(rule: Rule) -> bool:
    return rule.predefined and (rule.silent or bool(_SEQUELS.fullmatch(rule.kind.key)))


def is_rare(text: str) -> bool:
    return _rarity_of(Trigger(text)) == _RAREST


def _rarity(triggers: frozenset[Trigger] | None) -> int:
    """Only a guess; a bad one costs time and nothing else."""
    return -1 if triggers is None else min(map(_rarity_of, triggers), default=_RAREST)


def _rarity_of(trigger: Trigger) -> int:
    text = trigger.text
    if text in tuple("()[]{},;.\"'"):
        return 0
    if _JAVA_SYMBOL.fullmatch(text) or text in tokens.KEYWORDS:
        # Java has few of these right inside a given pair of brackets.
        enclosed = last_open(trigger.before) is not None
        return (2 if text in tokens.KEYWORDS else 1) + (2 if enclosed else 0)
    short_word = text.isalnum() and text.isascii() and len(text) < 3
    return 3 if short_word else 4 if text in "..." else _RAREST


def last_open(steps: Sequence[e.Expression]) -> int | None:
    """The index of the last step that is a literal which leaves a bracket open, if one of them is."""
    depth = 0
    for index, step in reversed(list(enumerate(steps))):
        for char in step.text[::-1] if isinstance(step, e.Literal) else "":
            depth += (char in ")]}") - (char in CLOSER_OF)
            if depth < 0:
                return index
    return None


def _amid(
    triggers: frozenset[Trigger] | None, before: Sequence[e.Expression], after: Sequence[e.Expression]
) -> frozenset[Trigger] | None:
    return triggers and frozenset(
        each._replace(before=(*before, *each.before), after=(*each.after, *after)) for each in triggers
    )


def _reaching(triggers: frozenset[Trigger] | None) -> frozenset[Trigger] | None:
    return triggers and frozenset(each._replace(reaching=True) for each in triggers)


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
        short = rule.atomic or name in ("literal", "qualifiedIdentifier", *SPACING_RULES)
        if rule.skippable:  # outside its braces, it would be skipped too far
            return _Found(None, braces=True, short=False)
        if whole and depth >= (_MAX_JAVA_DEPTH if rule.added == (0, 0) else 1):
            return _Found(None, braces=bool(_OTHER_BODIES.fullmatch(name)), short=short)
        if name not in self._known:
            self._known[name] = _Found(None, clean=whole, short=False)  # what a recursive reference finds
            found = self._alternatives(rule, depth + whole)
            if whole or name in SPACING_RULES:
                found = _Found(found.triggers, braces=bool(_OTHER_BODIES.fullmatch(name)), short=short)
            self._known[name] = found if rule.alternatives or not rule.predefined else _Found(None)
        return self._known[name]

    def _alternatives(self, rule: Rule, depth: int) -> _Found:
        """In `Chain: Access | "(" Chain ")"`, every match has an innermost one, which is an `Access`."""
        found, itself = self._expression(rule.expression, depth), e.Reference(rule.kind.key)
        wrappers = [each for each in rule.alternatives if itself in e.steps(each)]
        if rule.predefined or not wrappers:
            return found
        others = tuple(each for each in rule.alternatives if each not in wrappers)
        innermost = self._expression(e.Choice(others), depth)
        around = [self._sequence([x for x in e.steps(each) if x != itself], depth) for each in wrappers]
        if not all(each.clean for each in [innermost, *around]):
            return found
        inner = _reaching(_amid(innermost.triggers, [_UNKNOWN], [_UNKNOWN]))
        return found._replace(triggers=max(found.triggers, inner, key=_rarity), clean=True)

    def _expression(self, expression: e.Expression, depth: int) -> _Found:
        match expression:
            case e.Literal(text, token):
                after = (e.Reference("spacing"),) if token else ()
                trigger = Trigger(text, token and tokens.is_word(text[-1:]), after=after)
                clean, braces = not {*text} & {*_UPSETTING}, "{" in text or text in _BODY_KEYWORDS
                return _Found(frozenset({trigger}) if text else None, clean, braces, not {*text} & {*";}"})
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
                found = self._expression(item, depth if operator == "+" else _MAX_JAVA_DEPTH)
                first = _amid(found.triggers, [], [e.Repeat(item, "*")]) if operator == "+" else None
                return found._replace(triggers=first)
            case e.Lookahead():
                return _Found(None)
            case e.Binary(item, operator, other):
                if operator == "+/":
                    return self._sequence((item, e.Repeat(e.Sequence((other, item)), "*")), depth)
                return self._sequence((e.Repeat(item, "*"), other), depth)
            case e.Sequence(items):
                return self._sequence(items, depth)
            case e.Choice(items):
                each = [self._expression(item, depth) for item in items]
                known = [found.triggers for found in each if found.triggers is not None]
                triggers = frozenset().union(*known) if len(known) == len(each) else None
                if triggers and len(triggers) > _MOST_SURROUNDINGS:
                    triggers = frozenset(t._replace(before=(_UNKNOWN,), after=(_UNKNOWN,)) for t in triggers)
                clean, short = all(found.clean for found in each), all(found.short for found in each)
                return _Found(triggers, clean, any(found.braces for found in each), short)

    def _sequence(self, written: Sequence[e.Expression], depth: int) -> _Found:
        items, best, clean, braces, short = _joined(written), None, True, False, True
        ahead: list[frozenset[Trigger] | None] = []
        for index, item in enumerate(items):
            settled = _rarity(best) == _RAREST  # then Java's rules need no look inside
            looks = isinstance(item, e.Lookahead) and not item.negated
            found = self._expression(
                e.parts(item)[0] if looks else item, _MAX_JAVA_DEPTH if settled else depth
            )
            usable = _amid(found.triggers, items[:index], [_UNKNOWN] if looks else items[index + 1 :])
            usable = None if not (clean or self._anywhere) else usable if short else _reaching(usable)
            if looks:
                ahead.append(usable)
                continue
            best = max(best, usable, key=_rarity)
            clean, braces, short = clean and found.clean, braces or found.braces, short and found.short
        # A trigger that is only looked for may be past the call's own braces, which must not be skipped.
        if not (clean or self._anywhere):
            ahead = [each for each in ahead if each and not any(one.reaching for one in each)]
        best = max([best, *ahead], key=_rarity)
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
