"""Pay only for macros: passing over the text in which no call can begin.

If the inside of a pair of braces holds no trigger (see triggers.py), it is plain Java, and matching
braces finds its end. So are the statements or members before the one that holds a trigger.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache

from macrojava.engine.rules import Scan
from macrojava.java import tokens
from macrojava.java.triggers import Trigger as Trigger

#: A smaller text has its runs of items parsed: that costs next to nothing, and reports their errors.
SMALL_TEXT = 4096
#: Closer to a trigger than this, parsing is as cheap as looking for the end of a run of items.
_SHORTEST_RUN = 16
#: Matches at a token that is sure to start a new item, if a `;` or `}` outside all brackets precedes it.
_ITEM_START = re.compile(r"(?!(?:else|catch|finally|while|instanceof)\b)[A-Za-z_$@]")


@cache
def _next_of(marks: str) -> re.Pattern[str]:
    """Finds the next of these characters that is code. Brackets around none of them do not count."""
    plain = rf"""[^{marks}"'/]"""
    flat = rf"\({plain}*+\)" if "(" in marks else rf"\{{{plain}*+\}}"
    return re.compile(
        rf"{plain}*+(?>(?:(?:{flat}|{tokens.OPAQUE.pattern}|/(?![/*])){plain}*+)*)[{marks}]", re.S
    )


class Skipper:
    """The parser's scanners for one text. `hits` are the sorted offsets that must be parsed.

    Nothing is skipped after `blind_from`, and before `reached_from` only up to a closing brace.
    """

    def __init__(self, hits: Sequence[int], blind_from: int | None = None, reached_from: int = -1) -> None:
        self.hits, self._blind_from, self._reached_from = hits, blind_from, reached_from
        #: For the inside of each pair of braces seen, where it ends; -1 if a hit comes first.
        self._ends: dict[int, int] = {}

    @property
    def scanners(self) -> dict[str, Scan]:
        return {"skip": self.skip, "skipItems": self.skip_items}

    def _limit(self, text: str, start: int) -> int:
        if self._blind_from is not None and start > self._blind_from:
            return start
        index = bisect_left(self.hits, start)
        return self.hits[index] if index < len(self.hits) else len(text)

    def skip(self, text: str, start: int) -> int:
        """From a token inside braces to the closing one, or -1."""
        return -1 if self._ends.get(start) == -1 else self._closing(text, start, self._limit(text, start))

    def _closing(self, text: str, start: int, limit: int) -> int:
        opened, at, scan, ends = [], start, _next_of("{}").match, self._ends
        while found := scan(text, at, limit):
            if text[(at := found.end()) - 1] == "{":
                opened.append(at)
            elif opened:
                ends[opened.pop()] = at - 1
            else:
                return at - 1
        for each in opened:
            ends[each] = ends[tokens.after_spacing(text, each)] = -1
        return -1

    def skip_items(self, text: str, start: int) -> int:
        """From the start of a statement or member to the closing brace, or to the last item before a hit."""
        if len(text) < SMALL_TEXT or not _ITEM_START.match(text, start):
            return -1
        if (limit := self._limit(text, start)) - start < _SHORTEST_RUN:
            return -1
        stops, at, depth, scan = [], start, 0, _next_of("{}();").match
        while depth >= 0 and (found := scan(text, at, limit)):
            mark = text[(at := found.end()) - 1]
            if mark == "}":
                return at - 1
            if mark == "{" and not (at := (self._ends.get(at) or self._closing(text, at, limit)) + 1):
                break
            if mark in "()":
                depth += 1 if mark == "(" else -1
            elif not depth:
                stops.append(at)
        for stop in reversed(stops) if start > self._reached_from else ():
            if (end := tokens.after_spacing(text, stop)) <= limit and _ITEM_START.match(text, end):
                return end
        return -1


def find_triggers(text: str, triggers: Iterable[Trigger]) -> Skipper:
    """Every trigger counts, wherever it stands; signs.py is more selective."""
    return skipper_for((each, places_of(each, text)) for each in triggers)


def places_of(trigger: Trigger, text: str) -> list[int]:
    places, at = [], text.find(trigger.text)
    while at >= 0:
        if trigger.ends_at(text, at + len(trigger.text)):
            places.append(at)
        at = text.find(trigger.text, at + 1)
    return places


def skipper_for(found: Iterable[tuple[Trigger, list[int]]]) -> Skipper:
    hits, blind, reached_from = set(), [], -1
    for trigger, places in found:
        hits.update(places)
        blind += places if trigger.blinding else []
        reached_from = max([reached_from, *places]) if trigger.reaching else reached_from
    return Skipper(sorted(hits), min(blind, default=None), reached_from)
