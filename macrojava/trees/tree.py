"""Immutable trees in which parts of several sources meet.

A tree is a parsed node and its source, with edits: some of the node's children are replaced by
other trees. Changing a child copies only the path to it, and never parses anything again.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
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


#: Never changed: `edited` makes a new dict.
_NO_EDITS: dict[int, Edit] = {}


class Tree:
    __slots__ = ("edits", "marks", "mended", "node", "pending", "reshaped", "returned", "size", "source")

    def __init__(self, node: Node, source: Source, pending: bool | None = None) -> None:
        """`pending` says whether it may hold calls that are not yet expanded."""
        self.node, self.source = node, source
        self.edits = _NO_EDITS
        self.pending = holds_action(source, node[1], node[2]) if pending is None else pending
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
    def stop(self) -> int:
        return self.source.stop(self.node)

    @property
    def count(self) -> int:
        """How many children it has."""
        return len(self.node[3])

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
        (_, start, end, kids), edits, actions = self.node, self.edits, self.source.reading.actions
        found = [index for index, edit in edits.items() if edit.new.pending] if edits else []
        if actions and (at := bisect_left(actions, 2 * start)) < len(actions) and actions[at] <= 2 * end:
            action = actions[at]
            for index, (kind, start, end, _) in enumerate(kids):
                if action < 2 * start:
                    if (at := bisect_left(actions, 2 * start, at)) == len(actions):
                        break
                    action = actions[at]
                if action <= 2 * end and index not in edits and kind.role != "skipped":
                    found.append(index)
        return sorted(found) if edits else found

    def straight_way(self) -> list[tuple[int, Node]]:
        """Down through untouched Java, each child that holds all the calls and is none, with its index."""
        node, actions, way = self.node, self.source.reading.actions, list[tuple[int, Node]]()
        low, high = bisect_left(actions, 2 * node[1]), bisect_right(actions, 2 * node[2])
        if self.edits or low == high or not actions[low] & actions[high - 1] & 1:
            return way
        first, last = actions[low] // 2, actions[high - 1] // 2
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
            tree, low, high, instead, whole = task
            if whole:
                if tree.marks and low == tree.node[1]:
                    out += [mark for mark in tree.marks if not mark[0].moved]
                    instead = next((mark[0] for mark in tree.marks if mark[0].moved), instead)
                if tree.edits:
                    tree._nearest_graft(low, high)._push_parts(stack, low, high, instead)
                    continue
            if low >= high:
                continue
            if joint and fuses(_last_char(out), tree.source.text[low]):
                out.append(_SPACE)
            joint = False
            for origin, start, end in tree.source.slice(low, high):
                if instead is not None and origin.written and origin.file is instead.file:
                    origin = instead
                if out and out[-1][2] == start and out[-1][0] is origin and start < end:
                    start = out.pop()[1]
                out.append((origin, start, end))
        return out

    def _nearest_graft(self, low: int, high: int) -> Tree:
        """Passes over the nodes that only lead to a tree's edits, since their text is the source's."""
        tree = self
        while len(tree.edits) == 1:
            ((new, old),) = tree.edits.values()
            if old is not None or new.marks or not (new.edits and low < new.node[2] and new.node[1] < high):
                break
            tree = new
        return tree

    def _push_parts(self, stack: list[_Task | None], low: int, high: int, instead: Origin | None) -> None:
        """Last part first. None stands for a joint, where two tokens may need a space."""
        kind, _, _, kids = self.node
        at = high
        for index, (new, old) in reversed(self.edits.items()):
            _, start, end, _ = kid = kids[index]
            if (end <= low and start < low) or start > high or (start == high and start < end):
                continue
            if end < at:
                stack.append((self, end, at, instead, False))
            end, at = end if end < high else high, start if start > low else low
            if old is None:
                stack.append((new, at, end, instead, True))
                continue
            if (stop := max(self.source.stop(kid), low)) < end:
                extended = holds_action(self.source, stop, end)
                # A comment macro after a hole is out of the expander's reach, and only a comment.
                stack.append(_BLANK if extended and old.pending else (old, stop, end, instead, extended))
            if start >= low:
                graft = (new, new.node[1], new.stop, instead if instead and instead.moved else None, True)
                is_token = kind.role == "rule" and (not kind.builtin or kind.name in _TOKENS)
                stack += (graft,) if is_token else (None, graft, None)
        if low < at:
            stack.append((self, low, at, instead, False))

    def text(self) -> str:
        if self.edits:
            return raw_text_of(self.pieces())
        return raw_text_of(self.source.slice(self.node[1], self.stop))


#: A tree, a stretch of its source, the origin to give the user's text, and whether its edits count.
_Task = tuple[Tree, int, int, Origin | None, bool]


def holds_action(source: Source, start: int, end: int) -> bool:
    """Whether a call starts in a stretch; an empty one may be at its end."""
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


_BLANK: _Task = (code([_SPACE]), 0, 1, None, False)
