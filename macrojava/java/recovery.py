"""Finding a file's syntax errors one after another: each broken statement or member is given up in turn."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from macrojava.engine import core as c
from macrojava.engine.failure import Explainer
from macrojava.engine.interpreter import FAILED
from macrojava.engine.program import Program
from macrojava.engine.rules import Node, Scan
from macrojava.java import tokens

_ITEMS = (
    "blockStatement",
    "classMemberDeclaration",
    "topLevelTypeDeclaration",
    "importDeclaration",
    "packageDeclaration",
)
#: Once one of these is closed, nothing inside it is the cause of a later failure.
_BRACKETED = ("arguments", "formalParameterList", "block")
_STRUCTURE = re.compile(rf"{tokens.OPAQUE.pattern}|[{{}};()]", re.S)

#: The fast engine's `(rule, at, inside)`.
QuickMatch = Callable[[str, int, int], Node | None]


class Recovering(Explainer):
    """Leaves all that is not at fault to the fast engine.

    `settled` has the end of each item, by its rule and start, that earlier attempts have dealt with.
    """

    def __init__(
        self,
        program: Program,
        text: str,
        scanners: Mapping[str, Scan],
        quick: QuickMatch,
        settled: Mapping[tuple[str, int], int],
    ) -> None:
        super().__init__(program, text, scanners, _ITEMS)
        self._quick, self._settled = quick, settled
        #: What ends by here was looked into by an earlier attempt, and found sound.
        self._sound_until = max((start for _, start in settled), default=-1)
        #: The items that matched only because something in them was given up.
        self.mended: dict[tuple[str, int], int] = {}
        #: The last expression, such as `a + b`, that was written as a statement and cannot be one.
        self.idle: Node | None = None

    def call(self, name: str, p: int, grows: bool) -> Node | None:
        if name == "spacing" and not self.program.marks_spacing:
            return self._quick(name, p, self.inside)
        if name in _ITEMS:
            return self._item(name, p, grows)
        if (
            name in _BRACKETED
            and not self.program.marks_spacing
            and (node := self._quick(name, p, self.inside))
        ):
            return node
        node = super().call(name, p, grows)
        if node is None and name == "statementExpression":
            self._note_idle(p)
        return node

    def match(self, operation: c.Operation, p: int, nodes: list[Node]) -> int:
        """Where only a macro's statement may stand, what Java's own could have gone on with is no help."""
        match operation:
            case c.Convert(c.Invoke("statement"), accepted):
                node = self._quick("statement", p, self.inside)
                if node and not accepted(node, self.text):
                    return FAILED
        return super().match(operation, p, nodes)

    def _item(self, name: str, p: int, grows: bool) -> Node | None:
        if (name, p) in self._settled:
            return (self.program.rules[name].kind, p, self._settled[name, p], ())
        quick = self._quick(name, p, self.inside)
        if quick and (quick[2] <= self._sound_until or self._is_followed_well(name, quick[2])):
            return quick
        node = super().call(name, p, grows)
        if node and not quick:
            self.mended[name, p] = node[2]
        return node

    def _is_followed_well(self, name: str, end: int) -> bool:
        """The item before a failure may be its cause, so it is looked into."""
        return bool(
            (name, end) in self._settled
            or self.text.startswith("}", end)
            or self._quick(name, end, self.inside)
        )

    def _note_idle(self, p: int) -> None:
        if node := self._quick("expression", p, self.inside):
            if self.text.startswith(";", node[2]):
                self.idle = node
            else:
                self.expect('";"', node[2])


def item_end(text: str, start: int, failed_at: int) -> int:
    """Past the `;` or `}` that most likely ends a broken item, or at the `}` of the body that holds it."""
    braces = parentheses = 0
    in_header = text.startswith(("for", "try"), start)
    for found in _STRUCTURE.finditer(text, start):
        token = found[0]
        braces += (token == "{") - (token == "}")
        parentheses += (token == "(") - (token == ")")
        if braces < 0:
            return max(found.start(), failed_at)
        if found.end() > failed_at and braces == 0 and token in (";", "}"):
            end = tokens.after_spacing(text, found.end())
            goes_on = text.startswith(("else", "catch", "finally", ")", ",", ".", ";"), end)
            if not (parentheses > 0 and in_header) and not (
                goes_on and (token == "}" or text[end].isalpha())
            ):
                return end
    return len(text)
