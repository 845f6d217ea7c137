"""Putting text into a draft at offsets, and finding the matches around an offset."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from macrojava.macros.finishing.draft import Draft
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Piece, Source


class Insertion(NamedTuple):
    at: int
    #: Among insertions at one offset, the lower goes first.
    order: tuple[int, ...]
    pieces: Sequence[Piece]


def insert(draft: Draft, insertions: Iterable[Insertion]) -> None:
    """The marks go. What is inserted may hold new ones."""
    unmarked = Source([piece for piece in draft.pieces if piece[0].errand is None], draft.source.text)
    ordered = sorted(insertions, key=lambda each: (each.at, each.order))
    draft.rewrite([(at, at, pieces) for at, _, pieces in ordered], unmarked)


def descend(line: list[Cursor], at: int) -> int:
    """Turns a line of matches, from the root down, into the line of those that hold an offset.

    Gives how many were kept. Neighbouring marks share most of their line, however deep it is.
    """
    while len(line) > 1 and not line[-1].start <= at < line[-1].stop:
        line.pop()
    kept = len(line)
    while child := line[-1].child_at(at):
        line.append(child)
    return kept
