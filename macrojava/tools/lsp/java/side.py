"""The parts of the Java side, put together, and what they do when the editor or JDT LS has news."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from macrojava.tools.lsp.java.findings import JavaFindings
from macrojava.tools.lsp.java.keeper import Keeper
from macrojava.tools.lsp.java.places import Places
from macrojava.tools.lsp.java.questions import Host, Json
from macrojava.tools.lsp.java.shadows import Shadows
from macrojava.tools.lsp.java.supervisor import Supervisor
from macrojava.tools.lsp.java.workers import JavaWorkers
from macrojava.tools.lsp.pool import Lost


class JavaSide:
    """Nothing starts until a Java file is opened. All its files lie in `folder`, which is not yet there."""

    def __init__(self, host: Host, folder: Path) -> None:
        folder.mkdir()
        self.host, self.workers = host, JavaWorkers(host, folder / "workers")
        self.shadows = Shadows(folder / "shadow")
        self.jdt = Supervisor(host, folder, self._readiness_changed, self._heard)
        self.keeper = Keeper(host, self.workers, self.shadows, self.jdt, self._after_turn)
        self.places = Places(host, self.shadows, self.jdt, folder / "classes")
        self.findings = JavaFindings(host, self.shadows, self.places)
        self._is_closed, self._javac_failures = False, set[str]()
        #: For each file, the revision at which javac last checked it.
        self._compiled_at: dict[str, int] = {}

    def begin(self, capabilities: Json, command: Sequence[str] | None) -> None:
        """With what the editor can do, and the JDT LS that it has found."""
        self.jdt.capabilities, self.keeper.default_command = capabilities, command

    def changed(self) -> None:
        """A buffer has, or a file may have."""
        self.workers.revision += 1
        if not self._is_closed:
            self.keeper.wake()

    def closed(self, path: str) -> None:
        self.keeper.expansions.outdate([path])  # its text on disk counts again
        self._compiled_at.pop(path, None)
        if not self.keeper.is_served(path):
            self.findings.forget(path)

    def close(self) -> None:
        self._is_closed = True
        self.keeper.stop()
        self.jdt.stop()
        self.workers.close()
        self.places.close()

    def _readiness_changed(self) -> None:
        if self._is_closed:
            return
        if not self.jdt.ready:
            self.shadows.hide(None)
            self.findings.prune(closed_too=True)  # the next JDT LS tells only of the files that have errors
            self._compiled_at.clear()
        self.keeper.wake()

    def _heard(self, method: str, params: Any) -> None:
        if method == "textDocument/publishDiagnostics":
            self.findings.from_jdt(params["uri"], params["diagnostics"])

    async def _after_turn(self) -> None:
        self.findings.prune(closed_too=False)
        revision = self.workers.revision
        for path in self.keeper.expansions.open_files:
            if self.workers.revision == revision != self._compiled_at.get(path) and not self.keeper.is_served(
                path
            ):
                self._compiled_at[path] = revision
                with suppress(Lost):
                    await self._compile(path)

    async def _compile(self, path: str) -> None:
        project, made = self.shadows.project_of(path), self.shadows.made_from(path)
        if project is None or not made or path in self.host.unruly:
            return
        found = await self.workers.ask("javac", (project.settings, Path(path).stem, made[0].java.text))
        if isinstance(found, str):
            if found not in self._javac_failures:
                self._javac_failures.add(found)
                self.host.log(f"Java's errors are not shown: {found}")
        elif found is not None and path in self.host.texts and not self.keeper.is_served(path):
            self.findings.from_javac(made[0], found)
