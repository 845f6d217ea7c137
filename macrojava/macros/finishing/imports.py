"""The imports that macros ask for, and those that stand in for a qualifier that Java would not accept."""

from __future__ import annotations

from macrojava.macros.finishing.draft import Draft, focus_on, refuse
from macrojava.names import scopes
from macrojava.names.imports import Import, imports_in
from macrojava.names.resolver import resolve
from macrojava.names.spelling import name_of
from macrojava.trees.origins import Call, Piece, Splice, computed


def import_what_cannot_be_qualified(draft: Draft) -> list[Splice]:
    qualifiers = draft.needs.qualifiers
    unwanted = draft.obscured | {origin for origin, each in qualifiers.items() if each.awkward}
    if not unwanted:
        return []
    names = _SimpleNames(draft, {qualifiers[origin].imported.name for origin in unwanted})
    edits: list[Splice] = []
    for at, (origin, start, end) in draft.source.placed():
        if origin not in unwanted:
            continue
        imported = qualifiers[origin].imported
        if names.make_usable(imported, origin.call):
            edits.append((at, at + end - start, []))
        elif origin in draft.obscured and origin.call:
            message = f"`{origin.call.macro.name}` cannot name {imported.qualified} here, where both"
            refuse(origin.call, f"{message} its first and its last name mean something else")
    return edits


class _SimpleNames:
    """What a file already means by some names."""

    def __init__(self, draft: Draft, names: set[str]) -> None:
        root = draft.parsed()
        resolution = resolve(root, focus_on(draft.source, names, generated_only=False))
        self._added = draft.needs.imports
        self._written = {each for each, _ in imports_in(root.child()) if each}
        self._declared = {each.name for each in resolution.declarations}
        self._used = {each.name for each in resolution.uses if each.identifier.origin.written}

    def make_usable(self, wanted: Import, call: Call | None) -> bool:
        """Sees to it that the simple name means this, unless that would change what the user means by it."""
        imports = {*self._written, *self._added}
        if wanted.name in self._declared or any(each.name == wanted.name for each in imports - {wanted}):
            return False
        on_demand = wanted.qualifier == "java.lang" or Import(wanted.qualifier, "*") in imports
        if wanted in imports or (on_demand and not wanted.static):
            return True
        if wanted.name in self._used or call is None:
            return False
        self._added[wanted] = call
        return True


def add_imports(draft: Draft) -> list[Splice]:
    """New imports go on the last line of the prelude, so that no line moves."""
    if not draft.needs.imports:
        return []
    prelude, *declarations = draft.parsed().children()
    present = {each for each, _ in imports_in(prelude) if each}
    declared = {name_of(each.name) for each in scopes.declared_members(declarations) if each.space == "type"}
    pieces: list[Piece] = []
    for wanted, call in draft.needs.imports.items():
        if wanted in present:
            continue
        if wanted.name != "*" and not wanted.static:
            for rival in (each for each in present if each.name == wanted.name and not each.static):
                refuse(call, f"cannot import {wanted}: this file already imports {rival}")
            if wanted.name in declared:
                refuse(call, f"cannot import {wanted}: this file declares a `{wanted.name}` of its own")
        present.add(wanted)
        pieces += [computed("\n"), computed(f"import {wanted};", call)]
    at = prelude.stop if prelude.children() else 0
    return [(at, at, pieces if at else pieces[1:] + pieces[:1])]
