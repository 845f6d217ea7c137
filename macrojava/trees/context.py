"""What the code that is running is running for: the one thing that matches and specs need of it."""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from macrojava.engine.parser import Parser
    from macrojava.trees.origins import Piece
    from macrojava.trees.tree import Tree


class Vocabulary(Protocol):
    """The rules of the macro file whose code is running."""

    def rule_key(self, name: str) -> str | None:
        """The key of the rule that this file means by a name. Raises for a name that is surely misspelt."""

    def pattern(self, notation: str, *, with_callers_macros: bool) -> tuple[Parser, str]:
        """A parser, and the name in it of a rule with this syntax."""

    def text(self, tree: Tree) -> str:
        """A string has no origins, so the names that clash in it are told apart before it is made."""

    def note(self, tree: Tree, pieces: Sequence[Piece]) -> None:
        """Says that a string has been made of a tree's text."""

    def check_later(self) -> None:
        """Says that a match was made that may not be Java."""

    def code(self, text: str, rule: str) -> Tree:
        """A string of code, as a tree of this rule if it parses as one."""


#: Set around each macro body and `python` block. Unset, names are those of plain Java.
VOCABULARY: ContextVar[Vocabulary | None] = ContextVar("vocabulary", default=None)
