"""The `lines` layout: the user's code stays on its lines, and all else is folded in between.

Text outside calls never moves. Of the user's code inside results, as much as keeps its order is
kept in place too. Whatever is repeated, moved or generated is folded onto one line.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from macrojava.java import tokens
from macrojava.java.literals import java_literal, string_value
from macrojava.text.files import NEWLINE, TextFile
from macrojava.trees.origins import Piece, text_of

_BREAK = re.compile(r"[ \t\f]*+[\r\n]\s*")
_AFTER_A_LINE = re.compile(r"[\r\n]\s*")
_INDENT = re.compile(r"[ \t\f]*")
_UNFOLDABLE = ("//", '"""')


class Segment(NamedTuple):
    """A stretch of output, and the piece that it came from; none for what only lays out."""

    text: str
    piece: Piece | None
    #: The text is the piece's own, character for character.
    exact: bool = True


def lay_out(pieces: Sequence[Piece], file: TextFile) -> list[Segment]:
    pieces = _merged(pieces)
    kept = _kept(pieces, file)
    writer, done = _Writer(file), 0
    for index, first, last in kept:
        if done < index:
            writer.fold(pieces[done:index], first)
        writer.keep(pieces[index], first, last)
        done = index + 1
    if done < len(pieces):
        writer.fold(pieces[done:], len(file.line_starts))
    return writer.segments


def _merged(pieces: Sequence[Piece]) -> list[Piece]:
    merged: list[Piece] = []
    for piece in pieces:
        if merged and merged[-1][0] is piece[0] and merged[-1][2] == piece[1]:
            merged[-1] = (piece[0], merged[-1][1], piece[2])
        elif piece[1] < piece[2]:
            merged.append(piece)
    return merged


def _kept(pieces: Sequence[Piece], file: TextFile) -> list[tuple[int, int, int]]:
    """The index, first line and last line of each piece that stays on its lines."""
    # If the output ends with the user's text and all is in order, the lines inside that text do not matter.
    ends_own = bool(pieces) and pieces[-1][0].file is file
    starts = file.starts_beyond(file.raw_offset(pieces[-1][1])) if ends_own else file.line_starts
    own = _lines_of(pieces, file, starts)
    if all(one[2] <= other[1] for one, other in pairwise(own)):
        return own
    if starts is not file.line_starts:
        own = _lines_of(pieces, file, starts := file.line_starts)
    scale = len(file.raw)
    weights = [
        scale**3 if origin.anchored else 1 if origin.moved else scale * (end - start)
        for origin, start, end in (pieces[index] for index, _, _ in own)
    ]
    return _heaviest_in_order(own, weights, len(starts))


def _lines_of(pieces: Sequence[Piece], file: TextFile, starts: list[int]) -> list[tuple[int, int, int]]:
    raw = file.raw_offset
    return [
        (index, bisect_right(starts, raw(start)), bisect_right(starts, raw(end)))
        for index, (origin, start, end) in enumerate(pieces)
        if origin.file is file
    ]


def _heaviest_in_order(
    own: list[tuple[int, int, int]], weights: list[int], lines: int
) -> list[tuple[int, int, int]]:
    """A Fenwick tree holds, for each line, the heaviest run that ends by it. The earlier wins a tie."""
    best = [(0, 1)] * (lines + 1)  # a weight, and minus the position of the run's last piece; 1 for no piece
    before = []

    def ending_by(line: int) -> tuple[int, int]:
        found = (0, 1)
        while line > 0:
            found, line = max(found, best[line]), line & (line - 1)
        return found

    for position, (_, first, last) in enumerate(own):
        weight, previous = ending_by(first)
        before.append(-previous)
        while last <= lines:
            best[last], last = max(best[last], (weight + weights[position], -position)), last + (last & -last)
    run, position = [], -ending_by(lines)[1]
    while position >= 0:
        run.append(own[position])
        position = before[position]
    return run[::-1]


