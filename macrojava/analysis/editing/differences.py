"""Where two texts differ: by characters for a keystroke, and by tokens for a Java tool's edit."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple, TypeAlias

from macrojava.java import tokens

Span: TypeAlias = tuple[int, int]

_TOKEN = re.compile(rf"{tokens.OPAQUE.pattern}|[\w$]+|\S", re.S)


class TextChange(NamedTuple):
    start: int
    end: int
    text: str

    @property
    def growth(self) -> int:
        return len(self.text) - (self.end - self.start)

    def moved(self, span: Span) -> Span | None:
        """Where a stretch of the old text is in the new. None if the change touches it."""
        start, end = span
        if end < self.start:
            return span
        return (start + self.growth, end + self.growth) if start > self.end else None


def applied(text: str, changes: Iterable[TextChange]) -> str:
    """Insertions at one place keep their order."""
    parts, at = [], 0
    for change in sorted(changes, key=lambda each: each[:2]):
        parts += [text[at : change.start], change.text]
        at = change.end
    return "".join([*parts, text[at:]])


def change_between(old: str, new: str) -> TextChange:
    """The one change that covers all their differences."""
    start = _shared(old, new)
    rest = _shared(old[start:][::-1], new[start:][::-1])
    return TextChange(start, len(old) - rest, new[start : len(new) - rest])


def _shared(one: str, other: str) -> int:
    """The length of their common start. Halving leaves the comparing of characters to C."""
    low, high = 0, min(len(one), len(other))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if one[low:middle] == other[low:middle] else (low, middle - 1)
    return low


def tokens_of(text: str) -> list[re.Match[str]]:
    """A comment is one token, and so is each character of an operator."""
    return list(_TOKEN.finditer(text))


def differing(old: Sequence[str], new: Sequence[str]) -> list[tuple[range, range]]:
    """The indexes of each run of old tokens, with those of the run that has taken its place."""
    if len(old) == len(new):
        pairs = enumerate(zip(old, new, strict=True))
        return [(range(at, at + 1), range(at, at + 1)) for at, (one, other) in pairs if one != other]
    runs = SequenceMatcher(None, old, new).get_opcodes()
    return [(range(a, b), range(c, d)) for how, a, b, c, d in runs if how != "equal"]
