"""`ctx.variables`, and the declared type of a variable as authors see it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from macrojava.java.grammar import java_parser
from macrojava.macros.authoring.match import Match, match_of
from macrojava.macros.quotations.string_hygiene import Strings
from macrojava.names import scopes
from macrojava.names.scopes import Binding
from macrojava.names.spelling import canonical
from macrojava.names.visible import layers_at, look_up, maker_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source, computed
from macrojava.trees.parsing import parse_whole


class Variables(Mapping[str, Match | None]):
    """By name, the declared type of each variable in scope. It iterates from the outermost.

    A quoted local is in scope only for the calls that its own expansion made.
    """

    def __init__(self, place: Cursor, strings: Strings) -> None:
        self._place, self._strings = place, strings

    def __getitem__(self, name: str) -> Match | None:
        makers = [self._strings.owner_of(name), None, *self._strings.makers]
        if not (
            isinstance(name, str) and (binding := look_up(self._place, "variable", canonical(name), makers))
        ):
            raise KeyError(name)
        written = binding.type
        return declared_type(written, binding.declarator) if written and written.text != "var" else None

    def __iter__(self) -> Iterator[str]:
        innermost: dict[str, Binding] = {}
        for layer in layers_at(self._place):
            for (space, name, owner), binding in reversed(layer.items()):
                if space == "variable" and (owner is None or owner in self._strings.makers):
                    innermost.setdefault(name, binding)
        for binding in filter(maker_of, innermost.values()):
            self._strings.note(binding.name.tree, binding.name.tree.pieces())
        return reversed(innermost)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


def declared_type(written: Cursor, declarator: Cursor | None) -> Match:
    """With the brackets that follow the name, as in `int grid[][]`, or the dots of `int... rest`."""
    holder = declarator and declarator.above()
    dimensions = len(declarator.named("square")) if declarator else 0
    if holder and scopes.is_variadic(holder):
        dimensions += 1
    if not dimensions or written.tree.pending:
        return match_of(written)
    source = Source([*written.tree.pieces(), computed("[]" * dimensions)])
    return match_of(Cursor(parse_whole(java_parser(), "type", source)))
