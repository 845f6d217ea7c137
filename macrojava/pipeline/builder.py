"""Building a project, once or again and again."""

from __future__ import annotations

import time
from contextlib import closing, suppress
from functools import cache, partial
from typing import TYPE_CHECKING

from macrojava.files.dependencies import Dependency
from macrojava.files.search import SearchPath
from macrojava.pipeline.cache import Cache
from macrojava.pipeline.folder import PRIVATE, OutputFolder
from macrojava.pipeline.one_build import OneBuild, Paths
from macrojava.pipeline.report import Listener, Report
from macrojava.pipeline.scan import check_folders
from macrojava.pipeline.settings import Settings
from macrojava.pipeline.view_cache import ViewCache

if TYPE_CHECKING:
    from macrojava.translation.translator import Translator

_PLATFORM = Dependency("platform", "")


class Builder:
    """Keeps the cache and the loaded macros from one build to the next.

    Errors in the sources come back in the report. `MacroError` is raised only where no build is possible.
    """

    def __init__(self, settings: Settings, listener: Listener | None = None) -> None:
        self.settings, self.listener = settings, listener or Listener()
        self._cache: Cache | None = None
        self._views: ViewCache | None = None
        self._translator: Translator | None = None
        self._is_warm = False

    def build(self, files: Paths = ()) -> Report:
        """Brings the output up to date: all of it, or that of the given files and folders."""
        start = time.perf_counter()
        check_folders(self.settings, writing=True)
        with closing(OutputFolder(self.settings.output, self.listener.waiting)) as folder:
            if self._cache is None or not self._cache.is_current():
                self._cache = Cache(folder.path_of(f"{PRIVATE}/cache"), self.settings)
                self._views = ViewCache(folder.path_of(f"{PRIVATE}/views"), self._cache.header)
            assert self._views
            folder.record.recover(self._cache.outputs())
            # Workers that were asked for start at once, unless the macros are loaded here already.
            eager = self.settings.jobs is not None and self._translator is None
            cached = self._cache.entries
            run = OneBuild(
                self.settings, self.listener, self._translator_for, files, folder, cached, eager=eager
            )
            run.timings.phases["scan"] = time.perf_counter() - start
            try:
                run.remove_orphans()
                run.translate_all()
                run.remove_stale()
            finally:
                # An interrupted build keeps what it has done. A cache that cannot be saved costs only time.
                with run.timings.phase("write"), suppress(OSError):
                    self._cache.save(run.known(), folder.temporary)
                    self._views.save(self._translator, folder.temporary)
        return run.report(start)

    def check(self, files: Paths = ()) -> Report:
        """Parses in full and expands, with no regard to the output folder."""
        from macrojava.translation.translator import Helper

        start = time.perf_counter()
        check_folders(self.settings, writing=False)
        helper = Helper()
        translator, eager = (
            cache(partial(self.settings.translator, full=True, helper=helper)),
            self.settings.jobs is not None,
        )
        run = OneBuild(self.settings, self.listener, translator, files, None, {}, eager=eager)
        run.timings.phases["scan"] = time.perf_counter() - start
        with closing(helper):
            run.translate_all()
        return run.report(start)

    def warm_up(self, report: Report) -> None:
        """Loads the macros now, if the build had no need to, so that the next one need not wait for them."""
        if self._is_warm:
            return
        self._is_warm, translator = True, self._translator_for(report.search)
        for name in {each.name for each, found in report.fingerprints if found and each.kind == "file"}:
            if name.endswith(".javam"):
                translator.check_macro_file(name)
        asking = (name for name, entry in report.entries.items() if _PLATFORM in dict(entry.dependencies))
        source = next(filter(None, map(report.scan.sources.get, asking)), None)
        if source and not translator.helper.is_running:
            from macrojava.pipeline.job import translate

            translate(translator, source, dump=False)  # for the helper JVM that this starts

    def close(self) -> None:
        """Ends the helper JVM, if a macro has started one."""
        if self._translator:
            self._translator.helper.close()

    def _translator_for(self, search: SearchPath) -> Translator:
        if self._translator is None:
            self._translator = self.settings.translator(search)
        elif self._translator.search is not search:
            self._translator = self._translator.refreshed(search)
        if self._views and self.settings.cache:
            self._translator.views = self._views.views
        return self._translator
