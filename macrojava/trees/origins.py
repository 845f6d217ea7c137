"""Where text comes from. Hygiene, layout, source maps and diagnostics all read this one fact."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple, Protocol, TypeAlias

from macrojava.engine.actions import NO_ACTIONS, Actions
from macrojava.engine.rules import Kind, Node
from macrojava.java.files import JavaFile
from macrojava.java.tokens import last_token_end
from macrojava.text.diagnostics import Location
from macrojava.text.files import TextFile


class Definition(Protocol):
    """As much of a macro as its output needs to know."""

    @property
    def name(self) -> str: ...

    @property
    def location(self) -> Location: ...


class Call:
    """One expansion of a macro.

    `site` is the call's first piece of text, and `parent` the expansion whose result held the
    call. `written` is the nearest of these calls that the user wrote. `place` is the user's text that
    messages about the call point at.
    """

    __slots__ = ("_written", "depth", "macro", "parent", "place", "site")

    def __init__(self, macro: Definition, site: Piece, parent: Call | None) -> None:
        self.macro, self.site, self.parent = macro, site, parent
        self.depth: int = parent.depth + 1 if parent else 1
        maker = site[0].call
        self._written: Call | None = maker.written if maker else None
        self.place: Piece = place_of(site)

    @property
    def written(self) -> Call:
        return self._written or self

    def is_made_by(self, other: Call) -> bool:
        """Whether it is that expansion, or one that the other's quotations led to."""
        call: Call | None = self
        while call is not None and call is not other:
            call = call.site[0].call
        return call is other

    @property
    def location(self) -> Location:
        """The place in the user's file."""
        origin, start, end = self.place
        return origin.file.location(start, end)


class Origin:
    """A text, and who put it in the output.

    The user's text is `written` and has no `call`. It is `anchored` where it stands outside every
    call, and `moved` where a macro has said that it may lose its lines. Generated text is `quoted`
    when a quotation holds it, and otherwise was computed. A piece with an `errand` is a mark:
    it is empty, and stands where finishing has something to do. The number says which errand.

    Generated text is traced to its call, unless its macro has given it a `cause`: the user's text, such
    as a field, that it was made for.
    """

    __slots__ = ("anchored", "call", "cause", "errand", "file", "moved", "quoted", "written")

    def __init__(
        self,
        file: TextFile,
        call: Call | None = None,
        *,
        written: bool = False,
        quoted: bool = False,
        anchored: bool = False,
        moved: bool = False,
        errand: int | None = None,
    ) -> None:
        self.file, self.call, self.errand = file, call, errand
        self.cause: Piece | None = None
        self.written, self.quoted, self.anchored, self.moved = written, quoted, anchored, moved

    def with_cause(self, cause: Piece) -> Origin:
        """For generated text, which is neither written nor a mark."""
        origin = Origin(self.file, self.call, quoted=self.quoted)
        origin.cause = cause
        return origin


#: A stretch of an origin's text.
Piece: TypeAlias = tuple[Origin, int, int]
#: The start and end of a stretch of a source, and what takes its place.
Splice: TypeAlias = tuple[int, int, Sequence[Piece]]


def computed(text: str, call: Call | None = None) -> Piece:
    file = JavaFile("", text)
    return (Origin(file, call), 0, len(file.text))


def written(file: TextFile) -> Piece:
    return (Origin(file, written=True), 0, len(file.text))


def text_of(pieces: Iterable[Piece]) -> str:
    """As parsers read it, with Unicode escapes translated."""
    return "".join([origin.file.text[start:end] for origin, start, end in pieces])


def raw_text_of(pieces: Iterable[Piece]) -> str:
    return "".join([origin.file.raw_slice(start, end) for origin, start, end in pieces])


def place_of(piece: Piece) -> Piece:
    """The user's text that a piece is traced to: itself, its cause, or the call that made it."""
    origin = piece[0]
    return origin.cause or (origin.call.place if origin.call else piece)


def location_of(piece: Piece) -> Location | None:
    """The place of the text itself, in the user's file or in a quotation; for computed text, of its call."""
    origin, start, end = piece if piece[0].quoted else place_of(piece)
    return origin.file.location(start, end) if origin.written or origin.quoted else None


_Stops: TypeAlias = dict[tuple[Kind, int, int], int]
#: So many steps down to a node's last token cost less than remembering them would.
_SHORT_WAY = 8


