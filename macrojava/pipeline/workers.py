"""Worker processes. They only read and translate, so one that dies or is orphaned harms no output.

`concurrent.futures` gives up all its work when a worker dies, and cannot say on which file. Here
each worker answers its own queue in order, so the file is known and the others go on.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from macrojava.pipeline.scan import Source
from macrojava.pipeline.settings import Settings
from macrojava.pipeline.translator import Translator
from macrojava.pipeline.work import Backlog, Outcome, failure_of, translate
from macrojava.text.diagnostics import Diagnostic, Location, Note

#: Files handed to a worker ahead, so that it need not wait for the parent between two.
_AHEAD = 4
_READY, _BREAKPOINT = "ready", "breakpoint"


class _Worker:
    def __init__(self, translator: Translator, settings: Settings, inherited: Sequence[int]) -> None:
        method = _start_method()
        context: Any = multiprocessing.get_context(method)
        self.connection, theirs = context.Pipe()
        self.queue: deque[Source] = deque()
        self.ready = False
        forked = (translator, [*inherited, self.connection.fileno()]) if method == "fork" else (None, [])
        self.process = context.Process(
            target=_serve, args=(theirs, settings, translator.options.full, *forked)
        )
        with theirs:
            self.process.start()

    def feed(self, left: Backlog, workers: int) -> None:
        # Near the end nothing is handed ahead, lest it wait behind a slow file while a core is idle.
        while left and len(self.queue) < (_AHEAD if len(left) > _AHEAD * workers else 1):
            self.queue.append(left.take())
            with suppress(OSError):  # a dead worker shows when its answer is read
                self.connection.send(self.queue[-1])

    def stop(self, patience: float) -> None:
        self.connection.close()
        self.process.join(patience)
        self.process.kill()
        self.process.join()

    def death(self, source: Source) -> Outcome:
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
                        yield worker.death(worker.queue.popleft())
                        left.put_back(worker.queue)
                    for other in workers.values():
                        if other.ready:
                            other.feed(left, count)
                    continue
                if answer == _BREAKPOINT:
                    for each in workers.values():
                        left.put_back(each.queue)
                    return
                source = worker.queue.popleft() if worker.ready else None
                worker.ready = True
                worker.feed(left, count)
                if source:
                    yield answer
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
        connection.send(_READY)
        while True:
            outcome = translate(translator, connection.recv(), dump=settings.dump)
            sys.stderr.flush()
            connection.send(outcome)
