"""The match: what authors see of a tree."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NoReturn, TypeAlias

from macrojava.engine import expressions as e
from macrojava.engine.printing import show
from macrojava.java.tokens import WHITESPACE, after_spacing
from macrojava.text.diagnostics import Location
from macrojava.trees import finders, shape
from macrojava.trees.context import VOCABULARY
from macrojava.trees.origins import Origin, computed, raw_text_of
from macrojava.trees.patterns import parsed_as
from macrojava.trees.specs import Spec, SpecLike, test_of
from macrojava.trees.tree import Edit, Tree, code, group

#: The specs that bound a search, in the order of the text. One spec needs no list.
Bounds: TypeAlias = "SpecLike | Sequence[SpecLike]"


class Syntax:
    """The parsing expression of a match. `str()` gives it in the notation, and a rule as its name."""

    __slots__ = ("_expression",)

    def __init__(self, expression: e.Expression) -> None:
        self._expression = expression

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Syntax) and self._expression == other._expression

    def __hash__(self) -> int:
        return hash(self._expression)

    def __repr__(self) -> str:
        return show(self._expression)


class Match:
    """A piece of syntax: its text, its rule and the matches below it. Immutable."""

    __slots__ = ("_below", "_expanded", "_index", "_kids", "_original", "_parent", "_tree", "_values")

    def __init__(self, tree: Tree, parent: Match | None = None, index: int = 0) -> None:
        self._tree, self._parent, self._index = tree, parent, index
        #: Each child has one Match, made when first asked for, so that matches compare by identity.
        self._kids: dict[int, Match] = {}
        self._below: list[Match] | None = None
        #: While the expander is inside: what the children that it has finished have become.
        self._expanded: dict[int, Edit] | None = None
        #: The match that `replace` made it from.
        self._original: Match | None = None
        #: The values of attributes.
        self._values: dict[object, object] | None = None

    def _kid(self, index: int) -> Match:
        if index not in self._kids:
            self._kids[index] = Match(self._tree.kid(index), self, index)
        return self._kids[index]

    def _release(self) -> None:
        """Forgets the matches below. They refer back to it, and would keep a whole file for the collector."""
        stack = [self]
        while stack:
            top = stack.pop()
            stack += top._kids.values()
            top._kids, top._below = {}, None

    def _visible(self) -> list[Match]:
        if self._below is None:
            below, stack = [], [self]
            while stack:
                top = stack.pop()
                if (role := top._tree.node[0].role) == "rule" and top is not self:
                    below.append(top)
                elif role != "spacing" or top is self:
                    stack += [top._kid(index) for index in range(len(top._tree.node[3]) - 1, -1, -1)]
            self._below = below
        return self._below

    # Text and structure

    def string(self) -> str:
        """The text, without the spacing and comments around it."""
        vocabulary = VOCABULARY.get()
        text = vocabulary.text(self._tree) if vocabulary else self._tree.text()
        if self._tree.kind.builtin and text[:1] in "/ \t\r\n\f":
            text = text[after_spacing(text) :]
        return text.strip(WHITESPACE)

    def original_string(self) -> str:
        """The text exactly as matched, with the spacing after it."""
        pieces = self._tree.pieces(trimmed=False)
        if vocabulary := VOCABULARY.get():
            vocabulary.note(self._tree, pieces)
        return raw_text_of(pieces)

    def expression(self) -> Syntax:
        """What this is a match of."""
        kind = self._tree.kind
        return Syntax(kind.expression if kind.role != "rule" and kind.expression else e.Reference(kind.key))

    def children(self) -> list[Match]:
        """The matches of named rules right below this one."""
        return list(self._visible())

    def child(self) -> Match:
        """The first child."""
        if not self._visible():
            raise IndexError(f"{self!r} has no children")
        return self._visible()[0]

    def empty(self) -> bool:
        """Whether there are no children."""
        return not self._visible()

    def get_captures(self, name: str) -> Captures:
        """What this match's own syntax captured under a name. Captures do not cross rules."""
        return Captures(self._captures().get(name, ()))

    def _captures(self) -> dict[str, list[Match]]:
        found: dict[str, list[Match]] = {}
        self._gather_captures(found)
        return found

    def _gather_captures(self, found: dict[str, list[Match]]) -> None:
        for index, (kind, start, end, kids) in enumerate(self._tree.node[3]):
            if kind.role == "capture" or kind.role == "run":
                capture = self._kid(index)
                is_one = kind.role == "capture" and len(kids) == 1 and kids[0][1:3] == (start, end)
                is_one = is_one and kids[0][0].role != "spacing" and capture._tree.node[0] is kind
                found.setdefault(kind.name, []).append(capture._kid(0) if is_one else capture)
                capture._gather_captures(found)

    @property
    def location(self) -> Location:
        """The place in the user's file. For generated code, that of the call that made it."""
        origin, start, end = self._tree.first_piece()
        return origin.call.location if origin.call else origin.file.location(start, end)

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
        test, match = test_of(spec), self
        while (match._tree.kind.role != "rule" and match is not self) or not test(match):
            tree = match._tree
            solid = [
                (i, kid) for i, kid in enumerate(tree.node[3]) if kid[0].role != "spacing" and kid[1] < kid[2]
            ]
            if not solid:
                return False
            index, kid = solid[-1 if last else 0]
            if kid[2] < tree.stop if last else kid[1] > tree.node[1]:
                return False
            match = match._kid(index)
        return True

    # Finders

    def all(self, spec: SpecLike) -> list[Match]:
        """The outermost matches that fit, from this one down, in the order of the text."""
        return list(finders.found(self, test_of(spec)))

    def first(self, spec: SpecLike) -> Match | None:
        return next(finders.found(self, test_of(spec)), None)

    def last(self, spec: SpecLike) -> Match | None:
        return next(finders.found(self, test_of(spec), backwards=True), None)

    def all_between(self, spec: SpecLike, left: Bounds, right: Bounds) -> list[Match]:
        """As `all`, after the first run of `left` and before the last run of `right`."""
        return finders.between(self, test_of(spec), _tests(left), _tests(right))

    def all_outside(self, spec: SpecLike, left: Bounds, right: Bounds) -> list[Match]:
        """As `all`, before the first run of `left` and after the last run of `right`."""
        return finders.outside(self, test_of(spec), _tests(left), _tests(right))

    def all_after_first(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return finders.between(self, test_of(spec), _tests(*bounds), ())

    def all_before_last(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return finders.between(self, test_of(spec), (), _tests(*bounds))

    def all_before_first(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return finders.outside(self, test_of(spec), _tests(*bounds), ())

    def all_after_last(self, spec: SpecLike, *bounds: Bounds) -> list[Match]:
        return finders.outside(self, test_of(spec), (), _tests(*bounds))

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
        tree = parsed_as(self._tree, notation)
        return Match(tree, self._parent, self._index) if tree else None

    def moved(self) -> Match:
        """The same code, which gives up its lines where it is out of order with other code of the user's."""
        own = next((origin for origin, _, _ in self._tree.pieces() if origin.written), None)
        marks = [(Origin(own.file, written=True, moved=True), 0, 0)] if own else []
        return Match(self._tree.marked(marks), self._parent, self._index)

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
        if vocabulary := VOCABULARY.get():
            vocabulary.check_later()
        trees = {_counterpart(self, each): _tree_of(to, each) for each, to in old.items()}
        copy = Match(_replaced(self, trees), self._parent, self._index)
        copy._original = self
        return copy


Replacement: TypeAlias = "Match | str | Sequence[Match | str]"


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


def _tests(*bounds: Bounds) -> list[finders.Test]:
    specs = ([each] if isinstance(each, str | Spec) or callable(each) else each for each in bounds)
    return [test_of(spec) for several in specs for spec in several]


def _first(matches: list[Match]) -> Match | None:
    return matches[0] if matches else None


def _last(matches: list[Match]) -> Match | None:
    return matches[-1] if matches else None


def _tree_of(new: Replacement, old: Match) -> Tree:
    if isinstance(new, Match):
        return shape.bare(new._tree)
    if isinstance(new, str):
        vocabulary = VOCABULARY.get()
        return vocabulary.code(new, old._tree.kind.key) if vocabulary else code([computed(new)])
    if not isinstance(new, list | tuple):
        raise TypeError(f"a replacement is a match, a string or a list of them, not a {type(new).__name__}")
    return group([_tree_of(each, old) for each in new])


def _counterpart(copy: Match, old: Match) -> Match:
    """A match that was found before an earlier `replace` means the same place in its result."""
    originals, earlier = set(), copy._original
    while earlier is not None:
        originals.add(earlier)
        earlier = earlier._original
    path, above = [], old
    while above not in originals:
        if above is copy or above._parent is None or not originals:
            return old
        path.append(above._index)
        above = above._parent
    found = copy
    for index in reversed(path):
        while found._tree.mended and not above._tree.mended:
            found = found._kid(0)
        if found._tree.node[:3] != above._tree.node[:3]:
            return old  # it was itself replaced
        found, above = found._kid(index), above._kid(index)
    return found


def _replaced(root: Match, trees: dict[Match, Tree]) -> Tree:
    """Rebuilds the paths from the replaced matches up to the root, deepest first."""
    depths = {root: 0}
    for old in trees:
        line, above = [], old
        while above not in depths:
            line.append(above)
            if (parent := above._parent) is None or parent._kids.get(above._index) is not above:
                raise ValueError(
                    f"{old!r} is not a match below {root!r}; find it there with a finder or a capture"
                )
            above = parent
        depths.update({each: depths[above] + step for step, each in enumerate(reversed(line), 1)})
    changes: dict[Match, dict[int, Edit]] = {}
    for match in sorted(depths, key=depths.__getitem__, reverse=True):
        tree = trees.get(match) or shape.rebuilt(match._tree, changes.get(match, {}))
        if match is not root and match._parent is not None:
            changes.setdefault(match._parent, {})[match._index] = Edit(tree, None)
    return tree
