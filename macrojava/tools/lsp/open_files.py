"""A document as the editor has it, with the protocol's positions."""

from __future__ import annotations

from pathlib import Path

from macrojava.analysis.document import Document
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import Location
from macrojava.tools.lsp.messages import FileRange
from macrojava.tools.lsp.positions import Positions, range_of
from macrojava.tools.lsp.projects import name_in
from macrojava.translation.translator import Translator


class OpenFile(Document):
    def __init__(
        self, path: str, text: str, encoding: str, settings: Settings, translator: Translator
    ) -> None:
        name = name_in(Path(path), [*settings.sources, *settings.libraries])
        super().__init__(path, " " + text[1:] if text.startswith("\ufeff") else text, translator, name)
        self.encoding, self.settings, self.positions = encoding, settings, Positions(text, encoding)

    def is_here(self, location: Location | None) -> bool:
        return location is not None and Path(location.path).resolve() == Path(self.path).resolve()

    def place(self, location: Location) -> FileRange:
        if self.is_here(location):
            return FileRange(self.path, self.positions.of(location))
        found = self.translator.search.at_path(location.path) if "!/" in location.path else None
        return FileRange(location.path, range_of(location, self.encoding), found.data if found else None)
