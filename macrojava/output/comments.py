"""Gives the user's statements and members back the comments that a macro left between them.

A match is inserted without the spacing around it, so `#@members` drops every doc comment. That does
not matter to javac, but it does to someone who keeps the output.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from macrojava.java import tokens
from macrojava.text.files import NEWLINE, TextFile
from macrojava.trees.origins import Origin, Piece, computed, text_of

_Span = tuple[int, int]


def with_lost_comments(pieces: Sequence[Piece], file: TextFile) -> list[Piece]:
    """Without empty pieces, and with neighbours as one. Nothing is added inside a literal or a comment."""
    pieces = _merged(pieces)
    text = text_of(pieces)
    opaque = [found.span() for found in tokens.OPAQUE.finditer(text)]
    trailing, leading = _lost(pieces, file)
    origin, line_end = Origin(file, written=True), computed("\n")
    result: list[Piece] = []
    at, solid, last = 0, -1, "{"  # the last piece, and character, that is not generated white space
    for piece in pieces:
        source, start, end = piece
        is_inserted = source.file is file and not source.anchored
        site = source.call.site if source.call else piece
        if not source.anchored and last in "{;}" and not _is_inside(opaque, at):
            if is_inserted and solid >= 0 and _follows(result[solid], piece):
                piece = (result[solid][0], result[solid][1], end)
                del result[solid:]
                leading.pop(start, None)
            elif site[0].file is file and site[1] in leading and not text[at].isspace():
                result.append((origin, leading.pop(site[1]), site[1]))
        result.append(piece)
        at += end - start
        if code := text[at - end + start : at].rstrip():
            solid, last = len(result) - 1, code[-1]
        elif source.file is file or _is_inside(opaque, at):
            solid = -1
        if is_inserted and end in trailing and not _is_inside(opaque, at):
            result += [(origin, end, trailing.pop(end)), line_end]
    return result


def _merged(pieces: Sequence[Piece]) -> list[Piece]:
    merged: list[Piece] = []
    for origin, start, end in pieces:
        if merged and merged[-1][0] is origin and merged[-1][2] == start:
            merged[-1] = (origin, merged[-1][1], end)
        elif start < end:
            merged.append((origin, start, end))
    return merged


def _lost(pieces: Sequence[Piece], file: TextFile) -> tuple[dict[int, int], dict[int, int]]:
    """Of the comments that no piece holds: by the end of a token, where those that trail it end, and by
    the start of a token, where those that lead it start."""
    held = sorted((start, end) for origin, start, end in pieces if origin.file is file)
    reach = list(accumulate((end for _, end in held), max))
    text, trailing, leading, done = file.text, {}, {}, 0
    for found in tokens.OPAQUE.finditer(text):
        start = found.start()
        if start < done or text[start] != "/":
            continue
        after = start
        while after and text[after - 1] in tokens.WHITESPACE:
            after -= 1
        done = tokens.after_spacing(text, start)
        index = bisect_right(held, (done, 0))
        if index and reach[index - 1] > start:
            continue
        if text.startswith("}", done):
            start, stop = done, len(text[after:done].rstrip()) + after
        elif after and not NEWLINE.search(text, after, start):
            start, stop = done - len(text[found.end() : done].lstrip()), found.end()
        else:
            stop = after
        if stop > after and text[after - 1] in ";})":
            trailing[after] = stop
        if start < done:
            leading[done] = start
    return trailing, leading


def _is_inside(opaque: Sequence[_Span], at: int) -> bool:
    """Or at the very end, where a `//` comment would swallow what is added."""
    index = bisect_right(opaque, (at, 0))
    return index > 0 and at <= opaque[index - 1][1]


def _follows(one: Piece, other: Piece) -> bool:
    """Whether only spacing parted them in the user's file. If so, they regain its blank lines too."""
    origin, _, end = one
    if origin.file is not other[0].file or origin.anchored or end > other[1]:
        return False
    return tokens.after_spacing(origin.file.text, end) == other[1]
