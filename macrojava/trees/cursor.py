"""A tree with the way up: how the compiler reads syntax.

For `a + f(b)`, parsed as an expression:

    sum = Cursor(tree).child()      # its rule is "additiveExpression"
    left, plus, right = sum.children()
    right.above() is sum            # True
    right.start, right.stop         # 4, 8

A node's `kid`s are all that the parser put right below it, hidden ones such as captures and spacing
too. Its `children` are the matches of rules, found through the hidden nodes. Each kid has one cursor,
so cursors compare by identity.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, TypeAlias, TypeVar

from macrojava.engine.rules import short_name
from macrojava.text.diagnostics import Location
from macrojava.trees.origins import Origin, place_of, text_of
from macrojava.trees.tree import Edit, Tree

T = TypeVar("T")
Test: TypeAlias = Callable[["Cursor"], bool]


class OfRules:
    """The test for a match of one of some rules, given by their keys."""

    def __init__(self, *keys: str) -> None:
        self.keys = frozenset(keys)
        #: Otherwise they are all macros, which a skipped body does not hold.
        self.has_javas = any(short_name(each) == each for each in keys)

    def __call__(self, cursor: Cursor) -> bool:
        return cursor.kind.key in self.keys and cursor.kind.role == "rule"


def _reversed(items: Iterable[T]) -> Iterator[T]:
    return reversed(list(items))


class Cursor:
    __slots__ = (
        "_children",
        "_kids",
        "_values",
        "expanded",
        "facade",
        "index",
        "kind",
        "parent",
        "rule",
        "tree",
    )

    def __init__(self, tree: Tree, parent: Cursor | None = None, index: int = 0) -> None:
        self.tree, self.parent, self.index = tree, parent, index
        self.kind = kind = tree.node[0]
        #: The name of its rule of Java, or nothing for a match of a macro's syntax.
        self.rule = kind.name if kind.builtin else ""
        #: While the expander is inside this node: what the kids that it has finished have become.
        self.expanded: dict[int, Edit] | None = None
        #: The one object through which authors see this cursor.
        self.facade: Any = None
        self._kids: dict[int, Cursor] = {}
        self._children: list[Cursor] | None = None
        self._values: dict[object, Any] | None = None

    def __repr__(self) -> str:
        return f"<cursor at {self.kind!r} {self.start}-{self.end}>"

    def __enter__(self) -> Cursor:
        """For a short look at a tree: it is released at the end."""
        return self

    def __exit__(self, *_: object) -> None:
        self.release()

    # The node

    @property
    def start(self) -> int:
        """Offsets count in `tree.source`, which a grafted kid does not share with its parent."""
        return self.tree.node[1]

    @property
    def stop(self) -> int:
        """The end of its last token."""
        return self.tree.stop

    @property
    def end(self) -> int:
        """The end of the spacing after it."""
        return self.tree.node[2]

    @property
    def text(self) -> str:
        """Up to `stop`, with Unicode escapes translated."""
        tree = self.tree
        return text_of(tree.pieces()) if tree.edits else tree.source.text[tree.node[1] : tree.stop]

    @property
    def origin(self) -> Origin:
        """Of its first character."""
        return self.tree.first_piece()[0]

    @property
    def location(self) -> Location:
        """The place in the user's file. For generated code, that of the call that made it."""
        origin, start, end = place_of(self.tree.first_piece())
        return origin.file.location(start, end)

    @property
    def values(self) -> dict[object, Any]:
        """What has been computed for this node, such as attributes. Each computation has its own key."""
        if self._values is None:
            self._values = {}
        return self._values

    def may_hold(self, word: str) -> bool:
        """Errs towards yes. It spares a walk the parts, skipped ones above all, that lack a keyword."""
        tree = self.tree
        return bool(tree.edits) or tree.source.text.find(word, tree.node[1], tree.node[2]) >= 0

    def holds_any(self, offsets: Sequence[int]) -> bool:
        """Whether one of some sorted offsets is in it, or in the spacing after it."""
        _, start, end, _ = self.tree.node
        at = bisect_left(offsets, start)
        return at < len(offsets) and offsets[at] < end

    # Down

    def kid(self, index: int) -> Cursor:
        if index not in self._kids:
            self._kids[index] = Cursor(self.tree.kid(index), self, index)
        return self._kids[index]

    def kids(self) -> list[Cursor]:
        return [self.kid(index) for index in range(len(self.tree.node[3]))]

    def children(self) -> list[Cursor]:
        """The list is the cursor's own, and must not be changed."""
        if self._children is None:
            children, cursors, tree = list[Cursor](), self._kids, self.tree
            for index, node in enumerate(tree.node[3]):
                if node[0].role == "spacing" and index not in tree.edits:
                    continue
                if (kid := cursors.get(index)) is None:
                    kid = cursors[index] = Cursor(tree.kid(index), self, index)
                if kid.kind.role == "rule":
                    children.append(kid)
                else:
                    children += kid._rules_in_hidden()
            self._children = children
        return self._children

    def _rules_in_hidden(self) -> Iterator[Cursor]:
        stack = [self]
        while stack:
            if (role := (top := stack.pop()).kind.role) == "rule":
                yield top
            elif role != "spacing":
                stack += reversed(top.kids())

    def child(self) -> Cursor:
        return self.children()[0]

    def named(self, *rules: str) -> list[Cursor]:
        """The children that are matches of these rules of Java."""
        return [child for child in self.children() if child.rule in rules]

    def children_holding(self, offsets: Sequence[int]) -> list[Cursor]:
        """The children with one of some sorted offsets. A skipped run of other children is not parsed."""
        found = []
        for index, (kind, start, end, _) in enumerate(self.tree.node[3]):
            if (at := bisect_left(offsets, start)) < len(offsets) and offsets[at] < end:
                if kind.role == "rule":
                    found.append(self.kid(index))
                elif kind.role != "spacing":
                    found += self.kid(index).children_holding(offsets)
        return found

    def child_at(self, offset: int) -> Cursor | None:
        children = self.children()
        index = bisect_right(children, offset, key=attrgetter("start")) - 1
        return children[index] if index >= 0 and offset < children[index].stop else None

    def found(self, test: Test, backwards: bool = False) -> Iterator[Cursor]:
        """What fits, from here down, in the order of the text. It does not look inside what it has found."""
        stack = [self]
        while stack:
            if test(cursor := stack.pop()):
                yield cursor
            elif isinstance(test, OfRules) and not cursor.tree.edits:
                yield from cursor._found_in_nodes(test, backwards)  # noqa: SLF001
            else:
                stack += cursor.children() if backwards else reversed(cursor.children())

    def _found_in_nodes(self, test: OfRules, backwards: bool) -> Iterator[Cursor]:
        """Making cursors only on the way to what is found is several times faster."""
        keys, order = test.keys, _reversed if backwards else iter
        # For each level that the search is in: the kids that are left, and the one that it has entered.
        left, path, line = [order(enumerate(self.tree.node[3]))], list[int](), [self]
        while left:
            for index, (kind, _, _, kids) in left[-1]:
                if (kind.key in keys and kind.role == "rule") or (kind.role == "skipped" and test.has_javas):
                    for step in path[len(line) - 1 :]:
                        line.append(line[-1].kid(step))
                    yield from line[-1].kid(index).found(test, backwards)
                elif kids and kind.role != "spacing":
                    left.append(order(enumerate(kids)))
                    path.append(index)
                    break
            else:
                del left[-1], path[-1:], line[max(1, len(left)) :]

    def of_macros(self) -> Iterator[Cursor]:
        """The matches of macros' syntax in a tree without grafts, outer ones first. They have no way up.

        Unlike `found`, it makes no cursors for the Java between them, which is most of a file.
        """
        source, stack = self.tree.source, [self.tree.node]
        while stack:
            kind, _, _, kids = node = stack.pop()
            if not kind.builtin and kind.role == "rule":
                yield Cursor(Tree(node, source, pending=False))
            stack += kids[::-1]

    def captures(self) -> dict[str, list[Cursor]]:
        """What the syntax of its own rule captured, by name."""
        found: dict[str, list[Cursor]] = {}
        self._gather_captures(found)
        return found

    def _gather_captures(self, found: dict[str, list[Cursor]]) -> None:
        for index, (kind, start, end, kids) in enumerate(self.tree.node[3]):
            if kind.role == "capture" or kind.role == "run":
                capture = self.kid(index)
                is_one = kind.role == "capture" and len(kids) == 1 and kids[0][1:3] == (start, end)
                is_one = is_one and kids[0][0].role != "spacing" and capture.kind is kind
                found.setdefault(kind.name, []).append(capture.kid(0) if is_one else capture)
                capture._gather_captures(found)  # noqa: SLF001

    def at_edge(self, *, last: bool) -> Cursor | None:
        """The kid that begins where it does, or ends where it does."""
        _, start, _, kids = self.tree.node
        solid = [index for index, kid in enumerate(kids) if kid[0].role != "spacing" and kid[1] < kid[2]]
        if not solid:
            return None
        if last:
            return self.kid(solid[-1]) if kids[solid[-1]][2] >= self.stop else None
        return self.kid(solid[0]) if kids[solid[0]][1] <= start else None

    def unwrapped(self) -> Cursor:
        """Down through the matches that cover the same text, as their calls have been expanded so far."""
        cursor = self.current()
        while len(below := cursor.children()) == 1 and cursor.tree.node[3][0][1:3] == cursor.tree.node[1:3]:
            cursor = below[0]
        return cursor

    # Up

    def above(self) -> Cursor | None:
        """The match of a rule that has it as a child."""
        parent = self.parent
        while parent is not None and parent.kind.role != "rule":
            parent = parent.parent
        return parent

    def ancestors(self) -> Iterator[Cursor]:
        """The matches of rules around it, innermost first."""
        above = self.above()
        while above is not None:
            yield above
            above = above.above()

    def is_kid(self) -> bool:
        """Whether its parent gives this very cursor, and not one in whose place it stands."""
        return self.parent is not None and self.parent._kids.get(self.index) is self  # noqa: SLF001

    # While calls are expanded

    def in_its_place(self, tree: Tree) -> Cursor:
        """A cursor for other code that has the same surroundings. The parent keeps its old kid."""
        return Cursor(tree, self.parent, self.index)

    def current(self) -> Cursor:
        """As its calls have been expanded, if they have."""
        done = None if self.parent is None else self.parent.expanded
        return self.in_its_place(done[self.index].new) if done and self.index in done else self

    def way_to_calls(self) -> list[Cursor]:
        """Itself, and then each cursor below that holds all its calls and is no call."""
        way = [cursor := self]
        for index, node in () if self._kids else self.tree.straight_way():
            kid = cursor._kids[index] = Cursor(Tree(node, self.tree.source, True), cursor, index)
            way.append(cursor := kid)
        return way

    def release(self) -> None:
        """Forgets the cursors below, the facades and the values, whose cycles are slow to collect."""
        cursors = [self]
        for each in cursors:
            each.facade = each._children = each._values = None  # noqa: SLF001
            if kids := each._kids:  # noqa: SLF001
                cursors += kids.values()
                kids.clear()
