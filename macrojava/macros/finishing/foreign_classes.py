"""Which classes are foreign to a name: those that another expansion quoted, and put the name inside."""

from __future__ import annotations

from itertools import takewhile

from macrojava.java.hooks import BODIES
from macrojava.java.tokens import tokens_in
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.rewriting import descend
from macrojava.names import classes, visible
from macrojava.names.scopes import Binding, Space
from macrojava.names.spelling import Owner, canonical, name_of, names_in, owner_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call


def quoter_of(body: Cursor) -> Call | None:
    """The expansion that quoted a type's body, unless the user has given the type its name."""
    name = classes.type_name(body)
    is_own = body.rule in BODIES and body.origin.quoted and (name is None or name.origin.quoted)
    return body.origin.call if is_own else None


def is_foreign(body: Cursor, owner: Owner) -> bool:
    quoter = quoter_of(body)
    return quoter is not None and not (isinstance(owner, Call) and owner.is_made_by(quoter))


def declaration_meant(name: Cursor, space: Space, place: Cursor) -> Binding | None:
    """What a name means at a place in a draft whose names are not yet kept apart.

    None if the file does not declare it, and if a class on the way may inherit or hide a namesake.
    """
    owner = owner_of(name)
    if (found := visible.look_up(place, space, name_of(name), (owner, None))) is None:
        return None
    home = classes.body_around(found.name)
    if found.is_member and home and is_foreign(home, owner):
        return None
    passed = takewhile(lambda body: body is not home, classes.bodies_around(place))
    return None if any(map(classes.supertypes, passed)) else found


def static_wrapper(name: Cursor, body: Cursor) -> Cursor | None:
    """The body of a foreign local class that takes a name away from the object that it had in `body`."""
    for each in takewhile(lambda above: above is not body, name.ancestors()):
        inner = each.children()[-1].children()[-1] if each.rule == "localClassDeclaration" else None
        is_static = inner and is_foreign(inner, owner_of(name)) and classes.is_in_static_code(name, each)
        if is_static and not classes.is_in_static_code(each, body):
            return inner
    return None


def is_in_inserted_member(name: Cursor, body: Cursor) -> bool:
    """A member that the user wrote for a quoted class belongs to it, and has its `this` and supertypes."""
    if (member := body.child_at(name.start)) is None:
        return False
    # A quoted member may have the user's names, types and block, so its own punctuation decides.
    openings = member.found(lambda each: each.rule in BODIES or each.rule in ("formalParameterList", "block"))
    opening = None if member.named("fieldDeclaration") else next(openings, None)
    at = opening.start if opening else member.stop - 1
    maker, quoter = member.tree.source.piece_at(at, at + 1)[0].call, quoter_of(body)
    return not (maker and quoter and maker.is_made_by(quoter))


def quoted_bodies(draft: Draft) -> list[Cursor]:
    """In the order of the text."""
    text, braces = draft.source.text, []
    for at, (origin, start, end) in draft.source.placed():
        if origin.quoted and "{" in text[at : (stop := at + end - start)]:
            braces += [token.start() for token in tokens_in(text, at, stop) if token[0] == "{"]
    line, bodies = [draft.parsed(braces)], []
    for at in braces:
        descend(line, at)
        if line[-1].start == at and quoter_of(line[-1]):
            bodies.append(line[-1])
    return bodies


def foreign_words(bodies: list[Cursor]) -> set[str]:
    """The names in some quoted bodies that may be another's than their quoter's."""
    words, done = set[str](), 0
    for body in bodies:
        if body.start < done:  # it lies in the last one, whose own words are foreign here
            words.update(canonical(token[0]) for token in names_in(body.text, 0, len(body.text)))
            continue
        source, quoter, done = body.tree.source, quoter_of(body), body.stop
        for token in names_in(source.text, body.start, body.stop):
            origin = source.piece_at(token.start(), token.end())[0]
            if not (origin.quoted and origin.call is quoter):
                words.add(canonical(token[0]))
    return words
