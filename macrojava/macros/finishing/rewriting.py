"""Changes to a draft that nest, and that may move its text about.

    Rewrite(code.start, code.stop, ["f(", Kept.of(second), ", ", Kept.of(first), ")"], call)

`Kept` is a stretch of the draft, with the changes that lie inside it, so the change of a statement need
not know of those in a lambda's body below. Nothing is put together until `splices` is called.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from macrojava.macros.finishing.needs import FreshNames, numbered_names
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Origin, Piece, Source, Splice, computed


class Kept(NamedTuple):
    start: int
    end: int
    #: Whether the user's text in it may lose its lines.
    moved: bool = False

    @classmethod
    def of(cls, cursor: Cursor) -> Kept:
        return cls(cursor.start, cursor.stop)


@dataclass(eq=False)
class NewName:
    """It gets its number when it is first written, so that a plan which is dropped uses up none."""

    prefix: str


class Pieces(NamedTuple):
    """Text that has origins of its own."""

    pieces: Sequence[Piece]


Text: TypeAlias = "str | Kept | NewName | Pieces | list[Text]"


def moved(text: Text) -> Text:
    """The same, with leave to lose its lines."""
    if isinstance(text, list):
        return list(map(moved, text))
    return text._replace(moved=True) if isinstance(text, Kept) else text


class Rewrite(NamedTuple):
    start: int
    end: int
    text: Text
    #: The expansion that its strings are put down to.
    call: Call | None


class Rewriting:
    """Changes may nest but not overlap. Of two with the same stretch, the earlier one is the outer."""

    def __init__(self, source: Source, fresh: FreshNames, changes: Iterable[Rewrite]) -> None:
        self._source, self._fresh, self._changes = source, fresh, changes
        self._names: dict[NewName, str] = {}
        self._moved: dict[Origin, Origin] = {}

    def splices(self) -> list[Splice]:
        """Text that keeps its order is not touched, and each new part has a splice of its own."""
        splices: list[Splice] = []
        at = 0
        for part in [*self._parts(), Kept(end := len(self._source.text), end)]:
            if isinstance(part, Pieces):
                splices.append((at, at, part.pieces))
            elif part.moved or part.start < at:
                splices.append((at, at, self._copy(part)))
            else:
                splices += [(at, part.start, [])] if at < part.start else []
                at = part.end
        return splices

    def _parts(self) -> Iterator[Kept | Pieces]:
        """The whole new text, in order."""
        changes = sorted(self._changes, key=lambda each: (each.start, each.end > each.start, -each.end))
        starts, done = [each.start for each in changes], set[int]()
        stack: list[tuple[Text, Call | None]] = [(Kept(0, len(self._source.text)), None)]
        while stack:
            text, call = stack.pop()
            if isinstance(text, list):
                stack += [(each, call) for each in reversed(text)]
            elif isinstance(text, Pieces):
                yield text
            elif not isinstance(text, Kept):
                spelt = text if isinstance(text, str) else self._spelt(text)
                yield from [Pieces([computed(spelt, None if spelt.isspace() else call)])] if spelt else []
            else:
                index = bisect_left(starts, text.start)
                while index in done:
                    index += 1
                if index < len(changes) and (change := changes[index]).end <= text.end:
                    done.add(index)
                    stack += [(text._replace(start=change.end), call), (change.text, change.call)]
                    text = text._replace(end=change.start)
                if text.start < text.end:
                    yield text

    @cached_property
    def _taken(self) -> set[str]:
        return numbered_names(self._source.text)

    def _spelt(self, name: NewName) -> str:
        if name not in self._names:
            self._names[name] = self._fresh.make(name.prefix, self._taken)
        return self._names[name]

    def _copy(self, span: Kept) -> list[Piece]:
        pieces = self._source.slice(span.start, span.end)
        return (
            [(self._as_moved(origin), start, end) for origin, start, end in pieces] if span.moved else pieces
        )

    def _as_moved(self, origin: Origin) -> Origin:
        if origin.written and origin not in self._moved:
            self._moved[origin] = Origin(origin.file, written=True, moved=True)
        return self._moved.get(origin, origin)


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
