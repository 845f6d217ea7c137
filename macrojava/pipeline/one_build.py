"""One build: scan, reuse what still holds, translate the rest, write, and remove what is stale."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from typing import TYPE_CHECKING

from macrojava.files.dependencies import Dependency, digest
from macrojava.files.search import SearchPath
from macrojava.pipeline.added_files import Claim, collisions
from macrojava.pipeline.cache import Entry, Fingerprints
from macrojava.pipeline.folder import OutputFolder, RefusalError, stays_inside
from macrojava.pipeline.freshness import Freshness
from macrojava.pipeline.report import Listener, Report, Timings
from macrojava.pipeline.scan import Listing, SourceFile
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import Diagnostic, Location

if TYPE_CHECKING:
    from macrojava.pipeline.job import Outcome
    from macrojava.translation.translator import Translator

Paths = Sequence[str | os.PathLike[str]]
_SAVED_AT_ONCE = 8


class OneBuild:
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
        self._scan, self._search = Listing(self._settings), self._settings.search_path()
        self._named = self._scan.select(files) if files else None
        self.timings = Timings()
        self._entries: dict[str, Entry] = {}
        self._failed: dict[str, list[Diagnostic]] = {}
        self._warned: dict[str, Sequence[Diagnostic]] = {}
        self._others: list[Diagnostic] = []
        self._translated, self._adding = set[str](), set[str]()
        #: The library files that the entries need, and the sources that they name in the same way.
        self._needed = set[str]()
        #: Whether every file has been seen to, so that no earlier entry is worth keeping.
        self._complete = False
        #: Each distinct set of dependencies, mapped to the one copy that all its entries share.
        self._seen: dict[Fingerprints, Fingerprints] = {}
        self._freshness = Freshness(self._search, self._derived)

    def _derived(self, question: Dependency) -> str:
        folder = os.getcwd()
        try:
            return self._translator(self._search).neighbours.fingerprint(question)
        finally:
            os.chdir(folder)  # a macro may have left it

    def _behind(self, questions: Iterable[Dependency]) -> dict[Dependency, str]:
        derived = {each for each in questions if each.is_derived}
        return self._translator(self._search).neighbours.behind(derived) if derived else {}

    def translate_all(self) -> None:
        """The sources, then the library files that they need, then those that these need."""
        scan, named = self._scan, self._named
        for name, fault in scan.faults.items():
            if named is None or name in named:
                self._fail(name, fault)
        # The output of a file that was just saved should not wait while thousands of others are compared.
        saved = list(islice(filter(self._has_new_stamp, self._wanted()), _SAVED_AT_ONCE + 1))
        first = saved if len(saved) <= _SAVED_AT_ONCE else []
        self._update(first)
        self._update(source for source in self._wanted() if source not in first)
        taken: set[str] = set()
        while wave := sorted(name for name in self._needed - taken if name not in scan):
            taken.update(wave)
            places = {name: self._search.place_of(name) for name in wave if stays_inside(name)}
            self._update(
                SourceFile(name, at.path_of(name), in_library=True) for name, at in places.items() if at
            )
        self._place_added(lambda name: name in scan or name in taken)

    def _wanted(self) -> Iterable[SourceFile]:
        sources = self._scan.sources
        return (
            sources.values() if self._named is None else filter(None, map(sources.get, sorted(self._named)))
        )

    def _has_new_stamp(self, source: SourceFile) -> bool:
        entry = self._cached.get(source.name)
        return entry is None or entry.stamp != source.stamp

    def _update(self, sources: Iterable[SourceFile]) -> None:
        with self.timings.phase("compare"):
            stale = [source for source in sources if not self._reuse(source)]
        if stale:
            self._translate(stale)

    def _reuse(self, source: SourceFile) -> bool:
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
        self._admit(source.name, entry)
        self._seen[entry.dependencies] = entry.dependencies
        return True

    def _translate(self, sources: list[SourceFile]) -> None:
        from macrojava.pipeline.scheduler import outcomes

        before = len(self._translated)
        total = before + len(sources)
        translator, lock = self._translator(self._search), self._folder.lock if self._folder else None
        with closing(outcomes(sources, translator, self._settings, eager=self._eager, lock=lock)) as results:
            for done, outcome in enumerate(results, before + 1):
                self._translated.add(outcome.source.name)
                self.timings.add(outcome.translation)
                translator.views.update(outcome.translation.views)
                self._accept(outcome)
                self._listener.progress(done, total)

    def _accept(self, outcome: Outcome) -> None:
        source, translation = outcome.source, outcome.translation
        fingerprints = self._seen.setdefault(outcome.dependencies, outcome.dependencies)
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
        entry = Entry(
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
        self._admit(source.name, entry)

    def _admit(self, name: str, entry: Entry) -> None:
        self._entries[name] = entry
        self._needed.update(entry.needed)
        if entry.added:
            self._adding.add(name)
        if entry.warnings:
            self._warned[name] = entry.warnings

    def _fail(self, name: str, *diagnostics: Diagnostic) -> None:
        self._failed[name] = list(diagnostics)
        self._entries.pop(name, None)

    def _untouched(self) -> Iterator[tuple[str, Entry]]:
        """The earlier entries of files that this build has not come to, or was not asked for."""
        for name, entry in () if self._complete else self._cached.items():
            if name not in self._entries and name not in self._failed:
                yield name, entry

    def known(self) -> dict[str, Entry]:
        """What the cache is to hold now."""
        return dict(self._untouched()) | self._entries

    def _place_added(self, is_source: Callable[[str], bool]) -> None:
        """Last, and in name order, so that the same file loses a collision in every build."""
        claims: dict[str, Claim] = {}
        if self._named is not None and self._adding:
            for name, entry in sorted(self._untouched()):
                source = self._scan.sources.get(name) if entry.added else None
                if source and self._freshness.confirmed(source, entry):
                    claims.update(entry.added.items())
        for name in sorted(self._adding):
            entry = self._entries[name]
            try:
                if faults := collisions(entry.added, is_source, claims):
                    raise RefusalError(*faults)
                for file, (content, _) in entry.added.items():
                    if self._folder and not self._folder.holds(file, content):
                        self._folder.write_staged(file, content)
                claims.update(each for each in entry.added.items() if each[0] not in claims)
            except RefusalError as refusal:
                self._fail(name, *entry.warnings, *refusal.diagnostics)

    def remove_orphans(self) -> None:
        """First, since on a disk that ignores case, a renamed source's new output is its old one."""
        if self._named is None and (gone := {name for name in self._cached if name not in self._scan}):
            for entry in self._cached.values():
                gone.difference_update(entry.needed)
            for name in sorted(gone):
                self._remove(name)

    def remove_stale(self) -> None:
        assert self._folder
        record = self._folder.record
        self._complete = self._named is None
        candidates: Iterable[str] = record.files
        if not self._complete:
            before = filter(None, map(self._cached.get, chain(self._translated, self._failed)))
            candidates = (name for entry in before for name in (*entry.outputs, *entry.added))
        stale = {*candidates, *self._failed}
        for _, entry in chain(self._entries.items(), self._untouched()):
            stale.difference_update(entry.outputs, entry.added)
        for name in sorted(stale):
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
        diagnostics = [each for _, some in sorted({**self._warned, **self._failed}.items()) for each in some]
        diagnostics += self._search.warnings(each for fingerprints in self._seen for each, _ in fingerprints)
        folder = self._folder
        diagnostics += sorted(self._others + (folder.warnings if folder else []), key=str)
        written, removed = (sorted(folder.written), sorted(folder.removed)) if folder else ([], [])
        fingerprints = {pair for each in self._seen for pair in each}
        behind = self._behind(question for question, _ in fingerprints)
        return Report(
            list(dict.fromkeys(diagnostics)),
            dict(sorted(self._entries.items())),
            sorted(self._failed),
            sorted(self._translated),
            written,
            removed,
            self._scan,
            self._search,
            {pair for pair in fingerprints if not pair[0].is_derived}.union(behind.items()),
            self._behind,
            self.timings,
            time.perf_counter() - start,
        )
