"""What a body can ask about types, and who answers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from macrojava.names.imports import Import
from macrojava.text.diagnostics import MacroError
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call
from macrojava.trees.tree import Tree

if TYPE_CHECKING:
    from macrojava.types.java_type import JavaType
    from macrojava.types.probes import Probe


class TypeQuestion(NamedTuple):
    kind: Literal["type_of", "resolve", "expected_type"]
    #: The expression or the type.
    code: Cursor | None
    call: Call
    input: Cursor
    #: How many this run of the body has asked before.
    ordinal: int
    #: For `type_of`: whether the expression is to have the call's target type.
    in_place: bool = False


class Made(NamedTuple):
    """What came of a call."""

    call: Call
    input: Cursor
    #: Each with its place: `result`, or where it was added.
    trees: list[tuple[str, Tree]]


class Outdated(Exception):
    """A call has declared a name that may change an answer, so the file must be expanded again."""


class Unanswered(BaseException):
    """Ends a body in a rehearsal. It is not an Exception, so that `except Exception` lets it through."""


class Oracle(Protocol):
    def answer(self, question: TypeQuestion) -> JavaType | None:
        """Raises `MacroError` if javac cannot be asked."""

    def probe_of(self, text: str) -> Probe | None:
        """For finishing: javac's view of the file's expanded text.

        None where there is no JDK for it, and in a rehearsal.
        """

    def hear(self, made: Made) -> None:
        """Of each call whose body ends after the file's first question."""

    def conclude(self, failure: MacroError | None, imports: Mapping[Import, Call]) -> None:
        """Once the file is expanded, or has failed: notes what the answers depend on.

        Raises if the helper was lost, even if a body caught that. May raise `Outdated`.
        """
