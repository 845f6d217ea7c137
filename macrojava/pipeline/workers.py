"""Worker processes. They only read and translate, so one that dies or is orphaned harms no output.

`concurrent.futures` gives up all its work when a worker dies, and cannot say on which file. Here
each worker answers its own queue in order, so the file is known and the others go on.

Files travel in batches, since a message costs about as much as a plain file does. Once a worker has
died, they travel singly, which shows the file that kills it.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from macrojava.pipeline.job import Backlog, Outcome, failure_of, translate
from macrojava.pipeline.scan import SourceFile
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.translation.translator import Translator

#: Small enough never to fill a pipe, on which the parent and a worker would wait for each other.
_BATCH = 12
#: A worker does not hold back answers that have taken this long, or are this large.
_HELD_SECONDS, _HELD_BYTES = 0.1, 2**20
_BREAKPOINT = "breakpoint"


class _Worker:
    def __init__(self, translator: Translator, settings: Settings, inherited: Sequence[int]) -> None:
        method = _start_method()
        context: Any = multiprocessing.get_context(method)
        self.connection, theirs = context.Pipe()
        self.queue: deque[SourceFile] = deque()
        self.ready = self.has_batches = False
        forked = (translator, [*inherited, self.connection.fileno()]) if method == "fork" else (None, [])
        self.process = context.Process(
            target=_serve, args=(theirs, settings, translator.options.full, *forked)
        )
        with theirs:
            self.process.start()

    def feed(self, left: Backlog, workers: int, batch: int) -> None:
        """One batch is handed ahead, so that the worker need not wait for the parent.

        Near the end it is less and then nothing, lest it wait behind a slow file while a core is idle.
        """
        while left and len(self.queue) <= (size := min(batch, len(left) // (4 * workers))):
            sources = [left.take() for _ in range(size or 1)]
            self.queue += sources
            self.has_batches |= size > 1
            with suppress(OSError):  # a dead worker shows when its answer is read
                self.connection.send(sources)

    def stop(self, patience: float) -> None:
        self.connection.close()
        self.process.join(patience)
        self.process.kill()
        self.process.join()

    def death(self, source: SourceFile) -> Outcome:
        code = self.process.exitcode
        how = f"was killed by signal {-code}" if code < 0 else f"exited with status {code}"
        note = Note("a macro may have ended it, or the system may have run out of memory")
        message = f"the process that was expanding this file {how}"
        return failure_of(source, Diagnostic(message, Location(source.path), (note,)))


def in_workers(
    left: Backlog, count: int, translator: Translator, settings: Settings, lock: int | None
) -> Iterator[Outcome]:
    """Empties `left`, unless workers cannot be started, or a macro wants the debugger and so the terminal."""
    workers: dict[Any, _Worker] = {}
    batch = _BATCH
    try:
        while left or any(worker.queue for worker in workers.values()):
            while left and len(workers) < count:
                inherited = [each.fileno() for each in workers] + ([] if lock is None else [lock])
                try:
                    worker = _Worker(translator, settings, inherited)
                    workers[worker.connection] = worker
                except OSError:
                    count = len(workers)
            if not workers:
                return
            for connection in wait(list(workers)):
                worker = workers[connection]
                try:
                    answer = worker.connection.recv()
                except (EOFError, OSError):
                    workers.pop(connection).stop(patience=1)
                    if not worker.ready:
                        count -= 1
                    elif worker.queue:
                        if not worker.has_batches:
                            yield worker.death(worker.queue.popleft())
                        left.put_back(worker.queue)
                        batch = 1
                    for other in workers.values():
                        if other.ready:
                            other.feed(left, count, batch)
                    continue
                if answer == _BREAKPOINT:
                    for each in workers.values():
                        left.put_back(each.queue)
                    return
                for _ in answer:
                    worker.queue.popleft()
                worker.ready = True
                worker.feed(left, count, batch)
                yield from answer
    finally:
        for worker in workers.values():
            worker.stop(patience=0)


def _start_method() -> str:
    """The program's choice, if any. Forking is cheapest, but safe only on Linux and without threads."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    if chosen not in (None, "fork"):
        return str(chosen)
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _serve(
    connection: Connection,
    settings: Settings,
    full: bool,
    translator: Translator | None,
    inherited: list[int],
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C too, and stops the workers
    for descriptor in inherited:  # or the lock and the other workers would outlive a killed parent
        os.close(descriptor)
    sys.stdout = sys.stderr

    def hand_back(*arguments: object, **keywords: object) -> None:
        connection.send(_BREAKPOINT)
        os._exit(0)

    if os.environ.get("PYTHONBREAKPOINT") != "0":
        sys.breakpointhook = hand_back
    translator = translator or settings.translator(full=full)
    with suppress(EOFError, OSError):  # the parent has finished, or died
        connection.send([])  # it is ready
        while True:
            for answers in _answers(translator, connection.recv(), settings):
                sys.stderr.flush()
                connection.send(answers)


def _answers(
    translator: Translator, sources: list[SourceFile], settings: Settings
) -> Iterator[list[Outcome]]:
    held, size, since = list[Outcome](), 0, time.monotonic()
    for source in sources:
        held.append(outcome := translate(translator, source, dump=settings.dump))
        size += sum(len(data) for data, _ in (*outcome.outputs.values(), *outcome.translation.added.values()))
        if source is sources[-1] or size > _HELD_BYTES or time.monotonic() - since > _HELD_SECONDS:
            yield held
            held, size, since = [], 0, time.monotonic()
