"""An open file, understood as far as it can be: it is being typed, so any part of it may be wrong."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import Macro, MacroFile, Uses
from macrojava.macros.language.requires import Require, read_require
from macrojava.macros.loading.registry import Activation
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import Location, MacroError
from macrojava.text.files import NEWLINE
from macrojava.tools.calls import blanked, passed_on
from macrojava.tools.lsp.messages import FileRange
from macrojava.tools.lsp.outline import MacroOutline
from macrojava.tools.lsp.positions import Positions, range_of
from macrojava.tools.lsp.projects import name_in
from macrojava.translation.java_file import Unit
from macrojava.translation.translator import Translator
from macrojava.trees.parsing import SyntaxErrors
from macrojava.trees.tree import Tree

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


class Document:
    """Offsets count in the text as the editor has it, Unicode escapes untranslated."""

    def __init__(
        self, path: str, text: str, encoding: str, settings: Settings, translator: Translator
    ) -> None:
        self.path, self.encoding, self.settings, self.translator = path, encoding, settings, translator
        self.positions = Positions(text, encoding)
        self.text = " " + text[1:] if text.startswith("\ufeff") else text
        self.is_macro_file = path.endswith(".javam")
        self.name = name_in(Path(path), [*settings.sources, *settings.libraries]) or Path(path).name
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
    def readings(self) -> list[tuple[str, Tree | SyntaxErrors | None]]:
        """A Java file's text and tree; then, if a macro filters the whole text, those of what it leaves."""
        unit = self.unit(self.text)
        parsed = self._parse(unit)
        rest = passed_on(unit, parsed) if isinstance(parsed, Tree) else None
        return [(self.text, parsed), *([(rest, self._parse(self.unit(rest)))] if rest else [])]

    @property
    def parsed(self) -> Tree | SyntaxErrors | None:
        return self.readings[-1][1]

    @cached_property
    def mended(self) -> tuple[JavaFile, Tree] | None:
        """The file and its tree, with what does not parse blanked, so that the rest keeps its offsets."""
        text, parsed = self.readings[-1]
        if not isinstance(parsed, Tree):
            for start, end in self._broken():
                text = text[:start] + blanked(text[start:end]) + text[end:]
            parsed = self._parse(self.unit(text))
        return (JavaFile(self.path, text), parsed) if isinstance(parsed, Tree) else None

    def _broken(self) -> Iterator[tuple[int, int]]:
        yield from ((line.start, line.end) for line in self.failing_requires)
        raw = JavaFile(self.path, self.readings[-1][0]).raw_offset
        for fault in self.parsed.faults if isinstance(self.parsed, SyntaxErrors) else ():
            if fault.item:
                yield raw(fault.item[1]), raw(fault.item[2])

    @cached_property
    def failing_requires(self) -> list[RequireLine]:
        return [line for line in self.requires if not self._works(line)]

    def _works(self, line: RequireLine) -> bool:
        with suppress(MacroError):
            if line.require and self.code[line.end - 1] == ";":
                Activation(self.translator.loader, Uses()).follow(line.require)
                return True
        return False

    def _parse(self, unit: Unit) -> Tree | SyntaxErrors | None:
        try:
            return unit.parse()
        except MacroError as failure:
            return failure if isinstance(failure, SyntaxErrors) else None

    def unit(self, text: str) -> Unit:
        return self.translator.unit(self.path, text)

    def is_here(self, location: Location | None) -> bool:
        return location is not None and Path(location.path).resolve() == Path(self.path).resolve()

    def place(self, location: Location) -> FileRange:
        if self.is_here(location):
            return FileRange(self.path, self.positions.of(location))
        found = self.translator.search.at_path(location.path) if "!/" in location.path else None
        return FileRange(location.path, range_of(location, self.encoding), found.data if found else None)
