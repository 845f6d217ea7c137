"""Has files expanded into the shadow folder, and knows which expansions are out of date."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from macrojava.analysis.editing.differences import change_between
from macrojava.analysis.editing.mending import JavaOutput
from macrojava.tools.lsp.java.questions import Host, JavaProject, Wanted
from macrojava.tools.lsp.java.shadows import Shadow, Shadows
from macrojava.tools.lsp.java.workers import JavaWorkers
from macrojava.tools.lsp.pool import Lost

_BATCH = 200


class Expansions:
    def __init__(self, host: Host, workers: JavaWorkers, shadows: Shadows) -> None:
        self._host, self._workers, self._shadows = host, workers, shadows
        #: For each file that has been tried, the revision at which it was asked for.
        self._asked_at: dict[str, int] = {}
        self._stale: set[str] = set()

    @property
    def open_files(self) -> list[str]:
        return [
            each for each in self._host.texts if each.endswith(".java") and not self._shadows.is_copy(each)
        ]

    def outdate(self, paths: Iterable[str] | None = None) -> None:
        """Some files, or all."""
        self._stale.update(self._asked_at if paths is None else paths)

    async def check_dependencies(self) -> None:
        """Outdates the files that would now get another answer to something that they asked."""
        known = dict(self._shadows.expansions)
        for project, paths in self._by_project([path for path, each in known.items() if each.dependencies]):
            seen = {each for path in paths for each in known[path].dependencies.items()}
            with suppress(Lost):
                changed = await self._workers.ask("outdated", (project.settings, seen)) or set()
                self.outdate(
                    path for path in paths if not changed.isdisjoint(known[path].dependencies.items())
                )

    async def follow(self, on_disk: set[str]) -> None:
        """Afterwards there are shadows of the open files and of these, and of no others."""
        opened = self.open_files
        closed = on_disk - {spelling for each in opened for spelling in (each, str(Path(each).resolve()))}
        for path in self._asked_at.keys() - closed - set(opened):
            del self._asked_at[path]
            self._shadows.put(path, None)
        await self.follow_buffers()
        await self.expand(
            sorted(each for each in closed if each in self._stale or each not in self._asked_at)
        )

    async def follow_buffers(self, but: str = "") -> None:
        """If one does not parse, its last change is most likely the place that is being typed."""
        paths, cursors = [], {}
        for path in (each for each in self.open_files if each != but and each not in self._host.unruly):
            text, known = self._host.texts[path], self._shadows.expansions.get(path)
            if known is None or known.java.source != text or path in self._stale:
                paths.append(path)
            if known and known.java.source != text:
                change = change_between(known.java.source, text)
                cursors[path] = change.start + len(change.text.rstrip())
            elif known and known.java.cursor is not None:
                cursors[path] = known.java.cursor
        await self.expand(paths, cursors)

    async def typed(self, path: str, cursor: int) -> Shadow | None:
        """A passing form of an open file's shadow, for completing at the cursor."""
        project, text = self._shadows.project_of(path), self._host.texts[path]
        java = project and await self._workers.ask("typed", Wanted(project, (path,), {path: cursor}))
        if not java or java.source != text or not (made := self._shadows.made_from(path)):
            return None
        return replace(made[0], java=made[0].java.carried_to(text).as_typed() if java.is_rough else java)

    async def expand(self, paths: Sequence[str], cursors: Mapping[str, int] = {}) -> None:
        for project, left in self._by_project(paths):
            size = _BATCH
            while left:
                batch, revision = tuple(left[:size]), self._workers.revision
                try:
                    done = await self._workers.ask("expansions", Wanted(project, batch, cursors))
                except Lost:
                    done = None
                if done is None and len(batch) > 1:
                    size = 1  # until the culprit is found
                    continue
                for path, expanded in (done or {batch[0]: self._shadows.expansions.get(batch[0])}).items():
                    self._keep(path, expanded, revision)
                left = left[len(done or batch) :]

    def _keep(self, path: str, expanded: JavaOutput | None, revision: int) -> None:
        if revision < self._asked_at.get(path, 0):
            return
        self._asked_at[path], known = revision, self._shadows.expansions.get(path)
        if revision == self._workers.revision or path not in self._host.texts:
            self._stale.discard(path)
        if expanded and expanded.java.is_rough and known:  # its members must not vanish for other files
            java = known.java.carried_to(expanded.java.source)
            expanded = known._replace(java=java, dependencies=expanded.dependencies)
        self._shadows.put(path, expanded)

    def _by_project(self, paths: Sequence[str]) -> list[tuple[JavaProject, list[str]]]:
        groups: dict[Path, tuple[JavaProject, list[str]]] = {}
        for path in paths:
            if project := self._shadows.project_of(path):
                groups.setdefault(project.roots[0], (project, []))[1].append(path)
        return list(groups.values())
