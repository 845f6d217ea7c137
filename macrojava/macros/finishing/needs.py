"""What a file's expansion leaves for finishing to do."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from macrojava.names.imports import Import
from macrojava.names.spelling import canonical, words_in
from macrojava.trees.origins import Call, Origin, Piece, Splice
from macrojava.trees.tree import Tree

#: An `own member` goes into the type that the call is a modifier of.
Where: TypeAlias = Literal["before", "after", "member", "own member"]


class Addition(NamedTuple):
    """Code that a call adds away from itself."""

    where: Where
    tree: Tree
    call: Call
    #: Additions are numbered in the order in which they were asked for.
    serial: int
    #: The call's own code, and each match that the body made a string of, with that string.
    input: Tree
    stringed: Sequence[tuple[Tree, str]]

    @property
    def is_member(self) -> bool:
        return self.where in ("member", "own member")


class Closing(NamedTuple):
    """A jump, a `this` or a `super` whose target is to be looked for once the text is complete."""

    call: Call
    #: Whether it is to pass over the loops, lambdas and classes that this call made.
    hides: bool


class Unfolding(NamedTuple):
    """A switch expression that must become a statement, since a jump leaves it."""

    call: Call


Errand: TypeAlias = Addition | Closing | Unfolding


class Qualifier(NamedTuple):
    """Text such as `java.util.` that was put before a quoted name, for an import of the macro file."""

    imported: Import
    #: After a type annotation, or as an enum's `case` label, javac may refuse a qualified name.
    awkward: bool
    #: It came with a `JavaType`, which no quoted declaration can hide.
    is_fixed: bool = False


class AddedFile(NamedTuple):
    name: str
    tree: Tree
    call: Call
    #: What the calls inside it asked to import.
    imports: dict[Import, Call]


class FreshNames:
    """Makes names such as `tmp$1` that a file does not have yet."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._counts: dict[str, int] = {}
        self.made: set[str] = set()

    @cached_property
    def _written(self) -> set[str]:
        return numbered_names(self._text)

    def make(self, prefix: str, taken: Container[str] = ()) -> str:
        while True:
            count = self._counts[prefix] = self._counts.get(prefix, 0) + 1
            if (name := f"{prefix}${count}") not in self._written and name not in taken:
                self.made.add(name)
                return name


def numbered_names(text: str) -> set[str]:
    """The words of a text that look like fresh names."""
    return {name for name in map(canonical, words_in(text)) if "$" in name} if "$" in text else set()


@dataclass
class Needs:
    """Quotations, bodies and the expander write this, and the passes of finishing read it."""

    fresh: FreshNames
    #: By the `errand` of their marks.
    errands: list[Errand] = field(default_factory=list)
    imports: dict[Import, Call] = field(default_factory=dict)
    files: list[AddedFile] = field(default_factory=list)
    #: The names that quoted text declares. Only these can need hygiene.
    declared: set[str] = field(default_factory=set)
    #: The names of the methods that it declares.
    methods: set[str] = field(default_factory=set)
    #: Whether it has the body of a type, whose members could capture the code that is put inside.
    has_bodies: bool = False
    #: Its words that may be a type of `java.lang`, or the first name of a package.
    outer_names: set[str] = field(default_factory=set)
    #: By the origin of their text.
    qualifiers: dict[Origin, Qualifier] = field(default_factory=dict)
    #: Set once something has gone in that is not known to be Java there.
    unchecked: bool = False
    #: Written by finishing: its changes to the text, round by round. They tell an addition from a result.
    rounds: list[Sequence[Splice]] = field(default_factory=list)

    @property
    def are_any(self) -> bool:
        return self.has_names or bool(self.errands or self.imports or self.unchecked)

    @property
    def has_names(self) -> bool:
        """Whether hygiene may have anything to do."""
        return bool(self.declared or self.outer_names or self.qualifiers or self.has_bodies)

    def mark(self, errand: Errand) -> Piece:
        self.errands.append(errand)
        return (Origin(errand.call.site[0].file, errand.call, errand=len(self.errands) - 1), 0, 0)

    def errand_of(self, piece: Piece) -> Errand | None:
        """None unless the piece is a mark."""
        return None if piece[0].errand is None else self.errands[piece[0].errand]

    def with_inner(self, addition: Addition) -> list[Addition]:
        """An addition, and all that the calls inside it add."""
        additions = [addition]
        for each in additions:
            additions += self.additions_in(each.tree)
        return additions

    def additions_in(self, tree: Tree) -> list[Addition]:
        """Those of the calls that were expanded in it."""
        return [each for each in map(self.errand_of, tree.pieces()) if isinstance(each, Addition)]
