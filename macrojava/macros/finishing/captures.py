"""Keeps the members of a quoted class from capturing the names in the code that is put inside it.

    later!{ count + label() }                                                    as written, in `Main`
    new Supplier<>() { int count; String label() {…} … count + label() … }       as expanded
    new Supplier<>() { … Main.this.count + Main.label() … }                      as finished

A class is foreign to a name if another expansion quoted it. The name looks outwards as in Java, but passes
over what foreign classes declare and inherit. If it passes a namesake on its way to a meaning, it gets a
qualifier, and where Java has none that is an error. A name with no other meaning keeps the quoted member.
"""

from __future__ import annotations

from bisect import bisect_left
from itertools import dropwhile
from typing import NamedTuple

from macrojava.java.hooks import BODIES
from macrojava.java.tokens import is_name, tokens_in
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.inheritance import Inheritance, Namesakes, Unknown
from macrojava.macros.finishing.renaming import Renamer, is_renamable
from macrojava.macros.finishing.rewriting import descend
from macrojava.macros.language.blame import blamed
from macrojava.names import classes
from macrojava.names.resolver import Declaration, Meeting, Resolution, Selection, Use, is_case_label
from macrojava.names.spelling import Owner, canonical, has_users_word, owner_of
from macrojava.text.diagnostics import Diagnostic, Note
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Splice, computed, location_of

_MEMBER_WORDS = {"variable": "field", "method": "method", "type": "type"}


def foreign_names(draft: Draft) -> tuple[set[str], list[int]]:
    """The words in quoted classes that their own expansions did not quote, and where those classes start."""
    source = draft.source
    quoted = ((at, piece) for at, piece in source.placed() if piece[0].quoted)
    braces = [
        token.start()
        for at, (_, start, end) in quoted
        if "{" in source.text[at : at + end - start]
        for token in tokens_in(source.text, at, at + end - start)
        if token[0] == "{"
    ]
    line, bodies = [draft.parsed(braces)] if braces else [], list[Cursor]()
    for at in braces:
        descend(line, at)
        if line[-1].rule in BODIES and line[-1].start == at and _quoter(line[-1]):
            bodies.append(line[-1])
    names, done = set[str](), 0
    for body in bodies:
        start, done = max(done, body.start), max(done, body.stop)
        # In a class inside another, the outer one's words are foreign too.
        is_nested = bodies[bisect_left(bodies, body.stop, key=lambda each: each.start) - 1] is not body
        for token in tokens_in(source.text, start, body.stop):
            origin = source.piece_at(token.start(), token.end())[0]
            if is_name(word := canonical(token[0])) and (
                is_nested or not origin.quoted or origin.call is not _quoter(body)
            ):
                names.add(word)
    return names, [body.start for body in bodies]


def _quoter(body: Cursor) -> Call | None:
    """The expansion that quoted a type's body, unless the user has given the type its name."""
    name = classes.type_name(body)
    is_own = body.rule in BODIES and body.origin.quoted and (name is None or name.origin.quoted)
    return body.origin.call if is_own else None


def _is_foreign(body: Cursor, owner: Owner) -> bool:
    quoter = _quoter(body)
    return quoter is not None and not (isinstance(owner, Call) and owner.is_made_by(quoter))


