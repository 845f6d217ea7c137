"""Source maps: where each place of an output file came from. docs/architecture.md has the format."""

from __future__ import annotations

import json
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from macrojava.output.lines import Segment
from macrojava.text.files import NEWLINE, TextFile
from macrojava.trees.origins import Call, Origin, Piece

VERSION = 1


class Place(NamedTuple):
    path: str
    line: int
    column: int


class Provenance(NamedTuple):
    #: The user's own text; for generated text, its cause, or else the call that the user wrote.
    place: Place
    #: For generated text, the macro that made it, and the text's place in a quotation if it has one.
    macro: str | None = None
    quoted: Place | None = None


def source_map(segments: Sequence[Segment], file: TextFile) -> str:
    files, calls, causes = {file.path: 0}, dict[Call, int](), dict[tuple[Call, Piece], int]()
    call_rows: list[list[object]] = []

    def new_row(call: Call, at: Piece, maker: int | None) -> int:
        place = [files.setdefault(at[0].file.path, len(files)), *at[0].file.position(at[1])]
        call_rows.append([call.macro.name, *place, maker])
        return len(call_rows) - 1

    def call_index(origin: Origin) -> int | None:
        """Text that has a cause gets a row of its own, as if the user had written the call there."""
        chain = []
        while origin.call and not origin.cause and origin.call not in calls:
            chain.append(origin.call)
            origin = origin.call.site[0]
        if origin.call and origin.cause:
            if (key := (origin.call, origin.cause)) not in causes:
                causes[key] = new_row(*key, None)
            index: int | None = causes[key]
        else:
            index = calls[origin.call] if origin.call else None
        for each in reversed(chain):
            index = calls[each] = new_row(each, each.site if each.site[0].quoted else each.place, index)
        return index

    rows: list[tuple[object, ...]] = []
    line = column = 1
    for text, piece, _ in segments:
        if piece is not None:
            origin = piece[0]
            call = call_index(origin)
            if origin.written or origin.quoted:
                index = files.setdefault(origin.file.path, len(files))
                rows.append((line, column, index, *origin.file.position(piece[1]), call))
            elif call is not None:
                rows.append((line, column, None, 0, 0, call))
        last = max(text.rfind("\n"), text.rfind("\r"))
        if last < 0:
            column += len(text)
        else:
            line += len(NEWLINE.findall(text)) if "\r" in text else text.count("\n")
            column = len(text) - last
    content = {"version": VERSION, "files": list(files), "calls": call_rows, "segments": rows}
    return json.dumps(content, separators=(",", ":"), check_circular=False)


class SourceMap:
    def __init__(self, text: str) -> None:
        content = json.loads(text)
        if content.get("version") != VERSION:
            raise ValueError(f"this source map is of version {content.get('version')}, not {VERSION}")
        self._files, self._calls, self._segments = content["files"], content["calls"], content["segments"]

    def provenance(self, line: int, column: int) -> Provenance:
        """Where the character at a place of the output came from."""
        index = bisect_right(self._segments, [line, column], key=lambda row: row[:2]) - 1
        if index < 0:
            return Provenance(Place(self._files[0], line, column))
        at_line, at_column, file, source_line, source_column, call = self._segments[index]
        column = source_column + column - at_column if line == at_line else column
        place = None if file is None else Place(self._files[file], source_line + line - at_line, column)
        if call is None and place is not None:
            return Provenance(place)
        macro = self._calls[call][0]
        while self._calls[call][4] is not None:
            call = self._calls[call][4]
        _, file, line, column, _ = self._calls[call]
        return Provenance(Place(self._files[file], line, column), macro, place)
