"""Between offsets and the protocol's positions, which count UTF-8, UTF-16 or UTF-32 units in a line."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from macrojava.text.diagnostics import Location
from macrojava.text.files import TextFile
from macrojava.tools.lsp.messages import Position, Range


def units(text: str, encoding: str) -> int:
    if encoding == "utf-32" or text.isascii():
        return len(text)
    if encoding == "utf-8":
        return len(text.encode("utf-8", "surrogatepass"))
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def range_of(location: Location, encoding: str) -> Range:
    """For a file that is not at hand, by the line that the location carries."""
    line, start = max(location.line - 1, 0), max(location.column - 1, 0)
    text = location.source_line
    first, last = (units(text[:at].ljust(at), encoding) for at in (start, start + location.width))
    return (line, first), (line, last)


class Positions:
    """Lines end at LF, CRLF and CR, and at nothing else: the protocol and Java agree on that."""

    def __init__(self, text: str, encoding: str) -> None:
        self._text, self._encoding = text, encoding
        self._starts = TextFile("", text).line_starts

    def line(self, number: int) -> str:
        end = self._starts[number + 1] if number + 1 < len(self._starts) else None
        return self._text[self._starts[number] : end].rstrip("\r\n")

    def offset(self, position: Position) -> int:
        """A position past the end of its line, or of the text, means that end."""
        number, character = position
        if number >= len(self._starts):
            return len(self._text)
        ends = list(accumulate(units(each, self._encoding) for each in self.line(number)))
        return self._starts[number] + bisect_right(ends, character)

    def position(self, offset: int) -> Position:
        number = bisect_right(self._starts, offset) - 1
        return number, units(self._text[self._starts[number] : offset], self._encoding)

    def range(self, start: int, end: int) -> Range:
        return self.position(start), self.position(end)

    def of(self, location: Location) -> Range:
        """A place in this text. A whole file is shown on its first line."""
        number = min(max(location.line, 1), len(self._starts)) - 1
        end = len(self.line(number))
        first = min(location.column - 1, end) if location.line else 0
        last = min(first + location.width, end) if location.line else end
        return self.range(self._starts[number] + first, self._starts[number] + last)
