"""An expansion with its way back. It is plain data, so that one process can make it and another use it.

    source   unless a.is‸ { }                     the user has typed as far as ‸
    text     if (!a.is()) { }
                  ^^^^   ^^^^                     two copies of the user's text
             ^^^^^      ^                         made by `Unless`, and traced to its call
                      ^^                          a stand-in, without which the call does not parse

A copy is the same as the source, character for character, so offsets cross it exactly. A macro may copy
a stretch twice, or never. Text that is in no stretch, such as an added import, is traced to what precedes it.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Literal, NamedTuple

from macrojava.analysis.editing.differences import Span, TextChange, applied, change_between
from macrojava.java.tokens import is_word

#: As hygiene and `ctx.fresh` make them.
_NUMBERED = re.compile(r".+\$[0-9]+")


class Trace(NamedTuple):
    """A stretch of the text, and the stretch of the source that it is a copy of or was made for."""

    start: int
    end: int
    source_start: int
    source_end: int
    kind: Literal["copy", "made", "stand-in"] = "copy"
    macro: str = ""


@dataclass(frozen=True)
class PlainJava:
    source: str
    text: str
    #: In the order of the text.
    traces: Sequence[Trace]
    #: The stretches of the source that are unfinished or wrong, where Java's errors would only confuse.
    broken: Sequence[Span] = ()
    #: Whether the file's macros could not be run on this very source.
    is_rough: bool = False
    #: The offset in the source that it was made for, and the macros' own variables that are in scope there.
    cursor: int | None = None
    hidden: frozenset[str] = frozenset()

    @classmethod
    def unchanged(cls, text: str) -> PlainJava:
        return cls(text, text, [Trace(0, len(text), 0, len(text))])

    @property
    def is_unchanged(self) -> bool:
        return self.text == self.source

    def hides(self, name: str) -> bool:
        """Whether a name is a macro's own, which the user's code at the cursor cannot mean."""
        if name in self.hidden:
            return True
        is_made = _NUMBERED.fullmatch(name) is not None or ("$" in name and name in self.text)
        return is_made and not re.search(rf"(?<![\w$]){re.escape(name)}(?![\w$])", self.source)

    # From the source to the text

    def cursor_at(self, offset: int) -> int | None:
        """Where what is typed at an offset of the source would go."""
        empty = (each.start for each in self.traces if each[2:4] == (offset, offset) and each.kind != "made")
        ways = [
            self.name_at(offset),
            *empty,
            *(self._across(offset, at, offset) for at in (offset - 1, offset)),
        ]
        return next((each for each in ways if each is not None), None)

    def name_at(self, offset: int) -> int | None:
        """The same place in the word at an offset. None if there is none, or no macro has copied it."""
        if is_word(self.source[offset : offset + 1] or " "):
            return self._across(offset, offset, offset + 1)
        return (
            self._across(offset, offset - 1, offset)
            if is_word(self.source[offset - 1 : offset] or " ")
            else None
        )

    def span_at(self, start: int, end: int) -> Span | None:
        """For a selection, both of whose ends must be in the user's text."""
        if (whole := self._across(start, start, end)) is not None:
            return whole, whole + end - start
        first, last = self._across(start, start, start + 1), self._across(end, end - 1, end)
        return (first, last) if first is not None and last is not None and first <= last else None

    def _across(self, offset: int, start: int, end: int) -> int | None:
        """Through a copy that holds a stretch. The longest is most likely the code in its own place."""
        own = (each for each in self.traces if each.kind != "made")
        holders = [each for each in own if each.source_start <= start and end <= each.source_end]
        if not holders:
            return None
        best = max(holders, key=lambda each: each.source_end - each.source_start)
        return best.start + offset - best.source_start

    # From the text to the source

    def copied(self, start: int, end: int) -> Span | None:
        """The source of a stretch that lies within one copy, or is empty and at its edge."""
        for trace in self._touching(start, end):
            if trace.kind == "copy" and trace.start <= start and end <= trace.end:
                return trace.source_start + start - trace.start, trace.source_start + end - trace.start
        return None

    def written(self, start: int, end: int) -> Span | None:
        """From the first to the last of the user's code in a stretch."""
        if exact := self.copied(start, end):
            return exact
        spans = []
        for trace in self._touching(start, end):
            low, high = max(start, trace.start), min(end, trace.end)
            if trace.kind == "copy" and self.text[low:high].strip():
                spans.append(
                    (trace.source_start + low - trace.start, trace.source_start + high - trace.start)
                )
        return (min(low for low, _ in spans), max(high for _, high in spans)) if spans else None

    def traced(self, start: int, end: int) -> Span:
        """The user's code in a stretch, or else what the stretch was made for."""
        if own := self.written(start, end):
            return own
        if maker := self.maker(start):
            return maker.source_start, maker.source_end
        before = self.traces[: bisect_right(self.traces, start, key=attrgetter("start"))]
        at = next((each.source_end for each in reversed(before) if each.kind == "copy"), 0)
        return at, at

    def maker(self, offset: int) -> Trace | None:
        made = (each for each in self._touching(offset, offset) if each.kind == "made")
        return next((each for each in made if offset < each.end), None)

    def _touching(self, start: int, end: int) -> Sequence[Trace]:
        first = bisect_left(self.traces, start, key=attrgetter("end"))
        return self.traces[first : bisect_right(self.traces, end, key=attrgetter("start"))]

    # Other forms

    def as_typed(self) -> PlainJava:
        """Without the stand-in, which a Java tool would take for the rest of the name that it completes."""
        removals, traces, shift = [], [], 0
        for trace in self.traces:
            moved = trace._replace(start=trace.start - shift, end=trace.end - shift) if shift else trace
            if trace.kind == "stand-in":
                removals.append(TextChange(trace.start, trace.end, ""))
                shift += trace.end - trace.start
                moved = moved._replace(end=moved.start, kind="copy")
            traces.append(moved)
        return replace(self, text=applied(self.text, removals), traces=joined(traces)) if removals else self

    def carried_to(self, source: str) -> PlainJava:
        """For a later source that does not expand: the same change is made in each copy that holds it."""
        if source == self.source:
            return replace(self, is_rough=True)
        change = change_between(self.source, source)
        changes, traces, shift = [], [], 0
        for trace in self.traces:
            start, end, first, last = trace.start + shift, trace.end + shift, *trace[2:4]
            if trace.kind == "copy" and first <= change.start and change.end <= last:
                at = trace.start + change.start - first
                changes.append(TextChange(at, at + change.end - change.start, change.text))
                traces.append(Trace(start, end + change.growth, first, last + change.growth))
                shift += change.growth
            elif moved := change.moved((first, last)):
                traces.append(Trace(start, end, *moved, trace.kind, trace.macro))
            elif trace.kind == "copy":  # its parts before and after the change
                if (kept := change.start - first) > 0:
                    traces.append(Trace(start, start + kept, first, change.start))
                if (kept := last - change.end) > 0:
                    traces.append(Trace(end - kept, end, last + change.growth - kept, last + change.growth))
        broken = [*filter(None, map(change.moved, self.broken)), (change.start, change.end + change.growth)]
        return PlainJava(source, applied(self.text, changes), traces, broken, True, hidden=self.hidden)


def joined(traces: Sequence[Trace]) -> list[Trace]:
    """Neighbours become one, if they copy neighbouring text or were made for the same."""
    result: list[Trace] = []
    for trace in traces:
        last = result[-1] if result else None
        if last and last.end == trace.start and last.kind == trace.kind:
            goes_on = last.source_end == trace.source_start if trace.kind == "copy" else last[2:] == trace[2:]
            if goes_on:
                result[-1] = Trace(last.start, trace.end, last.source_start, *trace[3:])
                continue
        result.append(trace)
    return result
