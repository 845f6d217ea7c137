"""One file, understood as far as it can be. It may be in the middle of being typed, with any part wrong.

    document = Document(path, text, translator)
    document.parsed.root                  # its tree, as a cursor
    document.parsed.calls                 # the macro calls that the user wrote
    document.recording.changes            # what each run of a body did
    document.recording.text("pretty")     # its expansion
    document.links("pretty")              # from offsets of the expansion to those of the file, and back

Each answer is worked out when it is first asked for. A mistake in the file is an answer, never an exception.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from macrojava.analysis.calls import ParsedFile, Written, blanked
from macrojava.analysis.links import Links
from macrojava.analysis.macro_outline import MacroOutline
from macrojava.analysis.snippets import with_added_files
from macrojava.analysis.stepping import Layout, Recording, record
from macrojava.java import tokens
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import Macro, MacroFile, Uses
from macrojava.macros.language.requires import Require, read_require
from macrojava.macros.loading.registry import Activation
from macrojava.text.diagnostics import Diagnostic, Location, MacroError
from macrojava.text.files import NEWLINE
from macrojava.translation.error_hints import missing_macros, with_hints
from macrojava.translation.java_file import Unit
from macrojava.translation.translator import Translator
from macrojava.trees.parsing import SyntaxErrors

_PRELUDE_LINE = re.compile(
    r"[\s;]*(?P<word>package|import|require)\s+(?:(?P<kind>macro|static)\s+)?"
    r"(?P<target>(?:[\w$*]|\s*[.:]\s*?)*)(?P<end>\s*;|[^;\r\n{]*;?)"
)


class RequireLine(NamedTuple):
    start: int
    end: int
    #: Where the file's or the package's name begins and ends.
    target: tuple[int, int]
    #: None if it is malformed.
    require: Require | None


class Reading(NamedTuple):
    """One attempt to parse a text."""

    unit: Unit
    parsed: ParsedFile | None
    failure: MacroError | None = None

    @property
    def errors(self) -> list[Diagnostic]:
        return with_hints(self.failure, self.unit) if self.failure else []


class Document:
    """Offsets count in the raw text, with its Unicode escapes untranslated."""

    def __init__(self, path: str, text: str, translator: Translator, name: str | None = None) -> None:
        self.path, self.text, self.translator = path, text, translator
        self.is_macro_file = path.endswith(".javam")
        #: As the search path knows it, such as `a/F.javam`.
        self.name = name or Path(path).name
        self.newline = found[0] if (found := NEWLINE.search(text)) else "\n"

    @cached_property
    def code(self) -> str:
        """The text, with its comments and strings blanked."""
        return tokens.OPAQUE.sub(lambda found: blanked(found[0]), self.text)

    @cached_property
    def prelude(self) -> list[re.Match[str]]:
        """The package, import and require lines."""
        lines, at = [], 0
        while found := _PRELUDE_LINE.match(self.code, at):
            lines.append(found)
            at = found.end()
        return lines

    @cached_property
    def requires(self) -> list[RequireLine]:
        lines = []
        for found in (each for each in self.prelude if each["word"] == "require"):
            require = None
            with suppress(MacroError):
                kind = found["kind"]
                require = read_require(
                    "macro" if kind == "macro" else "static" if kind else "type", found["target"], None
                )
            lines.append(RequireLine(found.start("word"), found.end(), found.span("target"), require))
        return lines

    @cached_property
    def language(self) -> Language:
        """With the macros of each require that works."""
        activation = Activation(self.translator.loader, Uses())
        given = []
        with suppress(MacroError):
            given = [] if self.is_macro_file else self.translator.requires
        for require in [*given, *(line.require for line in self.requires if line.require)]:
            with suppress(MacroError):
                activation.follow(require)
        return activation.language

    @cached_property
    def macros(self) -> list[Macro]:
        """Those that may be called here."""
        own = self.load(self.name) if self.is_macro_file else None
        languages = self.translator.loader.environment.languages
        return list((languages.of_file(own) if own else self.language).macros)

    def load(self, name: str) -> MacroFile | None:
        with suppress(MacroError):
            if self.translator.search.find(name):
                return self.translator.loader.load(name)
        return None

    @cached_property
    def outline(self) -> MacroOutline:
        """Of a macro file."""
        return MacroOutline(self.text, self.prelude[-1].end() if self.prelude else 0)

    @cached_property
    def readings(self) -> list[Reading]:
        """Of a Java file's text; then, if a macro such as `#if` filters the whole text, of what it leaves."""
        readings = [self._read(self.text)]
        with suppress(MacroError):  # the recording has the macro's errors
            while (parsed := readings[-1].parsed) and (rest := parsed.active_text()) is not None:
                readings.append(self._read(rest))
        return readings

    @property
    def parsed(self) -> ParsedFile | None:
        """None after a syntax error, or a require that fails."""
        return self.readings[-1].parsed

    @cached_property
    def salvaged(self) -> ParsedFile | None:
        """With what does not parse blanked, so that the rest keeps its offsets."""
        if self.parsed:
            return self.parsed
        text = self.readings[-1].unit.text.raw
        for start, end in self.broken():
            text = text[:start] + blanked(text[start:end]) + text[end:]
        return self._read(text).parsed

    def broken(self) -> Iterator[tuple[int, int]]:
        """The requires that fail, and the statements and members that do not parse."""
        yield from ((line.start, line.end) for line in self.failing_requires)
        unit, _, failure = self.readings[-1]
        for fault in failure.faults if isinstance(failure, SyntaxErrors) else ():
            if fault.item:
                yield unit.text.raw_offset(fault.item[1]), unit.text.raw_offset(fault.item[2])

    def forgotten_macros(self, first_line: int, last_line: int) -> Iterator[tuple[Macro, Location]]:
        """The macros that would mend each syntax error whose statement or member touches the lines."""
        unit, _, failure = self.readings[-1]
        if isinstance(failure, SyntaxErrors):
            for diagnostic, fault in zip(failure.diagnostics, failure.faults, strict=True):
                start = fault.item[1] if fault.item else fault.start
                first, last = unit.text.position(start)[0], unit.text.position(fault.start)[0]
                if diagnostic.location and first <= last_line and first_line <= last:
                    yield from ((macro, diagnostic.location) for macro in missing_macros(unit, fault))

    @cached_property
    def recording(self) -> Recording:
        """The expansion, call by call."""
        return record(self.unit(self.text))

    def links(self, layout: Layout) -> Links:
        return Links(self.recording, layout)

    def expansion_of(self, calls: Sequence[Written]) -> str | None:
        """What the first of some calls of `salvaged` comes to, or the next if a raw macro took it apart.

        If another call fails, the result as its body returned it must do.
        """
        assert self.salvaged is not None
        text = self.salvaged.file.raw
        recording = self.recording if text == self.text else record(self.unit(text))
        written = [each for each in recording.changes if each.is_written]
        for call in calls:
            if own := [each for each in written if each.macro is call.macro and each.span[0] == call.start]:
                distances = [abs(each.span[1] - call.end) for each in own]
                change = own[distances.index(min(distances))]
                stretches = [] if recording.failed else list(dict.fromkeys(recording.outcome(change)))
                shown = "\n// ...\n".join(stretches) or change.after
                return with_added_files(shown, recording.added_files(change)).strip()
        return None

    @cached_property
    def failing_requires(self) -> list[RequireLine]:
        return [line for line in self.requires if not self._works(line)]

    def _works(self, line: RequireLine) -> bool:
        with suppress(MacroError):
            if line.require and self.code[line.end - 1] == ";":
                Activation(self.translator.loader, Uses()).follow(line.require)
                return True
        return False

    def _read(self, text: str) -> Reading:
        unit = self.unit(text)
        try:
            return Reading(unit, ParsedFile(unit, unit.parse()))
        except MacroError as failure:
            return Reading(unit, None, failure)

    def unit(self, text: str) -> Unit:
        return self.translator.unit(self.path, text)
