"""The limits that turn runaway input into a quick refusal. docs/limits.md lists them for users."""

from __future__ import annotations

import gc
import sys
import threading
from types import TracebackType

FILE_BYTES = 16 * 2**20
#: Parser calls in progress. One level of Java nesting takes between two and eight.
NESTING_CALLS = 40_000
EXPANSION_DEPTH = 1_000
#: Calls that the expansions of one written call may make in all.
EXPANSION_CALLS = 50_000
EXPANSION_CHARACTERS = 32 * 2**20
MACRO_SECONDS = 30.0
ERRORS_PER_FILE = 20


class Deep:
    """Lets a parser recurse, with the cycle collector paused: trees have no cycles and many nodes.

    Calls between Python functions use no C stack, so the depth is safe. Both settings belong to
    the process, hence the lock.
    """

    _lock = threading.RLock()

    def __init__(self, calls: int = NESTING_CALLS) -> None:
        self._calls = calls

    def __enter__(self) -> None:
        self._lock.acquire()
        self._limit, self._collecting = sys.getrecursionlimit(), gc.isenabled()
        sys.setrecursionlimit(max(self._calls, self._limit))
        gc.disable()

    def __exit__(
        self, kind: type[BaseException] | None, value: BaseException | None, trace: TracebackType | None
    ) -> None:
        sys.setrecursionlimit(self._limit)
        if self._collecting:
            gc.enable()
        self._lock.release()
