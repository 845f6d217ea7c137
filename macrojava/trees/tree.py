"""Immutable trees in which parts of several sources meet.

A tree is a parsed node and its source, with edits: some of the node's children are replaced by
other trees, its grafts. Changing a child copies only the path to it, and never parses anything again.

When `twice!(n)` in `return twice!(n) + 1;` becomes `2 * n`:

    returnStatement        the user's file         edited further down
      additiveExpression   the user's file         its child 0 is grafted
        `2 * $hole$`       the macro's quotation   its child 2 is grafted
          `n`              the user's file

`pieces` reads that as `return `, `2 * `, `n` and ` + 1;`, each with its own origin.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Final, NamedTuple

from macrojava.engine.rules import Kind, Node
from macrojava.java.tokens import fuses
from macrojava.trees.origins import Origin, Piece, Source, computed, raw_text_of

GROUP = Kind("group", "group")
#: Text that is not known to match any rule.
CODE = Kind("code")
SLOT = Kind("slot")
_SPACE = computed(" ")
#: What a graft adds to a tree's size, beyond its text: about what it costs to lay out.
_GRAFT_SIZE = 32
#: Rules inside which an expansion continues the same token.
_TOKENS = frozenset(
    {"identifier", "stringLiteral", "textBlock", "charLiteral", "integerLiteral", "floatLiteral"}
)


class Edit(NamedTuple):
    """With no `old`, `new` is the same child, edited further down.

    Otherwise `new` is grafted in the child's place, and `old` gives the spacing after it, which stays.
    """

    new: Tree
    old: Tree | None


#: Never changed: `edited` makes a new dict.
_NO_EDITS: dict[int, Edit] = {}


class Tree:
    __slots__ = ("edits", "marks", "mended", "node", "pending", "reshaped", "returned", "size", "source")

    def __init__(self, node: Node, source: Source, pending: bool | None = None) -> None:
        """`pending` says whether it may hold calls that are not yet expanded."""
        self.node, self.source = node, source
        self.edits = _NO_EDITS
        self.pending = source.findings.actions.any_in(node[1], node[2]) if pending is None else pending
        self.size = node[2] - node[1]
        #: Empty pieces that go before it. One whose origin is `moved` lends that to the user's text inside.
        self.marks: tuple[Piece, ...] = ()
        #: Set on parentheses and braces that only keep a shape, and go when they are no longer needed.
        self.mended = False
        #: Set on a call that its own macro has seen, and so must not expand again.
        self.returned = False
        #: Set when its text ends in a graft, which may change how it binds.
        self.reshaped = False

    @property
    def kind(self) -> Kind:
        return self.node[0]

    @property
    def start(self) -> int:
        return self.node[1]

    @property
    def stop(self) -> int:
        """The end of its last token."""
        return self.source.stop(self.node)

    @property
    def end(self) -> int:
        """The end of the spacing after it."""
        return self.node[2]

    @property
    def has_trailing_calls(self) -> bool:
        """Whether the spacing after it holds calls, as of a macro that extends comments."""
        return self.source.findings.actions.any_in(self.stop, self.node[2])

    @property
    def count(self) -> int:
        """How many children it has."""
        return len(self.node[3])

    @property
    def wraps_one(self) -> bool:
        """Whether it has one child, which covers all its text."""
        _, start, end, kids = self.node
        return len(kids) == 1 and kids[0][1] == start and kids[0][2] == end

    def kid(self, index: int) -> Tree:
        if index in self.edits:
            return self.edits[index].new
        node, source = self.node[3][index], self.source
        if node[0].role == "skipped":
            assert source.open_body is not None
            return Tree(source.open_body(source, node), source, pending=False)
        return Tree(node, source, None if self.pending else False)

    def kids(self) -> list[Tree]:
        return [self.kid(index) for index in range(len(self.node[3]))]

    def written_kids(self) -> list[Tree]:
        """The children as they were parsed, whatever has taken their places. Skipped ones stay unparsed."""
        return [Tree(node, self.source, pending=False) for node in self.node[3]]

    def pending_kids(self) -> list[int]:
        """The indexes of the children that may hold calls. Skipped bodies never do."""
        kids, edits = self.node[3], self.edits
        holders = self.source.findings.actions.holders(kids)
        found = [index for index in holders if index not in edits and kids[index][0].role != "skipped"]
        return (
            sorted(found + [index for index, edit in edits.items() if edit.new.pending]) if edits else found
        )

    def straight_way(self) -> list[tuple[int, Node]]:
        """Down through untouched Java, each child that holds all the calls and is none, with its index."""
        node, way = self.node, list[tuple[int, Node]]()
        if self.edits or not (extremes := self.source.findings.actions.extremes(node[1], node[2])):
            return way
        first, last = extremes
        while node[0].builtin:
            for step in enumerate(node[3]):
                if step[1][2] > first:
                    break
            else:
                break
            kind, start, end, _ = node = step[1]
            if start > first or end <= last or kind.action is not None or kind.role == "skipped":
                break
            way.append(step)
        return way

    def copy(self) -> Tree:
        tree = Tree(self.node, self.source, self.pending)
        tree.edits, tree.size, tree.marks = self.edits, self.size, self.marks
        tree.mended, tree.returned, tree.reshaped = self.mended, self.returned, self.reshaped
        return tree

    def edited(self, changes: Mapping[int, Edit]) -> Tree:
        """A copy with other children. A change whose `old` is None is a graft all the same if it must be."""
        tree, source, (_, _, end, kids) = self.copy(), self.source, self.node
        edits = dict(self.edits) if self.edits else {}
        for index, change in changes.items():
            kid, (new, old), before = kids[index], change, edits.get(index)
            if before is not None and before.old is not None:
                change = Edit(new, before.old)
            elif old is not None:
                tree.size += _GRAFT_SIZE
            elif new.source is not source or new.node[1] != kid[1] or new.node[2] != kid[2]:
                change = Edit(
                    new, Tree(kid, source, None if self.pending else False) if before is None else before.new
                )
                tree.size += _GRAFT_SIZE
            edits[index] = change
            tree.size += new.size - (kid[2] - kid[1] if before is None else before.new.size)
            tree.pending |= new.pending
            tree.reshaped |= kid[2] == end and (change.old is not None or new.reshaped)
        tree.edits = dict(sorted(edits.items())) if len(edits) > 1 else edits
        return tree

    def edited_below(self, index: int, edit: Edit) -> Tree:
        """A short cut to `edited`, where only one child may hold calls and it has kept its node."""
        new = edit[0]
        tree, (_, start, end, _) = Tree(self.node, self.source, new.pending), new.node
        tree.edits, tree.size = {index: edit}, self.size + new.size - (end - start)
        tree.marks, tree.mended, tree.returned = self.marks, self.mended, self.returned
        tree.reshaped = self.reshaped or (new.reshaped and end == self.node[2])
        return tree

    def in_source(self, source: Source) -> Tree:
        """The same node, which has no edits, in another source with the same text."""
        return Tree(self.node, source, self.pending)

    def as_match_of(self, kind: Kind, start: int | None = None) -> Tree:
        """The same children under another kind, and perhaps with more of the text before them."""
        tree, (_, own_start, end, kids) = self.copy(), self.node
        tree.node = (kind, own_start if start is None else start, end, kids)
        tree.size += own_start - tree.node[1]
        return tree

    def settled(self) -> Tree:
        """A copy that the expander has no more to do with."""
        tree = self.copy()
        tree.pending = False
        return tree

    def marked(self, marks: Sequence[Piece]) -> Tree:
        if not marks:
            return self
        tree = self.copy()
        tree.marks = (*marks, *self.marks)
        return tree

    def first_piece(self) -> Piece:
        tree = self
        while 0 in tree.edits and tree.node[3][0][1] == tree.node[1]:
            tree = tree.edits[0].new
        return tree.source.piece_at(tree.node[1], tree.stop)

    def pieces(self, *, trimmed: bool = True, anchor: Origin | None = None) -> list[Piece]:
        """The tree's text. The user's text outside every graft is given the origin `anchor`."""
        out: list[Piece] = []
        at_joint = False
        stack: list[_Part | None] = [
            (self, self.node[1], self.stop if trimmed else self.node[2], anchor, True)
        ]
        while stack:
            if (part := stack.pop()) is _JOINT:
                at_joint = True
                continue
            tree, low, high, instead, with_edits = part
            if with_edits and tree.marks and low == tree.node[1]:
                out += [mark for mark in tree.marks if not mark[0].moved]
                instead = next((mark[0] for mark in tree.marks if mark[0].moved), instead)
            if with_edits and tree.edits:
                stack += reversed(_parts(tree, low, high, instead))
            elif low < high:
                if at_joint and fuses(_last_char(out), tree.source.text[low]):
                    out.append(_SPACE)
                at_joint = False
                _extend(out, tree.source.slice(low, high), instead)
        return out

    def text(self) -> str:
        if self.edits:
            return raw_text_of(self.pieces())
        return self.source.raw_slice(self.node[1], self.stop)


#: A stretch of a tree's source, the origin to give the user's text in it, and whether the edits count.
_Part = tuple[Tree, int, int, Origin | None, bool]
#: Stands between two parts whose tokens may need a space to keep them apart.
_JOINT: Final = None


def _parts(tree: Tree, low: int, high: int, instead: Origin | None) -> list[_Part | None]:
    """Cuts a stretch of an edited tree into its own text and its edited children, in order."""
    tree = _nearest_graft(tree, low, high)
    parts: list[_Part | None] = []
    at = low
    for index, (new, old) in tree.edits.items():
        _, start, end, _ = kid = tree.node[3][index]
        is_empty_at_edge = start == end and low <= start <= high
        if not (is_empty_at_edge or (low < end and start < high)):
            continue
        if at < start:
            parts.append((tree, at, start, instead, False))
        at = min(end, high)
        if old is None:
            parts.append((new, max(start, low), at, instead, True))
            continue
        if start >= low:
            parts += _graft(tree.node[0], new, instead)
        if (stop := max(tree.source.stop(kid), low)) < at:
            parts.append(_spacing_after(old, tree.source, stop, at, instead))
    if at < high:
        parts.append((tree, at, high, instead, False))
    return parts


def _nearest_graft(tree: Tree, low: int, high: int) -> Tree:
    """Passes over the nodes that only lead to a tree's edits, since their text is the source's."""
    while len(tree.edits) == 1:
        ((new, old),) = tree.edits.values()
        if old is not None or new.marks or not (new.edits and low < new.node[2] and new.node[1] < high):
            break
        tree = new
    return tree


def _graft(parent: Kind, new: Tree, instead: Origin | None) -> Sequence[_Part | None]:
    """The user's text in a graft is not anchored, but it stays moved."""
    graft = (new, new.node[1], new.stop, instead if instead and instead.moved else None, True)
    continues_a_token = parent.role == "rule" and (not parent.builtin or parent.name in _TOKENS)
    return (graft,) if continues_a_token else (_JOINT, graft, _JOINT)


