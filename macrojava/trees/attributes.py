"""Attributes: values that flow through a tree, and through every rule that says nothing of them.

Each is computed when first asked for, and kept on the match. Nothing here recurses on the tree.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast

from macrojava.trees.finders import Test
from macrojava.trees.match import Match, one_match
from macrojava.trees.specs import SpecLike, test_of

T = TypeVar("T")


class AttributeCycle(Exception):
    """Gathers the steps of the cycle as it passes through them."""

    def __init__(self, attribute: object, match: Match) -> None:
        super().__init__()
        self.start: tuple[object, Match] | None = (attribute, match)
        self.steps: list[str] = []

    def __str__(self) -> str:
        steps = self.steps[::-1]
        return "an attribute depends on itself, in this cycle:\n    " + "\n    needs ".join(steps + steps[:1])


class _Attribute(Generic[T]):
    def __init__(self) -> None:
        self._functions: list[tuple[Test, Callable[[Match, T], T]]] = []

    def on(self, spec: SpecLike) -> Callable[[Callable[[Match, T], T]], Callable[[Match, T], T]]:
        """Decorates the function for the matches that fit. Where several fit, the last one declared holds."""

        def declare(function: Callable[[Match, T], T]) -> Callable[[Match, T], T]:
            self._functions.insert(0, (test_of(spec), function))
            return function

        return declare

    def _function_for(self, match: Match) -> Callable[[Match, T], T] | None:
        if match._tree.node[0].role != "rule":
            return None
        return next((function for test, function in self._functions if test(match)), None)

    def _apply(self, function: Callable[[Match, T], T] | None, match: Match, value: T) -> T:
        if function is None:
            return value
        values, running = values_of(match), (self, "running")
        if running in values:
            raise AttributeCycle(self, match)
        values[running] = True
        try:
            return function(match, value)
        except AttributeCycle as cycle:
            if cycle.start is not None:
                cycle.steps.append(f"{function.__name__} of {match!r} at {match.location}")
                cycle.start = None if cycle.start == (self, match) else cycle.start
            raise
        finally:
            del values[running]


def values_of(match: Match) -> dict[object, Any]:
    if match._values is None:
        match._values = {}
    return match._values


class Inherited(_Attribute[T]):
    def __init__(self, initial: T) -> None:
        super().__init__()
        self._initial = initial

    def of(self, match: Match) -> T:
        """The value handed down to a match."""
        match = one_match(match, "`of`")
        line, above = [], match._parent
        while above is not None and self not in values_of(above):
            line.append(above)
            above = above._parent
        value: T = self._initial if above is None else values_of(above)[self]
        for each in reversed(line):
            value = values_of(each)[self] = self._apply(self._function_for(each), each, value)
        return value


class Synthesized(_Attribute[T]):
    def __init__(self, combine: Callable[[T, T], T], empty: T) -> None:
        super().__init__()
        self._combine, self._empty = combine, empty

    def of(self, match: Match) -> T:
        """The value of a match."""
        stack = [match := one_match(match, "`of`")]
        while stack:
            top = stack[-1]
            if self in values_of(top):
                stack.pop()
            elif waiting := [child for child in top._visible() if self not in values_of(child)]:
                stack += reversed(waiting)
            else:
                below = self._empty
                for index, child in enumerate(top._visible()):
                    below = self._combine(below, values_of(child)[self]) if index else values_of(child)[self]
                values_of(top)[self] = self._apply(self._function_for(top), top, below)
        return cast(T, values_of(match)[self])


class Chained(_Attribute[T]):
    def __init__(self, initial: T) -> None:
        super().__init__()
        self._initial = initial
        self._before, self._after = (self, "before"), (self, "after")

    def of(self, match: Match) -> T:
        """The value that reaches a match from the left."""
        match = one_match(match, "`of`")
        stack = [(match, self._before)]
        while stack:
            top, side = stack[-1]
            function = self._function_for(top) if side is self._after else None
            needed = self._source(top, side, function is not None)
            if side in values_of(top):
                stack.pop()
            elif needed is not None and needed[1] not in values_of(needed[0]):
                stack.append(needed)
            else:
                value = self._initial if needed is None else values_of(needed[0])[needed[1]]
                values_of(top)[side] = self._apply(function, top, value)
        return cast(T, values_of(match)[self._before])

    def _source(self, match: Match, side: Any, decides: bool) -> tuple[Match, Any] | None:
        """The match, and the side of it, that the value on one side of a match comes from."""
        if side is self._after:
            count = match._tree.count
            return (match, self._before) if decides or not count else (match._kid(count - 1), self._after)
        if match._parent is None:
            return None
        return (
            (match._parent._kid(match._index - 1), self._after)
            if match._index
            else (match._parent, self._before)
        )


def inherited(initial: T) -> Inherited[T]:
    """An attribute that flows down. `on`'s function `(match, above)` gives the value inside that match."""
    return Inherited(initial)


def synthesized(combine: Callable[[T, T], T], empty: T) -> Synthesized[T]:
    """An attribute that flows up. `on`'s function `(match, below)` gives that match's value."""
    return Synthesized(combine, empty)


def chained(initial: T) -> Chained[T]:
    """An attribute that flows rightwards. `on`'s function `(match, before)` gives the value after it."""
    return Chained(initial)
