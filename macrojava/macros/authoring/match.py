"""The match, which is what authors see of a cursor, and the specs that test one.

`match_of` and `cursor_of` go between the two. A cursor has one match, so matches compare by identity.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NoReturn, TypeAlias
from weakref import ref

from macrojava.engine import expressions as e
from macrojava.engine.printing import show
from macrojava.engine.rules import Kind
from macrojava.java.tokens import WHITESPACE, after_spacing
from macrojava.macros.authoring.parse_as import parsed_as
from macrojava.macros.authoring.rule_tests import is_of_rule
from macrojava.macros.running.invocation import INVOCATION
from macrojava.text.diagnostics import Location
from macrojava.trees import finders, shape
from macrojava.trees.cursor import Cursor, OfRules, Test
from macrojava.trees.origins import Origin, computed, raw_text_of
from macrojava.trees.replacing import NotBelow, replaced
from macrojava.trees.tree import Tree, code, group

#: A string is a rule's name, and a function is a predicate.
SpecLike: TypeAlias = "Spec | str | Callable[[Match], object]"
#: The specs that bound a search, in the order of the text. One spec needs no list.
Bounds: TypeAlias = "SpecLike | Sequence[SpecLike]"


class Syntax:
    """The parsing expression of a match. `str()` gives it in the notation, and a rule as its name."""

    __slots__ = ("_expression", "_text")

    def __init__(self, expression: e.Expression) -> None:
        self._expression, self._text = expression, show(expression)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Syntax) and self._expression == other._expression

    def __hash__(self) -> int:
        return hash(self._expression)

    def __repr__(self) -> str:
        return self._text

    __str__ = __repr__


@lru_cache(maxsize=2048)
def _syntax_of(kind: Kind) -> Syntax:
    """Libraries ask this of every match that they visit."""
    return Syntax(kind.expression if kind.role != "rule" and kind.expression else e.Reference(kind.key))


def rule_name(syntax: Syntax) -> str:
    expression = syntax._expression  # noqa: SLF001
    return expression.name if isinstance(expression, e.Reference | e.Capture) else str(syntax)


class Match:
    """A piece of syntax: its text, its rule and the matches below it. Immutable."""

    __slots__ = ("__weakref__", "_cursor")

    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor

    # Text and structure

    def string(self) -> str:
        """The text, without the spacing and comments around it."""
        tree, invocation = self._cursor.tree, INVOCATION.get()
        text = invocation.string_of(tree) if invocation else tree.text()
        if tree.kind.builtin and text[:1] in "/ \t\r\n\f":
            text = text[after_spacing(text) :]
        return text.strip(WHITESPACE)

    def original_string(self) -> str:
        """The text exactly as matched, with the spacing after it."""
        pieces = self._cursor.tree.pieces(trimmed=False)
        invocation = INVOCATION.get()
        return invocation.string_with(self._cursor.tree, pieces) if invocation else raw_text_of(pieces)

    def expression(self) -> Syntax:
        """What this is a match of."""
        return _syntax_of(self._cursor.kind)

    def children(self) -> list[Match]:
        """The matches of named rules right below this one."""
        return matches_of(self._cursor.children())

    def child(self) -> Match:
        """The first child."""
        if not (children := self._cursor.children()):
            raise IndexError(f"{self!r} has no children")
        return match_of(children[0])

    def empty(self) -> bool:
        """Whether there are no children."""
        return not self._cursor.children()

    def get_captures(self, name: str) -> Captures:
        """What this match's own syntax captured under a name. Captures do not cross rules."""
        return Captures(matches_of(self._cursor.captures().get(name, ())))

    @property
    def location(self) -> Location:
        """The place in the user's file. For generated code, that of the call that made it."""
        return self._cursor.location

    def __str__(self) -> str:
        return self.string()

    def __format__(self, specification: str) -> str:
        return format(self.string(), specification)

    def __repr__(self) -> str:
        return f"<{self.expression()} {shape.abridged(self.string())!r}>"

    # Questions

    def has(self, spec: SpecLike | Match | Sequence[Match] | None) -> bool:
        """Whether this match, or one below it, fits. Given a finder's result, whether it found anything."""
        if spec is None or isinstance(spec, Match) or not (isinstance(spec, str) or callable(spec)):
            return bool(spec)
        return self.first(spec) is not None

    def starts_with(self, spec: SpecLike) -> bool:
        """Whether a match that fits begins where this one does."""
        return self._at_edge(spec, last=False)

    def ends_with(self, spec: SpecLike) -> bool:
        """Whether a match that fits ends where this one does."""
        return self._at_edge(spec, last=True)

    def _at_edge(self, spec: SpecLike, last: bool) -> bool:
        test = test_of(spec)
        cursor: Cursor | None = self._cursor
        while cursor is not None:
            if (cursor is self._cursor or cursor.kind.role == "rule") and test(cursor):
                return True
            cursor = cursor.at_edge(last=last)
        return False

    # Finders

    def all(self, spec: SpecLike) -> list[Match]:
        """The outermost matches that fit, from this one down, in the order of the text."""
        return matches_of(self._cursor.found(test_of(spec)))

    def first(self, spec: SpecLike) -> Match | None:
        return next(map(match_of, self._cursor.found(test_of(spec))), None)

    def last(self, spec: SpecLike) -> Match | None:
        return next(map(match_of, self._cursor.found(test_of(spec), backwards=True)), None)

    def all_between(self, spec: SpecLike, left: Bounds, right: Bounds) -> list[Match]:
        """As `all`, after the first run of `left` and before the last run of `right`."""
        return matches_of(finders.between(self._cursor, test_of(spec), _tests(left), _tests(right)))

    def all_outside(self, spec: SpecLike, left: Bounds, right: Bounds) -> list[Match]:
        """As `all`, before the first run of `left` and after the last run of `right`."""
        return matches_of(finders.outside(self._cursor, test_of(spec), _tests(left), _tests(right)))

    def all_after_first(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return matches_of(finders.between(self._cursor, test_of(spec), _tests(*bounds), ()))

    def all_before_last(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return matches_of(finders.between(self._cursor, test_of(spec), (), _tests(*bounds)))

    def all_before_first(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return matches_of(finders.outside(self._cursor, test_of(spec), _tests(*bounds), ()))

    def all_after_last(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return matches_of(finders.outside(self._cursor, test_of(spec), (), _tests(*bounds)))

    def first_between(self, spec: SpecLike, left: Bounds, right: Bounds) -> Match | None:
        return _first(self.all_between(spec, left, right))

    def first_outside(self, spec: SpecLike, left: Bounds, right: Bounds) -> Match | None:
        return _first(self.all_outside(spec, left, right))

    def first_after_first(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _first(self.all_after_first(spec, *bounds))

    def first_before_last(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _first(self.all_before_last(spec, *bounds))

    def first_before_first(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _first(self.all_before_first(spec, *bounds))

    def first_after_last(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _first(self.all_after_last(spec, *bounds))

    def last_between(self, spec: SpecLike, left: Bounds, right: Bounds) -> Match | None:
        return _last(self.all_between(spec, left, right))

    def last_outside(self, spec: SpecLike, left: Bounds, right: Bounds) -> Match | None:
        return _last(self.all_outside(spec, left, right))

    def last_after_first(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _last(self.all_after_first(spec, *bounds))

    def last_before_last(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _last(self.all_before_last(spec, *bounds))

    def last_before_first(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _last(self.all_before_first(spec, *bounds))

    def last_after_last(self, spec: SpecLike, *bounds: Bounds) -> Match | None:
        return _last(self.all_after_last(spec, *bounds))

    # New matches

    def parse_as(self, notation: str) -> Match | None:
        """This text as a match of other syntax, with that syntax's captures; None unless all of it parses."""
        tree = parsed_as(self._cursor.tree, notation)
        return _variant(self._cursor.in_its_place(tree)) if tree else None

    def moved(self) -> Match:
        """The same code, which gives up its lines where it is out of order with other code of the user's."""
        tree = self._cursor.tree
        own = next((origin for origin, _, _ in tree.pieces() if origin.written), None)
        marks = [(Origin(own.file, written=True, moved=True), 0, 0)] if own else []
        return _variant(self._cursor.in_its_place(tree.marked(marks)))

    def closed(self) -> Match:
        """The same code, whose `this`, `super` and jumps pass over the classes and loops that you quote."""
        from macrojava.macros.finishing.closing import closed  # most builds never need it

        code, invocation = self._cursor, INVOCATION.get()
        if invocation is None or invocation.site is None:
            return self
        code = code.in_its_place(invocation.expanded(code)) if code.tree.pending else code
        return _variant(code.in_its_place(closed(code, invocation.site.call, invocation.caller.needs)))

    def replace(
        self, old: Match | Sequence[Match] | dict[Match, Replacement], new: Replacement | None = None
    ) -> Match:
        """A copy with `new` in the place of `old`, a match below this one. `[]` removes it.

        For several changes at once, give a dict from old to new, or a list of old matches.
        """
        if not isinstance(old, dict):
            if new is None or old is None:
                raise TypeError(
                    "replace takes the match to replace and what replaces it, and neither is None"
                )
            old = dict.fromkeys([old] if isinstance(old, Match) else old, new)
        if invocation := INVOCATION.get():
            invocation.caller.needs.unchecked = True
        trees = {cursor_of(each): _tree_of(to, cursor_of(each)) for each, to in old.items()}
        try:
            return _variant(replaced(self._cursor, trees))
        except NotBelow as fault:
            stray = match_of(fault.stray)
        raise ValueError(f"{stray!r} is not a match below {self!r}; find it there with a finder or a capture")


Replacement: TypeAlias = "Match | str | Sequence[Match | str]"
cursor_of: Callable[[Match], Cursor] = attrgetter("_cursor")


def match_of(cursor: Cursor) -> Match:
    match: Match | None = cursor.facade() if type(cursor.facade) is ref else cursor.facade
    if match is None:
        match = cursor.facade = Match(cursor)
    return match


def matches_of(cursors: Iterable[Cursor]) -> list[Match]:
    return [each.facade if type(each.facade) is Match else match_of(each) for each in cursors]


def _variant(cursor: Cursor) -> Match:
    """For other code in a match's place. Only the calling file's is released: a body may keep the rest."""
    if (invocation := INVOCATION.get()) and invocation.site and cursor.origin.file is invocation.caller.text:
        invocation.caller.variants.append(cursor)
    return match_of(cursor)


def new_root(tree: Tree) -> Match:
    """A match with nothing around it. Its cursor holds it weakly, so that the two make no cycle."""
    match = Match(cursor := Cursor(tree))
    cursor.facade = ref(match)
    return match


class Spec:
    """A condition on a match. Combine specs with `&`, `|` and `~`."""

    __slots__ = ("_test",)

    def __init__(self, test: Callable[[Match], bool]) -> None:
        self._test: Test = lambda cursor: test(match_of(cursor))

    def __call__(self, match: Match) -> bool:
        return self._test(cursor_of(match))

    def __and__(self, other: SpecLike) -> Spec:
        one, two = self._test, test_of(other)
        return CursorSpec(lambda cursor: one(cursor) and two(cursor))

    def __or__(self, other: SpecLike) -> Spec:
        one, two = self._test, test_of(other)
        if isinstance(one, OfRules) and isinstance(two, OfRules):
            return CursorSpec(OfRules(*one.keys, *two.keys))
        return CursorSpec(lambda cursor: one(cursor) or two(cursor))

    def __rand__(self, other: SpecLike) -> Spec:
        return CursorSpec(test_of(other)) & self

    def __ror__(self, other: SpecLike) -> Spec:
        return CursorSpec(test_of(other)) | self

    def __invert__(self) -> Spec:
        return CursorSpec(lambda cursor: not self._test(cursor))


class CursorSpec(Spec):
    """One that needs no match, so that a search makes matches only of what it finds."""

    __slots__ = ()

    def __init__(self, test: Test) -> None:
        self._test = test


def test_of(spec: SpecLike) -> Test:
    if isinstance(spec, str):
        return is_of_rule(spec)
    if isinstance(spec, Spec):
        return spec._test  # noqa: SLF001
    if callable(spec):
        return lambda cursor: bool(spec(match_of(cursor)))
    raise TypeError(f"a spec is a rule's name, a function or a Spec, not a {type(spec).__name__}")


class Captures(list[Match]):
    """The matches of one capture. As text, it is theirs, with spaces between."""

    def __str__(self) -> str:
        return " ".join(map(str, self))

    def __getattr__(self, name: str) -> NoReturn:
        hint = (
            f"write `x[0].{name}` for its first" if hasattr(Match, name) else "write `#(x)` if Java follows"
        )
        raise AttributeError(f"a capture is a list of matches, and has no `{name}`; {hint}")

    def __call__(self, *arguments: object) -> NoReturn:
        raise TypeError(
            "a capture is a list of matches, and cannot be called; write `#(x)(…)` if Java follows"
        )


class StatementCaptures(Captures):
    """Where it is empty, it is an empty statement to an `if` or a loop that needs one."""


def one_match(value: Match | Sequence[Match], user: str) -> Match:
    """A capture of one match stands for that match."""
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    if not isinstance(value, Match):
        found = f"{len(value)} matches" if isinstance(value, list) else repr(value)
        raise TypeError(f"{user} takes one match, not {found}")
    return value


def _tests(*bounds: Bounds) -> list[Test]:
    specs = ([each] if isinstance(each, str | Spec) or callable(each) else each for each in bounds)
    return [test_of(spec) for several in specs for spec in several]


def _first(matches: list[Match]) -> Match | None:
    return matches[0] if matches else None


def _last(matches: list[Match]) -> Match | None:
    return matches[-1] if matches else None


def _tree_of(new: Replacement, old: Cursor) -> Tree:
    if isinstance(new, Match):
        return shape.bare(cursor_of(new).tree)
    if isinstance(new, str):
        invocation = INVOCATION.get()
        return invocation.code_of(new, old.kind.key) if invocation else code([computed(new)])
    if not isinstance(new, list | tuple):
        raise TypeError(f"a replacement is a match, a string or a list of them, not a {type(new).__name__}")
    return group([_tree_of(each, old) for each in new])
