"""Immutable trees in which parts of several sources meet.

A tree is a parsed node and its source, with edits: some of the node's children are replaced by
other trees. Changing a child copies only the path to it, and never parses anything again.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import NamedTuple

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


class Tree:
    __slots__ = ("edits", "marks", "mended", "node", "pending", "returned", "size", "source")

    def __init__(self, node: Node, source: Source, pending: bool | None = None) -> None:
        """`pending` says whether it may hold calls that are not yet expanded."""
        self.node, self.source = node, source
        self.edits: Mapping[int, Edit] = {}
        self.pending = holds_action(source, node[1], node[2]) if pending is None else pending
        self.size = node[2] - node[1]
        #: Empty pieces that go before it.
        self.marks: tuple[Piece, ...] = ()
        #: Set on parentheses and braces that only keep a shape, and go when they are no longer needed.
        self.mended = False
        #: Set on a call that its own macro has seen, and so must not expand again.
        self.returned = False

    @property
    def kind(self) -> Kind:
        return self.node[0]

    @property
    def stop(self) -> int:
        return self.source.stop(self.node)

    def __len__(self) -> int:
        return len(self.node[3])

    def __bool__(self) -> bool:
        return True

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

    def pending_kids(self) -> list[int]:
        """The indexes of the children that may hold calls. Skipped bodies never do."""
        source, edits, kids = self.source, self.edits, self.node[3]
        found = [index for index, edit in edits.items() if edit.new.pending]
        actions = source.reading.actions
        at, limit = bisect_left(actions, 2 * self.node[1]), 2 * self.node[2]
        if at < len(actions) and actions[at] <= limit:
            for index, (kind, start, end, _) in enumerate(kids):
                if actions[at] < 2 * start and (at := bisect_left(actions, 2 * start, at)) == len(actions):
                    break
                if actions[at] <= 2 * end and index not in edits and kind.role != "skipped":
                    found.append(index)
        return sorted(found) if edits else found

    def copy(self) -> Tree:
        tree = Tree(self.node, self.source, self.pending)
        tree.edits, tree.size, tree.marks = self.edits, self.size, self.marks
        tree.mended, tree.returned = self.mended, self.returned
        return tree

    def edited(self, changes: Mapping[int, Edit]) -> Tree:
        """A copy with other children. A change whose `old` is None is a graft all the same if it must be."""
        tree, edits, kids = self.copy(), dict(self.edits), self.node[3]
        for index, (new, old) in changes.items():
            kid, before = kids[index], edits.get(index)
            if before is not None:
                old = before.old or old or (None if _in_place(new, kid, self.source) else before.new)
            elif old is None and not _in_place(new, kid, self.source):
                old = Tree(kid, self.source, pending=False)
            edits[index] = Edit(new, old)
            tree.size += new.size - (before.new.size if before else kid[2] - kid[1])
            tree.size += _GRAFT_SIZE * (old is not None and not (before and before.old))
            tree.pending |= new.pending
        tree.edits = dict(sorted(edits.items())) if len(edits) > 1 else edits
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
        joint = False
        stack: list[_Task | None] = [
            (self, self.node[1], self.stop if trimmed else self.node[2], anchor, True)
        ]
        while stack:
            if (task := stack.pop()) is None:
                joint = True
                continue
            tree, low, high, anchor, whole = task
            if whole and tree.marks and low == tree.node[1]:
                out += tree.marks
            if whole and tree.edits:
                stack += reversed(tree._tasks(low, high, anchor))
            elif low < high:
                if joint and fuses(_last_char(out), tree.source.text[low]):
                    out.append(_SPACE)
                joint, found = False, tree.source.slice(low, high)
                out += (
                    [(anchor, *piece[1:]) if piece[0].written else piece for piece in found]
                    if anchor
                    else found
                )
        return out

    def _tasks(self, low: int, high: int, anchor: Origin | None) -> list[_Task | None]:
        """None stands for a joint, where two tokens may need a space."""
        tasks: list[_Task | None] = []
        kind, _, _, kids = self.node
        joint: list[None] = [None] * (kind.role != "rule" or (kind.builtin and kind.name not in _TOKENS))
        at = low
        for index, (new, old) in self.edits.items():
            _, start, end, _ = kid = kids[index]
            if (end <= low and start < low) or start > high or (start == high and start < end):
                continue
            if at < start:
                tasks.append((self, at, start, anchor, False))
            at = min(end, high)
            if old is None:
                tasks.append((new, max(start, low), at, anchor, True))
                continue
            if start >= low:
                tasks += (*joint, (new, new.node[1], new.stop, None, True), *joint)
            if (stop := max(self.source.stop(kid), low)) < at:
                tasks.append((old, stop, at, anchor, holds_action(self.source, stop, at)))
        if at < high:
            tasks.append((self, at, high, anchor, False))
        return tasks

    def text(self) -> str:
        if self.edits:
            return raw_text_of(self.pieces())
        return raw_text_of(self.source.slice(self.node[1], self.stop))


#: A tree, a stretch of its source, the anchor, and whether its edits count.
_Task = tuple[Tree, int, int, Origin | None, bool]


def _in_place(tree: Tree, node: Node, source: Source) -> bool:
    return tree.source is source and tree.node[1] == node[1] and tree.node[2] == node[2]


def holds_action(source: Source, start: int, end: int) -> bool:
    actions = source.reading.actions
    at = bisect_left(actions, 2 * start)
    return at < len(actions) and actions[at] <= 2 * end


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
