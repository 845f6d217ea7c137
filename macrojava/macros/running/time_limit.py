"""Stops an author's Python that runs too long."""

from __future__ import annotations

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType, TracebackType
from typing import Any, TypeVar

T = TypeVar("T")
_TICK = 0.1
#: The global that tells an author's module from ours. It has the module's texts, by the names in its code.
SOURCES = "__sources__"


class OutOfTime(BaseException):
    """Not an Exception, so that `except Exception` in a body lets it through."""


class Clock:
    """While entered, interrupts any `run` that has taken too long. Zero seconds is no limit."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        #: All the time for which it has been paused.
        self.idle = 0.0
        self._deadline: float | None = None
        self._entered = 0
        self._stop: Callable[[], None] | None = None

    def __enter__(self) -> None:
        self._entered += 1

    def __exit__(
        self, kind: type[BaseException] | None, value: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._entered -= 1
        if not self._entered and self._stop:
            self._stop()
            self._stop = None

    def run(self, function: Callable[..., T], *arguments: object) -> T:
        if self.seconds and self._stop is None:
            on_main = threading.current_thread() is threading.main_thread()
            self._stop = (
                self._start_signals() if on_main and hasattr(signal, "setitimer") else self._start_thread()
            )
        outer, self._deadline = self._deadline, time.monotonic() + self.seconds
        try:
            return function(*arguments)
        finally:
            self._deadline = outer

    @contextmanager
    def paused(self) -> Iterator[None]:
        """The time inside is added to the limit of the `run` that is in progress."""
        deadline, self._deadline = self._deadline, None
        started, idle = time.monotonic(), self.idle
        try:
            yield
        finally:
            self.idle = idle + (spent := time.monotonic() - started)
            self._deadline = None if deadline is None else deadline + spent

    def _overdue(self) -> float:
        """By how many seconds. Time spent in the debugger does not count."""
        if self._deadline is not None and "pdb" in sys.modules and _debugging():
            self._deadline = time.monotonic() + self.seconds
        return -1.0 if self._deadline is None else time.monotonic() - self._deadline

    def _start_signals(self) -> Callable[[], None]:
        def tick(number: int, frame: FrameType | None) -> None:
            if (overdue := self._overdue()) > 0:
                if overdue > 2 * _TICK:
                    _raise_at_every_line(frame)
                raise OutOfTime

        handler, timer = (
            signal.signal(signal.SIGALRM, tick),
            signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK),
        )

        def stop() -> None:
            signal.setitimer(signal.ITIMER_REAL, 0)
            # Ignoring discards a tick that is still on its way, which would otherwise end the process.
            signal.signal(signal.SIGALRM, signal.SIG_IGN)
            signal.signal(signal.SIGALRM, handler or signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, *timer)

        return stop

    def _start_thread(self) -> Callable[[], None]:
        import ctypes

        watched, done = ctypes.c_ulong(threading.get_ident()), threading.Event()

        def watch() -> None:
            while not done.wait(_TICK):
                if self._overdue() > 0:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(watched, ctypes.py_object(OutOfTime))

        threading.Thread(target=watch, daemon=True).start()
        return done.set


def _debugging() -> bool:
    frame: FrameType | None = sys._getframe()  # noqa: SLF001
    while frame is not None and frame.f_globals.get("__name__") not in ("pdb", "bdb"):
        frame = frame.f_back
    return frame is not None


def _raise_at_every_line(frame: FrameType | None) -> None:
    """For a loop with a bare `except`: the next exception comes from inside its handler."""

    def trace(traced: FrameType, event: str, argument: object) -> Any:
        if event == "line":
            raise OutOfTime
        return trace

    sys.settrace(lambda *_: None)
    while frame is not None and frame.f_code is not Clock.run.__code__:
        frame.f_trace = trace if SOURCES in frame.f_globals else None
        frame = frame.f_back
