"""Whether what an earlier translation read is still the same."""

from __future__ import annotations

import os
from collections.abc import Callable

from macrojava.files.dependencies import Dependency, digest, read_file
from macrojava.files.search import SearchPath
from macrojava.pipeline.cache import Entry, Fingerprints
from macrojava.pipeline.report import Report
from macrojava.pipeline.scan import Listing, SourceFile
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import MacroError


class Freshness:
    """Judges against one state of the files, asking each question of the disk once.

    `derive` answers the derived dependencies, for which it may have to run macros.
    """

    def __init__(self, search: SearchPath, derive: Callable[[Dependency], str] | None = None) -> None:
        self._search, self._derive = search, derive
        self._answers: dict[Dependency, str | None] = {}
        self._verdicts: dict[Fingerprints, bool] = {}

    def confirmed(self, source: SourceFile, entry: Entry) -> Entry | None:
        """The entry, with the source's present stamp, if a translation would come to the same again."""
        if not entry.digest or entry.path != source.path:
            return None
        if not source.stamp or source.stamp != entry.stamp:
            if self.digest_of(source) != entry.digest:
                return None
            entry = entry._replace(stamp=source.stamp if source.settled else "")
        return entry if self.still_hold(entry.dependencies) else None

    def still_hold(self, fingerprints: Fingerprints) -> bool:
        verdict = self._verdicts.get(fingerprints)
        if verdict is None:
            verdict = all(self._answer(question) == answer for question, answer in fingerprints)
            self._verdicts[fingerprints] = verdict
        return verdict

    def digest_of(self, source: SourceFile) -> str | None:
        """None, which equals no digest, where the file cannot be read."""
        if source.in_library:
            return self._answer(Dependency("file", source.name))
        try:
            return digest(read_file(source.path))
        except MacroError:
            return None

    def _answer(self, question: Dependency) -> str | None:
        if question not in self._answers:
            try:
                fingerprint = self._derive if question.is_derived else self._search.fingerprint
                self._answers[question] = fingerprint(question) if fingerprint else None
            except (MacroError, OSError):
                self._answers[question] = None
        return self._answers[question]


def has_changed(report: Report, settings: Settings) -> bool:
    """Whether an input has changed, or an output is gone. It runs no macro and takes no lock."""
    scan, before = Listing(settings), report.scan
    if (scan.faults, scan.linked) != (before.faults, before.linked) or not scan.has_stamps_of(before):
        return True
    if not all(os.path.lexists(os.path.join(settings.output, name)) for name in report.outputs):
        return True
    freshness = Freshness(settings.search_path())
    for name, source in before.sources.items():
        entry = None if source.settled else report.entries.get(name)
        if entry and freshness.digest_of(source) != entry.digest:
            return True
    return not freshness.still_hold(tuple(report.fingerprints))
