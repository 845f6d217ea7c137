"""One file from its bytes to its output: read, parse, expand, lay out. Nothing here writes."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from macrojava.files.dependencies import Dependency
from macrojava.files.search import SearchPath
from macrojava.text import charsets, limits
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, error
from macrojava.text.files import NEWLINE

if TYPE_CHECKING:
    from macrojava.java.files import JavaFile
    from macrojava.macros.language.model import Uses
    from macrojava.macros.language.requires import Require
    from macrojava.macros.loading.registry import Loader
    from macrojava.macros.running.questions import Oracle
    from macrojava.translation.asking.neighbours import Maker, Neighbours
    from macrojava.translation.asking.session import Session
    from macrojava.translation.asking.views import Views
    from macrojava.translation.java_file import Unit
    from macrojava.types.javac import Javac
    from macrojava.types.jvm import HelperJvm

DEFAULT_RELEASE = 17


@dataclass(frozen=True)
class Options:
    """Everything but files that bears on an expansion."""

    charset: str = "UTF-8"
    defines: Mapping[str, str] = field(default_factory=dict)
    requires: tuple[str, ...] = ()
    layout: Literal["lines", "pretty"] = "lines"
    macro_timeout: float = limits.MACRO_SECONDS
    #: Parse every body of every file, where a build skips those that can hold no call.
    full: bool = False
    #: None where it is not given.
    release: int | None = None


@dataclass
class Translation:
    """What came of one file."""

    #: The output, or None after an error and for a macro file.
    data: bytes | None = None
    #: JSON, or None when all of the output is where it was in the file.
    source_map: str | None = None
    #: Files made by `ctx.add_file`, by name in the output tree, each with the call that made it.
    added: dict[str, tuple[bytes, Location]] = field(default_factory=dict)
    #: Names of libraries' `.java` files that belong in the output beside this file.
    needed: list[str] = field(default_factory=list)
    #: The fingerprints, as this translation saw them, of all else that it depends on.
    dependencies: dict[Dependency, str] = field(default_factory=dict)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    calls: int = 0
    phase_seconds: dict[str, float] = field(default_factory=dict)
    #: By macro: the number of calls and the time in its body.
    macro_seconds: dict[str, tuple[int, float]] = field(default_factory=dict)
    #: The views of other files that were made for its questions, for a worker to send home.
    views: Views = field(default_factory=dict)

    def note(self, uses: Uses) -> None:
        self.dependencies, self.needed = uses.dependencies, list(uses.needed)
        self.diagnostics[:0] = uses.warnings


class Helper:
    """The helper JVM, which any number of translators may share. It costs nothing until a macro asks."""

    @cached_property
    def jvm(self) -> HelperJvm:
        from macrojava.types.jvm import HelperJvm

        return HelperJvm()

    @property
    def is_running(self) -> bool:
        return "jvm" in vars(self) and self.jvm.is_running

    def close(self) -> None:
        if "jvm" in vars(self):
            self.jvm.close()


class Translator:
    """Translates files against one state of the search path, loading each macro file once.

    The parser and the expander are imported on first use: a build with nothing to expand never pays for them.
    """

    def __init__(self, search: SearchPath, options: Options, helper: Helper | None = None) -> None:
        self.search, self.options, self.helper = search, options, helper or Helper()
        #: What files show to each other's questions. A build keeps them for the next.
        self.views: Views = {}

    @cached_property
    def loader(self) -> Loader:
        from macrojava.macros.loading.registry import Loader

        options = self.options
        release = options.release or DEFAULT_RELEASE
        return Loader(
            self.search, options.charset, options.defines, options.macro_timeout, release, options.layout
        )

    @cached_property
    def neighbours(self) -> Neighbours:
        from macrojava.translation.asking.neighbours import Neighbours

        return Neighbours(self.search, self.views, self._view_maker)

    def _view_maker(self) -> Maker:
        from macrojava.translation.asking.making import ViewMaker

        return ViewMaker(self.session)

    @cached_property
    def session(self) -> Session:
        from macrojava.translation.asking.session import Session
        from macrojava.translation.java_file import Unit

        def new_unit(file: JavaFile) -> Unit:
            return Unit(self.loader, file, self.requires, full=False)

        options, clock = self.options, self.loader.environment.clock
        return Session(self.neighbours, new_unit, self._javac, options.charset, options.release, clock)

    @cached_property
    def _javac(self) -> Javac:
        from macrojava.types.javac import Javac

        return Javac(self.helper.jvm)

    @cached_property
    def requires(self) -> list[Require]:
        """Those of `--require`."""
        from macrojava.macros.language.requires import read_option

        return [read_option(each) for each in self.options.requires]

    @property
    def languages_made(self) -> int:
        return len(self.loader.environment.languages) if "loader" in vars(self) else 0

    def unit(self, path: Path | str, text: str, *, full: bool = True) -> Unit:
        """For tools that look at the steps of one file's translation. `full=False` overrides the option."""
        from macrojava.java.files import JavaFile
        from macrojava.translation.java_file import Unit

        file = JavaFile(str(path), text)
        unit = Unit(self.loader, file, self.requires, full=full and self.options.full)
        unit.ask(partial(self._inquiry, file, unit.uses))
        return unit

    def _inquiry(self, file: JavaFile, uses: Uses) -> Oracle:
        from macrojava.translation.asking.inquiry import Inquiry

        return Inquiry(self.session, file, uses)

    def translate(self, path: Path | str, data: bytes, *, in_library: bool = False) -> Translation:
        """Expands a `.java` file. Mistakes in the input come back as diagnostics, never as exceptions."""
        with limits.few_collections():
            return self._translation(path, data, in_library)

    def _translation(self, path: Path | str, data: bytes, in_library: bool) -> Translation:
        charset = charsets.in_library(data, self.options.charset) if in_library else self.options.charset
        recoded = charsets.has_mark(data) or charsets.codec_for(charset) != charsets.codec_for(
            self.options.charset
        )
        translation, unit, started = Translation(), None, time.perf_counter()
        waited = self.session.seconds if "session" in vars(self) else 0.0
        try:
            text = charsets.decode(data, charset, str(path), lenient=not recoded)
            if self.options.requires or self.options.full or "require" in text or "\\u" in text:
                unit = self.unit(path, text)
            if unit and not unit.is_plain():
                if "\ufffd" in text:
                    charsets.decode(data, charset, str(path))
                self._expand(unit, translation)
            if translation.data is None:
                translation.data = charsets.encode(text, self.options.charset) if recoded else data
        except MacroError as failure:
            from macrojava.translation.error_hints import with_hints

            translation.diagnostics = with_hints(failure, unit)
        if unit:
            translation.note(unit.uses)
            translation.calls, translation.macro_seconds = unit.expander.calls, unit.expander.seconds
            phases = translation.phase_seconds
            phases["parse"] = unit.parse_seconds
            if "session" in vars(self):
                phases["types"] = self.session.seconds - waited
                translation.views, self.neighbours.news = self.neighbours.news, {}
            phases["expand"] = time.perf_counter() - started - sum(phases.values())
        return translation

    def _expand(self, unit: Unit, translation: Translation) -> None:
        from macrojava.output.layout import laid_out, text_of
        from macrojava.output.source_maps import source_map

        if (expansion := unit.expand()) is None:
            return
        started, charset = time.perf_counter(), self.options.charset
        segments = laid_out(expansion.pieces, unit.text, self.options.layout)
        for name, pieces, call in expansion.files:
            newline = found[0] if (found := NEWLINE.search(unit.text.raw)) else "\n"
            data = charsets.encode(text_of(laid_out(pieces, unit.text, "pretty")).strip() + newline, charset)
            if translation.added.setdefault(name, (data, call.location))[0] != data:
                earlier = Note("it was first added here", translation.added[name][1])
                raise error(f"{name} is added twice, with different content", call.location, earlier)
        translation.data = charsets.encode(text_of(segments), charset)
        if self.options.layout != "lines" or not unit.stays_in_place():
            translation.source_map = source_map(segments, unit.text)
        translation.phase_seconds["layout"] = time.perf_counter() - started

    def check_macro_file(self, name: str) -> Translation:
        """Loads a macro file of the search path, such as `a/F.javam`, for its diagnostics."""
        from macrojava.macros.language.model import Uses

        translation, uses = Translation(), Uses()
        try:
            self.loader.load(name, uses)
        except MacroError as failure:
            translation.diagnostics = list(failure.diagnostics)
        translation.note(uses)
        translation.needed = []  # they go to the output with the file's users
        return translation

    def python_of(self, name: str) -> str:
        """The Python that a macro file compiled to."""
        from macrojava.macros.loading.body_compiler import dumped

        return dumped(self.loader.load(name))

    def refreshed(self, search: SearchPath) -> Translator:
        """A translator for a later state of the files, which keeps the loaded macros that still hold.

        This one must not be used again.
        """
        later = Translator(search, self.options, self.helper)
        later.views = self.views
        if "_javac" in vars(self):
            later._javac = self._javac
        if "loader" in vars(self):
            later.loader = vars(self).pop("loader")
            later.loader.refresh(search)
        return later
