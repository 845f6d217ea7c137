"""From a keystroke to Java's completions, in the 2,000-line file of `benchmarks.editor`.

The peer is JDT LS alone, with the same program as plain Java. Both get the same project and settings.

    python -m benchmarks.completion
"""

from __future__ import annotations

import asyncio
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from pygls.client import JsonRPCClient

from benchmarks import java_server
from benchmarks.editor import MACROS, source
from macrojava.pipeline.settings import Settings
from macrojava.tools.lsp.java import eclipse
from macrojava.tools.lsp.java.questions import JavaProject

KEYSTROKES, _WARM_UP = 20, 10
#: Between keystrokes, so that neither server is still at work on the last one while the other is timed.
_PAUSE_SECONDS = 1.5
_CURSOR = "‸"
#: What is typed, with macros and as plain Java. None of them parses.
CASES = {
    "in a statement": ("int typed{n} = names.‸\n", "int typed{n} = names.‸\n"),
    "in a call": ("unless {n} > names.‸\n", "if (!({n} > names.‸\n"),
}
_IGNORED = (
    "textDocument/publishDiagnostics",
    "window/logMessage",
    "language/status",
    "language/eventNotification",
)
SERVERS = ("macrojava", "JDT LS alone")


class Typist:
    def __init__(self, name: str, folder: Path) -> None:
        self.name, self._folder, self._is_plain = name, folder, name != "macrojava"
        self._file, self._version = folder / "src0/Main.java", 1
        self._client = JsonRPCClient()
        self._client.protocol.fm.features.update(dict.fromkeys(_IGNORED, lambda _: None))

    async def start(self) -> None:
        text, folder = source("", plain=self._is_plain), self._folder
        project = JavaProject(Settings(), (folder,), False, (), (), ())
        files = {"src0/m/Macros.javam": MACROS, "macrojava.toml": 'source = "src0"', "added/.keep": ""}
        own = eclipse.project_files(project, {folder: "plain"}) if self._is_plain else {}
        for name, content in {**files, **own, "src0/Main.java": text}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(content, "utf-8")
        start = eclipse.initialization({})
        if self._is_plain:
            command = [*java_server.command(), "-data", str(folder.with_name("workspace"))]
            start["initializationOptions"]["workspaceFolders"] = [folder.as_uri()]
        else:
            command = [sys.executable, "-m", "macrojava", "lsp"]
            start["initializationOptions"] = {"javaServer": java_server.command()}
        await self._client.start_io(*command, cwd=folder)
        await self._request("initialize", start)
        self._client.protocol.notify("initialized", {})
        opened = {"uri": self._file.as_uri(), "languageId": "java", "version": 1, "text": text}
        self._client.protocol.notify("textDocument/didOpen", {"textDocument": opened})
        async with asyncio.timeout(300):
            while await self.type(CASES["in a statement"], 0) is None:
                await asyncio.sleep(1)

    async def _request(self, method: str, params: object) -> Any:
        return await asyncio.wait_for(self._client.protocol.send_request_async(method, params), 300)

    async def type(self, case: tuple[str, str], n: int) -> float | None:
        """The seconds from the change to the list. None if `List`'s methods are not in it."""
        before, _, after = source(case[self._is_plain].format(n=n), plain=self._is_plain).partition(_CURSOR)
        self._version += 1
        document = {"uri": self._file.as_uri(), "version": self._version}
        position = {"line": before.count("\n"), "character": len(before.rpartition("\n")[2])}
        started = time.perf_counter()
        changes = [{"text": before + after}]
        self._client.protocol.notify(
            "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
        )
        found = await self._request(
            "textDocument/completion", {"textDocument": document, "position": position}
        )
        seconds = time.perf_counter() - started
        return seconds if any(each.label.startswith("size()") for each in found.items) else None

    async def stop(self) -> None:
        await self._request("shutdown", None)
        self._client.protocol.notify("exit", None)
        await self._client.stop()  # type: ignore[no-untyped-call]


async def _measure(folder: Path, keystrokes: int, warm_up: int) -> dict[str, dict[str, list[float]]]:
    typists = [Typist(name, folder / str(number) / "project") for number, name in enumerate(SERVERS)]
    seconds: dict[str, dict[str, list[float]]] = {case: {name: [] for name in SERVERS} for case in CASES}
    await asyncio.gather(*(each.start() for each in typists))
    for n in range(1, 1 + warm_up + keystrokes):
        for case, typed in CASES.items():
            for typist in typists:  # in turns, so that both meet the same load
                await asyncio.sleep(_PAUSE_SECONDS if n >= warm_up else 0)
                if (taken := await typist.type(typed, n)) is None:
                    raise RuntimeError(f"{typist.name} does not offer `size` {case}")
                seconds[case][typist.name] += [taken] if n > warm_up else []
    await asyncio.gather(*(each.stop() for each in typists))
    return seconds


def measure(keystrokes: int = KEYSTROKES, warm_up: int = _WARM_UP) -> dict[str, dict[str, list[float]]]:
    """The seconds of each keystroke, by case and by server."""
    with tempfile.TemporaryDirectory() as folder:
        return asyncio.run(_measure(Path(folder).resolve(), keystrokes, warm_up))


def report(seconds: dict[str, dict[str, list[float]]]) -> str:
    lines = [f"{'median ms':<15} {SERVERS[0]:>10} {SERVERS[1]:>13} {'difference':>11} {'ratio':>6}"]
    for case, servers in seconds.items():
        ours, alone = (statistics.median(servers[name]) * 1000 for name in SERVERS)
        lines.append(f"{case:<15} {ours:10.0f} {alone:13.0f} {ours - alone:11.0f} {ours / alone:6.2f}")
    return "\n".join(lines)


if __name__ == "__main__":
    print(report(measure()))
