"""The limits that turn runaway input into a quick refusal. docs/limits.md lists them for users."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType

FILE_BYTES = 16 * 2**20
#: Parser calls in progress. One level of Java nesting takes between two and eight.
NESTING_CALLS = 40_000
EXPANSION_DEPTH = 1_000
#: Calls that the expansions of one written call may make in all.
EXPANSION_CALLS = 30_000
EXPANSION_CHARACTERS = 32 * 2**20
#: A string is parsed anew at each level, so one that keeps growing must be stopped much sooner.
RECURSIVE_STRING = 2**19
MACRO_SECONDS = 30.0
#: How long javac may be silent over one question about types.
JAVAC_SECONDS = 60.0
ERRORS_PER_FILE = 20
_WORTH_COLLECTING = 5_000


class Deep:
    """Lets a parser recurse, with the collector kept to young objects: trees have many nodes and no cycles.

    Calls between Python functions use no C stack, so the depth is safe. Both settings belong to
    the process, hence the lock.
    """

    _lock = threading.RLock()

    def __init__(self, calls: int = NESTING_CALLS) -> None:
        self._calls = calls

    def __enter__(self) -> None:
        self._lock.acquire()
        self._limit, self._thresholds = sys.getrecursionlimit(), gc.get_threshold()
        sys.setrecursionlimit(max(self._calls, self._limit))
        gc.set_threshold(self._thresholds[0], 2**30, 2**30)

    def __exit__(
        self, kind: type[BaseException] | None, value: BaseException | None, trace: TracebackType | None
    ) -> None:
        sys.setrecursionlimit(self._limit)
        gc.set_threshold(*self._thresholds)
        self._lock.release()


def count_as_old() -> None:
    """Moves all objects to the collector's oldest generation, unscanned. Loaded macros are to stay."""
    if not gc.get_freeze_count():  # or the program that has frozen some would lose that
        gc.freeze()
        gc.unfreeze()


@contextmanager
def few_collections() -> Iterator[None]:
    """For the work on one file, whose objects should be gone by the end.

    They live until then, so scanning them on the way would double the time. What the file before has
    left is collected first, while it is in the processor's cache. Later, that would cost double.
    """
    young, middle, old = gc.get_count()
    if young > _WORTH_COLLECTING and gc.isenabled():
        gc.collect(0 if middle < 10 else 1 if old < 100 else 2)
    thresholds = gc.get_threshold()
    gc.set_threshold(max(thresholds[0], 200_000), max(thresholds[1], 100), *thresholds[2:])
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
