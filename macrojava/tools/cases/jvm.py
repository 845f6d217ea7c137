"""One JVM for many cases, since starting javac and java for each would take ten times as long."""

from __future__ import annotations

import os
import secrets
import subprocess
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from macrojava.text.diagnostics import Note, error


class Execution(NamedTuple):
    stdout: str
    #: Empty if the program compiled and ended well. Otherwise what happened, and the words of javac or java.
    failure: str = ""
    details: str = ""


class Jvm:
    """Starts when first needed, and again after a program has ended it."""

    def __init__(self, java: Path | str, folder: Path) -> None:
        self._java, self._folder = java, folder
        self._process: subprocess.Popen[bytes] | None = None
        #: Tells the runner's replies from what a program's child processes print.
        self._token = secrets.token_hex(8)

    def run(
        self, folder: Path, javac: Sequence[str], class_path: Sequence[Path], main: str, seconds: float
    ) -> Execution:
        """Compiles into `folder`, which must exist, then runs `main` for at most `seconds`."""
        classes = os.pathsep.join(map(str, [folder, *class_path]))
        fields = [str(folder), main, classes, "-d", str(folder), "-cp", classes, *javac]
        process = self._process = self._process or self._start()
        assert process.stdin is not None
        with suppress(OSError):  # a JVM that has ended shows in its reply
            process.stdin.write(" ".join(quote(os.fsencode(each)) for each in fields).encode() + b"\n")
            process.stdin.flush()
        reply, others = self._reply(process)
        if reply == "rejected":
            return Execution("", "javac refused the expansion", _text(folder / "javac"))
        if not reply:
            self.close()
            note = Note(others.strip() or "it printed nothing")
            raise error(
                f"`{self._java}` could not compile the case; cases need a JDK 11 or later", None, note
            )
        late = threading.Event()

        def stop() -> None:
            late.set()
            process.kill()

        timer = threading.Timer(seconds, stop)
        timer.start()
        try:
            reply, _ = self._reply(process)
            status = 0 if reply else process.wait()
        finally:
            timer.cancel()
        if not reply or late.is_set():
            self.close()
        failure = ""
        if late.is_set():
            failure = f"the program ran past the time limit of {seconds:g} s; `run-timeout` changes it"
        elif status or reply == "threw":
            failure = f"the program exited with status {status}" if status else "the program failed"
        return Execution(_text(folder / "stdout"), failure, _text(folder / "stderr"))

    def _start(self) -> subprocess.Popen[bytes]:
        options = ["-ea", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"]
        return subprocess.Popen(
            [self._java, *options, Path(__file__).with_name("CaseRunner.java"), self._token],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=self._folder,
        )

    def _reply(self, process: subprocess.Popen[bytes]) -> tuple[str, str]:
        """The next reply, which is empty if the JVM has ended, and what else it printed before."""
        assert process.stdout is not None
        others = []
        for line in process.stdout:
            before, token, reply = line.decode(errors="replace").partition(self._token)
            others.append(before)
            if token:
                return reply.strip(), "".join(others)
        return "", "".join(others)

    def close(self) -> None:
        if process := self._process:
            self._process = None
            process.kill()
            with suppress(OSError), process:  # closes the pipes, and waits
                pass


def _text(path: Path) -> str:
    return path.read_text("utf-8", errors="replace")
