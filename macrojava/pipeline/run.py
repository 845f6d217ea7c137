"""One build: scan, reuse what still holds, translate the rest, write, and remove what is stale."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import TYPE_CHECKING

from macrojava.macros.search import Dependency, SearchPath, digest
from macrojava.pipeline.added import collisions
from macrojava.pipeline.cache import Entry, Fingerprints
from macrojava.pipeline.folder import PRIVATE, OutputFolder, RefusalError, stays_inside
from macrojava.pipeline.freshness import Freshness
from macrojava.pipeline.report import Listener, Report, Timings
from macrojava.pipeline.scan import Scan, Source
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import Diagnostic, Location

if TYPE_CHECKING:
    from macrojava.pipeline.translator import Translator
    from macrojava.pipeline.work import Outcome

Paths = Sequence[str | os.PathLike[str]]
_SAVED_AT_ONCE = 8


class Run:
    """The state of one build. Without a folder it writes nothing."""

    def __init__(
        self,
        settings: Settings,
        listener: Listener,
        translator: Callable[[SearchPath], Translator],
        files: Paths,
        folder: OutputFolder | None,
        cached: dict[str, Entry],
        *,
        eager: bool,
    ) -> None:
        self._settings, self._listener = settings, listener
        self._translator, self._folder, self._cached = translator, folder, cached
        self._eager = eager
        self._scan, self._search = Scan(self._settings), self._settings.search_path()
        self._named = self._scan.select(files) if files else None
        self.timings = Timings()
        #: What the cache is to hold afterwards, which includes files that this build was not asked for.
        self.known = dict(cached)
        self._entries: dict[str, Entry] = {}
        self._failed: dict[str, list[Diagnostic]] = {}
        self._others: list[Diagnostic] = []
        self._translated: list[str] = []
        #: Each distinct set of dependencies, mapped to the one copy that all its entries share.
        self._seen: dict[Fingerprints, Fingerprints] = {}
        self._freshness = Freshness(self._search)

    def translate_all(self) -> None:
        """The sources, then the library files that they need, then those that these need."""
        scan, named = self._scan, self._named
        for name, fault in scan.faults.items():
            if named is None or name in named:
                self._fail(name, fault)
        wave = [scan.sources[name] for name in sorted(scan.sources) if named is None or name in named]
        taken = scan.sources.keys() | scan.faults.keys()
        while wave:
            for group in self._saved_first(wave):
                with self.timings.phase("compare"):
                    stale = [source for source in group if not self._reuse(source)]
                if stale:
                    self._translate(stale)
            entries = filter(None, (self._entries.get(source.name) for source in wave))
            needed = {name for entry in entries for name in entry.needed} - taken
            taken |= needed
            places = {name: self._search.place_of(name) for name in sorted(needed) if stays_inside(name)}
            wave = [Source(name, at.path_of(name), in_library=True) for name, at in places.items() if at]
        self._place_added(taken)

    def _saved_first(self, wave: list[Source]) -> list[list[Source]]:
        """The output of a file that was just saved should not wait while thousands of others are compared."""
        saved: list[Source] = []
        others: list[Source] = []
        for source in wave:
            entry = self._cached.get(source.name)
            (others if entry and entry.stamp == source.stamp else saved).append(source)
        return [saved, others] if len(saved) <= _SAVED_AT_ONCE else [wave]

    def _reuse(self, source: Source) -> bool:
        cached, folder = self._cached.get(source.name), self._folder
        entry = self._freshness.confirmed(source, cached) if cached and self._settings.cache else None
        if entry is None or folder is None:
            return False
        for name, content in entry.outputs.items():
            if not folder.holds(name, content):
                return False
        for name, (content, _) in entry.added.items():
            if not folder.holds(name, content):
                return False
        self._entries[source.name] = self.known[source.name] = entry
        self._seen[entry.dependencies] = entry.dependencies
        return True

    def _translate(self, sources: list[Source]) -> None:
        from macrojava.pipeline.work import outcomes

        total = len(self._translated) + len(sources)
        translator, lock = self._translator(self._search), self._folder.lock if self._folder else None
        with closing(outcomes(sources, translator, self._settings, eager=self._eager, lock=lock)) as results:
            for outcome in results:
                self._translated.append(outcome.source.name)
                self.timings.add(outcome.translation)
                self._accept(outcome)
                self._listener.progress(len(self._translated), total)

    def _accept(self, outcome: Outcome) -> None:
        source, translation = outcome.source, outcome.translation
        if source.in_library and outcome.digest:
            translation.dependencies[Dependency("file", source.name)] = outcome.digest
        fingerprints = tuple(sorted(translation.dependencies.items()))
        fingerprints = self._seen.setdefault(fingerprints, fingerprints)
        if any(each.severity == "error" for each in translation.diagnostics):
            return self._fail(source.name, *translation.diagnostics)
        added = {name: (digest(data), call) for name, (data, call) in translation.added.items()}
        if self._folder:
            try:
                with self.timings.phase("write"):
                    for name, (data, content) in outcome.outputs.items():
                        self._folder.write(name, data, content)
                    for name, (data, _) in translation.added.items():
                        self._folder.stage(data, added[name][0])
            except RefusalError as refusal:
                return self._fail(source.name, *translation.diagnostics, *refusal.diagnostics)
        self._entries[source.name] = self.known[source.name] = Entry(
            source.path,
            source.stamp if source.settled else "",
            outcome.digest,
            {name: content for name, (_, content) in outcome.outputs.items()},
            translation.calls,
            fingerprints,
            tuple(translation.needed),
            added,
            tuple(translation.diagnostics),
        )

    def _fail(self, name: str, *diagnostics: Diagnostic) -> None:
        self._failed[name] = list(diagnostics)
        self._entries.pop(name, None)
        self.known.pop(name, None)

    def _place_added(self, sources: set[str]) -> None:
        """Last, and in name order, so that the same file loses a collision in every build."""
        claims: dict[str, tuple[str, Location]] = {}
        if self._named is not None:
            for name, entry in self.known.items():
                source = self._scan.sources.get(name) if entry.added and name not in self._entries else None
                if source and self._freshness.confirmed(source, entry):
                    claims.update(entry.added)
        for name, entry in sorted(each for each in self._entries.items() if each[1].added):
            try:
                if faults := collisions(entry.added, sources, claims):
                    raise RefusalError(*faults)
                for file, (content, _) in entry.added.items():
                    if self._folder and not self._folder.holds(file, content):
                        self._folder.write_staged(file, content)
                for file, claim in entry.added.items():
                    claims.setdefault(file, claim)
            except RefusalError as refusal:
                self._fail(name, *entry.warnings, *refusal.diagnostics)

    def remove_orphans(self) -> None:
        """First, since on a disk that ignores case, a renamed source's new output is its old one."""
        if self._named is None:
            gone = self._cached.keys() - self._scan.sources.keys() - self._scan.faults.keys()
            for name in sorted(gone - {name for entry in self._cached.values() for name in entry.needed}):
                self._remove(name)

    def remove_stale(self) -> None:
        assert self._folder
        record = self._folder.record
        if self._named is None:
            self.known = self._entries
            candidates = set(record.files)
        else:
            before = filter(None, map(self._cached.get, [*self._translated, *self._failed]))
            candidates = {name for entry in before for name in (*entry.outputs, *entry.added)}
        candidates.update(self._failed)
        for entry in self.known.values():
            candidates.difference_update(entry.outputs, entry.added)
        for name in sorted(candidates):
            self._remove(name)
        if record.damaged and self._named is None:
            record.damaged = False
            message = "this record was damaged, and has been made anew; output of deleted sources may remain"
            self._others.append(Diagnostic(message, Location(record.path), (), "warning"))

    def _remove(self, name: str) -> None:
        assert self._folder
        try:
            self._folder.remove(name, has_source=name in self._failed)
        except RefusalError as refusal:
            self._others += refusal.diagnostics

    def report(self, start: float) -> Report:
        said = {name: entry.warnings for name, entry in self._entries.items() if entry.warnings}
        diagnostics = [each for _, some in sorted({**said, **self._failed}.items()) for each in some]
        diagnostics += self._search.warnings(each for fingerprints in self._seen for each, _ in fingerprints)
        folder = self._folder
        diagnostics += sorted(self._others + (folder.warnings if folder else []), key=str)
        changes = (folder.written, folder.removed) if folder else ([], [])
        written, removed = (sorted(name for name in each if not name.startswith(PRIVATE)) for each in changes)
        return Report(
            list(dict.fromkeys(diagnostics)),
            self._entries,
            sorted(self._failed),
            self._translated,
            written,
            removed,
            self._scan,
            self._search,
            {pair for fingerprints in self._seen for pair in fingerprints},
            self.timings,
            time.perf_counter() - start,
        )
