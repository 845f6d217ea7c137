"""Attributes: values that flow through a tree, and through every rule that says nothing of them.

Each is computed when first asked for, and kept on the match. Nothing here recurses on the tree.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast

from macrojava.macros.authoring.match import Match, SpecLike, cursor_of, match_of, one_match, test_of
from macrojava.macros.running.tracebacks import Misuse
from macrojava.trees.cursor import Cursor, Test

T = TypeVar("T")


class AttributeCycle(Misuse):
    """Gathers the steps of the cycle as it passes through them."""

    def __init__(self, attribute: object, cursor: Cursor) -> None:
        super().__init__()
        self.start: tuple[object, Cursor] | None = (attribute, cursor)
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

    def _function_for(self, cursor: Cursor) -> Callable[[Match, T], T] | None:
        if cursor.kind.role != "rule":
            return None
        return next((function for test, function in self._functions if test(cursor)), None)

    def _apply(self, function: Callable[[Match, T], T] | None, cursor: Cursor, value: T) -> T:
        if function is None:
            return value
        match, running = match_of(cursor), (self, "running")
        if running in cursor.values:
            raise AttributeCycle(self, cursor)
        cursor.values[running] = True
        try:
            return function(match, value)
        except AttributeCycle as cycle:
            if cycle.start is not None:
                cycle.steps.append(f"{function.__name__} of {match!r} at {match.location}")
                cycle.start = None if cycle.start == (self, cursor) else cycle.start
            raise
        finally:
            del cursor.values[running]


def has_function(attribute: _Attribute[T], cursor: Cursor) -> bool:
    """Whether the author says something of this match, which the value would otherwise only pass through."""
    return attribute._function_for(cursor) is not None  # noqa: SLF001


class Inherited(_Attribute[T]):
    def __init__(self, initial: T) -> None:
        super().__init__()
        self._initial = initial

    def of(self, match: Match) -> T:
        """The value handed down to a match."""
        line, above = [], cursor_of(one_match(match, "`of`")).parent
        while above is not None and self not in above.values:
            line.append(above)
            above = above.parent
        value: T = self._initial if above is None else above.values[self]
        for each in reversed(line):
            value = each.values[self] = self._apply(self._function_for(each), each, value)
        return value


class Synthesized(_Attribute[T]):
    def __init__(self, combine: Callable[[T, T], T], empty: T) -> None:
        super().__init__()
        self._combine, self._empty = combine, empty

    def of(self, match: Match) -> T:
        """The value of a match."""
        stack = [cursor := cursor_of(one_match(match, "`of`"))]
        while stack:
            top = stack[-1]
            if self in top.values:
                stack.pop()
            elif waiting := [child for child in top.children() if self not in child.values]:
                stack += reversed(waiting)
            else:
                below = self._empty
                for index, child in enumerate(top.children()):
                    below = self._combine(below, child.values[self]) if index else child.values[self]
                top.values[self] = self._apply(self._function_for(top), top, below)
        return cast(T, cursor.values[self])


class Chained(_Attribute[T]):
    def __init__(self, initial: T) -> None:
        super().__init__()
        self._initial = initial
        self._before, self._after = (self, "before"), (self, "after")

    def of(self, match: Match) -> T:
        """The value that reaches a match from the left."""
        cursor = cursor_of(one_match(match, "`of`"))
        stack = [(cursor, self._before)]
        while stack:
            top, side = stack[-1]
            function = self._function_for(top) if side is self._after else None
            needed = self._source(top, side, function is not None)
            if side in top.values:
                stack.pop()
            elif needed is not None and needed[1] not in needed[0].values:
                stack.append(needed)
            else:
                value = self._initial if needed is None else needed[0].values[needed[1]]
                top.values[side] = self._apply(function, top, value)
        return cast(T, cursor.values[self._before])

    def _source(self, cursor: Cursor, side: Any, decides: bool) -> tuple[Cursor, Any] | None:
        """The node, and the side of it, that the value on one side of a node comes from."""
        if side is self._after:
            count = cursor.tree.count
            return (cursor, self._before) if decides or not count else (cursor.kid(count - 1), self._after)
        if (parent := cursor.parent) is None:
            return None
        return (parent.kid(cursor.index - 1), self._after) if cursor.index else (parent, self._before)


def inherited(initial: T) -> Inherited[T]:
    """An attribute that flows down. `on`'s function `(match, above)` gives the value inside that match."""
    return Inherited(initial)


def synthesized(combine: Callable[[T, T], T], empty: T) -> Synthesized[T]:
    """An attribute that flows up. `on`'s function `(match, below)` gives that match's value."""
    return Synthesized(combine, empty)


def chained(initial: T) -> Chained[T]:
    """An attribute that flows rightwards. `on`'s function `(match, before)` gives the value after it."""
    return Chained(initial)
