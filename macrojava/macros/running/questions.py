"""What a body can ask about types, and who answers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from macrojava.text.diagnostics import MacroError
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call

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


class Unanswered(BaseException):
    """Ends a body in a rehearsal. It is not an Exception, so that `except Exception` lets it through."""


class Oracle(Protocol):
    def answer(self, question: TypeQuestion) -> JavaType | None:
        """Raises `MacroError` if javac cannot be asked."""

    def probe_of(self, text: str) -> Probe | None:
        """For finishing: javac's view of the file's expanded text.

        None where there is no JDK for it, and in a rehearsal.
        """

    def conclude(self, failure: MacroError | None) -> None:
        """Once the file is expanded, or has failed: notes what the answers depend on.

        Raises if the helper was lost, even if a body caught that.
        """
