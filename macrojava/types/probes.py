"""A probe: one text of plain Java that javac has attributed, and that answers questions about its places."""

from __future__ import annotations

import weakref
from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import cached_property
from typing import Any, Literal, NamedTuple, Protocol

from macrojava.types.java_type import JavaType, description_of
from macrojava.types.javac import Javac, Sight
from macrojava.types.jvm import Json


class Asker(Protocol):
    """Whoever a probe's types are for."""

    def waiting(self) -> AbstractContextManager[object]:
        """Surrounds each request to the helper."""

    def resolve(self, name: object) -> JavaType | None:
        """What the name in `is_a(name)` means."""

    def source(self, type: JavaType, binary_name: str | None, sight: Sight) -> Any:
        """A type's declaration as written. A local class has no binary name."""


class ProbeText(NamedTuple):
    #: The file's name without its ending.
    name: str
    package: str
    text: str


class HolePart(NamedTuple):
    """A part of a hole or, with no `part`, the hole itself."""

    hole: int
    part: int | None
    is_type: bool

    @property
    def question(self) -> Json:
        if self.part is None:
            return {"do": "expected", "hole": self.hole}
        return {"do": "part", "hole": self.hole, "index": self.part, "is_type": self.is_type}


class Answer(NamedTuple):
    type: JavaType | None
    #: The holes whose expansion could still change it.
    waits: frozenset[int]
    #: Whether the expression itself has a hole in it.
    holds_hole: bool
    #: Whether `str(type)` is this very type. It is a supertype for an anonymous class or a captured wildcard.
    is_exact: bool


class Meaning(NamedTuple):
    """What a simple name means at a place, apart from local declarations."""

    #: A member of an enclosing `class`, a static `import`, a type that the whole `file` sees, or nothing.
    given_by: Literal["class", "import", "file"] | None
    #: That class, the class that is imported from, or that type.
    type: JavaType | None
    #: Where the enclosing class's declaration begins. An anonymous class has no other name.
    start: int | None
    is_static: bool
    #: False if a supertype on the way is missing, and so may have had the name.
    is_certain: bool
    #: Whether the imports give it overloads from other classes too.
    is_shared: bool


class Probe:
    """Opened at the first question, and again if the helper has dropped it or been replaced."""

    def __init__(self, javac: Javac, source: ProbeText, sight: Sight, asker: Asker) -> None:
        self.source, self._javac, self._sight, self._asker = source, javac, sight, asker
        self._number, self._is_open = next(javac.jvm.numbers), False
        self._replies: dict[str, Json] = {}
        self.members: dict[tuple[str, str], Any] = {}
        self._has_pairs = not source.text.isascii() and max(source.text) > "\uffff"
        weakref.finalize(self, javac.jvm.unused.append, self._number)

    def prepare(self, places: Sequence[HolePart]) -> None:
        """Asks in one request what will be asked anyway."""
        questions = [each.question for each in places]
        replies = self._request({"do": "several", "questions": questions})["replies"] if places else []
        self._replies.update(zip(map(repr, questions), replies, strict=True))

    # Each of these is None where the text has no such place.

    def part(self, hole: int, index: int, *, is_type: bool) -> Answer | None:
        return self._answer(HolePart(hole, index, is_type).question)

    def expected(self, hole: int) -> Answer | None:
        return self._answer(HolePart(hole, None, False).question)

    def in_place(self, hole: int) -> Answer | None:
        """The type that a hole's last part has if it stands in the hole's place."""
        question = {"do": "in place", "hole": hole}
        alone, reply = self._answer(question), self._ask(question)
        if alone is None or "span" not in reply:
            return alone
        start, end = reply["span"]
        placed = self._in_place._answer({"do": "stretch", "start": start, "end": end, "is_type": False})  # noqa: SLF001
        waits = alone.waits.union(reply["place waits"])
        return (placed or alone)._replace(waits=waits, holds_hole=alone.holds_hole)

    @cached_property
    def _in_place(self) -> Probe:
        source = self.source._replace(text=self._ask({"do": "text in place"})["text"])
        return Probe(self._javac, source, self._sight, self._asker)

    def stretch(self, start: int, end: int, *, is_type: bool = False) -> Answer | None:
        """The type that the expression, or the type, with exactly these offsets has where it stands."""
        span = {"start": self._units(start), "end": self._units(end)}
        return self._answer({"do": "stretch", **span, "is_type": is_type})

    def conversion(self, start: int, end: int) -> Answer | None:
        """The type in which an operand waits for the next, if its own would not do. None too if in doubt."""
        return self._answer({"do": "conversion", "start": self._units(start), "end": self._units(end)})

    def canonical(self, name: str, hole: int) -> Answer | None:
        """A primitive type, or a public one by its qualified name, which need not be in the text."""
        return self._answer({"do": "canonical", "name": name, "hole": hole})

    def meaning(self, at: int, name: str, kind: Literal["variable", "method", "type"]) -> Meaning:
        reply = self._ask({"do": "meaning", "at": self._units(at), "name": name, "kind": kind})
        start = reply.get("start")
        if start is not None and self._has_pairs:
            start = len(_utf16(self.source.text)[: 2 * start].decode("utf-16-le", "surrogatepass"))
        is_static, is_shared = reply.get("static", False), reply.get("shared", False)
        return Meaning(reply.get("by"), self._type(reply), start, is_static, reply["certain"], is_shared)

    def is_complete(self, type: JavaType) -> bool:
        """Whether all its supertypes were found, so that it has no members but those listed."""
        return bool(self.about(type, "complete"))

    # What its types ask

    def about(self, type: JavaType, question: str, other: JavaType | None = None) -> Any:
        """None where the type is not one of this text's."""
        types = {"type": description_of(type), "other": other and description_of(other)}
        return self._ask({"do": question, **types}).get("value")

    def resolve(self, name: object) -> JavaType | None:
        return self._asker.resolve(name)

    def declaration(self, type: JavaType) -> Any:
        with self._asker.waiting():
            return self._asker.source(type, description_of(type).get("binary"), self._sight)

    def _answer(self, question: Json) -> Answer | None:
        reply = self._ask(question)
        if "absent" in reply:
            return None
        waits = frozenset(reply["waits"])
        return Answer(self._type(reply), waits, reply.get("holds", False), reply.get("exact", True))

    def _type(self, reply: Json) -> JavaType | None:
        return JavaType(reply["type"], self) if "type" in reply else None

    def _ask(self, question: Json) -> Json:
        if (key := repr(question)) not in self._replies:
            self._replies[key] = self._request(question)
        return self._replies[key]

    def _request(self, question: Json) -> Json:
        message = {**question, "probe": self._number}
        with self._asker.waiting():
            reply = self._javac.request(message, self._sight) if self._is_open else {"closed": True}
            if "closed" in reply:
                self.open()
                reply = self._javac.request(message, self._sight)
        return reply

    def open(self) -> None:
        """Raises `MacroError` if javac cannot be asked."""
        message = self._javac.task("open", *self.source, self._sight) | {"probe": self._number}
        with self._asker.waiting():
            self._javac.request(message, self._sight)
        self._is_open = True

    def _units(self, offset: int) -> int:
        """Java counts a character beyond U+FFFF twice."""
        return len(_utf16(self.source.text[:offset])) // 2 if self._has_pairs else offset


def _utf16(text: str) -> bytes:
    return text.encode("utf-16-le", "surrogatepass")
