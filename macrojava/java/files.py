"""Java text, in which a Unicode escape may stand for any character (JLS 3.3)."""

from __future__ import annotations

import re
import sys
from bisect import bisect_right
from contextlib import suppress

from macrojava.text.diagnostics import Location
from macrojava.text.files import TextFile

# Pairs of backslashes are matched so as to be passed over: only an odd one starts an escape.
_RUN = re.compile(r"\\(?:\\|u+[0-9a-fA-F]{4}(?:\\u+[0-9a-fA-F]{4})*)")
#: One character: a surrogate pair, or any other escape.
_ESCAPE = re.compile(r"\\(?:\\|u+[dD][89abAB][0-9a-fA-F]{2}\\u+[dD][c-fC-F][0-9a-fA-F]{2}|u+[0-9a-fA-F]{4})")


class JavaFile(TextFile):
    """`text` has the escapes translated; `raw` keeps them for the output."""

    __slots__ = ("_escapes", "_same_until")

    def __init__(self, path: str, raw: str) -> None:
        super().__init__(path, raw)
        first = raw.find("\\")  # one character is found many times faster than two
        if first >= 0 and (first := raw.find("\\u", first)) >= 0:
            self.text = _without_escapes(raw)
        #: Up to here, offsets in `text` and `raw` agree.
        self._same_until = first if len(self.text) < len(raw) else sys.maxsize
        #: For each escape, where its character ends in `text`, and how much longer `raw` is by then.
        self._escapes: tuple[list[int], list[int]] | None = None

    def raw_offset(self, offset: int) -> int:
        if offset <= self._same_until:
            return offset
        if offset >= len(self.text):
            return offset + len(self.raw) - len(self.text)
        if self._escapes is None:
            self._escapes = ends, shifts = [], [0]
            for escape in _ESCAPE.finditer(self.raw):
                if escape[0] != "\\\\":
                    shifts.append(shifts[-1] + len(escape[0]) - 1)
                    ends.append(escape.end() - shifts[-1])
        ends, shifts = self._escapes
        return offset + shifts[bisect_right(ends, offset)]


def _without_escapes(raw: str) -> str:
    """Python's codec is many times faster, and agrees with Java wherever it does not fail, but for `\\U`."""
    if raw.isascii() and "\\U" not in raw:
        with suppress(UnicodeDecodeError):
            units = raw.encode().decode("raw_unicode_escape")
            return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")
    return _RUN.sub(_translated, raw)


def _translated(run: re.Match[str]) -> str:
    if run[0] == "\\\\":
        return run[0]
    return bytes.fromhex(run[0].replace("\\", "").replace("u", "")).decode("utf-16-be", "surrogatepass")


class Excerpt(JavaFile):
    """Java that stands at offset `at` of another file, such as the text of a quotation."""

    __slots__ = ("at", "holder")

    def __init__(self, raw: str, holder: TextFile, at: int) -> None:
        super().__init__(holder.path, raw)
        self.holder, self.at = holder, at

    def position(self, offset: int) -> tuple[int, int]:
        return self.holder.position(self.at + self.raw_offset(offset))

    def location(self, start: int, end: int | None = None) -> Location:
        return self.holder.location(self.at + self.raw_offset(start), end and self.at + self.raw_offset(end))
