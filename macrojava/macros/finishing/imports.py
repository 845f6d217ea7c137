"""The imports that macros ask for, and those that stand in for a qualifier that Java would not accept."""

from __future__ import annotations

from macrojava.macros.finishing.draft import Draft, Unwanted
from macrojava.names import scopes
from macrojava.names.imports import Import, imports_in
from macrojava.names.resolver import focus_on, resolve
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import Diagnostic
from macrojava.trees.origins import Call, Piece, Splice, computed


def import_what_cannot_be_qualified(draft: Draft) -> list[Splice]:
    awkward = _awkward_qualifiers(draft)
    if not (unwanted := sorted({*awkward, *draft.obscured}, key=lambda each: each.start)):
        return []
    names = _SimpleNames(draft, {each.imported.name for each in unwanted})
    edits: list[Splice] = []
    for each in unwanted:
        if names.make_usable(each.imported, each.call):
            edits.append((each.start, each.end, []))
        elif each in draft.obscured:
            refuse_unnameable(draft, each.imported, each.call)
    return edits


def refuse_unnameable(draft: Draft, imported: Import, call: Call) -> None:
    reason = "where both its first and its last name mean something else"
    draft.refuse(call, f"cannot name {imported.qualified} here, {reason}")


def _awkward_qualifiers(draft: Draft) -> list[Unwanted]:
    awkward = {origin: each.imported for origin, each in draft.needs.qualifiers.items() if each.awkward}
    return [
        Unwanted(at, at + end - start, awkward[origin], origin.call)
        for at, (origin, start, end) in (draft.source.placed() if awkward else ())
        if origin in awkward and origin.call
    ]


class _SimpleNames:
    """What a file already means by some names."""

    def __init__(self, draft: Draft, names: set[str]) -> None:
        root = draft.parsed()
        resolution = resolve(root, focus_on(draft.source, names, generated_only=False))
        self._added = draft.needs.imports
        self._written = {each for each, _ in imports_in(root.child()) if each}
        self._declared = {each.name for each in resolution.declarations}
        self._used = {each.name for each in resolution.uses if each.identifier.origin.written}

    def make_usable(self, wanted: Import, call: Call) -> bool:
        """Sees to it that the simple name means this, unless that would change what the user means by it."""
        imports = {*self._written, *self._added}
        if wanted.name in self._declared or any(each.name == wanted.name for each in imports - {wanted}):
            return False
        on_demand = wanted.qualifier == "java.lang" or Import(wanted.qualifier, "*") in imports
        if wanted in imports or (on_demand and not wanted.static):
            return True
        if wanted.name in self._used:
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
                draft.report(Diagnostic(f"cannot import {wanted}: this file already imports {rival}"), call)
            if wanted.name in declared:
                draft.report(
                    Diagnostic(f"cannot import {wanted}: this file declares a `{wanted.name}` of its own"),
                    call,
                )
        present.add(wanted)
        pieces += [computed("\n"), computed(f"import {wanted};", call)]
    at = prelude.stop if prelude.children() else 0
    return [(at, at, pieces if at else pieces[1:] + pieces[:1])]
