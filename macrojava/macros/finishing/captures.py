"""Keeps the members of a quoted class from capturing the names in the code that is put inside it.

    later!{ count + label() }                                                    as written, in `Main`
    new Supplier<>() { int count; String label() {…} … count + label() … }       as expanded
    new Supplier<>() { … Main.this.count + Main.label() … }                      as finished

A class is foreign to a name if another expansion quoted it. The name looks outwards as in Java, but passes
over what foreign classes declare and inherit. If it passes a namesake on its way to a meaning, it gets a
qualifier, and where Java has none that is an error. A name with no other meaning keeps the quoted member.
"""

from __future__ import annotations

from typing import NamedTuple

from macrojava.macros.finishing.draft import Draft, place_of_name
from macrojava.macros.finishing.foreign_classes import (
    is_foreign,
    is_in_inserted_member,
    quoter_of,
    static_wrapper,
)
from macrojava.macros.finishing.inheritance import Inheritance, Namesakes, Unknown
from macrojava.macros.finishing.quoted_names import is_known_type, parts_from
from macrojava.macros.finishing.renaming import Renamer, is_renamable
from macrojava.macros.finishing.ways_out import creation_of, takes_an_object_unsaid, way_to
from macrojava.names import classes
from macrojava.names.expressions import bare
from macrojava.names.resolver import Declaration, Meeting, Resolution, Selection, Use, is_case_label
from macrojava.names.spelling import has_users_word, name_of, owner_of
from macrojava.text.diagnostics import Note
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Splice, computed

_MEMBER_WORDS = {"variable": "field", "method": "method", "type": "type"}


class _Hider(NamedTuple):
    body: Cursor
    #: None if the class inherits the member.
    declaration: Declaration | None


