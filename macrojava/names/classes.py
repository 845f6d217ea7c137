"""The types that a file declares: their names and supertypes, and how to reach a member past a namesake."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.names import visible
from macrojava.names.scopes import MEMBER_HOLDERS, Binding, Space
from macrojava.names.spelling import name_of, owner_of
from macrojava.trees.cursor import Cursor

_STATIC_TYPES = TYPE_DECLARATIONS - {"classDeclaration"}


def bodies_around(cursor: Cursor) -> Iterator[Cursor]:
    """The bodies of the types around it, innermost first, and then the file."""
    return (each for each in cursor.ancestors() if each.rule in MEMBER_HOLDERS)


def body_around(cursor: Cursor) -> Cursor | None:
    return next(bodies_around(cursor), None)


def type_name(body: Cursor) -> Cursor | None:
    """None for an anonymous class, an enum's constant and a compact source file."""
    holder = body.above()
    names = holder.named("identifier") if holder and holder.rule in TYPE_DECLARATIONS else []
    return names[0] if names else None


def supertypes(body: Cursor) -> list[Cursor]:
    """The `classType` of each that is written."""
    if (holder := body.above()) is None:
        return []
    clauses = holder.named("classExtends", "classImplements", "interfaceExtends")
    written = [each for clause in clauses for each in clause.children()] or holder.named("classType")
    return [found for each in written for found in each.found(lambda cursor: cursor.rule == "classType")]


def declared_body(written: Cursor) -> Cursor | None:
    """The body of the type that a `classType` names, if its own file declares that."""
    head, *rest = written.named("identifier")
    found = visible.look_up(written, "type", name_of(head), (owner_of(head), None))
    body = _body_named_by(found)
    return member_body(body, list(map(name_of, rest))) if body else None


def member_body(body: Cursor, names: list[str]) -> Cursor | None:
    """Down through the member types with these names."""
    for name in names:
        if (inner := _body_named_by(visible.members_of(body).get(("type", name, None)))) is None:
            return None
        body = inner
    return body


def _body_named_by(binding: Binding | None) -> Cursor | None:
    declaration = binding.name.above() if binding and binding.kind != "type parameter" else None
    return declaration.children()[-1] if declaration else None


def is_in_static_code(cursor: Cursor, body: Cursor) -> bool:
    """Whether there is no object of a body's type at the cursor, as in a static member or class."""
    for above in cursor.ancestors():
        if above is body:
            break
        is_static_block = above.rule == "initializer" and above.child().start > above.start
        if is_static_block or "static" in modifiers_of(above) or above.rule in _STATIC_TYPES:
            return True
    return False


def modifiers_of(declaration: Cursor) -> list[str]:
    return [each.text for each in declaration.named("modifier")]


def has_modifier(name: Cursor, modifier: str) -> bool:
    """Of the identifier that declares a member. `static` and `final` are implied as they are for a field."""
    is_implied = modifier in ("public", "static", "final")
    for above in name.ancestors():
        if modifier in modifiers_of(above):
            return True
        if above.rule == "enumConstant":
            return is_implied
        if above.rule == "recordHeader":
            return modifier == "final"
        if above.rule in MEMBER_HOLDERS:
            return is_implied and above.rule in ("interfaceBody", "annotationTypeBody")
        is_implied = is_implied and above.rule != "methodDeclarationPrefix"
    return False


def way_into(body: Cursor, *, static: bool) -> str | None:
    """What to put before a member's name to reach it from any class inside the body."""
    if (name := type_name(body)) is None:
        return None
    return f"{name.text}." if static else f"{name.text}.this."


def way_from(place: Cursor, body: Cursor, space: Space, *, static: bool) -> str | None:
    """As `way_into`, for a place where the type's own name may mean something else."""
    if (name := type_name(body)) is None:
        return None
    if (found := visible.look_up(place, "type", name_of(name))) and found.name.start != name.start:
        return None
    if static and visible.look_up(place, "variable", name_of(name)) and space != "type":
        return None if is_in_static_code(place, body) else way_into(body, static=False)
    return way_into(body, static=static)


def has_outer_type_arguments(name: Cursor) -> bool:
    """Of the identifier that declares a member type: whether it is an inner class of a generic one."""
    for body in bodies_around(name):
        if is_in_static_code(name, body) or body.rule in ("interfaceBody", "annotationTypeBody"):
            break
        if (holder := body.above()) and holder.named("typeParameters"):
            return True
    return False
