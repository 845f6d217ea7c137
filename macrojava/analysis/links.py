"""Offsets in both directions, between a file and its expansion.

When `twice!(n)` has become `2 * n`, the expansion has two links. That of `2 * ` leads to the quotation in
the macro file, and names the change that made it. That of `n` leads to the user's own `n`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from macrojava.analysis.stepping import Change, Layout, Recording
from macrojava.java.files import Excerpt
from macrojava.text.files import TextFile
from macrojava.trees.origins import place_of


class Link(NamedTuple):
    """A stretch of the expansion, and where its text is written. All offsets count in raw text."""

    start: int
    end: int
    #: None for the user's text.
    change: Change | None
    #: The user's file, or the macro file with the quotation. None for text that a body computed.
    file: TextFile | None = None
    file_start: int = 0
    file_end: int = 0
    #: For generated text, the stretch of the user's file that it was made for, if that is not its call.
    cause: tuple[int, int] | None = None


class Links:
    """White space that only lays out, and brackets that only keep a shape, have no link."""

    def __init__(self, recording: Recording, layout: Layout) -> None:
        self._file = recording.unit.text
        #: In the order of the expansion.
        self.all = [] if recording.failed else list(_links(recording, layout))

    def from_expansion(self, offset: int) -> Link | None:
        return next((each for each in self.all if each.start <= offset < each.end), None)

    def from_source(self, offset: int) -> list[Link]:
        """A macro may have repeated the user's text, or dropped it."""
        own = (each for each in self.all if each.file is self._file)
        return [each for each in own if each.file_start <= offset < each.file_end]


def _links(recording: Recording, layout: Layout) -> Iterator[Link]:
    end = 0
    for text, piece, _ in recording.segments(layout):
        start, end = end, end + len(text)
        if piece is None or not text:
            continue
        origin, first, last = piece
        if origin.file is recording.unit.text:
            yield Link(start, end, None, *_holder_of(origin.file, first, last))
        elif change := recording.change_of(origin.call):
            link = Link(start, end, change, *(_holder_of(origin.file, first, last) if origin.quoted else ()))
            cause = place_of(piece)
            is_own = cause is not change.call.written.site and cause[0].file is recording.unit.text
            yield link._replace(cause=_holder_of(cause[0].file, *cause[1:])[1:]) if is_own else link


def _holder_of(file: TextFile, start: int, end: int) -> tuple[TextFile, int, int]:
    """The file that holds a stretch of a quotation, and the stretch's offsets in its `raw`."""
    start, end = file.raw_offset(start), file.raw_offset(end)
    return (file.holder, file.at + start, file.at + end) if isinstance(file, Excerpt) else (file, start, end)