class _Writer:
    def __init__(self, file: TextFile) -> None:
        self._file, self._line = file, 1
        self.segments: list[Segment] = []

    def keep(self, piece: Piece, first: int, last: int) -> None:
        origin, start, end = piece
        if first > self._line:
            before = self.segments[-1].text[-1:] if self.segments else ""
            if before and tokens.is_word(before) and tokens.is_word(origin.file.text[start]):
                self.segments += _folded([piece])  # it ends a name, as in `get#name`
                return
            self._go_to(first, origin.file.raw_offset(start))
        text = origin.file.raw_slice(start, end)
        if text[0] == "\n" and self.segments and self.segments[-1].text.endswith("\r"):
            self.segments.append(Segment(" ", None))  # or two line ends would become one
        self.segments.append(Segment(text, piece))
        self._line = last

    def _go_to(self, line: int, offset: int) -> None:
        """With the file's own line ends, and the indentation that the line has before `offset`."""
        raw, starts = self._file.raw, self._file.line_starts
        ends = NEWLINE.findall(raw, starts[self._line - 1], starts[line - 1])
        while (
            self.segments and not self.segments[-1].text.strip(" ") and not self._is_kept(self.segments[-1])
        ):
            self.segments.pop()
        if self.segments and not self._is_kept(last := self.segments[-1]):
            self.segments[-1] = last._replace(text=last.text.rstrip(" "))
        indent = _INDENT.match(raw, starts[line - 1], offset)
        text = "".join(ends)
        if "\r" in ends or (
            self.segments and self.segments[-1].text.endswith("\r")
        ):  # CR, then LF, is one end
            text = "".join((" " if end == "\n" else "") + end for end in ends)
        self.segments.append(Segment(text + (indent[0] if indent else ""), None))
        self._line = line

    def _is_kept(self, segment: Segment) -> bool:
        return segment.piece is not None and segment.piece[0].file is self._file and segment.exact

    def fold(self, pieces: Sequence[Piece], limit: int) -> None:
        """Generated text goes on its call's line where the next kept piece, on line `limit`, allows it."""
        for segment in _folded(pieces):
            call = segment.piece[0].call if segment.piece and limit > self._line else None
            if call and segment.text.strip() and call.written.site[0].file is self._file:
                offset = call.written.site[1]
                line = min(self._file.position(offset)[0], limit)
                if line > self._line and not _is_inside_token(self.segments, segment):
                    self._go_to(line, self._file.raw_offset(offset))
            self.segments.append(segment)


def _is_inside_token(done: list[Segment], segment: Segment) -> bool:
    """One call's text is not broken: it may be the rest of a name or of a literal."""
    last = done[-1] if done else None
    if last is None or last.piece is None or segment.piece is None or not last.text:
        return False
    return last.piece[0].call is segment.piece[0].call or tokens.fuses(last.text[-1], segment.text[0])


def _folded(pieces: Sequence[Piece]) -> list[Segment]:
    """Neighbours are read together: a comment or a text block may run through several."""
    text = text_of(pieces)
    if not any(each in text for each in _UNFOLDABLE):
        return [segment for piece in pieces for segment in _on_one_line(piece)]
    special = [found for found in tokens.OPAQUE.finditer(text) if found[0].startswith(_UNFOLDABLE)]
    segments, at = list[Segment](), 0
    for origin, start, end in pieces:
        base, at = at - start, at + end - start
        while start < end:
            token = special[0] if special and special[0].start() < base + end else None
            plain_end = max(start, token.start() - base) if token else end
            segments += _on_one_line((origin, start, plain_end))
            if token is None:
                break
            if token.start() >= base + start:
                segments.append(Segment(_without_line_ends(token[0]), (origin, plain_end, end), exact=False))
            start = token.end() - base
            special = special[1:] if start <= end else special
    return segments


def _on_one_line(piece: Piece) -> list[Segment]:
    """One segment for each line, so that a source map can tell them apart."""
    origin, start, end = piece
    file, segments = origin.file, []
    if start < end and not _AFTER_A_LINE.search(file.text, start, end):
        return [Segment(file.raw_slice(start, end), piece)]
    if start < end and not (origin.written or origin.quoted) and file.text is file.raw:
        *lines, last = _AFTER_A_LINE.split(file.text[start:end])  # a computed text has no places to keep
        return [Segment(" ".join([*(each.rstrip(" \t\f") for each in lines), last]), piece, exact=False)]
    for found in _BREAK.finditer(file.text, start, end):
        segments += [Segment(file.raw_slice(start, found.start()), (origin, start, found.start()))]
        segments += [Segment(" ", None)]
        start = found.end()
    segments.append(Segment(file.raw_slice(start, end), (origin, start, end)))
    return [segment for segment in segments if segment.text]


def _without_line_ends(token: str) -> str:
    if token.startswith('"""'):
        return java_literal(string_value(token))
    comment = token[2:].strip()
    return "" if "*/" in comment or "\\" in comment or not comment else f"/* {comment} */"
