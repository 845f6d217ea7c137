"""From the pieces of an expansion to `PlainJava`. No layout is needed, since nobody reads the text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from macrojava.analysis.editing.differences import Span
from macrojava.analysis.editing.patches import Patch, line_around
from macrojava.analysis.editing.plain_java import PlainJava, Trace, joined
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from macrojava.java.skipping import Skipper
from macrojava.names import scopes
from macrojava.names.spelling import name_of
from macrojava.names.visible import layers_at, maker_of
from macrojava.text.diagnostics import MacroError
from macrojava.translation.java_file import Unit
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Piece, Source, place_of
from macrojava.trees.parsing import match_at, tree_of


class PieceTracer:
    """The unit's text is `source`, with the `blanks` made white space, and with the `patch` put in."""

    def __init__(self, unit: Unit, source: str, blanks: Sequence[Span], patch: Patch | None) -> None:
        self._unit, self._source, self._blanks, self._patch = unit, source, blanks, patch
        self._broken = [*blanks, *([line_around(source, patch.stand_in.start)] if patch else [])]
        self._imports = {each.java: (start, end) for each, start, end in unit.prelude.requires if each.java}

    def plain_java(self, pieces: Sequence[Piece]) -> PlainJava:
        file, texts, at = self._unit.text, [], 0
        traces: list[Trace] = []
        for origin, start, end in pieces:
            if not (text := origin.file.raw_slice(start, end)):
                continue
            if origin.file is file:
                traces += self._own(at, file.raw_offset(start), file.raw_offset(end))
            elif origin.call:
                place = self._place(place_of((origin, start, end)))
                traces.append(Trace(at, at + len(text), *place, "made", origin.call.macro.name))
            elif text in self._imports:
                traces += self._imported(at, text)
            texts.append(text)
            at += len(text)
        traces = joined(traces)
        return PlainJava(self._source, self._restored("".join(texts), traces), traces, self._broken)

    def _own(self, at: int, start: int, end: int) -> Iterator[Trace]:
        """The user's text, cut where the patch lies in it."""
        shift = 0
        for number, change in enumerate(self._patch or ()):
            low, high = change.start + shift, change.start + shift + len(change.text)
            if start < (stop := min(end, low)):
                yield Trace(at, at + stop - start, start - shift, stop - shift)
                at, start = at + stop - start, stop
            if start < (stop := min(end, high)):
                if number == 0:
                    yield Trace(at, at + stop - start, change.start, change.start, "stand-in")
                at, start = at + stop - start, stop
            shift += len(change.text)
        if start < end:
            yield Trace(at, at + end - start, start - shift, end - shift)

    def _in_source(self, offset: int) -> int:
        offset = self._unit.text.raw_offset(offset)
        for change in self._patch or ():
            offset -= max(0, min(len(change.text), offset - change.start))
        return offset

    def _place(self, piece: Piece) -> Span:
        """Only its first line."""
        origin, start, end = piece
        if origin.file is not self._unit.text:
            return 0, 0
        start = self._in_source(start)
        end = min(self._in_source(end), line_around(self._source, start)[1])
        return start, start + len(self._source[start:end].rstrip())

    def _imported(self, at: int, java: str) -> Iterator[Trace]:
        """The import that a `require` has become is spelt with the require's own words."""
        start, end = map(self._in_source, self._imports[java])
        written = re.compile(r"[\w$]+").finditer(self._source, start + len("require"), end)
        for word in re.compile(r"[\w$]+").finditer(java, len("import")):
            if same := next((each for each in written if each[0] == word[0]), None):
                yield Trace(at + word.start(), at + word.end(), *same.span())

    def _restored(self, text: str, traces: Sequence[Trace]) -> str:
        """What was blanked goes back in. A Java tool makes more of a broken member than of none."""
        for trace in (each for each in traces if each.kind == "copy") if self._blanks else ():
            if any(start < trace.source_end and trace.source_start < end for start, end in self._blanks):
                text = text[: trace.start] + self._source[slice(*trace[2:4])] + text[trace.end :]
        return text


def macros_names(pieces: Sequence[Piece], java: PlainJava, offset: int) -> frozenset[str]:
    """The names that only quoted locals have, at an offset of the expansion of `pieces`."""
    source, at = Source(pieces), len(JavaFile("", java.text[:offset]).text)
    with suppress(MacroError):
        if parsed := match_at(java_parser(), "compilationUnit", source, 0, Skipper([at]).scanners):
            place = Cursor(tree_of(parsed, source))
            while before := [each for each in place.children() if each.start <= at]:
                place = before[-1]
                if at > place.stop:
                    break
            names = [(name, maker) for layer in layers_at(place) for _, name, maker in layer]
            if at > place.stop and (parent := place.above()):  # in the white space after a declaration
                names += [(name_of(each.name), maker_of(each)) for each in scopes.leaving(parent, place)]
            own = {name for name, maker in names if maker is None}
            return frozenset(name for name, _ in names if name not in own)
    return frozenset()