def _spacing_after(old: Tree, source: Source, low: int, high: int, instead: Origin | None) -> _Part:
    """The spacing of a replaced child stays."""
    holds_calls = source.findings.actions.any_in(low, high)
    if holds_calls and old.pending:  # a comment macro after a hole is out of reach, and only a comment
        return _BLANK
    return (old, low, high, instead, holds_calls)


def _extend(out: list[Piece], pieces: list[Piece], instead: Origin | None) -> None:
    """A piece that continues the last one is joined to it."""
    for origin, start, end in pieces:
        if instead is not None and origin.written and origin.file is instead.file:
            origin = instead
        if out and out[-1][2] == start and out[-1][0] is origin and start < end:
            start = out.pop()[1]
        out.append((origin, start, end))


def _last_char(pieces: list[Piece]) -> str:
    for origin, start, end in reversed(pieces):
        if start < end:
            return origin.file.text[end - 1]
    return " "


def around(kind: Kind, trees: Sequence[Tree], before: str = "", between: str = "", after: str = "") -> Tree:
    """A new node above some trees."""
    text, step = before + between.join("_" * len(trees)) + after, len(between) + 1
    slots = [(SLOT, at, at + 1, ()) for at in range(len(before), len(before) + step * len(trees), step)]
    tree = Tree((kind, 0, len(text), slots), Source([computed(text)], text), pending=False)
    return tree.edited({index: Edit(each, None) for index, each in enumerate(trees)})


def group(trees: Sequence[Tree], between: str = "\n") -> Tree:
    return trees[0] if len(trees) == 1 else around(GROUP, trees, between=between)


def code(pieces: Sequence[Piece]) -> Tree:
    source = Source(pieces)
    return Tree((CODE, 0, len(source.text), ()), source, pending=False)


_BLANK: _Part = (code([_SPACE]), 0, 1, None, False)
