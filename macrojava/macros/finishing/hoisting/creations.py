"""`new C(…)` initialises the class `C` before it evaluates an argument, so before the statements of one."""

from __future__ import annotations

from macrojava.macros.finishing.supertype_sources import SupertypeSources
from macrojava.names import classes, scopes
from macrojava.names.expressions import bare
from macrojava.names.spelling import name_of
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor

_CREATORS = ("nonDiamondCreator", "diamondCreator")


def creator_opened_by(argument: Cursor, holder: Cursor) -> Cursor | None:
    """The creator that has it as its first argument."""
    above = holder.above() if holder.rule == "arguments" and holder.child() is argument else None
    return above if above and above.rule in _CREATORS else None


def may_show_initialisation(creator: Cursor, sources: SupertypeSources) -> bool:
    """It cannot for the platform's classes, for the class that is running, or with only constants to set."""
    (written,) = creator.named("classType")
    if (bodies := sources.bodies_of(written)) is None:
        return True
    if bodies and bodies[0] is classes.body_around(creator):
        return False
    return any(has_static_code(each) or sources.may_gain_members(each) for each in bodies)


def has_static_code(body: Cursor) -> bool:
    for member in body.named("classMemberDeclaration"):
        if any(each.child().start > each.start for each in member.named("initializer")):
            return True
        for field in (each for each in scopes.declared_members([member]) if each.kind == "field"):
            has_only_a_literal = all(bare(each).rule in shape.LITERALS for each in field.initializers)
            if classes.has_modifier(field.name, "static") and not has_only_a_literal:
                return True
    return False


def does_nothing(creator: Cursor) -> bool:
    """As `new Object() { … }` with only methods, which can then be made at any time."""
    names = [name_of(each) for written in creator.named("classType") for each in written.named("identifier")]
    if names not in (["Object"], ["java", "lang", "Object"]) or creator.named("arguments")[0].children():
        return False
    members = (each for body in creator.named("classBody") for each in body.children())
    return all(each.named("methodDeclaration") for each in members)
