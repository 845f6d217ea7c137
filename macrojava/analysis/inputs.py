"""Reading the files that a command is given by name, which need not be under a source root."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from macrojava.files.dependencies import check_size, read_file
from macrojava.files.search import SearchPath
from macrojava.java import tokens
from macrojava.macros.language.language import Language, language_of
from macrojava.macros.language.model import Macro, MacroFile, Uses
from macrojava.pipeline.scan import is_within
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text import charsets, limits
from macrojava.text.diagnostics import Diagnostic, suggestion
from macrojava.translation.translator import Translator

if TYPE_CHECKING:
    from macrojava.analysis.document import Document

STANDARD_INPUT = "-"


def file_and_line(given: str) -> tuple[str, int | None]:
    """A column is allowed and ignored, so that a diagnostic's place can be pasted."""
    found = re.fullmatch(r"(.+?):([0-9]{1,9})(?::[0-9]+)?:?", given)
    return (found[1], int(found[2])) if found and not Path(given).exists() else (given, None)


def check_macro_names(names: Iterable[str], macros: Iterable[Macro]) -> None:
    known = {name for each in macros for name in (each.name, each.key)}
    for name in names:
        if name not in known:
            raise usage_error(f"no macro `{name}` is active here{suggestion(name, known)}")


def require_existing(name: str) -> Path:
    path = Path(name)
    if not (name and path.exists()):
        beside = [each.name for each in path.parent.glob("*")]
        raise usage_error(f"`{name}` does not exist{suggestion(path.name, beside, cutoff=0.8)}")
    return path


def read_text(name: str, settings: Settings) -> tuple[str, str]:
    """What diagnostics call a file or standard input, and its text."""
    if name != STANDARD_INPUT:
        return name, charsets.decode(read_file(require_existing(name)), settings.charset, name)
    data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
    check_size(len(data), "<stdin>")
    return "<stdin>", charsets.decode(data, settings.charset, "<stdin>")


def root_of(path: Path, text: str) -> Path:
    """The folder that a file's package line makes its source root."""
    package, folder = package_of(text), path.parent
    if package and list(folder.resolve().parts[-len(package) :]) == package:
        return Path(os.path.normpath(folder.joinpath(*[".."] * len(package))))
    return folder


def package_of(text: str) -> list[str]:
    found = re.match(r"\s*package\s+([\w$.\s]+);", re.sub(tokens.COMMENT, " ", text))
    return "".join(found[1].split()).split(".") if found else []


class Translators:
    """A file outside the roots also sees its own root, as a test case does. All of them parse in full."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._roots = [str(each.resolve()) for each in (*settings.sources, *settings.libraries)]
        self._made: dict[Path | None, Translator] = {}

    def of(self, path: str, text: str) -> Translator:
        real = os.path.realpath(path)
        is_under_root = any(is_within(real, each) for each in self._roots)
        own = None if is_under_root or not Path(path).is_file() else root_of(Path(path), text)
        if own not in self._made:
            sources = (own, *self._settings.sources) if own else self._settings.sources
            self._made[own] = self._settings._replace(sources=sources).translator(full=True)
        return self._made[own]

    def document(self, path: str, text: str) -> Document:
        from macrojava.analysis.document import Document  # `parse` does without it

        return Document(path, text, self.of(path, text))

    def of_file(self, name: str | None) -> Translator:
        return self.of(*read_text(name, self._settings)) if name else self.of("", "")

    def language_in(self, name: str, uses: Uses) -> Language:
        """What a file's requires make active; for a macro file, its own macros too."""
        path, text = read_text(name, self._settings)
        if path.endswith(".javam"):
            return language_of(self.macro_file(path, text, uses))
        return self.of(path, text).unit(path, text).prelude.language

    def macro_file(self, path: str, text: str, uses: Uses) -> MacroFile:
        translator = self.of(path, text)
        return translator.loader.load(_name_in(translator.search, Path(path)), uses)

    def python_of(self, path: str, text: str) -> tuple[str, list[Diagnostic]]:
        """What a macro file compiles to, and its warnings."""
        from macrojava.macros.loading.body_compiler import dumped  # `parse` does without it

        return dumped(self.macro_file(path, text, uses := Uses())), list(uses.warnings)


def _name_in(search: SearchPath, path: Path) -> str:
    whole = path.parent.resolve() / path.name
    for place in search.places():
        if whole.is_relative_to(place.path.resolve()):
            name = whole.relative_to(place.path.resolve()).as_posix()
            if (first := search.place_of(name)) and first is not place:
                raise usage_error(f"`{path}` is never used: `{first.path_of(name)}` comes first")
            return name
    raise usage_error(f"`{path}` is in no source root; name its root with --source")
