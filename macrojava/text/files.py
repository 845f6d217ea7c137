"""A file's text, and the lines and columns in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from io import BytesIO
from itertools import accumulate

from macrojava.text.diagnostics import Location

NEWLINE = re.compile(r"\r\n?|\n")
#: Most files are asked only for the places of their requires, so this much is indexed by itself.
_HEAD = 4096


class TextFile:
    """Text under a name.

    `raw` is the text as saved. `text` is what parsers read, and offsets count in it; a subclass
    may make the two differ.
    """

    __slots__ = ("_head_starts", "_line_starts", "path", "raw", "text")

    def __init__(self, path: str, raw: str) -> None:
        self.path = path
        self.raw = self.text = raw
        self._line_starts: list[int] | None = None
        self._head_starts: list[int] | None = None

    def raw_offset(self, offset: int) -> int:
        return offset

    def raw_slice(self, start: int, end: int) -> str:
        if self.text is self.raw:
            return self.raw[start:end]
        return self.raw[self.raw_offset(start) : self.raw_offset(end)]

    @property
    def line_starts(self) -> list[int]:
        """The offset in `raw` of each line."""
        if self._line_starts is None:
            self._line_starts = _starts_in(self.raw)
        return self._line_starts

    def starts_beyond(self, at: int) -> list[int]:
        """The line starts, at least as far as the first one after an offset in `raw`."""
        if self._line_starts is None and at < _HEAD < len(self.raw):
            if self._head_starts is None:
                self._head_starts = _starts_in(self.raw[:_HEAD].rstrip("\r"))  # it may be half a line end
            if at < self._head_starts[-1]:
                return self._head_starts
        return self.line_starts

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset, counted from 1."""
        at = offset if self.text is self.raw else self.raw_offset(offset)
        starts = self._line_starts or self.starts_beyond(at)
        line = bisect_right(starts, at)
        return line, at - starts[line - 1] + 1

    def line_location(self, line: int) -> Location:
        """The code on a line, without its indentation."""
        start = self.line_starts[min(line, len(self.line_starts)) - 1]
        end = found.start() if (found := NEWLINE.search(self.raw, start)) else len(self.raw)
        code = self.raw[start:end].rstrip()
        return self.location(start + len(code) - len(code.lstrip()), start + len(code))

    def location(self, start: int, end: int | None = None) -> Location:
        line, column = self.position(start)
        starts = self.starts_beyond(self.raw_offset(start))
        shown = self.raw[starts[line - 1] : starts[line] if line < len(starts) else None].rstrip("\r\n")
        width = 1 if end is None else self.raw_offset(end) - self.raw_offset(start)
        return Location(self.path, line, column, max(1, min(width, len(shown) - column + 1)), shown)


def _starts_in(text: str) -> list[int]:
    if "\r" in text:
        return [0, *(found.end() for found in NEWLINE.finditer(text))]
    lines = BytesIO(text.encode("latin-1", "replace"))  # a byte for each character, and quick to split
    starts = list(accumulate(map(len, lines), initial=0))
    return starts if text[-1:] in ("", "\n") else starts[:-1]
