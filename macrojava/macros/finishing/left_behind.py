"""Added code goes away from its call, where a name may mean something else. That is an error.

In a member, a local at the call would mean a field, or nothing. After a statement, the variable of its
`for` is gone, and those that it declares later on have come into scope.
"""

from __future__ import annotations

from macrojava.macros.finishing.draft import Draft, place_of_name
from macrojava.macros.finishing.needs import Addition
from macrojava.names import scopes, visible
from macrojava.names.resolver import Use, focus_on, resolve
from macrojava.names.spelling import name_of, owner_of
from macrojava.text.diagnostics import Note
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, computed, text_of

#: The last four may have pattern variables, even in a field's initialiser.
_WITH_LOCALS = (
    "block",
    "constructorBody",
    "lambdaExpression",
    "switchBlock",
    "conditionalExpression",
    *scopes.CHAINS,
)


def refuse_locals_left_behind(member: Addition, place: Cursor, target: Cursor, draft: Draft) -> None:
    """`place` is where the call is, and `target` the body that gets the member."""
    if draft.project.is_rehearsal or not any(each.rule in _WITH_LOCALS for each in place.ancestors()):
        return
    for addition in draft.needs.with_inner(member):
        for use in (each for each in resolve(Cursor(addition.tree)).uses if each.own is None):
            if local := _local_at(place, target, use, addition) or _added_local(use, member.call, draft):
                advice = "it is declared here; a member can be given its value as an argument"
                reason = f"moves this code to a member, which cannot use the local `{use.name}`"
                draft.refuse(member.call, reason, use.identifier, Note(advice, place_of_name(local)))


def refuse_names_changed_after(statement: Cursor, addition: Addition, place: Cursor, draft: Draft) -> None:
    """For `ctx.add_after`."""
    later = {
        name_of(each.name): each.name for each in scopes.declared_by(statement) if not visible.maker_of(each)
    }
    for use in resolve(Cursor(addition.tree)).uses:
        if use.own or use.owner or use.space != "variable" or not _is_in_input(use.identifier, addition):
            continue
        meant = visible.look_up(place, "variable", use.name)
        is_inside = meant is not None and statement.start <= meant.name.start < statement.stop
        other = later.get(use.name)
        if meant and is_inside and not other:
            note = Note("it is declared here", place_of_name(meant.name))
            draft.refuse(
                addition.call, f"moves this code out of the scope of `{use.name}`", use.identifier, note
            )
        elif other and not is_inside and not _is_in_input(other, addition):
            note = Note("it is declared here", place_of_name(other))
            draft.refuse(
                addition.call, f"moves this code into the scope of another `{use.name}`", use.identifier, note
            )


def refuse_patterns_left_behind(addition: Addition, place: Cursor, draft: Draft) -> None:
    """For `ctx.add_before`, if the call gives a variable that holds the user's condition.

    In `if (kept!{ o instanceof String s }) f(s);` the `s` would mean a field, or nothing. The resolver
    tells whether it is used, from a text that has the condition back in the variable's place.
    """
    if place.rule != "identifier" or "instanceof" not in addition.tree.text():
        return
    declared = (
        each for each in scopes.declared_by(Cursor(addition.tree)) if name_of(each.name) == name_of(place)
    )
    for value in (each for variable in declared for each in variable.initializers):
        bound = (each.name for outcome in (True, False) for each in scopes.patterns_when(value, outcome))
        if not (names := {name_of(each) for each in bound if each.origin.written}):
            continue
        scratch, condition = draft.scratch_copy(), [computed("("), *value.tree.pieces(), computed(")")]
        scratch.rewrite([(place.start, place.stop, condition)])
        end, focus = (
            place.start + len(text_of(condition)),
            focus_on(scratch.source, names, generated_only=False),
        )
        for use in resolve(scratch.parsed(focus.members), focus).uses:
            if use.own and place.start <= use.own.identifier.start < end <= use.identifier.start:
                note = Note("it is declared here", place_of_name(use.own.identifier))
                reason = f"moves the pattern variable `{use.name}` away from this use"
                draft.refuse(addition.call, reason, use.identifier, note)


def _is_in_input(name: Cursor, addition: Addition) -> bool:
    origin, at, _ = name.tree.first_piece()
    return any(each.file is origin.file and start <= at < end for each, start, end in addition.input.pieces())


def _local_at(place: Cursor, target: Cursor, use: Use, addition: Addition) -> Cursor | None:
    """A local from outside the target class is in scope in its members too."""
    found = visible.look_up(place, use.space, use.name, [use.owner])
    if found is None and use.as_type and use.as_type.own is None:
        found = visible.look_up(place, "type", use.name, [use.owner])
    if found is None or found.is_member:
        return None
    is_own_component = found.kind == "component" and (target.above() or target) in found.name.ancestors()
    if found.name.start < target.start and not is_own_component:
        return None
    return found.name if use.owner or _is_from_the_call(use, addition) else None


def _is_from_the_call(use: Use, addition: Addition) -> bool:
    """And not, say, the name of a field that the body has read from its declaration."""
    if use.identifier.origin.written:
        return _is_in_input(use.identifier, addition)
    text = addition.tree.text()
    for tree, string in addition.stringed:
        if string.strip() in text and shape.category(tree) in ("expression", "statement"):
            free = (each.name for each in resolve(Cursor(tree)).uses if each.is_free)
            if use.name in free:
                return True
    return False


def _added_local(use: Use, call: Call, draft: Draft) -> Cursor | None:
    """One that the use's expansion declares with `ctx.add_before`, and so is not in the text yet."""
    if not (isinstance(use.owner, Call) and call.is_made_by(use.owner) and use.name in draft.needs.declared):
        return None
    added = (each for each in draft.needs.errands if isinstance(each, Addition) and each.call is use.owner)
    names = (binding.name for each in added for binding in scopes.declared_by(Cursor(each.tree)))
    return next((each for each in names if (name_of(each), owner_of(each)) == (use.name, use.owner)), None)
