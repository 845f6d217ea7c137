"""The bounded searches behind `Match.all_between` and its relatives (caxap thesis, 4.8.3).

Like `Cursor.found`, they go in the order of the text, and never look inside a match that they have found.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from macrojava.trees.cursor import Cursor, Test

#: The way down from the match searched: the index of each child taken.
_Path: TypeAlias = tuple[int, ...]


def between(root: Cursor, test: Test, lefts: Sequence[Test], rights: Sequence[Test]) -> list[Cursor]:
    bounds = _bounds(root, lefts, rights)
    if bounds is None:
        return []
    left, right = bounds
    return _within(root, test, left[-1] if left else None, right[-1] if right else None)


def outside(root: Cursor, test: Test, lefts: Sequence[Test], rights: Sequence[Test]) -> list[Cursor]:
    bounds = _bounds(root, lefts, rights)
    if bounds is None:
        return []
    left, right = bounds
    before = _within(root, test, None, left[0]) if left else []
    return before + (_within(root, test, right[0], None) if right else [])


def _bounds(
    root: Cursor, lefts: Sequence[Test], rights: Sequence[Test]
) -> tuple[list[Cursor], list[Cursor]] | None:
    """What fits each spec in turn, coming from the left and from the right; None if any is lacking."""
    left, right = _in_turn(root, lefts, False), _in_turn(root, rights[::-1], True)
    if len(left) < len(lefts) or len(right) < len(rights):
        return None
    if left and right:
        one, other = _path(root, left[-1]), _path(root, right[-1])
        shared = min(len(one), len(other))
        if one[:shared] >= other[:shared]:
            return None
    return left, right


def _in_turn(root: Cursor, tests: Sequence[Test], backwards: bool) -> list[Cursor]:
    fitting: list[Cursor] = []
    if tests:
        for match in root.found(lambda match: tests[len(fitting)](match), backwards):
            fitting.append(match)
            if len(fitting) == len(tests):
                break
    return fitting


def _ancestors(root: Cursor, match: Cursor | None) -> list[Cursor]:
    """From `match` up to `root`, both included."""
    line = []
    while match is not None:
        line.append(match)
        match = None if match is root else match.parent
    return line


def _path(root: Cursor, match: Cursor) -> _Path:
    return tuple(each.index for each in reversed(_ancestors(root, match)[:-1]))


def _within(root: Cursor, test: Test, after: Cursor | None, before: Cursor | None) -> list[Cursor]:
    """What fits wholly to the right of one match and to the left of another."""
    overlapping = {*_ancestors(root, after), *_ancestors(root, before)}
    results: list[Cursor] = []
    begun = after is None

    def stops_here(match: Cursor) -> bool:
        if match is after or match is before:
            return True
        return match not in overlapping and (not begun or test(match))

    for match in root.found(stops_here):
        if match is before:
            break
        if begun:
            results.append(match)
        begun = begun or match is after
    return results