def _is_in_own_member(name: Cursor, body: Cursor) -> bool:
    """A member that the user wrote for a quoted class belongs to it, and has its `this` and supertypes."""
    member = body.child_at(name.start)
    if member is None:
        return False
    parts = member.found(
        lambda each: (
            each.rule in ("formalParameterList", "variableDeclarator", "initializer") or each.rule in BODIES
        )
    )
    # Its names and types may be the user's in a quoted member too, so a parenthesis or the semicolon decides.
    at = next((each.start for each in parts if each.rule != "variableDeclarator"), member.stop - 1)
    at = member.stop - 1 if member.named("fieldDeclaration") else at
    maker, quoter = member.tree.source.piece_at(at, at + 1)[0].call, _quoter(body)
    return not (maker and quoter and maker.is_made_by(quoter))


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
                elif event.receiver.text in ("this", "super"):
                    self._selection(event)
            except Unknown as unknown:
                self._doubt(event, unknown)
        return self._edits

    def _use(self, use: Use) -> None:
        if use.space == "label" or self._renamer.is_settled(use) or is_case_label(use.identifier):
            return
        if not self._lead(use) and use.as_type:
            self._lead(use.as_type)

    def _lead(self, use: Use) -> bool:
        """Gives whether the name is known to have a meaning in this space."""
        visible = [each for each in use.scope or () if not self._renamer.is_renamed(each)]
        meant = next((each for each in visible if not self._is_alien(each, use)), None)
        self._warn_of_added_field(use, meant)
        bodies = list(classes.bodies_around(use.identifier))
        passed = bodies[: bodies.index(meant.body)] if meant and meant.body else bodies
        if (hider := self._hider(use, passed, visible)) is None:
            return meant is not None
        outside = (
            each
            for each in dropwhile(lambda each: each is not hider.body, passed)
            if not _is_foreign(each, use.owner)
        )
        for body in outside:
            if member := self._inheritance.inherited(body, use.name, use.space):
                return self._qualify(use, hider, body, member)
        if meant and meant.is_member and meant.body:
            return self._qualify(
                use, hider, meant.body, self._inheritance.declared(meant.body, use.name, use.space)
            )
        if meant and is_renamable(meant):
            self._renamer.rename(meant)
        elif meant:
            self._refuse(use, hider)
        elif (qualifier := self._inheritance.imported(use.name, use.space)) is None:
            return False
        else:
            self._put(use, hider, f"{qualifier}." if qualifier else None)
        return True

    def _is_alien(self, declaration: Declaration, use: Use) -> bool:
        """Another expansion's local, or a member that a foreign class has of its own accord."""
        if declaration.owner in (None, use.owner) or has_users_word(declaration.identifier):
            return False
        return not declaration.is_member or bool(
            declaration.body and _is_foreign(declaration.body, use.owner)
        )

    def _hider(self, use: Use, bodies: list[Cursor], visible: list[Declaration]) -> _Hider | None:
        """The foreign class in which Java would find the name, if it would in one."""
        for index, body in enumerate(bodies):
            if not _is_foreign(body, use.owner):
                continue
            declared = next((each for each in visible if each.is_member and each.body is body), None)
            if declared or self._inheritance.inherited(body, use.name, use.space):
                nearer = (each for each in bodies[:index] if not _is_foreign(each, use.owner))
                if any(self._inheritance.inherited(each, use.name, use.space) for each in nearer):
                    return None
                return (
                    _Hider(body, declared)
                    if declared or not _is_in_own_member(use.identifier, body)
                    else None
                )
        return None

    def _qualify(self, use: Use, hider: _Hider, body: Cursor, member: Namesakes) -> bool:
        in_static = classes.is_in_static_code(use.identifier, body)
        if in_static and not member.has_static:
            return False  # it had no meaning where it was written
        if body.rule == "compilationUnit" and use.space == "type":
            self._put(use, hider, f"{package}." if (package := self._inheritance.package) else None)
        else:
            self._put(use, hider, classes.way_into(body, static=in_static or not member.has_instance))
        return True

    def _put(self, use: Use, hider: _Hider, qualifier: str | None) -> None:
        if qualifier is None:
            self._refuse(use, hider)
        else:
            at = use.identifier.start
            self._edits.append((at, at, [computed(qualifier, use.identifier.origin.call)]))

    def _selection(self, selection: Selection) -> None:
        """`this.x` means the `x` of the class that it was written in, if that has one."""
        this, name, space = selection.receiver, selection.name, selection.space
        bodies, owner = list(classes.bodies_around(this)), owner_of(this)
        if not _is_foreign(bodies[0], owner) or _is_in_own_member(this, bodies[0]):
            return
        body = next(each for each in bodies if not _is_foreign(each, owner) or _is_in_own_member(this, each))
        if classes.is_in_static_code(this, body):
            return
        is_declared = this.text == "this" and self._inheritance.declared(body, name, space)
        if not (is_declared or self._inheritance.inherited(body, name, space)):
            return
        if type_name := classes.type_name(body):
            self._edits.append((this.start, this.start, [computed(f"{type_name.text}.", this.origin.call)]))
        elif call := _quoter(bodies[0]):
            message = (
                f"`{call.macro.name}` puts this in a class, from which `{this.text}.{name}` cannot be"
                " reached: the class that it was written in has no name"
            )
            self._report(message, this, call)

    # What cannot be mended

    def _refuse(self, use: Use, hider: _Hider) -> None:
        if call := _quoter(hider.body):
            self._report(
                _hides(call, use, hider.declaration), use.identifier, call, *_declared_here(hider.declaration)
            )

    def _report(self, message: str, name: Cursor, call: Call, *notes: Note) -> None:
        self._draft.report(blamed(Diagnostic(message, location_of(name.tree.first_piece()), notes), call))

    def _warn_of_added_field(self, use: Use, meant: Declaration | None) -> None:
        """In a type that the user names, a field that a macro made may well be meant."""
        own = use.own
        if use.owner or not (
            meant and own and meant.kind == "field" and meant is not own and not own.is_member
        ):
            return
        call = meant.identifier.origin.call
        if call and meant.owner and has_users_word(own.identifier) and not has_users_word(meant.identifier):
            place = location_of(use.identifier.tree.first_piece())
            self._draft.warn(blamed(Diagnostic(_hides(call, use, meant), place, _declared_here(meant)), call))

    def _doubt(self, event: Use | Selection, unknown: Unknown) -> None:
        """Once for each expansion."""
        call = next(filter(None, map(_quoter, classes.bodies_around(event.identifier))), None)
        if call and call not in self._doubted:
            self._doubted.add(call)
            risk = f"`{call.macro.name}` puts this in a class whose members may hide `{event.name}`"
            message = f"{risk}, and {unknown}"
            self._draft.warn(
                blamed(Diagnostic(message, location_of(event.identifier.tree.first_piece())), call)
            )


def _hides(call: Call, use: Use, member: Declaration | None) -> str:
    what = f"a {_MEMBER_WORDS[use.space]} `{use.name}` that hides your {use.space} of that name"
    return (
        f"`{call.macro.name}` declares {what}"
        if member
        else f"the class that `{call.macro.name}` makes inherits {what}"
    )


def _declared_here(member: Declaration | None) -> tuple[Note, ...]:
    if member is None:
        return ()
    return (
        Note(
            f"the {_MEMBER_WORDS[member.space]} is declared here",
            location_of(member.identifier.tree.first_piece()),
        ),
    )
