"""A file's expanded text, as the passes of finishing share it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NoReturn

from macrojava.java.grammar import java_parser
from macrojava.java.skipping import Skipper
from macrojava.macros.finishing.needs import Needs
from macrojava.macros.language.blame import blamed
from macrojava.macros.language.model import Uses
from macrojava.names.resolver import Focus
from macrojava.names.spelling import occurrences
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Origin, Piece, Source, Splice
from macrojava.trees.parsing import SyntaxErrors, parse_whole


class Draft:
    def __init__(self, pieces: list[Piece], needs: Needs, uses: Uses) -> None:
        self.pieces, self.needs, self.uses = pieces, needs, uses
        #: For a field's name and a call whose own copy of it was left out, the call that added it.
        self.shared_fields: dict[tuple[str, object], Call] = {}
        #: The qualifiers whose first name means something else where they stand.
        self.obscured: set[Origin] = set()
        self._root: Cursor | None = None

    @cached_property
    def source(self) -> Source:
        return Source(self.pieces)

    def parsed(self, needed: Sequence[int] = ()) -> Cursor:
        """As plain Java. It is parsed once, around the first caller's offsets, and the rest on demand."""
        if self._root is None:
            try:
                tree = parse_whole(java_parser(), "compilationUnit", self.source, Skipper(needed).scanners)
            except SyntaxErrors as failure:
                raise _blame_expansion(failure, self.source) from None
            self._root = Cursor(tree)
        return self._root

    def rewrite(self, splices: Sequence[Splice], source: Source | None = None) -> None:
        """The new text is parsed if a pass asks. `source` has the same text, in other pieces."""
        pieces = (source or self.source).spliced(splices) if splices or source else self.pieces
        self.needs.rounds.append(splices)
        if self._root is not None:
            self._root.release()
        self.pieces, self._root = pieces, None
        vars(self).pop("source", None)

    def warn(self, diagnostic: Diagnostic) -> None:
        self.uses.warnings[diagnostic._replace(severity="warning")] = None


def focus_on(source: Source, names: set[str], *, generated_only: bool) -> Focus:
    """With `generated_only`, a member in which the user wrote all such names is passed over."""
    spans = occurrences(source.text, names)
    everywhere = [start for start, _ in spans]
    if not generated_only:
        return Focus(names, everywhere, everywhere)
    generated = (
        start for start, end in spans if not all(each[0].written for each in source.slice(start, end))
    )
    return Focus(names, everywhere, list(generated))


def refuse(call: Call, message: str) -> NoReturn:
    raise MacroError(blamed(Diagnostic(message), call))


def _blame_expansion(failure: SyntaxErrors, source: Source) -> MacroError:
    fault, diagnostic = failure.faults[0], failure.diagnostics[0]
    around = source.slice(fault.item[1] if fault.item else 0, fault.end or 1)
    call = next((origin.call for origin, _, _ in reversed(around) if origin.call), None)
    if call is None:
        return MacroError(diagnostic._replace(message=f"once its macros are expanded: {diagnostic.message}"))
    message = f"the result of `{call.macro.name}` does not fit here: {diagnostic.message}"
    return MacroError(blamed(Diagnostic(message), call))
