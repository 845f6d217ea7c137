"""The variables in scope at a match, as attributes: what flows rightwards, and what a body hands down."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Protocol, TypeAlias

from macrojava.java.grammar import java_parser
from macrojava.trees import scopes
from macrojava.trees.attributes import Chained, values_of
from macrojava.trees.match import Match
from macrojava.trees.origins import Call, Piece, Source, computed, text_of
from macrojava.trees.parsing import parse_whole
from macrojava.trees.scopes import Binding
from macrojava.trees.tree import Tree

#: By name, and by the expansion that it belongs to, if any.
_Layer: TypeAlias = dict[tuple[str, Call | None], Binding]
#: The latest declarations, and those before them.
_Scope: TypeAlias = "tuple[_Layer, _Scope] | None"


class _Declared(Chained[_Scope]):
    """It never looks inside a match's left neighbours: Java's rules say what they declare."""

    def _function_for(self, match: Match) -> Callable[[Match, _Scope], _Scope]:
        return _after


def _after(match: Match, before: _Scope) -> _Scope:
    parent = scopes.parent_of(match)
    if parent is None or scopes.name_of(parent) in scopes.BODIES:
        return before
    children = [match] if match._tree.kind.role == "rule" else match._visible()
    declared = _layer([binding for child in children for binding in scopes.leaving(parent, child)])
    return (declared, before) if declared else before


_DECLARED = _Declared(None)


def _layer(bindings: list[Binding]) -> _Layer:
    found = ((text_of(each.name._tree.pieces()), each) for each in bindings if each.kind != "label")
    return {(name, _owner(binding)): binding for name, binding in found if name != "_"}


def _fields(declaration: Match, body: Match) -> _Layer:
    """Read once; after that only the members that have been expanded since."""
    done = body._expanded or {}
    layer, seen = values_of(body).get(_fields) or (_layer(scopes.entering(declaration, body)), len(done))
    for index in islice(reversed(done), len(done) - seen):
        layer.update(_layer(list(scopes.fields_of([body._kid(index)]))))
    values_of(body)[_fields] = (layer, len(done))
    return layer


def _owner(binding: Binding) -> Call | None:
    """The expansion that a local belongs to. The user may also mean one that is made of their own word."""
    origins = [origin for origin, _, _ in binding.name._tree.pieces()] if binding.kind == "local" else []
    if any(each.written for each in origins):
        return None
    return next((each.call for each in origins if each.quoted), None)


class Ownership(Protocol):
    """See macros/owners.py."""

    makers: list[Call]

    def note(self, tree: Tree, pieces: Sequence[Piece]) -> None: ...

    def of(self, name: str) -> Call | None: ...


class Variables(Mapping[str, "Match | None"]):
    """By name, the declared type of each variable in scope. It iterates from the outermost.

    A quoted local is in scope only for the calls that its own expansion made.
    """

    def __init__(self, match: Match, owners: Ownership) -> None:
        self._match, self._owners = match, owners

    def _innermost(self, name: str, owner: Call | None) -> Binding | None:
        key = name, owner
        return next((layer[key] for layer in self._layers() if key in layer), None)

    def _layers(self) -> Iterator[_Layer]:
        """Innermost first."""
        child = self._match
        while (parent := scopes.parent_of(child)) is not None:
            if scopes.name_of(parent) not in scopes.BODIES:
                scope, outside = _DECLARED.of(child), _DECLARED.of(parent)
                while scope is not None and scope is not outside:
                    layer, scope = scope
                    yield layer
            # A call's input, and its result, stand in the place of a child without being that child.
            written = child._parent._kid(child._index) if child._parent else child
            is_body = scopes.name_of(written) in scopes.BODIES
            yield _fields(parent, written) if is_body else _layer(scopes.entering(parent, written))
            child = parent

    def __getitem__(self, name: str) -> Match | None:
        for owner in dict.fromkeys([self._owners.of(name), None, *self._owners.makers]):
            if binding := self._innermost(name, owner):
                return binding.type and declared_type(binding.type, binding.declarator)
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        innermost: dict[str, Binding] = {}
        for layer in self._layers():
            for (name, owner), binding in reversed(layer.items()):
                if name not in innermost and (owner is None or owner in self._owners.makers):
                    innermost[name] = binding
        for binding in filter(_owner, innermost.values()):
            self._owners.note(binding.name._tree, binding.name._tree.pieces())
        return reversed(innermost)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


def declared_type(written: Match, declarator: Match | None) -> Match:
    """With the brackets that follow the name, as in `int grid[][]`, or the dots of `int... rest`."""
    holder = None if declarator is None else scopes.parent_of(declarator)
    dimensions = len(scopes.named(declarator, "square")) if declarator else 0
    if holder is not None and scopes.name_of(holder) in ("ellipsisParameter", "recordComponent"):
        dimensions += "..." in holder.string()
    if not dimensions or written._tree.pending:
        return written
    source = Source([*written._tree.pieces(), computed("[]" * dimensions)])
    return Match(parse_whole(java_parser(), "type", source))
