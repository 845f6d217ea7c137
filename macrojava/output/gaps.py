"""The white space between two tokens of an expansion, and whose it is."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from macrojava.output.outline import Token
from macrojava.text.files import NEWLINE, TextFile
from macrojava.trees.origins import Piece


class Gap(NamedTuple):
    """What comes before a token."""

    text: str
    #: The token's first character.
    piece: Piece
    #: Whether the gap and the tokens on both sides stand together in one text.
    unbroken: bool
    #: Whether the user wrote any of it.
    written: bool
    #: The line ends that the user put here, less those of lines that a call has left empty.
    own_breaks: int = 0
    #: The indentation that the user gave this place, if any.
    own_indent: str | None = None
    #: Whether that indentation is outside every call.
    anchored: bool = False
    #: The line ends that a macro's author put here.
    quoted_breaks: int = 0


def gaps_before(found: Sequence[Token], pieces: Sequence[Piece], text: str, file: TextFile) -> list[Gap]:
    """One for each token, and a last one for the end of the text. No piece may be empty."""
    offsets = [0, *accumulate(end - start for _, start, end in pieces)]
    gaps, start, before = [], 0, ""
    for end, word in [*((token.start, token.text) for token in found), (len(text), "")]:
        index = min(bisect_right(offsets, end), len(pieces)) - 1
        origin, first, _ = pieces[index]
        at, space = first + end - offsets[index], text[start:end]
        piece, unbroken = (origin, at, at + 1), offsets[index] < start or end == start == 0
        if unbroken and "\n" not in space and "\r" not in space:
            gaps.append(Gap(space, piece, True, origin.file is file))
        else:
            parts = _parts(pieces, offsets, start, end)
            gaps.append(_measured(Gap(space, piece, unbroken, False), parts, before, word, file))
        start, before = end + len(word), word
    return gaps


def _parts(pieces: Sequence[Piece], offsets: Sequence[int], start: int, end: int) -> list[Piece]:
    parts, index = [], bisect_right(offsets, start) - 1
    while start < end:
        origin, first, _ = pieces[index]
        stop = min(end, offsets[index + 1])
        parts.append((origin, first + start - offsets[index], first + stop - offsets[index]))
        start, index = stop, index + 1
    return parts


def _measured(gap: Gap, parts: Sequence[Piece], before: str, after: str, file: TextFile) -> Gap:
    own, quoted, indent, anchored, written = list[int](), 0, None, False, False
    joined = False  # whether a line end parts two items of a list, to which a macro may add a second
    for origin, start, end in parts:
        space = origin.file.text[start:end]
        breaks = len(NEWLINE.findall(space))
        written |= origin.file is file
        if breaks and origin.file is file:
            own.append(breaks)
            # The indentation of a closing brace is not for what is inserted before the brace.
            suits = origin.file.text.startswith("}", end) == (after == "}")
            indent = space[max(space.rfind("\n"), space.rfind("\r")) + 1 :] if suits else None
            anchored = origin.anchored
        elif breaks:
            quoted, indent = max(quoted, breaks if origin.call else 0), None
            joined |= origin.call is None
    # Between two of the user's parts, something was removed: its line goes, and one of the margins around it.
    if not before:
        own = own[:1] if parts and parts[0][1] == 0 and parts[0][0].file is file else []
    breaks = 0 if not own else own[0] if before == "{" else own[-1] if after in ("}", "") else max(own)
    return Gap(
        gap.text, gap.piece, gap.unbroken, written, breaks, indent, anchored, quoted and quoted + joined
    )
