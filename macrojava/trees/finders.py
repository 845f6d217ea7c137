"""The searches behind `Match.all` and its relatives (caxap thesis, 4.8.3).

A search visits a match and all below it, in the order of the text, and never looks inside a match
that it has found.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from macrojava.trees.match import Match

Test: TypeAlias = Callable[["Match"], bool]
#: The way down from the match searched: the index of each child taken.
_Path: TypeAlias = tuple[int, ...]


def found(root: Match, test: Test, backwards: bool = False) -> Iterator[Match]:
    stack = [root]
    while stack:
        if test(match := stack.pop()):
            yield match
        else:
            stack += match._visible() if backwards else reversed(match._visible())


def between(root: Match, test: Test, lefts: Sequence[Test], rights: Sequence[Test]) -> list[Match]:
    bounds = _bounds(root, lefts, rights)
    if bounds is None:
        return []
    left, right = bounds
    return _within(root, test, left[-1] if left else None, right[-1] if right else None)


def outside(root: Match, test: Test, lefts: Sequence[Test], rights: Sequence[Test]) -> list[Match]:
    bounds = _bounds(root, lefts, rights)
    if bounds is None:
        return []
    left, right = bounds
    before = _within(root, test, None, left[0]) if left else []
    return before + (_within(root, test, right[0], None) if right else [])


def _bounds(
    root: Match, lefts: Sequence[Test], rights: Sequence[Test]
) -> tuple[list[Match], list[Match]] | None:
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


def _in_turn(root: Match, tests: Sequence[Test], backwards: bool) -> list[Match]:
    fitting: list[Match] = []
    if tests:
        for match in found(root, lambda match: tests[len(fitting)](match), backwards):
            fitting.append(match)
            if len(fitting) == len(tests):
                break
    return fitting


def _ancestors(root: Match, match: Match | None) -> list[Match]:
    """From `match` up to `root`, both included."""
    line = []
    while match is not None:
        line.append(match)
        match = None if match is root else match._parent
    return line


def _path(root: Match, match: Match) -> _Path:
    return tuple(each._index for each in reversed(_ancestors(root, match)[:-1]))


def _within(root: Match, test: Test, after: Match | None, before: Match | None) -> list[Match]:
    """What fits wholly to the right of one match and to the left of another."""
    overlapping = {*_ancestors(root, after), *_ancestors(root, before)}
    results: list[Match] = []
    begun = after is None

    def stops_here(match: Match) -> bool:
        if match is after or match is before:
            return True
        return match not in overlapping and (not begun or test(match))

    for match in found(root, stops_here):
        if match is before:
            break
        if begun:
            results.append(match)
        begun = begun or match is after
    return results
