"""Guesses at what would finish the line that is being typed. The parser says which of them is right.

    say(f"{name.‸      becomes      say(f"{name.$c()}");

A stand-in goes at the cursor, and what closes the line goes at its end.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from macrojava.analysis.editing.differences import TextChange
from macrojava.java import tokens
from macrojava.text.files import NEWLINE

_CLOSERS = {"(": ")", "[": "]", "{": "}", '"': '"'}
_ENDINGS = (";", "", " {}", " {")
_PART = re.compile(rf"\\.|{tokens.CHARACTER}|//|.", re.S)


class Patch(NamedTuple):
    stand_in: TextChange
    closer: TextChange


def line_around(text: str, offset: int) -> tuple[int, int]:
    start = max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1
    return start, found.start() if (found := NEWLINE.search(text, offset)) else len(text)


def patches(text: str, cursor: int) -> Iterator[Patch]:
    """The likelier come first."""
    start, end = line_around(text, cursor)
    before, after = text[start:cursor], text[cursor:end]
    if tokens.is_word(before[-1:] or " ") or tokens.is_word(after[:1] or " "):
        cursor += len(re.split(r"[^\w$]", after, maxsplit=1)[0])
        stand_ins = ["", "()", " $c"]
    else:
        stand_ins = ["$c()", "$c", ""] if before.rstrip()[-1:] in ("", ".", ";", "{") else ["$c", "$c()", ""]
    for at, closer in dict.fromkeys(_closers(text, start, cursor, end)):
        for stand_in in stand_ins:
            if stand_in or closer:
                yield Patch(TextChange(cursor, cursor, stand_in), TextChange(at, at, closer))


def _closers(text: str, start: int, cursor: int, end: int) -> Iterator[tuple[int, str]]:
    """Each with its offset, for the line from `start` to `end`."""
    unclosed, length = _unclosed(text[start:end])
    end = max(cursor, start + len(text[start : start + length].rstrip()))
    if end > cursor and text[end - 1] in "{;":  # the line has its end, and may lack something before that
        yield end - 1, _outside_blocks(_unclosed(text[start : end - 1])[0])
    else:
        yield from ((end, _outside_blocks(unclosed) + ending) for ending in _ENDINGS)
    # What follows the cursor may be the next statement.
    yield from ((cursor, _outside_blocks(_unclosed(text[start:cursor])[0]) + ending) for ending in _ENDINGS)


def _outside_blocks(closers: str) -> str:
    """Up to the first brace that is not in a string: a block is seldom closed on its own line."""
    return re.split(r'}(?!")', closers, maxsplit=1)[0]


def _unclosed(line: str) -> tuple[str, int]:
    """What would close its brackets and strings, and its length before a comment. Strings may hold code."""
    wanted: list[str] = []
    length = len(line)
    for part in _PART.finditer(line):
        in_string = wanted[-1:] == ['"']
        if part[0] == "//" and not in_string:
            length = part.start()
            break
        if wanted[-1:] == [part[0]]:
            wanted.pop()
        elif part[0] == '"' and wanted[-2:] == ['"', "}"] and '"' not in line[part.end() :]:
            del wanted[-2:]  # the brace was mere text
        elif part[0] in _CLOSERS and (part[0] == "{" or not in_string):
            wanted.append(_CLOSERS[part[0]])
    return "".join(reversed(wanted)), length
