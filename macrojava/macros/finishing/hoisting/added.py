"""What added statements do, as far as their place depends on it: the names they touch, and their jumps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from macrojava.macros.finishing.needs import Addition, Needs
from macrojava.names import flow, scopes
from macrojava.names.expressions import changed_variables
from macrojava.names.resolver import resolve
from macrojava.names.scopes import Binding
from macrojava.names.spelling import Owner, name_of, owner_of
from macrojava.trees.cursor import Cursor

#: A name, and whose it is.
Key: TypeAlias = tuple[str, Owner]


def key_of(identifier: Cursor) -> Key:
    return name_of(identifier), owner_of(identifier)


class Effects(NamedTuple):
    """All but `declared` include those of the additions that its own calls make."""

    #: For the statements after it.
    declared: Mapping[Key, Binding]
    #: The variables and types from outside that it uses.
    used: frozenset[Key]
    #: The names of the variables that it may assign.
    changed: frozenset[str]
    #: The jumps that leave it.
    jumps: tuple[Cursor, ...]
    #: Whether it calls a method or a constructor.
    calls: bool


class Added:
    """Reads each addition once."""

    def __init__(self, needs: Needs) -> None:
        self._needs = needs
        self._known: dict[int, Effects] = {}

    def of(self, addition: Addition) -> Effects:
        """Those that it holds come first, without recursion."""
        stack = [addition]
        while addition.serial not in self._known:
            inner = [each for each in self._needs.additions_in(stack[-1].tree) if not each.is_member]
            if unknown := [each for each in inner if each.serial not in self._known]:
                stack += unknown
            else:
                top = stack.pop()
                self._known[top.serial] = _effects(Cursor(top.tree), [self._known[e.serial] for e in inner])
        return self._known[addition.serial]


def _effects(code: Cursor, inner: list[Effects]) -> Effects:
    used = {
        (each.name, each.owner)
        for each in resolve(code).uses
        if each.own is None and each.space in ("variable", "type")
    }
    changed = {name_of(name) for _, name in changed_variables(code)}
    return Effects(
        {key_of(each.name): each for each in scopes.declared_by(code)},
        frozenset(used.union(*(each.used for each in inner)).difference(*(each.declared for each in inner))),
        frozenset(changed.union(*(each.changed for each in inner))),
        (*flow.jumps_out_of(code), *(jump for each in inner for jump in each.jumps)),
        any(code.found(lambda each: each.rule == "arguments")) or any(each.calls for each in inner),
    )
