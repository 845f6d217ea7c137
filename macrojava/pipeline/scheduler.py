"""Translating a list of files: in this process, or in workers once that would be faster."""

from __future__ import annotations

import os
import time
from collections.abc import Generator

from macrojava.pipeline.job import Backlog, Outcome, translate
from macrojava.pipeline.scan import SourceFile
from macrojava.pipeline.settings import Settings
from macrojava.translation.translator import Translator

#: Workers start when the files left would take this process longer than this.
_SECONDS_WORTH_SHARING = 0.5
#: The pace is not judged before this much work.
_SECONDS_OF_TRIAL = 0.1
#: While files keep bringing new sets of macros, this process compiles them once, rather than each worker.
_FILES_PER_LANGUAGE, _SECONDS_OF_COMPILING = 5, 1.5


def outcomes(
    sources: list[SourceFile], translator: Translator, settings: Settings, *, eager: bool, lock: int | None
) -> Generator[Outcome, None, None]:
    """In no promised order. `eager` starts the workers at once; `lock` is a descriptor for them to close.

    Otherwise this process begins alone. That measures the pace, and a forked worker then inherits
    the loaded macros and the compiled grammar.
    """
    left, jobs = Backlog(sources), settings.jobs or _cores()
    seconds, slowest, done = 0.0, 0.0, 0
    while left:
        # The slowest file so far has usually paid for loading the macros, which happens once.
        steady = seconds - slowest
        repays = steady > _SECONDS_OF_TRIAL and steady / done * len(left) > _SECONDS_WORTH_SHARING
        compiling = done < _FILES_PER_LANGUAGE * translator.languages_made and seconds < _SECONDS_OF_COMPILING
        if jobs > 1 and len(left) > 1 and (eager or (repays and not compiling)):
            from macrojava.pipeline.workers import in_workers

            yield from in_workers(left, min(jobs, len(left)), translator, settings, lock)
            jobs = 1  # what is left, if anything, is there because no process could be started
            continue
        start = time.perf_counter()
        outcome = translate(translator, left.take(), dump=settings.dump)
        spent = time.perf_counter() - start
        seconds, slowest, done = seconds + spent, max(slowest, spent), done + 1
        yield outcome


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
