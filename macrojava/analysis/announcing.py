"""Says which macro is running, so that a tool can name one that hangs or ends the process."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TypeVar

from macrojava.macros.running.invocation import INVOCATION
from macrojava.macros.running.time_limit import Clock
from macrojava.text.diagnostics import Location
from macrojava.translation.translator import Translator

T = TypeVar("T")


class Activity(NamedTuple):
    #: Such as "`Unless`".
    what: str
    location: Location
    #: The path of its macro file.
    defined_in: str
    started: float
    limit: float


def announce_activity(translator: Translator, listener: Callable[[Activity | None], None]) -> None:
    """From now on the listener hears of each body as it starts, and hears None when none is running."""
    loader = translator.loader
    if not isinstance(clock := loader.environment.clock, _AnnouncingClock):
        loader.environment = loader.environment._replace(clock=_AnnouncingClock(clock.seconds, listener))


class _AnnouncingClock(Clock):
    """Every body and `python` block runs under a clock, so this one can say which is running."""

    def __init__(self, seconds: float, listener: Callable[[Activity | None], None]) -> None:
        super().__init__(seconds)
        self._listener = listener
        self._current: Activity | None = None

    def run(self, function: Callable[..., T], *arguments: object) -> T:
        outer, running = self._current, INVOCATION.get()
        file = running.file.text.path if running else ""
        if running and running.site:
            call = running.site.call
            what, place = f"`{call.macro.name}`", call.location._replace(source_line="")
        else:
            what, place = f"a `python` block of {Path(file).name}", Location(file)
        self._announce(Activity(what, place, file, time.time(), self.seconds))
        try:
            return super().run(function, *arguments)
        except KeyboardInterrupt:  # a worker has no terminal, so only the macro can have raised it
            raise RuntimeError("KeyboardInterrupt") from None
        finally:
            self._announce(outer)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """A body that waits for javac is not running."""
        waiting, started = self._current, time.time()
        self._announce(None)
        try:
            with super().paused():
                yield
        finally:
            self._announce(waiting and waiting._replace(started=waiting.started + time.time() - started))

    def _announce(self, activity: Activity | None) -> None:
        self._current = activity
        self._listener(activity)
