"""What a build tells its caller, while it runs and afterwards."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from macrojava.files.dependencies import Dependency
from macrojava.files.search import SearchPath
from macrojava.pipeline.cache import Entry
from macrojava.pipeline.scan import Listing
from macrojava.text.diagnostics import Diagnostic

if TYPE_CHECKING:
    from macrojava.translation.translator import Translation


class Listener:
    """Hears how a build is getting on. This one does nothing about it."""

    def waiting(self) -> None:
        """Another build holds the output folder."""

    def progress(self, done: int, total: int) -> None:
        """Counts the files that need translating. The total may grow."""


class Timings:
    """Seconds summed over all processes."""

    def __init__(self) -> None:
        self.phases: defaultdict[str, float] = defaultdict(float)
        #: By macro: the number of calls and the time in its body.
        self.macros: dict[str, tuple[int, float]] = {}

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.phases[name] += time.perf_counter() - start

    def add(self, translation: Translation) -> None:
        for name, seconds in translation.phase_seconds.items():
            self.phases[name] += seconds
        for name, (calls, seconds) in translation.macro_seconds.items():
            calls_before, seconds_before = self.macros.get(name, (0, 0.0))
            self.macros[name] = calls_before + calls, seconds_before + seconds


class Report(NamedTuple):
    #: In the order of the files' names, whatever the order of work.
    diagnostics: list[Diagnostic]
    #: In name order, as are the lists below: the files that were asked for or needed, and succeeded.
    entries: dict[str, Entry]
    failed: list[str]
    #: The names that were translated in this build, rather than reused.
    translated: list[str]
    #: Names in the output folder.
    written: list[str]
    removed: list[str]
    #: The state of the files that the build saw, failed translations' dependencies included.
    scan: Listing
    search: SearchPath
    fingerprints: set[tuple[Dependency, str]]
    #: For some of the entries' dependencies, those of `fingerprints` that the derived ones come down to.
    behind: Callable[[Iterable[Dependency]], Iterable[Dependency]]
    timings: Timings
    seconds: float

    @property
    def succeeded(self) -> bool:
        return all(each.severity != "error" for each in self.diagnostics)

    @property
    def outputs(self) -> list[str]:
        """The names of the Java files that are up to date in the output folder."""
        names = {name for entry in self.entries.values() for name in (*entry.outputs, *entry.added)}
        return sorted(name for name in names if name.endswith(".java"))
