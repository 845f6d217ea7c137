"""Translating a list of files: in this process, or in workers once that would be faster."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager

from macrojava.pipeline.job import Backlog, Outcome, translate
from macrojava.pipeline.scan import SourceFile
from macrojava.pipeline.settings import Settings
from macrojava.translation.translator import Translator

#: Workers start when the files left would take this process longer than this.
_SECONDS_WORTH_SHARING = 0.5
#: The same, once a macro has asked about types: each worker would start a JVM, and look at the files again.
#: A JVM is slow at first, so its trial is longer too.
_SECONDS_WORTH_A_JVM, _SECONDS_OF_TRIAL_WITH_JVM = 30.0, 10.0
#: The pace is not judged before this much work.
_SECONDS_OF_TRIAL = 0.1
#: While files keep bringing new sets of macros, this process compiles them once, rather than each worker.
_FILES_PER_LANGUAGE, _SECONDS_OF_COMPILING = 5, 1.5


class Pace:
    """How long this process has taken for its files, and whether that calls for workers."""

    def __init__(self, clock: Callable[[], float] = time.perf_counter) -> None:
        self._clock = clock
        self._seconds, self._slowest, self._done = 0.0, 0.0, 0

    @contextmanager
    def timing_a_file(self) -> Iterator[None]:
        start = self._clock()
        yield
        spent = self._clock() - start
        self._seconds, self._slowest, self._done = (
            self._seconds + spent,
            max(self._slowest, spent),
            self._done + 1,
        )

    def calls_for_workers(self, files_left: int, languages_made: int, *, has_jvm: bool = False) -> bool:
        if self._done < _FILES_PER_LANGUAGE * languages_made and self._seconds < _SECONDS_OF_COMPILING:
            return False
        # The slowest file so far has usually paid for loading the macros, which happens once.
        steady = self._seconds - self._slowest
        trial = _SECONDS_OF_TRIAL_WITH_JVM if has_jvm else _SECONDS_OF_TRIAL
        worth = _SECONDS_WORTH_A_JVM if has_jvm else _SECONDS_WORTH_SHARING
        return steady > trial and steady / self._done * files_left > worth


def outcomes(
    sources: list[SourceFile], translator: Translator, settings: Settings, *, eager: bool, lock: int | None
) -> Generator[Outcome, None, None]:
    """In no promised order. `eager` starts the workers at once; `lock` is a descriptor for them to close.

    Otherwise this process begins alone. That measures the pace, and a forked worker then inherits
    the loaded macros and the compiled grammar.
    """
    left, jobs, pace = Backlog(sources), settings.jobs or _cores(), Pace()
    while left:
        if (
            jobs > 1
            and len(left) > 1
            and (
                eager
                or pace.calls_for_workers(
                    len(left), translator.languages_made, has_jvm=translator.helper.is_running
                )
            )
        ):
            from macrojava.pipeline.workers import in_workers

            yield from in_workers(left, min(jobs, len(left)), translator, settings, lock)
            jobs = 1  # what is left, if anything, is there because no process could be started
            continue
        with pace.timing_a_file():
            outcome = translate(translator, left.take(), dump=settings.dump)
        yield outcome


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
