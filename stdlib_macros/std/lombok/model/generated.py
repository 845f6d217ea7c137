"""The members that features ask for. They stay data until the end, so that other features can add to them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Flag, auto
from typing import NamedTuple

from macrojava import Match

from ..java.text import angled, block, words


class Trait(Flag):
    """What is true of a method. `lombok.config` can ask for annotations that say so."""

    NONE = 0
    NEVER_NULL = auto()
    NO_SIDE_EFFECT = auto()
    #: It has no side effect, and always gives the same result.
    PURE = auto()
    RETURNS_THIS = auto()
    #: Nothing else refers to its result.
    UNIQUE = auto()


class Parameter(NamedTuple):
    type: str
    name: str
    annotations: Sequence[str] = ()
    #: Whether null is a sound argument; None if that is not ours to say.
    takes_null: bool | None = None

    def __str__(self) -> str:
        return words(*self.annotations, self.type, self.name)


class Receiver(NamedTuple):
    """The builder that a method belongs to, and the setters that must have been called on it."""

    type: str
    called: Sequence[str]


@dataclass
class Method:
    """A method, or with no `result` a constructor. `origin` is the field or annotation that made it."""

    origin: Match
    modifiers: str
    result: str
    name: str
    #: None for a record's compact constructor.
    parameters: Sequence[Parameter] | None = ()
    #: None for an abstract method. Empty statements are left out.
    body: Sequence[str] | None = ()
    annotations: Sequence[str] = ()
    traits: Trait = Trait.NONE
    type_parameters: Sequence[str] = ()
    throws: Sequence[str] = ()
    receiver: Receiver | None = None
    doc: str = ""

    def __str__(self) -> str:
        parameters = "" if self.parameters is None else f"({', '.join(map(str, self.parameters))})"
        throws = f"throws {', '.join(self.throws)}" if self.throws else ""
        header = words(
            self.modifiers, angled(self.type_parameters), self.result, self.name + parameters, throws
        )
        code = f"{header};" if self.body is None else block(header, self.body)
        return "\n".join(filter(None, [self.doc, *self.annotations, code]))


class Field(NamedTuple):
    origin: Match
    code: str
