"""A file's text, and the lines and columns in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate

from macrojava.text.diagnostics import Location

NEWLINE = re.compile(r"\r\n?|\n")


class TextFile:
    """Text under a name.

    `raw` is the text as saved. `text` is what parsers read, and offsets count in it; a subclass
    may make the two differ.
    """

    __slots__ = ("_line_starts", "path", "raw", "text")

    def __init__(self, path: str, raw: str) -> None:
        self.path = path
        self.raw = self.text = raw
        self._line_starts: list[int] | None = None

    def raw_offset(self, offset: int) -> int:
        return offset

    def raw_slice(self, start: int, end: int) -> str:
        return self.raw[self.raw_offset(start) : self.raw_offset(end)]

    @property
    def line_starts(self) -> list[int]:
        """The offset in `raw` of each line."""
        if self._line_starts is None:
            if "\r" in self.raw:
                self._line_starts = [0, *(found.end() for found in NEWLINE.finditer(self.raw))]
            else:
                self._line_starts = [0, *accumulate([len(line) + 1 for line in self.raw.split("\n")[:-1]])]
        return self._line_starts

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset, counted from 1."""
        at, starts = self.raw_offset(offset), self.line_starts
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
        starts = self.line_starts
        shown = self.raw[starts[line - 1] : starts[line] if line < len(starts) else None].rstrip("\r\n")
        width = 1 if end is None else self.raw_offset(end) - self.raw_offset(start)
        return Location(self.path, line, column, max(1, min(width, len(shown) - column + 1)), shown)
