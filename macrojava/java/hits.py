"""Finds a file's hits: the triggers that are code, with surroundings that a call could have."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from macrojava.java import tokens
from macrojava.java.bare_code import BareCode
from macrojava.java.skipping import Skipper, find_triggers, places_of, skipper_for
from macrojava.java.triggers import Trigger, is_rare


class Sign(NamedTuple):
    """What stands around a trigger in every call; signs.py derives it."""

    trigger: Trigger
    #: For the reversed code.
    pattern: str
    #: The start set of the next token.
    following: int

    def places(self, code: BareCode) -> Iterator[int]:
        trigger, text = self.trigger, code.text
        for end in code.ends_of(self.pattern) if trigger.text in text else ():
            after = tokens.after_spacing(text, end)
            following = min(ord(text[after : after + 1] or "\0"), 128)
            if self.following >> following & 1:
                yield end - len(trigger.text)


class Searches(NamedTuple):
    """A language's triggers, by how they are looked for."""

    #: Of wild macros and of restrictions, as far as they are code.
    wild: set[Trigger]
    #: The same, where they may be, or be in, a comment or a string.
    hidden: set[Trigger]
    #: These count anywhere in the code, so that a misplaced call is reported, and not left to javac.
    rare: set[Trigger]
    common: list[Sign]


class HitFinder:
    """`searches` is called once a text has a trigger that may be no call."""

    def __init__(self, triggers: Iterable[Trigger], searches: Callable[[], Searches]) -> None:
        self._all, self._searches = {each.without_surroundings() for each in triggers}, cache(searches)
        #: The shortest come first, as they are the likeliest to be in a text.
        self._doubtful = sorted({each.text for each in self._all if not _is_never_prose(each)}, key=len)

    def skipper(self, text: str) -> Skipper:
        if not any(each in text for each in self._doubtful):
            return find_triggers(text, self._all)
        code, searches = BareCode(text), self._searches()
        has_wild = any(places_of(each, code.text) for each in searches.wild)
        if has_wild or any(places_of(each, text) for each in searches.hidden):
            return find_triggers(text, self._all)
        found = [(each, places_of(each, code.text)) for each in searches.rare]
        found += [(sign.trigger, list(sign.places(code))) for sign in searches.common]
        return skipper_for((each, [*map(code.as_written, places)]) for each, places in found if places)


def _is_never_prose(trigger: Trigger) -> bool:
    """Text such as `check!` is so seldom in a comment that leaving comments out would not pay."""
    return is_rare(trigger.text) and not (tokens.is_name(trigger.text) or {*trigger.text} & {*"\"'"})
