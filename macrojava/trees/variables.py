"""The variables in scope at a match, as an attribute that flows down and to the right."""

from __future__ import annotations

from typing import Any, TypeAlias

from macrojava.java.grammar import java_parser
from macrojava.trees import scopes
from macrojava.trees.attributes import Chained
from macrojava.trees.match import Match
from macrojava.trees.origins import Source, computed, text_of
from macrojava.trees.parsing import parse_whole

#: The innermost bindings, and the scope around them.
_Scope: TypeAlias = "tuple[list[scopes.Binding], _Scope] | None"


class _InScope(Chained[_Scope]):
    """It never looks inside a match's left neighbours: Java's rules say what they declare."""

    def _function_for(self, match: Match) -> Any:
        return _after

    def visible_in(self, match: Match) -> list[scopes.Binding]:
        """Outermost first."""
        line = [match]
        while (parent := scopes.parent_of(line[-1])) is not None:
            line.append(parent)
        found: list[scopes.Binding] = []
        for parent, child in zip(line[:0:-1], line[-2::-1], strict=True):
            found += scopes.entering(parent, _as_written(child))
            found += _between(self.of(parent), self.of(child))
        return found


def _as_written(match: Match) -> Match:
    """A call's input and its result stand in the place of a child, without being that child."""
    return match._parent._kid(match._index) if match._parent else match


def _after(match: Match, before: _Scope) -> _Scope:
    parent = scopes.parent_of(match)
    if parent is None:
        return before
    children = [match] if match._tree.kind.role == "rule" else match._visible()
    declared = [binding for child in children for binding in scopes.leaving(parent, child)]
    return (declared, before) if declared else before


def _between(outer: _Scope, inner: _Scope) -> list[scopes.Binding]:
    layers = []
    while inner is not None and inner is not outer:
        layers.append(inner[0])
        inner = inner[1]
    return [binding for layer in reversed(layers) for binding in layer]


_IN_SCOPE = _InScope(None)


def variables_at(match: Match) -> dict[str, Match | None]:
    found: dict[str, Match | None] = {}
    for binding in _IN_SCOPE.visible_in(match):
        name = text_of(binding.name._tree.pieces())
        if binding.kind != "label" and name != "_":
            found.pop(name, None)  # the innermost comes last
            found[name] = binding.type and declared_type(binding.type, binding.declarator)
    return found


def declared_type(written: Match, declarator: Match | None) -> Match:
    """With the brackets that follow the name, as in `int grid[][]`, or the dots of `int... rest`."""
    holder = declarator and scopes.parent_of(declarator)
    variadic = holder is not None and scopes.name_of(holder) in ("ellipsisParameter", "recordComponent")
    variadic = variadic and holder is not None and "..." in holder.string()
    dimensions = variadic + (len(scopes.named(declarator, "square")) if declarator else 0)
    if not dimensions or written._tree.pending:
        return written
    return Match(
        parse_whole(java_parser(), "type", Source([*written._tree.pieces(), computed("[]" * dimensions)]))
    )
