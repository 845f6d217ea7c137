"""A file's text without what is not code: each comment is a space, and each string is empty."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property, lru_cache
from itertools import accumulate

from macrojava.java import tokens

_CODE_AND_OPAQUE = re.compile(f"({tokens.OPAQUE.pattern})", re.S)
#: By its first character, what is left of a comment or a literal.
_LEFT = {"/": " ", '"': '""', "'": "''"}


@lru_cache(maxsize=256)
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.A | re.S)


class BareCode:
    def __init__(self, written: str) -> None:
        self._written_parts = _CODE_AND_OPAQUE.split(written)
        self._parts = self._written_parts.copy()
        self._parts[1::2] = [_LEFT[each[0]] for each in self._parts[1::2]]
        self.text = "".join(self._parts)
        self._ends: dict[str, list[int]] = {}

    @cached_property
    def _starts(self) -> tuple[list[int], list[int]]:
        """Of each part, here and as written."""
        return [0, *accumulate(map(len, self._parts))], [0, *accumulate(map(len, self._written_parts))]

    def as_written(self, offset: int) -> int:
        own, written = self._starts
        part = bisect_right(own, offset) - 1
        return written[part] + offset - own[part]

    @cached_property
    def _reversed(self) -> str:
        return self.text[::-1]

    def ends_of(self, backwards: str) -> list[int]:
        """Each offset from which the code, read backwards, matches a pattern."""
        if backwards not in self._ends:
            ends, at, pattern = self._ends.setdefault(backwards, []), 0, _compiled(backwards)
            while found := pattern.search(self._reversed, at):
                ends.append(len(self.text) - found.start())
                at = found.start() + 1
        return self._ends[backwards]
