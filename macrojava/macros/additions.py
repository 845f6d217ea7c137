"""Code that a call adds away from itself.

An addition is carried out once all calls are expanded, since only then is it known where its call
has ended up: another macro may have put it in a loop, or dropped it. Until then an empty piece
marks the call's place, and travels with its text.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple, NoReturn

from macrojava.macros.blame import blamed
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.trees.match import Match
from macrojava.trees.origins import Call, Piece, Source
from macrojava.trees.tree import Tree


class Addition(NamedTuple):
    where: str
    tree: Tree
    call: Call
    serial: int


class Insertion(NamedTuple):
    at: int
    #: Among insertions at one offset, the lower goes first.
    order: tuple[int, ...]
    pieces: Sequence[Piece]


def marks_in(source: Source) -> list[tuple[int, Addition]]:
    """With their offsets, in the order in which they were asked for."""
    found, at = [], 0
    for origin, start, end in source.pieces:
        if isinstance(origin.edit, Addition):
            found.append((at, origin.edit))
        at += end - start
    return sorted(found, key=lambda mark: mark[1].serial)


def with_insertions(source: Source, insertions: Iterable[Insertion]) -> list[Piece]:
    """The marks go. What is inserted may hold new ones."""
    unmarked = Source([piece for piece in source.pieces if piece[0].edit is None], source.text)
    return unmarked.spliced(
        (at, at, pieces) for at, _, pieces in sorted(insertions, key=lambda each: each[:2])
    )


def descend(line: list[Match], at: int) -> int:
    """Turns a line of matches, from the root down, into the line of those that hold an offset.

    Gives how many were kept. Neighbouring marks share most of their line, however deep it is.
    """
    while len(line) > 1 and not line[-1]._tree.node[1] <= at < line[-1]._tree.stop:
        line.pop()
    kept = len(line)
    while True:
        children = line[-1]._visible()
        index = bisect_right(children, at, key=lambda child: child._tree.node[1]) - 1
        if index < 0 or children[index]._tree.stop <= at:
            return kept
        line.append(children[index])


def refuse(call: Call, message: str) -> NoReturn:
    raise MacroError(blamed(Diagnostic(message), call))
