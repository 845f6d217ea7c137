"""Keeps a JDT LS running, and says once what is wrong if it cannot."""

from __future__ import annotations

import asyncio
import re
import shutil
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from pygls.uris import to_fs_path

from macrojava.tools.lsp.java import eclipse
from macrojava.tools.lsp.java.connection import Connection, NoAnswer
from macrojava.tools.lsp.java.questions import Host, Json

_START_SECONDS = 300
_POLL_SECONDS = 0.2
#: It is not started again after this many crashes within so many seconds.
_CRASHES, _CRASH_SECONDS = 3, 180
_MEANWHILE = "Java's errors come from javac, and there is no completion, navigation or rename for Java."
_TOO_OLD = re.compile(
    r"requires at least Java (\d+)|UnsupportedClassVersionError|osgi\.ee=JavaSE|Unrecognized option: --add-"
)


class Supervisor:
    """`changed` hears when a project becomes ready, and when all cease to be. `heard` gets notifications."""

    def __init__(
        self, host: Host, folder: Path, changed: Callable[[], None], heard: Callable[[str, Any], None]
    ) -> None:
        self._host, self._folder, self._changed, self._heard = host, folder, changed, heard
        #: The editor's, from its `initialize`.
        self.capabilities: Json = {}
        self.connection: Connection | None = None
        #: The folders of the projects that JDT LS is to know, has been told of, and has imported.
        self._wanted: list[Path] = []
        self.told: set[Path] = set()
        self.ready: set[Path] = set()
        self._command: Sequence[str] | None = None
        self._task: asyncio.Task[None] | None = None
        self._numbers, self._said = count(1), set[str]()

    @property
    def is_expected(self) -> bool:
        """Whether a JDT LS is running or starting."""
        return self._task is not None and not self._task.done()

    def use(self, command: Sequence[str] | None) -> None:
        """None is the one on the PATH, and an empty command is none at all."""
        words = list(filter(None, [shutil.which("jdtls")]) if command is None else command)
        if command is None and not words:
            advice = "Install it, and put `jdtls` on the PATH or name it in the setting `java-server`."
            self._say(f"Eclipse JDT LS was not found. {_MEANWHILE} {advice}", is_fault=False)
        if words != self._command:
            self._command = words
            self.restart()

    def add(self, project: Path) -> None:
        if project not in self._wanted:
            self._wanted.append(project)

    def restart(self) -> None:
        """With no projects. Eclipse keeps much of a class path in its caches, and a new start never does."""
        self.stop()
        self._wanted = []
        self._task = asyncio.ensure_future(self._supervise(self._command)) if self._command else None

    def stop(self) -> None:
        if self._task and not self._task.get_loop().is_closed():
            self._task.cancel()
        self._end()

    def _end(self) -> None:
        if self.connection:
            self.connection.kill()
        was_ready = bool(self.ready)
        self.connection, self.told, self.ready = None, set(), set()
        if was_ready:
            self._changed()

    def _say(self, text: str, *, is_fault: bool = True) -> None:
        if text not in self._said:
            self._said.add(text)
            self._host.tell(text, is_fault=is_fault)

    async def _supervise(self, command: Sequence[str]) -> None:
        crashes: list[float] = []
        while True:
            failure, has_run = await self._run(command)
            if not has_run:
                self._say(f"Eclipse JDT LS could not start: {failure}. {_MEANWHILE}")
                return
            crashes = [
                *(each for each in crashes if each > time.monotonic() - _CRASH_SECONDS),
                time.monotonic(),
            ]
            if len(crashes) == _CRASHES:
                self._say(f"Eclipse JDT LS keeps ending, and is not started again: {failure}. {_MEANWHILE}")
                return
            if len(crashes) == 1:
                self._host.tell(f"Eclipse JDT LS has ended, and is starting again: {failure}.", is_fault=True)

    async def _run(self, command: Sequence[str]) -> tuple[str, bool]:
        """Until it ends. Gives the reason in words, and whether it had started."""
        started = asyncio.Event()

        def heard(method: str, params: Any) -> None:
            if method == "language/status" and params["type"] == "ServiceReady":
                started.set()
            elif connection is self.connection:
                self._heard(method, params)

        connection = self.connection = Connection(heard)
        folder = self._folder / f"jdtls-{next(self._numbers)}"
        serving = None
        try:
            await connection.open([shutil.which(command[0]) or command[0], *command[1:]], folder)
            serving = asyncio.ensure_future(self._serve(connection, started))
            status = await connection.ended()
        except OSError as failure:
            return (
                f"`{command[0]}` cannot be run ({failure.strerror}); check the setting `java-server`",
                False,
            )
        finally:
            connection.kill()
            if connection is self.connection:
                self._end()
            if serving:
                serving.cancel()
            shutil.rmtree(folder, ignore_errors=True)
        self._host.log("\n".join([f"{' '.join(command)} ended with status {status}", *connection.printed]))
        return _reason(status, list(connection.printed), has_run=started.is_set()), started.is_set()

    async def _serve(self, connection: Connection, started: asyncio.Event) -> None:
        """Starts the conversation, and then has each project imported."""
        try:
            async with asyncio.timeout(_START_SECONDS):
                await connection.request("initialize", eclipse.initialization(self.capabilities))
                connection.notify("initialized", {})
                await started.wait()
        except (TimeoutError, NoAnswer) as failure:
            if isinstance(failure, TimeoutError):
                connection.printed.append(f"it did not answer in {_START_SECONDS} s")
            await asyncio.sleep(1)  # one that is ending has its own reason
            connection.kill()
            return
        told = self.told
        while True:
            if new := [each for each in self._wanted if each not in told]:
                told.update(new)
                added = [{"uri": each.as_uri(), "name": each.name} for each in new]
                connection.notify(
                    "workspace/didChangeWorkspaceFolders", {"event": {"added": added, "removed": []}}
                )
            if told != self.ready:
                with suppress(NoAnswer):  # an import runs in the background, and tells nobody of its end
                    uris = await connection.request(
                        "workspace/executeCommand", {"command": "java.project.getAll"}
                    )
                    if told <= {Path(to_fs_path(each) or "") for each in uris}:  # or a rename would miss some
                        self.ready = set(told)
                        self._changed()
            await asyncio.sleep(_POLL_SECONDS)


def _reason(status: int, printed: Sequence[str], *, has_run: bool) -> str:
    ending = f"it was killed by signal {-status}" if status < 0 else f"it exited with status {status}"
    if has_run or not printed:
        return ending
    if too_old := _TOO_OLD.search("\n".join(printed)):
        needed = f"JDK {too_old[1]} or later" if too_old[1] else "a newer JDK"
        return f"it needs {needed}; add `--java-executable=…` to the setting `java-server`, or set JAVA_HOME"
    return f"{ending}, after printing `{printed[-1].strip()}`"
