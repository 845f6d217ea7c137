"""A long file without the method bodies that are not being edited, for an answer at each keystroke.

    int a() { unless x { return 1; } return 2; }          int a() {                                 }
    int b() { return names.‸ }                    ->      int b() { return names.‸ }

All offsets stay, and so do all the declarations. A macro could still look into the other bodies, so an
answer from this text is one to show at once, and to confirm with the whole file when typing pauses.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from contextlib import suppress

from macrojava.analysis.calls import ParsedFile
from macrojava.analysis.document import Document
from macrojava.analysis.editing.differences import Span, TextChange, applied, change_between
from macrojava.text.diagnostics import MacroError
from macrojava.translation.translator import Translator

#: A shorter file expands in about the time that narrowing it would take.
_SHORTEST = 16_000
_BODIES = ("methodBody", "constructorBody")
_LINE = re.compile(r"[^\r\n]+")


class Baseline:
    """An earlier text that parses. The bodies that hold one of the `troubled` offsets always stay."""

    def __init__(self, path: str, text: str, troubled: Collection[int] = ()) -> None:
        self._path, self._text, self._troubled = path, text, set(troubled)
        self._blanks: Sequence[TextChange] | None = None
        self._prelude_end = 0

    @classmethod
    def salvaged(cls, document: Document, troubled: Collection[int] = ()) -> Baseline | None:
        """For a file that has had errors ever since it was opened."""
        parsed = document.salvaged if len(document.text) >= _SHORTEST else None
        return cls(document.path, parsed.file.raw, troubled) if parsed else None

    def keep(self, text: str, troubled: Collection[int]) -> None:
        """From now on, the bodies that hold these offsets of a later text stay too."""
        change = change_between(self._text, text)
        end = change.start + len(change.text)
        self._troubled |= {
            min(each, change.start) if each <= end else each - change.growth for each in troubled
        }

    def narrowed(self, translator: Translator, text: str, cursor: int | None = None) -> str | None:
        """Of a later text. None if that would gain nothing, or if the requires may have changed."""
        if len(text) < _SHORTEST or (text == self._text and cursor is None):
            return None
        if self._blanks is None:
            self._blanks = [
                TextChange(start, end, _LINE.sub(lambda line: " " * len(line[0]), self._text[start:end]))
                for start, end in self._bodies(translator)
            ]
        change = change_between(self._text, text)
        calm = (
            each for each in self._blanks if not any(each.start <= at <= each.end for at in self._troubled)
        )
        moved = ((change.moved(each[:2]), each.text) for each in calm)
        blanks = [TextChange(*span, blank) for span, blank in moved if span]
        blanks = [each for each in blanks if cursor is None or not each.start <= cursor <= each.end]
        return applied(text, blanks) if blanks and change.start > self._prelude_end else None

    def _bodies(self, translator: Translator) -> list[Span]:
        """Their insides."""
        unit = translator.unit(self._path, self._text, full=False)
        unit.explains = False
        with suppress(MacroError):
            parsed = ParsedFile(unit, unit.parse())
            self._prelude_end = unit.text.raw_offset(unit.prelude.parsed.end)
            found = parsed.root.found(lambda each: each.rule in _BODIES)
            braced = (
                each for each in found if unit.text.text[each.start] + unit.text.text[each.stop - 1] == "{}"
            )
            return [parsed.span(each.start + 1, each.stop - 1) for each in braced]
        return []
