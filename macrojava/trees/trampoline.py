"""Recursion without Python's stack, since deep trees are normal."""

from __future__ import annotations

from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
#: A function in progress. It calls another by yielding it, and is sent the result.
Walk: TypeAlias = Generator[Any, Any, T]


def run(walk: Walk[T]) -> T:
    stack = [walk]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as done:
            stack.pop()
            result = done.value
    return result  # type: ignore[no-any-return]
