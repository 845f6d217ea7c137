"""Source maps: where each place of an output file came from. docs/architecture.md has the format."""

from __future__ import annotations

import json
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from macrojava.output.lines import Segment
from macrojava.text.files import NEWLINE, TextFile
from macrojava.trees.origins import Call

VERSION = 1


class Place(NamedTuple):
    path: str
    line: int
    column: int


class Provenance(NamedTuple):
    #: The user's own text; for generated text, the call that the user wrote.
    place: Place
    #: For generated text, the macro that made it, and the text's place in a quotation if it has one.
    macro: str | None = None
    quoted: Place | None = None


def source_map(segments: Sequence[Segment], file: TextFile) -> str:
    files, calls = {file.path: 0}, dict[Call, int]()
    call_rows: list[list[object]] = []

    def call_index(call: Call) -> int:
        chain, unknown = [], call
        while unknown is not None and unknown not in calls:
            chain.append(unknown)
            unknown = unknown.site[0].call  # type: ignore[assignment]
        for each in reversed(chain):
            origin, start, _ = each.site if each.site[0].written or each.site[0].quoted else each.written.site
            maker = each.site[0].call
            place = [files.setdefault(origin.file.path, len(files)), *origin.file.position(start)]
            calls[each] = len(call_rows)
            call_rows.append([each.macro.name, *place, maker and calls[maker]])
        return calls[call]

    rows: list[tuple[object, ...]] = []
    line = column = 1
    for text, piece, _ in segments:
        if piece is not None:
            origin = piece[0]
            call = origin.call and call_index(origin.call)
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
    return json.dumps(content, separators=(",", ":"))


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
