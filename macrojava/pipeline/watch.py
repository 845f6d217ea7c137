"""Building again on every change. Events are only hints: what has changed is found by looking."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Sequence
from contextlib import AbstractContextManager, closing
from pathlib import Path

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.depfile import files_behind
from macrojava.pipeline.file_events import Hints
from macrojava.pipeline.freshness import has_changed
from macrojava.pipeline.report import Listener, Report
from macrojava.pipeline.scan import is_within
from macrojava.pipeline.settings import CONFIG_NAME, Settings
from macrojava.text.diagnostics import Diagnostic, MacroError


class Watcher:
    """`load` reads the settings afresh. `building` surrounds whatever may run macros.

    `awaited` are paths and patterns such as `lib/*` that change the settings by coming to exist.
    """

    def __init__(
        self,
        load: Callable[[], Settings],
        listener: Listener,
        building: Callable[[], AbstractContextManager[object]],
        warn: Callable[[Diagnostic], object],
        *,
        poll: bool,
        awaited: Sequence[Path] = (),
    ) -> None:
        def falling_back(reason: str) -> None:
            warn(Diagnostic(f"cannot watch for file events ({reason}); polling instead", severity="warning"))

        self._load, self._listener, self._building = load, listener, building
        self._awaited = awaited
        self._hints = Hints(poll=poll, falling_back=falling_back)
        self._builder = Builder(load(), listener)
        #: The last build's, or None if it could not run.
        self._report: Report | None = None
        self._refusal: tuple[Diagnostic, ...] = ()

    @property
    def settings(self) -> Settings:
        return self._builder.settings

    def builds(self) -> Generator[Report | MacroError, None, None]:
        """The first build, then each that had something to do, or the reason why none could run."""
        with closing(self._hints), closing(self):
            source_touched = True
            while True:
                result = self._attempt(source_touched)
                if result is not None:
                    yield result
                self._hints.watch(self._folders(), os.path.realpath(self.settings.output))
                if isinstance(result, Report):
                    with self._building():
                        self._builder.warm_up(result)
                source_touched = self._hints.wait()

    def close(self) -> None:
        self._builder.close()

    def _attempt(self, source_touched: bool) -> Report | MacroError | None:
        before = self._report
        try:
            settings = self._load()
            if settings != self.settings:
                self._builder.close()
                self._builder, before = Builder(settings, self._listener), None
            if before and not source_touched and not has_changed(before, settings):
                return None
            with self._building():
                self._report = report = self._builder.build()
        except MacroError as refusal:
            # It is tried again at every hint, but said once.
            repeated = self._report is None and refusal.diagnostics == self._refusal
            self._report, self._refusal = None, refusal.diagnostics
            return None if repeated else refusal
        return report if before is None or _is_news(report, before) else None

    def _folders(self) -> dict[str, bool]:
        """By real path: whether to watch below it too. A folder's parent tells when it is replaced."""
        settings, report = self.settings, self._report
        places = [*settings.sources, *settings.libraries, *(report.scan.linked if report else ())]
        if report and any(question.kind == "platform" for question, _ in report.fingerprints):
            places += settings.class_path  # as given, since `lib/*` stands for its folder
            places += report.search.classes
        trees = {os.path.realpath(place) for place in (*places, settings.output) if os.path.isdir(place)}
        questions = {question for question, _ in report.fingerprints} if report else set()
        files = [file for each in questions for file in files_behind(each, report.search)] if report else []
        folders = {os.path.realpath(file) for file in files if os.path.isdir(file)}
        for path in {*places, *files, *self._awaited, settings.output, settings.config or CONFIG_NAME}:
            for spelling in (os.path.abspath(path), os.path.realpath(path)):
                above = next((each for each in Path(spelling).parents if os.path.isdir(each)), spelling)
                folders.add(os.path.realpath(above))
        return {
            folder: folder in trees
            for folder in folders | trees
            if not any(is_within(folder, tree) for tree in trees - {folder})
        }


def _is_news(report: Report, before: Report) -> bool:
    """Failing again in the same way is news only if the user has saved something in between."""
    if report.written or report.removed or report.diagnostics != before.diagnostics:
        return True
    if any(name in report.entries for name in report.translated):
        return True
    return bool(report.failed) and not report.scan.has_stamps_of(before.scan)
