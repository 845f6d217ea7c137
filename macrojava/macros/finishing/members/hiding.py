"""A member that an expression or a statement adds is only a means, but it can hide the user's names.

    class Inner { int f() { return counted!{ count }; } }        `count` is a field of the outer class

If `counted!` adds a field `count` to `Inner`, every `count` in that class means it. The user may have wanted
just that, so it is a warning. captures.py gives the one for a local variable.
"""

from __future__ import annotations

from macrojava.macros.finishing.draft import Draft, place_of_name
from macrojava.macros.finishing.inheritance import Inheritance, Unknown
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.finishing.supertype_sources import SupertypeSources
from macrojava.names import classes, scopes
from macrojava.names.resolver import Use, focus_on, resolve
from macrojava.names.spelling import has_users_word, name_of
from macrojava.text.diagnostics import Note
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor


def warn_of_hidden_names(addition: Addition, target: Cursor, draft: Draft) -> None:
    for member in scopes.declared_members([Cursor(addition.tree)]):
        name = name_of(member.name)
        if has_users_word(member.name) or name in draft.needs.fresh.made or not target.may_hold(name):
            continue
        focus = focus_on(draft.source, {name}, generated_only=False)
        inside = (at for at in focus.members if target.start <= at < target.stop)
        written = [at for at in inside if draft.source.piece_at(at, at + 1)[0].written]
        if not written or not _is_in_code(addition):
            continue
        for use in resolve(draft.parsed(), focus._replace(members=written)).uses:
            is_concerned = use.space == member.space and use.identifier.start in written
            if is_concerned and (what := _what_it_does(use, target, draft)):
                note = Note("it is declared here", place_of_name(member.name))
                draft.warn(addition.call, f"adds a member that {what}", use.identifier, note)
                break


def _what_it_does(use: Use, target: Cursor, draft: Draft) -> str | None:
    try:
        return f"hides your `{use.name}`" if _means_something_farther(use, target, draft) else None
    except Unknown as reason:
        return f"may hide your `{use.name}`; {reason}"


def _is_in_code(addition: Addition) -> bool:
    """And not a modifier or a member, whose purpose may well be to give the class that name."""
    return shape.category(addition.input) in ("expression", "statement")


def _means_something_farther(use: Use, target: Cursor, draft: Draft) -> bool:
    """Than the members of the target. An inherited method is overridden or overloaded, and not hidden."""
    if use.scope:
        meant = use.scope.declaration
        return meant.is_member and not target.start <= meant.identifier.start < target.stop
    if use.space == "variable" and SupertypeSources(draft).shows_a_field(target, use.name):
        return True
    known, outer = Inheritance(draft), list(classes.bodies_around(target))
    heirs = outer if use.space == "method" else [target, *outer]
    return known.imported(use.name, use.space) is not None or any(
        known.inherited(each, use.name, use.space) for each in heirs
    )
