"""The helper JVM's process, and the conversation with it.

Each message is a line of JSON. While it works on a request, the helper may say what it needs, and meeting
a need may take requests of its own:

    > {"do": "open", "text": "class Main { … Stock.rows() … }", …}
    < {"need": "class", "name": "shop.Stock"}
    >   {"do": "stubs", "text": "package shop; public class Stock { … }", …}
    <   {"reply": {"classes": {"shop.Stock": "yv66…"}}}
    > {"bytes": "yv66…"}
    < {"reply": {}}

It does not ask twice for a package in the same `view`, but its next message names those that it has `reused`.

The helper keeps nothing that cannot be sent again, so a new one can take over at any time. It ends when its
input does, and so never outlives this process.
"""

from __future__ import annotations

import json
import os
import subprocess
import threading
import time
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from typing import Any, TypeAlias

from macrojava.files.jdk import find_tool, unicode_environment
from macrojava.text import limits
from macrojava.text.diagnostics import Diagnostic, MacroError, Note, error

Json: TypeAlias = dict[str, Any]
#: Meets a need, given its kind and a name.
Supplier: TypeAlias = Callable[[str, str], Json]

# Each task is over before the optimising compiler or a parallel collector would have repaid its work.
_OPTIONS = (
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
)
#: Tells the helper's messages from what the JVM itself prints.
_MARK = b"\x01"
_LINES_SHOWN = 8
#: After this many helpers in a row have gone without one answer, the rest of a build does not wait for more.
_ATTEMPTS = 2


class HelperLost(MacroError):
    """The helper died, hung or failed. Whatever asked has no answer to go on with."""


class HelperJvm:
    """Starts at the first request, and again after it has ended."""

    def __init__(self) -> None:
        self._process: _Process | None = None
        self.last_loss: HelperLost | None = None
        self._losses_in_a_row = 0
        self._unsuitable: MacroError | None = None
        #: Of probes.
        self.numbers: Iterator[int] = count()
        #: The probes that nothing refers to any more. The next request takes the news along.
        self.unused: list[int] = []

    @property
    def is_running(self) -> bool:
        return self._process is not None and self._process.is_usable()

    def request(self, message: Json, supply: Supplier) -> Json:
        if self.last_loss and self._losses_in_a_row >= _ATTEMPTS:
            self.last_loss = HelperLost(*self.last_loss.diagnostics)
            raise self.last_loss
        try:
            reply = self._converse(message, supply)
        except HelperLost as loss:
            self._losses_in_a_row += loss is not self.last_loss  # it also ends the requests further out
            self.last_loss = loss
            raise
        if "refusal" in reply:
            raise error(reply["refusal"])
        if "failure" in reply:
            trace = Note("\n".join(reply["failure"].splitlines()[:_LINES_SHOWN]))
            self.last_loss = HelperLost(
                Diagnostic("javac failed over a question about types", None, (trace,))
            )
            raise self.last_loss
        self._losses_in_a_row = 0
        answer: Json = reply["reply"]
        return answer

    def _converse(self, message: Json, supply: Supplier) -> Json:
        process = self._process
        if process is None or not process.is_usable():
            self.close()
            process = self._process = self._started()
        forgotten = [self.unused.pop() for _ in range(len(self.unused))]
        try:
            reply = process.exchange({**message, "forget": forgotten})
            while True:
                for package in reply["reused"]:
                    supply("package", package)
                if "need" not in reply:
                    return reply
                reply = process.exchange(supply(reply["need"], reply["name"]))
        except BaseException:
            process.stop()  # it is waiting for something that will not come
            raise

    def _started(self) -> _Process:
        if self._unsuitable is None:
            try:
                return _Process()
            except HelperLost:
                raise
            except MacroError as failure:  # finding that out again would take a second for each file
                self._unsuitable = failure
        raise MacroError(*self._unsuitable.diagnostics)

    def forgive(self) -> None:
        """A new build may try again."""
        self._losses_in_a_row, self._unsuitable = 0, None

    def close(self) -> None:
        if self._process is not None:
            self._process.stop()
            self._process = None


class _Process:
    def __init__(self) -> None:
        from macrojava.types.helper_jar import helper_jar

        java, self._owner = find_tool("java"), os.getpid()
        self._printed: deque[str] = deque(maxlen=_LINES_SHOWN)
        with helper_jar() as jar:
            try:
                self._popen = subprocess.Popen(
                    [java, *_OPTIONS, "-cp", jar, "$macrojava.Helper", str(self._owner)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    env=unicode_environment(),
                    start_new_session=True,  # Ctrl-C is for this process, which then ends the helper
                )
            except OSError as failure:
                raise error(f"cannot start {java}: {failure.strerror}") from None
            self._watchdog = _Watchdog(self._popen)
            self.stop = weakref.finalize(self, _stop, self._popen, self._watchdog, self._owner)
            try:
                self.exchange({"do": "greet"})  # by then it has opened the jar
            except BaseException:
                self.stop()
                raise

    def is_usable(self) -> bool:
        return self._owner == os.getpid() and self._popen.poll() is None

    def exchange(self, message: Json) -> Json:
        popen = self._popen
        assert popen.stdin is not None and popen.stdout is not None
        self._watchdog.deadline = time.monotonic() + limits.JAVAC_SECONDS
        with suppress(OSError, ValueError):  # a helper that has gone shows in the end of its output
            popen.stdin.write(json.dumps(message, separators=(",", ":")).encode() + b"\n")
            popen.stdin.flush()
        for line in () if popen.stdout.closed else popen.stdout:
            if line.startswith(_MARK) and line.endswith(b"\n"):
                self._watchdog.deadline = None
                reply: Json = json.loads(line[1:])
                return reply
            if line.strip():
                self._printed.append(line.decode(errors="replace").rstrip())
        raise self._loss()

    def _loss(self) -> HelperLost:
        with suppress(subprocess.TimeoutExpired):
            self._popen.wait(1)
        self.stop()
        status = self._popen.returncode
        how = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
        if self._watchdog.has_fired:
            how = f"did not answer in {limits.JAVAC_SECONDS:g} s, and was stopped"
        notes = (Note("\n".join(["it printed:", *self._printed])),) if self._printed else ()
        return HelperLost(Diagnostic(f"the JVM that answers questions about types {how}", None, notes))


class _Watchdog:
    """Kills a helper that is silent past the deadline, which wakes whoever waits for it."""

    def __init__(self, popen: subprocess.Popen[bytes]) -> None:
        self.deadline: float | None = None
        self.has_fired = False
        self._popen, self._done = popen, threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)
        self._thread.start()

    def _watch(self) -> None:
        while not self._done.wait(0.25):
            if (deadline := self.deadline) is not None and time.monotonic() > deadline:
                self.has_fired = True
                _kill(self._popen)
                return

    def dismiss(self) -> None:
        self._done.set()
        if self._thread is not threading.current_thread():
            self._thread.join()


def _kill(popen: subprocess.Popen[bytes]) -> None:
    """With its process group, since `java` may be a script that has started the JVM."""
    if hasattr(os, "killpg") and popen.returncode is None:
        with suppress(OSError):
            os.killpg(popen.pid, 9)
    popen.kill()


def _stop(popen: subprocess.Popen[bytes], watchdog: _Watchdog, owner: int) -> None:
    if owner == os.getpid():  # a forked process leaves its parent's helper alone
        watchdog.dismiss()
        _kill(popen)
        with suppress(OSError), popen:  # closes the pipes, and waits
            pass
