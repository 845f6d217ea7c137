"""Finds the calls that would wait for each other for ever."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set


def knots(waits: Mapping[int, Set[int]]) -> Iterator[set[int]]:
    """Each group whose members all wait for each other, and for nothing else.

    A number that is no key waits for nothing, so whatever waits for it will move on in time.
    """
    waiters: dict[int, list[int]] = {}
    for number, awaited in waits.items():
        for other in awaited:
            waiters.setdefault(other, []).append(number)
    stuck = set(waits) - _reached(set(waiters) - set(waits), waiters)
    while stuck:
        # Whatever a member waits for and is not awaited by lies nearer to a knot.
        number = min(stuck)
        while nearer := (group := _reached({number}, waits)) - (behind := _reached({number}, waiters)):
            number = min(nearer)
        yield group
        stuck -= behind


def _reached(starts: set[int], edges: Mapping[int, Set[int] | list[int]]) -> set[int]:
    found, left = set(starts), list(starts)
    while left:
        left += (new := set(edges.get(left.pop(), ())) - found)
        found |= new
    return found
