"""Generated code, and what it needs in order to run. A start from the user's cache imports no compiler."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

from macrojava.engine.expressions import Ranges

NOT_IN_NAMES = re.compile(r"[^A-Za-z0-9]")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")


class Generated(NamedTuple):
    """The functions of one procedure, and what their global names stand for."""

    constants: dict[str, object]
    functions: tuple[CodeType, ...]
    #: Regular expressions. Compiling one is slow, so it waits for its first use.
    regexes: dict[str, str]
    #: Start sets, which the code reads as `table_of` gives them.
    tables: dict[str, int]
    #: Functions of other procedures, each with its procedure.
    calls: dict[str, str]
    #: The names of its own memo and of its callees', where they have one.
    memos: tuple[str, ...]
    #: The procedures whose definition or analysis this code depends on; see answers.py.
    read: set[str]


def codes_of(text: str) -> bytes:
    """What generated code reads as `chars`: a byte for each character, 128 beyond ASCII, and then a NUL.

    Python compares a small number, and looks one up in a table, several times faster than a character.
    """
    return (text.encode() if text.isascii() else _narrowed(text)) + b"\0"


@lru_cache(maxsize=4)  # the parts of a long file are parsed between other texts
def _narrowed(text: str) -> bytes:
    return _BEYOND_ASCII.sub("\x80", text).encode("latin-1")


@lru_cache(maxsize=4096)
def table_of(start: int) -> tuple[bool, ...]:
    """For each code, whether it is in a start set."""
    return tuple(map("1".__eq__, f"{start:0129b}"[::-1]))


def inside_of(name: str) -> str:
    return f"inside {name}"


class RangeTest(dict[str, bool]):
    """Whether a character is in some ranges; each is looked up once."""

    def __init__(self, ranges: Ranges) -> None:
        self.ranges = ranges
        self._bounds = [bound for low, high in ranges for bound in (low, high + 1)]

    def __missing__(self, char: str) -> bool:
        return self.setdefault(char, bisect_right(self._bounds, ord(char)) % 2 == 1)

    def __reduce__(self) -> tuple[object, ...]:
        return members, (self.ranges,)

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__


@lru_cache(maxsize=1024)
def members(ranges: Ranges) -> RangeTest:
    return RangeTest(ranges)


@lru_cache(maxsize=4096)
def function_name(procedure: str) -> str:
    return "rule_" + NOT_IN_NAMES.sub(lambda found: f"_{ord(found[0]):x}_", procedure)
