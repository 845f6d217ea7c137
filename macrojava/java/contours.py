"""What a grammar says of the tokens around a match, for code in which all calls are made of Java's tokens.

Of `formalParameter`, for example, it knows that a match ends in a name or `]`, that outside its own
brackets it has no `;` or `=`, and that it comes after `(` or `,`. Every answer errs towards too much.

A macro is *tame* if its syntax is whole Java tokens with balanced brackets. The others, such as a new
kind of string, are *wild*: the answers leave them out, and so hold only for text without a wild call.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import TypeVar

from macrojava.engine import expressions as e
from macrojava.engine.analysis import ANY, NULLABLE, closure, mask_of
from macrojava.engine.checks import nullable
from macrojava.engine.precedence import group_of
from macrojava.engine.program import Program
from macrojava.engine.rules import SPACING_RULES
from macrojava.java import tokens
from macrojava.java.triggers import CLOSER_OF

NAME = e.Reference("identifier")
#: What a match may end in: fixed text, one of some characters, or `NAME`.
Ending = e.Literal | e.CharClass | e.Reference
#: Outside brackets and quotes, a token of Java's has no other punctuation than that of a number.
_IN_TOKENS = "\"'.+-"
_T = TypeVar("_T")
_Steps = tuple[e.Expression, ...]


class Contours:
    """`entries` are the macros that Java's rules lead to directly, each with the rule that it joins."""

    def __init__(self, program: Program, entries: dict[str, str]) -> None:
        self._program, self._rules, self._entries = program, program.rules, entries
        self._forms: dict[str, list[_Steps]] = {}
        self._endings_of = cache(lambda name: self._last(self._forms_of(name)))
        self._marks_of = cache(self._held_by_rule)

    # ---- Tame and wild

    @cached_property
    def lexical(self) -> set[str]:
        """Java's rules for comments, for its names and literals, and for their parts."""
        roots = (name for name, rule in self._rules.items() if rule.predefined and rule.atomic)
        return closure([*roots, *SPACING_RULES], lambda name: _references(self._javas_own(name)))

    def _javas_own(self, name: str) -> _Steps:
        rule = self._rules[name]
        return rule.alternatives[rule.added[0] : len(rule.alternatives) - rule.added[1]]

    @cached_property
    def wild(self) -> set[str]:
        """The entries that are not tame."""
        return {
            name
            for name, parent in self._entries.items()
            if parent in self.lexical or self._rules[parent].silent or not self.is_tame([e.Reference(name)])
        }

    def is_tame(self, items: Iterable[e.Expression], *, whole: bool = True) -> bool:
        """Unless they are `whole`, the items may leave brackets open."""
        named: set[str] = set()
        steps = self.steps(items)
        if not (self._are_tokens(steps, named) and (not whole or _outermost(steps) is not None)):
            return False
        seen: set[str] = set()
        while named - seen:
            seen.add(name := (named - seen).pop())
            if not all(self._is_whole(each, named) for each in self._rules[name].alternatives):
                return False
        return True

    def _is_whole(self, expression: e.Expression, named: set[str]) -> bool:
        steps = self.steps([expression])
        return self._are_tokens(steps, named) and _outermost(steps) is not None

    def _are_tokens(self, steps: _Steps, named: set[str]) -> bool:
        """Adds the macros that the steps refer to, which are still to be looked at, to `named`."""
        for step in steps:
            match step:
                case e.Literal(text, token):
                    if {*text} & {*"\"'/"} or (not token and tokens.is_word(text[-1])):
                        return False
                case e.Reference(name) if not self._rules[name].predefined:
                    named.add(name)
                case e.Reference(name):
                    if name in self.lexical and self._rules[name].silent:
                        return False
                case e.Choice() | e.Repeat():
                    if not all(self._is_whole(each, named) for each in e.parts(step)):
                        return False
                case _:
                    return False
        return True

    # ---- Syntax in a plain form

    def steps(self, items: Iterable[e.Expression]) -> _Steps:
        """Only what consumes tokens: literals, classes, scanners, references, choices and repetitions."""
        return tuple(step for item in items for step in self._steps(item))

    def _steps(self, expression: e.Expression) -> Iterable[e.Expression]:
        match expression:
            case e.Reference(name) if name in self._rules and self._rules[name].silent:
                return () if name in SPACING_RULES else self._as_token(name) or (expression,)
            case e.Lookahead() | e.Literal(""):
                return ()
            case e.Sequence() | e.Capture():
                return self.steps(e.parts(expression))
            case e.Binary(item, "+/", other):
                return (*self._steps(item), e.Repeat(e.Sequence((other, item)), "*"))
            case e.Binary(item, operator, other):
                return (e.Repeat(item, operator[0]), *self._steps(other))
            case _:
                return (expression,)

    def _as_token(self, name: str) -> _Steps:
        """The literal that a rule such as `lPar` stands for, if it is one."""
        own = self._javas_own(name)
        first, *rest = e.steps(own[0]) if len(own) == 1 else (None,)
        return (first,) if isinstance(first, e.Literal) and not self.steps(rest) else ()

    @cached_property
    def _groups(self) -> dict[str, str]:
        """The levels and operators of a precedence group count as one rule, under the group's name."""
        groups, operators = self._program.description.groups, self._program.description.operators
        by_rule = {each.rule: each for each in operators}
        found = {level: group.name for group in groups for level, _ in group.levels}
        return found | {name: group_of(name, groups, by_rule).name for name in by_rule}

    def _forms_of(self, name: str) -> list[_Steps]:
        if name not in self._forms:
            members = [each for each, group in self._groups.items() if group == self._groups.get(name)]
            tame = (self._rules[each] for each in members or [name] if each not in self.wild)
            self._forms[name] = [self.steps([each]) for rule in tame for each in rule.alternatives]
        return self._forms[name]

    def unfolded(self, step: e.Expression) -> list[_Steps]:
        """The same in more detail, as one or two runs of steps. Empty where that would take more."""
        match step:
            case e.Reference(name) if name not in self.lexical and len(self._forms_of(name)) == 1:
                return self._forms_of(name)
            case e.Repeat(item, "*"):
                return [(), (e.Repeat(item, "+"),)]
            case _:
                return []

    def _whole_rule(self, name: str) -> str:
        return self._groups.get(name, name)

    def may_be_empty(self, steps: Iterable[e.Expression]) -> bool:
        return all(nullable(step, self._program) for step in steps)

    # ---- What a match starts with, ends in, and holds

    def start(self, items: Iterable[e.Expression]) -> int:
        """The start set of some items in a row, wild calls included."""
        mask = 0
        for step in self.steps(items):
            match step:
                case e.Literal(text):
                    mask |= mask_of(((ord(text[0]), ord(text[0])),))
                case e.Reference(name):
                    mask |= self._program.lowered.analysis.starts.get(name, 0)
                case e.Choice() | e.Repeat():
                    for part in e.parts(step):
                        mask |= self.start([part])
                case _:
                    mask |= ANY
            if not self.may_be_empty([step]):
                return mask & ANY
        return mask | NULLABLE

    def endings(self, steps: _Steps) -> set[Ending]:
        return _gathered(self._last([steps]), self._endings_of)

    def _last(self, forms: Iterable[_Steps]) -> tuple[set[Ending], set[str]]:
        """The tokens that the forms may end in, and the rules."""
        own: set[Ending] = set()
        named, stack = set(), list(forms)
        while stack:
            for step in reversed(stack.pop()):
                match step:
                    case e.Literal() | e.CharClass() | e.Reference("identifier"):
                        own.add(NAME if isinstance(step, e.Reference) else step)
                    case e.Reference(name):
                        named.add(self._whole_rule(name))
                    case _:
                        stack += (self.steps([part]) for part in e.parts(step))
                if not self.may_be_empty([step]):
                    break
        return own, named

    def marks(self, steps: _Steps) -> set[str]:
        """The characters of fixed text that a match may have outside brackets, and those brackets."""
        return _gathered(self._held([steps]), self._marks_of)

    def _held_by_rule(self, name: str) -> tuple[set[str], set[str]]:
        return ({*_IN_TOKENS}, set()) if name in self.lexical else self._held(self._forms_of(name))

    def _held(self, forms: Iterable[_Steps]) -> tuple[set[str], set[str]]:
        own: set[str] = set()
        named, stack = set(), list(forms)
        while stack:
            form = stack.pop()
            for step in _outermost(form) or form:
                match step:
                    case e.Literal(text):
                        own.update(text)
                    case e.Reference(name):
                        named.add(self._whole_rule(name))
                    case _:
                        stack += (self.steps([part]) for part in e.parts(step))
        return own, named

    # ---- What a match comes after

    def before(self, name: str, *, in_macros: bool) -> set[Ending]:
        """The tokens right before a match of a rule: in Java's rules, and perhaps in macros' syntax too."""
        found: set[Ending] = set()

        def begun_by(rule: str) -> Iterator[str]:
            for user, earlier in self._uses.get(rule, ()):
                if in_macros or self._rules[user].predefined:
                    found.update(self.endings(earlier))
                    if self.may_be_empty(earlier):
                        yield self._whole_rule(user)

        closure([self._whole_rule(name)], begun_by)
        return found

    @cached_property
    def _uses(self) -> dict[str, list[tuple[str, _Steps]]]:
        """For each rule, those that refer to it, each with its steps before the reference."""
        uses: dict[str, list[tuple[str, _Steps]]] = {}

        def note(expression: e.Expression, user: str, earlier: _Steps) -> None:
            match expression:
                case e.Reference(name):
                    uses.setdefault(self._whole_rule(name), []).append((user, earlier))
                case e.Sequence(items):
                    for item in items:
                        note(item, user, earlier)
                        earlier += tuple(self._steps(item))
                case e.Repeat(item, "*" | "+"):
                    note(item, user, (*earlier, e.Repeat(item, "*")))
                case e.Binary():
                    note(e.Sequence(tuple(self._steps(expression))), user, earlier)
                case _:
                    for part in e.parts(expression):
                        note(part, user, earlier)

        for name, rule in self._rules.items():
            if name not in self.lexical and name not in self.wild:
                note(rule.expression, name, ())
        return uses


def _gathered(first: tuple[set[_T], set[str]], of_rule: Callable[[str], tuple[set[_T], set[str]]]) -> set[_T]:
    """Each answer is some items, and the rules whose items count as well."""
    own, named = first
    return own.union(*(of_rule(name)[0] for name in closure(named, lambda name: of_rule(name)[1])))


def _references(expressions: Sequence[e.Expression]) -> set[str]:
    return {part.name for each in expressions for part in e.walk(each) if isinstance(part, e.Reference)}


def _outermost(steps: _Steps) -> list[e.Expression] | None:
    """The steps outside brackets, and those that have the brackets. None if these are not balanced."""
    found, closers = [], list[str]()
    for step in steps:
        outside = not closers
        for char in step.text if isinstance(step, e.Literal) else "":
            if char in CLOSER_OF:
                closers.append(CLOSER_OF[char])
            elif char in ")]}" and (not closers or closers.pop() != char):
                return None
            outside = outside or not closers
        if outside:
            found.append(step)
    return None if closers else found
