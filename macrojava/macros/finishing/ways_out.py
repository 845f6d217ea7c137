"""How code inside a foreign class names the classes and objects around that class."""

from __future__ import annotations

from itertools import islice

from macrojava.java.hooks import HOLDERS
from macrojava.macros.finishing.foreign_classes import is_foreign
from macrojava.macros.finishing.inheritance import Inheritance
from macrojava.names import classes
from macrojava.names.expressions import suffix_of
from macrojava.names.resolver import Selection, Use
from macrojava.names.scopes import Space
from macrojava.trees.cursor import Cursor


def way_to(inheritance: Inheritance, name: Use | Selection, body: Cursor, *, static: bool) -> str | None:
    """What reaches a body's members. A foreign class may hide the name of that type too."""
    prefix, place = "", name.identifier
    inside = (each for each in classes.bodies_around(place) if is_foreign(each, name.owner))
    foreign = [each for each in inside if each.start > body.start]
    spaces: tuple[Space, ...] = ("type", "variable") if static and name.space != "type" else ("type",)
    while (own := classes.type_name(body)) and any(
        inheritance.declared(each, own.text, space) or inheritance.inherited(each, own.text, space)
        for each in foreign
        for space in spaces
    ):
        prefix = f"{own.text}.{prefix or ('' if static else 'this.')}"
        holder = next(each for each in own.ancestors() if each.rule in HOLDERS)
        if holder.rule == "localClassDeclaration" or (outer := classes.body_around(holder)) is None:
            return None
        if (body := outer).rule == "compilationUnit":
            return f"{package}.{prefix}" if (package := inheritance.package) else None
    way = classes.way_from(place, body, "type" if prefix else name.space, static=static or bool(prefix))
    return way and way + prefix


def creation_of(use: Use) -> Cursor | None:
    """The `new` expression, with no object before it, that makes an object of just this type."""
    written, creator, *_ = ancestors = list(islice(use.identifier.ancestors(), 5))
    is_made = len(written.named("identifier")) == 1 and creator.named("arguments")
    return ancestors[-1] if is_made and ancestors[-1].rule == "primaryExpression" else None


def takes_an_object_unsaid(name: Cursor) -> bool:
    """In `Inner::new` and `extends Inner`, Java has no way to name the object around an inner class."""
    for above in name.ancestors():
        suffix = suffix_of(above)
        if above.rule == "classExtends" or (suffix and suffix.rule == "methodReferenceSuffix"):
            return not (suffix and suffix.named("identifier"))
        if above.start != name.start:
            break
    return False
