"""The declarations in scope at one place, found by looking outwards from it.

The resolver goes down through a whole tree. This goes up from one place, also while the expander is still
at work. It remembers on the cursors what it has seen, so the next question finds most of its answer there.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeAlias

from macrojava.names import scopes
from macrojava.names.scopes import Binding, Space
from macrojava.names.spelling import has_users_word, name_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call

#: The names that come into scope together, by space, by name and by the expansion that they belong to.
Layer: TypeAlias = dict[tuple[Space, str, Call | None], Binding]
#: The latest layer, and those before it.
_Layers: TypeAlias = "tuple[Layer, _Layers] | None"


def layers_at(place: Cursor) -> Iterator[Layer]:
    """Innermost first."""
    child = place
    while (parent := child.above()) is not None:
        if parent.rule in scopes.MEMBER_HOLDERS:
            yield members_of(parent)
        else:
            yield from _declared_before(child, parent)
            # A call's input, and its result, stand in the place of a child without being that child.
            written = child.parent.kid(child.index) if child.parent else child
            yield _layer(scopes.entering(parent, written))
        child = parent


def look_up(place: Cursor, space: Space, name: str, makers: Iterable[object] = (None,)) -> Binding | None:
    """The innermost declaration of the first of these makers that has one in scope."""
    for maker in dict.fromkeys(each if isinstance(each, Call) else None for each in makers):
        key = space, name, maker
        if found := next((layer[key] for layer in layers_at(place) if key in layer), None):
            return found
    return None


def maker_of(binding: Binding) -> Call | None:
    """The expansion that a local name belongs to. The user may also mean one that has their own word."""
    if binding.is_member or has_users_word(binding.name):
        return None
    return next((origin.call for origin, _, _ in binding.name.tree.pieces() if origin.quoted), None)


def members_of(body: Cursor) -> Layer:
    """Read once; after that only the members that have been expanded since."""
    done = body.expanded or {}
    layer: Layer
    layer, seen = body.values.get(members_of) or (_layer(scopes.members(body)), len(done))
    for index in islice(reversed(done), max(0, len(done) - seen)):
        layer.update(_layer(scopes.declared_members([body.kid(index)])))
    body.values[members_of] = (layer, len(done))
    return layer


def _layer(bindings: Iterable[Binding]) -> Layer:
    named = ((name_of(each.name), each) for each in bindings)
    return {(binding.space, name, maker_of(binding)): binding for name, binding in named if name != "_"}


def _declared_before(child: Cursor, parent: Cursor) -> Iterator[Layer]:
    """What the children to its left declare. Hidden nodes may lie between the child and its parent."""
    while child is not parent and child.parent is not None:
        layers = _left_of(child.parent, child.index, parent)
        while layers is not None:
            layer, layers = layers
            yield layer
        child = child.parent


def _left_of(holder: Cursor, index: int, parent: Cursor) -> _Layers:
    known: list[_Layers] = holder.values.setdefault(_left_of, [None])
    for left in map(holder.kid, range(len(known) - 1, index)):
        children = [left] if left.kind.role == "rule" else left.children()
        layer = _layer(binding for child in children for binding in scopes.leaving(parent, child))
        known.append((layer, known[-1]) if layer else known[-1])
    return known[index]
