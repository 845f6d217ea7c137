"""Members and the types that they belong to: whether one is static, and how to reach it past a namesake."""

from __future__ import annotations

from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.names.scopes import MEMBER_HOLDERS
from macrojava.trees.cursor import Cursor


def body_around(cursor: Cursor) -> Cursor | None:
    """The innermost body of a type around it, or else the file."""
    return next((each for each in cursor.ancestors() if each.rule in MEMBER_HOLDERS), None)


def type_name(body: Cursor) -> Cursor | None:
    """None for an anonymous class, an enum's constant and a compact source file."""
    holder = body.above()
    names = holder.named("identifier") if holder and holder.rule in TYPE_DECLARATIONS else []
    return names[0] if names else None


def modifiers_of(declaration: Cursor) -> list[str]:
    return [each.text for each in declaration.named("modifier")]


def is_static(name: Cursor) -> bool:
    """Of the identifier that declares a field or a method."""
    is_field = True
    for above in name.ancestors():
        if above.rule == "enumConstant" or "static" in modifiers_of(above):
            return True
        if above.rule == "recordHeader":
            return False
        if above.rule in MEMBER_HOLDERS:
            return is_field and above.rule in ("interfaceBody", "annotationTypeBody")
        is_field = is_field and above.rule != "methodDeclarationPrefix"
    return False


def way_into(body: Cursor, *, static: bool) -> str | None:
    """What to put before a member's name to reach it from any class inside the body."""
    if (name := type_name(body)) is None:
        return None
    return f"{name.text}." if static else f"{name.text}.this."
