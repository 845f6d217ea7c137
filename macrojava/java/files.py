"""Java text, in which a Unicode escape may stand for any character (JLS 3.3)."""

from __future__ import annotations

import re
from bisect import bisect_right

from macrojava.text.diagnostics import Location
from macrojava.text.files import TextFile

# Pairs of backslashes are matched so as to be passed over: only an odd one starts an escape.
_ESCAPE = re.compile(
    r"\\(?:\\|u+([dD][89abAB][0-9a-fA-F]{2})\\u+([dD][c-fC-F][0-9a-fA-F]{2})|u+([0-9a-fA-F]{4}))"
)


class JavaFile(TextFile):
    """`text` has the escapes translated; `raw` keeps them for the output."""

    __slots__ = ("_ends", "_shifts")

    def __init__(self, path: str, raw: str) -> None:
        super().__init__(path, raw)
        #: For each escape, where its character ends in `text`, and how much longer `raw` is by then.
        self._ends: list[int] = []
        self._shifts = [0]
        if "\\u" in raw:
            self.text = _ESCAPE.sub(self._translate, raw)

    def _translate(self, escape: re.Match[str]) -> str:
        high, low, single = escape.groups()
        if not (high or single):
            return escape[0]
        self._shifts.append(self._shifts[-1] + len(escape[0]) - 1)
        self._ends.append(escape.end() - self._shifts[-1])
        return chr(int(single, 16)) if single else bytes.fromhex(high + low).decode("utf-16-be")

    def raw_offset(self, offset: int) -> int:
        return offset + self._shifts[bisect_right(self._ends, offset)] if self._ends else offset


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
