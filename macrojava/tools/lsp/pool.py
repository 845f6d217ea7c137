"""The server's workers. One is enough until a macro takes long: then another starts beside it."""

from __future__ import annotations

import asyncio
import os
import pickle
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from macrojava.analysis.announcing import Activity
from macrojava.tools.lsp.activity import BOARD_BYTES, Board
from macrojava.tools.lsp.messages import HEADER_BYTES, Question, framed

#: Each pair is a time in one macro, and a time on one question. A new worker starts cold, so a file
#: that is merely long must not lead to one. Past `_PATIENCE`, others stop waiting for a worker; past
#: `_GRACE`, it is killed if nobody wants its answer any more.
_PATIENCE, _GRACE = (1.0, 5.0), (3.0, 20.0)
#: How long past its time limit a macro may be before its worker is killed. Some loops cannot be interrupted.
_OVERTIME = 2.0
_TICK = 0.1
_MOST_WORKERS = 4
_LOGGED_BYTES = 64 * 1024


class Lost(Exception):
    """A worker ended before it answered. `how` continues a sentence about the macro that was running."""

    def __init__(self, how: str, activity: Activity | None) -> None:
        super().__init__(how)
        self.how, self.activity = how, activity


class Worker:
    def __init__(self, board: Path, log: Callable[[str], None]) -> None:
        board.write_bytes(bytes(BOARD_BYTES))
        self._path, self._board, self._log = board, Board(board), log
        self._process: asyncio.subprocess.Process | None = None
        self._logging: asyncio.Task[None] | None = None
        self._allowance = _LOGGED_BYTES
        self.busy_since: float | None = None
        self.is_killed = self.is_abandoned = False

    async def ask(self, question: Question, running: Callable[[Activity], None]) -> Any:
        """`running` hears now and then which macro is running."""
        self._allowance = _LOGGED_BYTES
        exchange = asyncio.ensure_future(self._exchange(question))
        try:
            while not (await asyncio.wait([exchange], timeout=_TICK))[0]:
                if activity := self._board.read():
                    if time.time() > activity.started + activity.limit + _OVERTIME:
                        how = f"ran past the time limit of {activity.limit:g} s; --macro-timeout changes it"
                        raise Lost(how, activity)
                    running(activity)
                if self.is_abandoned and self.has_taken(*_GRACE):
                    raise Lost("was no longer waited for", activity)
                if self._process and self._process.returncode is not None:
                    raise Lost(_ending(self._process.returncode), activity)
            if isinstance(failure := exchange.exception(), EOFError | OSError) and self._process:
                await asyncio.sleep(_TICK)  # for its status
                raise Lost(_ending(self._process.returncode), self._board.read()) from failure
            return exchange.result()
        except BaseException:
            exchange.cancel()
            self.kill()
            raise

    async def _exchange(self, question: Question) -> Any:
        process = self._process or await self._start()
        assert process.stdin and process.stdout
        process.stdin.write(framed(question))
        size = int.from_bytes(await process.stdout.readexactly(HEADER_BYTES))
        return pickle.loads(await process.stdout.readexactly(size))

    async def _start(self) -> asyncio.subprocess.Process:
        # -P keeps the project's own files from hiding modules. With a session of its own, the worker
        # can be killed together with whatever its macros have started.
        command = [
            sys.executable,
            "-P",
            "-u",
            "-X",
            "utf8",
            "-m",
            "macrojava.tools.lsp.worker",
            str(self._path),
        ]
        pipe = asyncio.subprocess.PIPE
        self._process = await asyncio.create_subprocess_exec(
            *command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
        )
        assert self._process.stderr
        self._logging = asyncio.ensure_future(self._forward(self._process.stderr))
        return self._process

    async def _forward(self, output: asyncio.StreamReader) -> None:
        while data := await output.read(_LOGGED_BYTES):
            if self._allowance > 0 and (text := data[: self._allowance].decode(errors="replace").rstrip()):
                self._log(text)
            self._allowance -= len(data)
            if len(data) < _LOGGED_BYTES:
                await asyncio.sleep(_TICK / 10)  # lets the parts of one `print` gather

    def has_taken(self, in_one_macro: float, in_all: float) -> bool:
        activity = self._board.read()
        is_stuck = activity is not None and time.time() - activity.started > in_one_macro
        return is_stuck or time.monotonic() - (self.busy_since or 0.0) > in_all

    @property
    def is_alive(self) -> bool:
        return not self.is_killed and (self._process is None or self._process.returncode is None)

    def kill(self) -> None:
        if self._process and not self.is_killed:
            with suppress(OSError):
                if sys.platform == "win32":
                    self._process.kill()
                else:
                    os.killpg(self._process.pid, signal.SIGKILL)
        self.is_killed = True

    def close(self) -> None:
        """Windows cannot delete the board's file while it is mapped."""
        self.kill()
        self._board.close()


def _ending(status: int | None) -> str:
    if status is None:
        return "closed the connection to its process"
    return f"ended its process with {f'signal {-status}' if status < 0 else f'status {status}'}"


class Pool:
    def __init__(self, folder: Path, log: Callable[[str], None], *, logs_output: bool = True) -> None:
        self._folder, self._log = folder, log
        self._log_output: Callable[[str], None] = log if logs_output else lambda _: None
        self._workers: list[Worker] = []
        self._numbers = count()
        self._freed = asyncio.Event()

    async def ask(self, question: Question, running: Callable[[Activity], None] = lambda _: None) -> Any:
        """Raises `Lost`. If it is cancelled, the worker has a little time to finish, and is else killed."""
        worker = await self._free(question)
        worker.busy_since, worker.is_abandoned = time.monotonic(), False
        task = asyncio.ensure_future(worker.ask(question, running))
        task.add_done_callback(lambda _: self._release(worker, task))
        try:
            answer = await asyncio.shield(task)
        except asyncio.CancelledError:
            worker.is_abandoned |= not task.done()
            raise
        if isinstance(answer, Exception):
            self._log(str(answer))
            raise Lost(f"failed with {str(answer).strip().splitlines()[-1]}", None)
        return answer

    def _release(self, worker: Worker, task: asyncio.Task[Any]) -> None:
        if not task.cancelled():
            task.exception()  # or asyncio complains of one that nobody waited for
        worker.busy_since = None
        for spare in [each for each in self._workers if each.is_alive and each.busy_since is None][1:]:
            spare.kill()
        self._freed.set()

    async def _free(self, question: Question) -> Worker:
        """Checks leave the last place to the requests that a person is waiting for."""
        while True:
            self._workers = workers = [each for each in self._workers if each.is_alive]
            busy = [each for each in workers if each.busy_since is not None]
            if len(busy) < _MOST_WORKERS - (question.topic == "check"):
                if idle := [each for each in workers if each.busy_since is None]:
                    return idle[0]
                if all(each.has_taken(*_PATIENCE) for each in busy):
                    workers.append(Worker(self._folder / f"worker-{next(self._numbers)}", self._log_output))
                    return workers[-1]
            self._freed.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(_TICK):
                    await self._freed.wait()

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
