"""Copies of a tree with other code in some places: the work behind `Match.replace`."""

from __future__ import annotations

from collections.abc import Mapping

from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.tree import Edit, Tree

#: The key, among a copy's values, of the cursor that it was made from.
_ORIGINAL = "original"


class NotBelow(ValueError):
    def __init__(self, stray: Cursor) -> None:
        super().__init__(stray)
        self.stray = stray


def replaced(root: Cursor, trees: Mapping[Cursor, Tree]) -> Cursor:
    """A copy in the root's place. Each new tree is mended to keep its meaning where it goes."""
    copy = root.in_its_place(_rebuilt(root, {_counterpart(root, old): new for old, new in trees.items()}))
    copy.values[_ORIGINAL] = root
    return copy


def _counterpart(copy: Cursor, old: Cursor) -> Cursor:
    """A cursor that was found before an earlier replacement means the same place in its result."""
    originals, earlier = set(), copy.values.get(_ORIGINAL)
    while earlier is not None:
        originals.add(earlier)
        earlier = earlier.values.get(_ORIGINAL)
    path, above = [], old
    while above not in originals:
        if above is copy or above.parent is None or not originals:
            return old
        path.append(above.index)
        above = above.parent
    found = copy
    for index in reversed(path):
        while found.tree.mended and not above.tree.mended:
            found = found.kid(0)
        if found.tree.node[:3] != above.tree.node[:3]:
            return old  # it was itself replaced
        found, above = found.kid(index), above.kid(index)
    return found


def _rebuilt(root: Cursor, trees: Mapping[Cursor, Tree]) -> Tree:
    """Rebuilds the paths from the replaced places up to the root, deepest first."""
    depths = {root: 0}
    for old in trees:
        line, above = [], old
        while above not in depths:
            line.append(above)
            if above.parent is None or not above.is_kid():
                raise NotBelow(old)
            above = above.parent
        depths.update({each: depths[above] + step for step, each in enumerate(reversed(line), 1)})
    changes: dict[Cursor, dict[int, Edit]] = {}
    for cursor in sorted(depths, key=depths.__getitem__, reverse=True):
        tree = trees.get(cursor) or shape.rebuilt(cursor.tree, changes.get(cursor, {}))
        if cursor is not root and cursor.parent is not None:
            changes.setdefault(cursor.parent, {})[cursor.index] = Edit(tree, None)
    return tree