class CaptureGuard:
    def __init__(self, draft: Draft, renamer: Renamer) -> None:
        self._draft, self._renamer, self._inheritance = draft, renamer, Inheritance(draft)
        self._edits: list[Splice] = []
        self._doubted: set[Call | None] = set()

    def edits(self, resolution: Resolution) -> list[Splice]:
        for event in (each for each in resolution.events if not isinstance(each, Meeting)):
            try:
                if isinstance(event, Use):
                    self._use(event)
                elif bare(event.receiver).text in ("this", "super"):
                    self._selection(event)
            except Unknown as unknown:
                self._doubt(event, unknown)
        return self._edits

    def _use(self, use: Use) -> None:
        if use.space == "label" or self._renamer.is_settled(use):
            return
        self._warn_of_added_field(use)
        if not self._draft.needs.has_bodies:
            return
        bodies = list(classes.bodies_around(use.identifier))
        if not any(is_foreign(each, use.owner) for each in bodies):
            return
        hider = self._hider(use, bodies)
        if self._lead(use, bodies, hider):
            return
        if use.as_type:  # a field obscures a type too, and either obscures a package (JLS 6.4.2)
            hider = self._hider(use.as_type, bodies) or hider
        if hider and not (use.as_type and self._lead(use.as_type, bodies, hider)):
            self._refuse_if_a_package(use, hider)

    def _visible(self, use: Use) -> list[Declaration]:
        return [each for each in use.scope or () if not self._renamer.is_renamed(each)]

    def _meant(self, use: Use) -> Declaration | None:
        return next((each for each in self._visible(use) if not _is_alien(each, use)), None)

    def _lead(self, use: Use, bodies: list[Cursor], hider: _Hider | None) -> bool:
        """Leads a name to its meaning. Gives whether it is known to have one in this space."""
        meant = self._meant(use)
        passed = _up_to(meant, bodies)
        if hider is None or hider.body not in passed:
            return meant is not None
        if is_case_label(use.identifier) and self._inheritance.is_enum(_selector_for(use.identifier)):
            return True
        for body in passed[passed.index(hider.body) :]:
            if not is_foreign(body, use.owner) and (found := self._inherited(body, use)):
                return self._qualify(use, hider, body, found)
        if meant and meant.is_member and meant.body:
            found = self._inheritance.declared(meant.body, use.name, use.space)
            if use.space == "type" and classes.has_outer_type_arguments(meant.identifier):
                self._refuse(use, hider)  # after its qualifier it would be a raw type
                return True
            return self._qualify(use, hider, meant.body, found)
        if meant and is_renamable(meant):
            self._renamer.rename(meant)
        elif meant:
            self._refuse(use, hider)
        elif (qualifier := self._inheritance.imported(use.name, use.space)) is not None:
            self._put(use, hider, f"{qualifier}." if qualifier else None)
        else:
            return False
        return True

    def _inherited(self, body: Cursor, name: Use | Selection) -> Namesakes:
        return self._inheritance.inherited(body, name.name, name.space)

    def _hider(self, use: Use, bodies: list[Cursor]) -> _Hider | None:
        """The foreign class in which Java would find the name, if it would in one."""
        own_classes, visible = [], self._visible(use)
        for body in _up_to(self._meant(use), bodies):
            if not is_foreign(body, use.owner):
                own_classes.append(body)
                continue
            declared = next((each for each in visible if each.is_member and each.body is body), None)
            if not (declared or self._inherited(body, use)):
                continue
            is_found_earlier = any(self._inherited(each, use) for each in own_classes)
            if is_found_earlier or (not declared and is_in_inserted_member(use.identifier, body)):
                return None
            return _Hider(body, declared)
        return None

    def _qualify(self, use: Use, hider: _Hider, body: Cursor, members: Namesakes) -> bool:
        in_static = classes.is_in_static_code(use.identifier, body)
        if in_static and not members.has_static and use.space != "type":
            if had_a_meaning := static_wrapper(use.identifier, body) is not None:
                self._refuse(use, hider)
            return had_a_meaning
        is_inner = use.space == "type" and not (in_static or members.has_static)
        if body.rule == "compilationUnit" and use.space == "type":
            self._put(use, hider, f"{package}." if (package := self._inheritance.package) else None)
        elif is_inner and not hider.declaration and takes_an_object_unsaid(use.identifier):
            self._refuse(use, hider)
        elif (
            is_inner
            and (creation := creation_of(use))
            and (way := way_to(self._inheritance, use, body, static=False))
        ):
            self._insert(way, creation)  # the quoted class may have the same inner class, for its own object
        else:
            static = in_static or use.space == "type" or not members.has_instance
            self._put(use, hider, way_to(self._inheritance, use, body, static=static))
        return True

    def _put(self, use: Use, hider: _Hider, qualifier: str | None) -> None:
        if qualifier is None:
            self._refuse(use, hider)
        else:
            self._insert(qualifier, use.identifier)

    def _insert(self, qualifier: str, before: Cursor) -> None:
        self._edits.append((before.start, before.start, [computed(qualifier, before.origin.call)]))

    def _selection(self, selection: Selection) -> None:
        """`this.x` means the `x` of the class that it was written in, if that has one."""
        owner = owner_of(this := bare(selection.receiver))
        bodies = list(classes.bodies_around(this))
        body = next(
            each for each in bodies if not is_foreign(each, owner) or is_in_inserted_member(this, each)
        )
        is_cut_off = static_wrapper(this, body) is not None
        if body is bodies[0] or (classes.is_in_static_code(this, body) and not is_cut_off):
            return
        is_declared = this.text == "this" and self._inheritance.declared(
            body, selection.name, selection.space
        )
        if not (is_declared or self._inherited(body, selection)):
            return
        way = way_to(self._inheritance, selection._replace(owner=owner), body, static=False)
        if way and not is_cut_off:
            self._insert(way.removesuffix("this."), this)
        elif call := quoter_of(bodies[0]):
            what = f"puts this in a class, from which `{this.text}.{selection.name}` cannot be reached"
            lack = (
                "no object there" if is_cut_off else "no name there" if classes.type_name(body) else "no name"
            )
            self._draft.refuse(call, f"{what}: the class that it was written in has {lack}", this)

    # What cannot be mended

    def _refuse(self, use: Use, hider: _Hider) -> None:
        if (call := quoter_of(hider.body)) is None:
            return
        if hider.declaration:
            self._draft.refuse(
                call,
                f"declares {_hiding(use, hider.declaration)}",
                use.identifier,
                _declared_here(hider.declaration),
            )
        else:
            self._draft.refuse(call, f"makes a class that inherits {_hiding(use)}", use.identifier)

    def _refuse_if_a_package(self, use: Use, hider: _Hider) -> None:
        names = list(map(name_of, parts_from(use.identifier)))
        count = next((index for index, name in enumerate(names) if name[0].isupper()), 0)
        if count and is_known_type(names[: count + 1], self._draft) and (call := quoter_of(hider.body)):
            notes = [_declared_here(hider.declaration)] if hider.declaration else []
            what = f"puts this in a class whose member `{use.name}` hides your package of that name"
            self._draft.refuse(call, what, use.identifier, *notes)

    def _warn_of_added_field(self, use: Use) -> None:
        """In a type that the user names, a field that a macro made may well be meant."""
        local, field = use.own, self._renamer.nearest(use.scope)
        if use.owner or not (
            local and field and field.kind == "field" and field.owner and not local.is_member
        ):
            return
        is_meant_elsewhere = has_users_word(local.identifier) and not has_users_word(field.identifier)
        if is_meant_elsewhere and not _is_alien(field, use) and (call := field.identifier.origin.call):
            self._draft.warn(call, f"declares {_hiding(use)}", use.identifier, _declared_here(field))

    def _doubt(self, event: Use | Selection, unknown: Unknown) -> None:
        """Once for each expansion."""
        call = next(filter(None, map(quoter_of, classes.bodies_around(event.identifier))), None)
        if call and call not in self._doubted:
            self._doubted.add(call)
            risk = f"puts this in a class whose members may hide `{event.name}`"
            self._draft.warn(call, f"{risk}, and {unknown}", event.identifier)


def _is_alien(declaration: Declaration, use: Use) -> bool:
    """Another expansion's local, or a member that a foreign class has of its own accord."""
    if declaration.owner in (None, use.owner) or has_users_word(declaration.identifier):
        return False
    return not declaration.is_member or (
        declaration.body is not None and is_foreign(declaration.body, use.owner)
    )


def _up_to(meant: Declaration | None, bodies: list[Cursor]) -> list[Cursor]:
    return bodies[: bodies.index(meant.body)] if meant and meant.body else bodies


def _selector_for(label: Cursor) -> Cursor:
    block = next(each for each in label.ancestors() if each.rule == "switchBlock")
    return bare((block.above() or block).child())


def _hiding(use: Use, hider: Declaration | None = None) -> str:
    return f"a {_MEMBER_WORDS[(hider or use).space]} `{use.name}` that hides your {use.space} of that name"


def _declared_here(member: Declaration) -> Note:
    return Note(f"the {_MEMBER_WORDS[member.space]} is declared here", place_of_name(member.identifier))
