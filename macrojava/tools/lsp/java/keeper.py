"""Keeps the shadow folder true to the buffers, the files, the macros and the settings.

All of it happens in turns. A turn starts when typing pauses, or when it is time to look at the disk. A
request does not wait for that: it has the open files expanded at once.
"""

from __future__ import annotations

import asyncio
import time
import traceback
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from pathlib import Path

from macrojava.pipeline.settings import Settings
from macrojava.tools.lsp.java.expansions import Expansions
from macrojava.tools.lsp.java.questions import Host, JavaProject
from macrojava.tools.lsp.java.shadows import Shadows
from macrojava.tools.lsp.java.stamps import Stamps, files_below, stamps_of
from macrojava.tools.lsp.java.supervisor import Supervisor
from macrojava.tools.lsp.java.workers import JavaWorkers, Overtaken
from macrojava.tools.lsp.pool import Lost
from macrojava.tools.lsp.projects import name_in

_PAUSE_SECONDS = 0.3
#: The disk is looked at this often, but for no more than one part in `_REST` of the time.
_POLL_SECONDS, _REST = 0.5, 20


class Keeper:
    def __init__(
        self,
        host: Host,
        workers: JavaWorkers,
        shadows: Shadows,
        jdt: Supervisor,
        after_turn: Callable[[], Awaitable[None]],
    ) -> None:
        self._host, self._workers, self._shadows, self._jdt = host, workers, shadows, jdt
        self._after_turn = after_turn
        self.expansions = Expansions(host, workers, shadows)
        #: The command that the editor proposes, for projects that name none.
        self.default_command: Sequence[str] | None = None
        #: For the first file that was opened in a project, its text then and the projects around it.
        self._families: dict[str, tuple[str, list[JavaProject]]] = {}
        self._stamps: Stamps = {}
        self._sources: set[str] = set()
        self._settled_at, self._rest = 0, _POLL_SECONDS
        self._woken, self._turning = asyncio.Event(), asyncio.Lock()
        #: Held by a request, which shows JDT LS the buffers itself.
        self.requesting = asyncio.Lock()
        self._task: asyncio.Task[None] | None = None

    def wake(self) -> None:
        self._task = self._task or asyncio.ensure_future(self._run())
        self._woken.set()

    def stop(self) -> None:
        if self._task and not self._task.get_loop().is_closed():
            self._task.cancel()

    def is_served(self, path: str) -> bool:
        """Whether JDT LS is ready for a source."""
        project = self._shadows.project_of(path) if self._jdt.ready else None
        return project is not None and self._shadows.folder_of(project) in self._jdt.ready

    async def _run(self) -> None:
        while True:
            if await self._is_woken_within(self._rest):
                while await self._is_woken_within(_PAUSE_SECONDS) or self._host.is_checking:
                    pass
            try:
                await self.settle()
                await self._after_turn()
            except Overtaken:
                continue
            except Exception:
                self._host.log(traceback.format_exc())

    async def _is_woken_within(self, seconds: float) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._woken.wait()
        was_woken = self._woken.is_set()
        self._woken.clear()
        return was_woken

    async def settle(self) -> None:
        """One turn."""
        async with self._turning:
            changed = await self._look()
            if self._settled_at != self._workers.revision:
                await self._discover(changed)
                await self._follow_projects(changed)
                revision = self._workers.revision
                await self.expansions.check_dependencies()
                await self.expansions.follow(self._sources if self._jdt.is_expected else set())
                self._settled_at = revision
            if not self.requesting.locked():
                self.show_buffers()
            if self._jdt.is_expected:
                self._shadows.write(self._jdt.connection, self._jdt.told)
                for project in self._shadows.projects.values():
                    self._jdt.add(self._shadows.folder_of(project))

    def show_buffers(self, but: str = "") -> None:
        """Gives JDT LS the expansions of the open files."""
        opened = (each for each in self.expansions.open_files if each in self._shadows.expansions)
        served, connection = list(filter(self.is_served, opened)), self._jdt.connection
        self._shadows.hide(connection, served)
        for path in served:
            if connection and path != but:
                self._shadows.show(connection, self._shadows.made_from(path)[0])

    async def _look(self) -> set[str]:
        """Gives the paths that have changed on disk."""
        projects, expansions = list(self._shadows.projects.values()), self._shadows.expansions.values()
        others = {name for each in expansions for kind, name in each.dependencies if kind == "read"}

        def scan() -> tuple[set[str], Stamps]:
            own = {path for each in projects for path in files_below(each.roots, each)}
            for project in projects:
                others.update(files_below(project.settings.libraries, project), project.watched)
            return own, stamps_of(own | others)

        started = time.monotonic()
        own, stamps = await asyncio.to_thread(scan)
        self._rest = max(_POLL_SECONDS, _REST * (time.monotonic() - started))
        changed = {path for path, _ in stamps.items() ^ self._stamps.items()}
        self._stamps, self._sources = stamps, {each for each in own & stamps.keys() if each.endswith(".java")}
        self.expansions.outdate(changed & self._sources)
        self._workers.revision += bool(changed)
        return changed

    async def _discover(self, changed: set[str]) -> None:
        """While a project's settings have a mistake, the earlier ones hold."""

        async def ask(path: str, text: str) -> None:
            with suppress(Lost):
                if family := await self._workers.ask("projects", None, path, {path: text}):
                    self._families[path] = text, family

        opened = {each: self._host.texts[each] for each in self.expansions.open_files}
        for path, (text, family) in list(self._families.items()):
            if not (self._jdt.is_expected or any(_holds(family, each) for each in opened)):
                del self._families[path]  # without JDT LS, only open files matter
            elif any(not changed.isdisjoint(each.watched) for each in family):
                await ask(path, text)
        for path, text in opened.items():
            if not any(_holds(family, path) for _, family in self._families.values()):
                await ask(path, text)

    async def _follow_projects(self, changed: set[str]) -> None:
        shadows, before = self._shadows, self._shadows.projects
        projects = {each.roots[0]: each for _, family in self._families.values() for each in family}
        jars = {each for project in before.values() for each in project.classes if not Path(each).is_dir()}
        if projects == before and jars.isdisjoint(changed):
            return
        if jars & changed or any(
            _layout(projects.get(root)) != _layout(each) for root, each in before.items()
        ):
            if self._jdt.is_expected:
                self._jdt.restart()
            shadows.clear()
        if projects:
            stated = (each.settings for each in projects.values() if each.settings.java_server is not None)
            self._jdt.use(next(map(_command_of, stated), self.default_command))
        shadows.set_projects(projects)
        if not shadows.expansions or any(projects[root] != each for root, each in before.items()):
            self.expansions.outdate()
        await self._look()


def _holds(family: Sequence[JavaProject], path: str) -> bool:
    return name_in(Path(path), [root for each in family for root in each.roots]) is not None


def _layout(project: JavaProject | None) -> object:
    """All that Eclipse is told of a project."""
    return project and (project.roots, project.uses, project.classes, project.settings.release)


def _command_of(settings: Settings) -> Sequence[str]:
    """A program's relative path starts at the file of settings."""
    words = list(settings.java_server or ())
    if words and (program := Path(words[0])).name != words[0]:
        words[0] = str(
            (settings.config.parent if settings.config else Path()).absolute() / program.expanduser()
        )
    return words
