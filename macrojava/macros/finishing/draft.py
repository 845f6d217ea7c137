"""A file's expanded text, as the passes of finishing share it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Protocol

from macrojava.java.grammar import java_parser
from macrojava.java.skipping import Skipper
from macrojava.macros.finishing.needs import Errand, Needs
from macrojava.macros.finishing.rewriting import Rewrite, Rewriting
from macrojava.macros.language.blame import blamed
from macrojava.macros.language.model import Uses
from macrojava.names.imports import Import
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece, Source, Splice, location_of
from macrojava.trees.parsing import SyntaxErrors, parse_whole

if TYPE_CHECKING:
    from macrojava.types.probes import Probe


class Unwanted(NamedTuple):
    """The stretch of a qualifier that should give way to an import."""

    start: int
    end: int
    imported: Import
    call: Call


class Project(Protocol):
    """What finishing may ask of the build. Each answer becomes a dependency of the file."""

    #: Then the text is only for javac to type, and javac cannot be asked yet.
    is_rehearsal: bool
    #: Whether `--require` gives macros to every file.
    has_shared_macros: bool

    @property
    def release(self) -> int: ...

    def has_source(self, name: str) -> bool:
        """Whether the roots or libraries have a file such as `a/B.java`."""

    def has_neighbour(self, name: str) -> bool:
        """Whether the sources of the file's package may have a type of this name."""

    def declarations_in(self, name: str) -> str | None:
        """The text of a file such as `a/B.java` without its bodies."""

    def probe_of(self, text: str) -> Probe | None:
        """javac's view of a text in the file's place. None if there is no JDK."""


class Draft:
    def __init__(self, pieces: list[Piece], needs: Needs, uses: Uses, project: Project) -> None:
        self.pieces, self.needs, self.uses, self.project = pieces, needs, uses, project
        #: The passes go on after an error, so that all are reported at once.
        self.errors: dict[Diagnostic, None] = {}
        #: For a field's name and a call whose own copy of it was left out, the call that added it.
        self.shared_fields: dict[tuple[str, object], Call] = {}
        #: The package names whose first word means something else where they stand.
        self.obscured: list[Unwanted] = []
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

    def marks(self) -> list[tuple[int, Errand]]:
        """With their offsets, in the order of the text."""
        found = ((at, self.needs.errand_of(piece)) for at, piece in self.source.placed())
        return [(at, errand) for at, errand in found if errand]

    def apply(self, changes: Iterable[Rewrite], done: Iterable[tuple[int, Errand]] = ()) -> None:
        """Makes the changes, and takes away the marks that are done with."""
        gone = {(at, id(errand)) for at, errand in done}
        kept = [
            piece for at, piece in self.source.placed() if (at, id(self.needs.errand_of(piece))) not in gone
        ]
        rewriting = Rewriting(source := Source(kept, self.source.text), self.needs.fresh, changes)
        self.rewrite(rewriting.splices(), source)

    def scratch_copy(self) -> Draft:
        """Nothing that is done to it shows in this one."""
        needs = replace(
            self.needs, rounds=[], fresh=deepcopy(self.needs.fresh), imports=dict(self.needs.imports)
        )
        copy = Draft(self.pieces, needs, Uses(), self.project)
        copy.shared_fields = self.shared_fields
        return copy

    def report(self, error: Diagnostic, call: Call) -> None:
        self.errors[blamed(error, call)] = None

    def refuse(self, call: Call, what: str, name: Cursor | None = None, *notes: Note) -> None:
        """`what` goes on from the macro's name. The error points at `name`, or else at the call."""
        self.report(_about(call, what, name, notes), call)

    def warn(self, call: Call, what: str, name: Cursor | None = None, *notes: Note) -> None:
        self.uses.warnings[blamed(_about(call, what, name, notes)._replace(severity="warning"), call)] = None


def place_of_name(name: Cursor) -> Location | None:
    """In the user's file or in a quotation, wherever it is written."""
    return location_of(name.tree.first_piece())


def _about(call: Call, what: str, name: Cursor | None, notes: tuple[Note, ...]) -> Diagnostic:
    return Diagnostic(f"`{call.macro.name}` {what}", place_of_name(name) if name else None, notes)


def _blame_expansion(failure: SyntaxErrors, source: Source) -> MacroError:
    fault, diagnostic = failure.faults[0], failure.diagnostics[0]
    around = source.slice(fault.item[1] if fault.item else 0, fault.end or 1)
    call = next((origin.call for origin, _, _ in reversed(around) if origin.call), None)
    if call is None:
        return MacroError(diagnostic._replace(message=f"once its macros are expanded: {diagnostic.message}"))
    message = f"the result of `{call.macro.name}` does not fit here: {diagnostic.message}"
    return MacroError(blamed(Diagnostic(message), call))