class Findings(NamedTuple):
    """What parsing found out about a text. Sources with the same text may share it."""

    #: Where the parser matched macros.
    actions: Actions
    #: For a node's kind, start and end, where the spacing before that end begins.
    stops: _Stops
    #: By start, the nodes of skipped bodies that have since been parsed.
    opened: dict[int, Node]


class Source:
    """A text to parse, made of pieces."""

    __slots__ = ("_starts", "findings", "open_body", "pieces", "text")

    def __init__(
        self, pieces: Sequence[Piece], text: str | None = None, findings: Findings | None = None
    ) -> None:
        self.pieces = pieces
        self.text = text_of(pieces) if text is None else text
        self.findings = findings or Findings(NO_ACTIONS, {}, {})
        #: Parses a skipped body. Set by whoever skipped it.
        self.open_body: Callable[[Source, Node], Node] | None = None
        self._starts: list[int] | None = None

    @property
    def _offsets(self) -> list[int]:
        """Of each piece, and of the end."""
        if self._starts is None:
            self._starts = [0, *accumulate([end - start for _, start, end in self.pieces])]
        return self._starts

    def placed(self) -> Iterator[tuple[int, Piece]]:
        """Each piece, with its offset."""
        return zip(self._offsets, self.pieces, strict=False)

    def slice(self, start: int, end: int) -> list[Piece]:
        """An empty piece belongs to the text that follows it."""
        if start >= end:
            return []
        if len(self.pieces) == 1:
            origin, first, _ = self.pieces[0]
            return [(origin, first + start, first + end)]
        offsets = self._offsets
        low = bisect_left(offsets, start)
        low -= low == len(offsets) or offsets[low] > start
        high = len(self.pieces) if end >= len(self.text) else bisect_left(offsets, end, low)
        if not (found := list(self.pieces[low:high])):
            return []
        if (cut := start - offsets[low]) > 0:
            found[0] = (found[0][0], found[0][1] + cut, found[0][2])
        if (cut := offsets[high] - end) > 0:
            found[-1] = (found[-1][0], found[-1][1], found[-1][2] - cut)
        return [each for each in found if each[1] < each[2] or each[0].errand is not None]

    def raw_slice(self, start: int, end: int) -> str:
        if len(self.pieces) != 1 or start >= end:
            return raw_text_of(self.slice(start, end))
        origin, first, _ = self.pieces[0]
        return origin.file.raw_slice(first + start, first + end)

    def piece_at(self, start: int, end: int) -> Piece:
        """The first piece of a stretch, or an empty piece at its place."""
        if len(self.pieces) == 1:
            origin, first, last = self.pieces[0]
            return (origin, min(last, first + start), min(last, first + end))
        if not self.pieces:
            return computed("")
        index = max(0, min(bisect_right(self._offsets, start), len(self.pieces)) - 1)
        origin, first, last = self.pieces[index]
        low = min(last, first + start - self._offsets[index])
        return (origin, low, min(last, low + end - start))

    def spliced(self, edits: Iterable[Splice]) -> list[Piece]:
        """The pieces, with others in the place of some stretches, which must be in order and not overlap."""
        pieces, at = list[Piece](), 0
        for start, end, new in edits:
            pieces += self.slice(at, start)
            pieces += new
            at = end
        return pieces + self.slice(at, len(self.text))

    def stop(self, node: Node) -> int:
        """Where the spacing at the end of a node begins."""
        stops = self.findings.stops
        if (key := node[:3]) not in stops:
            stops[key] = _stop_of(node, self.text, stops)
        return stops[key]


def _stop_of(node: Node, text: str, known: _Stops) -> int:
    """The far part of a long way is noted, or a chain of `else if` would be walked for each link."""
    way: list[Node] = []
    while len(way) <= _SHORT_WAY or (stop := known.get(node[:3], -1)) < 0:
        way.append(node)
        kind, after, stop, kids = node
        if kind.role == "spacing":
            stop = after
            break
        for kid in reversed(kids):
            if kid[2] < stop:
                after = kid[2]
                break
            if kid[0].role != "spacing" and kid[1] < stop:
                after, node = -1, kid
                break
            stop = kid[1]
        if after >= 0:
            stop = last_token_end(text, after, stop) if kind.builtin or kind.role == "skipped" else stop
            break
    for each in way[_SHORT_WAY:]:
        known[each[:3]] = stop
    return stop
