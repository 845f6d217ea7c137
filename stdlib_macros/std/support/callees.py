"""Finds the methods or constructors that a list of arguments may be for."""

from typing import NamedTuple

from macrojava import JavaType, Match, TypeView, ctx, rule

from .asking import asked_name, asked_type
from .declarations import declared_type, enclosing_members, members_of
from .expressions import written_methods, written_type
from .rules import Place, core, kind
from .signatures import Signature, asked_signature

_NAMED_TYPES = ("classDeclaration", "interfaceDeclaration", "enumDeclaration", "recordDeclaration")
_CREATORS = ("nonDiamondCreator", "diamondCreator")


class Callee(NamedTuple):
    #: A method's name, or "new".
    name: str
    #: The receiver, the class to make, or None for the types around the call.
    owner: Match | None
    #: Whether it is the superclass's.
    is_super: bool
    #: What holds the arguments, and all around that.
    around: list[Place]

    def __str__(self) -> str:
        return f"new {self.owner}" if self.name == "new" and self.owner else self.name


def callee_of(around: list[Place]) -> Callee | None:
    """`around` starts with the match that has the `arguments` for a child."""
    while around[0].kind == "arguments":  # around those that named arguments became
        around = around[1:]
    parts = around[0].parent.children()
    match around[0].kind:
        case "primaryMethodInvocation":
            return Callee(str(parts[0]), None, False, around)
        case "methodInvocationSuffix":
            call = next(each for each in around[1:] if each.kind != "primaryExpressionSuffix")
            receiver = call.parent.child()
            is_super = str(receiver) == "super" or call.kind == "SuperCall"
            return Callee(str(parts[-2]), None if is_super else receiver, is_super, around)
        case "nonDiamondCreator" | "diamondCreator":
            return Callee("new", next(filter(rule("classType"), parts)), False, around)
        case "constructorInvocation":
            is_super = str(around[0].parent).partition("(")[0].rstrip().endswith("super")
            return Callee("new", None, is_super, around)
        case "enumConstant":
            return Callee("new", None, False, around)
    return None


def in_file(callee: Callee) -> list[Signature]:
    """Its overloads, if the file shows that it has them all."""
    at = callee.around[1].parent if callee.around[0].kind == "enumConstant" else callee.around[0].parent
    if callee.is_super:
        return []
    if callee.name != "new" and (callee.owner is None or str(callee.owner) == "this"):
        return written_methods(callee.name, at) or []
    if callee.name != "new" and callee.owner:
        is_variable = str(callee.owner) in ctx.variables
        declared = declared_type(written_type(callee.owner) or ("" if is_variable else str(callee.owner)), at)
        members = members_of(declared.match) if declared and not declared.type_parameters else None
        return members.methods.get(callee.name, []) if members and not members.has_supertypes else []
    if callee.owner is None:
        return next((each.methods.get("new", []) for each in enclosing_members.of(at)), [])
    declared = declared_type(str(callee.owner), at)
    return members_of(declared.match).methods.get("new", []) if declared else []


def from_javac(callee: Callee) -> list[Signature]:
    for owner in _owners(callee):
        methods = owner.constructors if callee.name == "new" else owner.methods
        if found := [each for each in methods if callee.name in ("new", each.name)]:
            return [asked_signature(each) for each in found]
    return []


def overloads(callee: Callee) -> list[Signature]:
    return in_file(callee) or from_javac(callee)


def _owners(callee: Callee) -> list[JavaType]:
    """The types to look in, in Java's order."""
    if callee.owner is None:
        found = _types_around(callee)
        if callee.is_super:
            return [each.supertypes[0] for each in found[:1]]
        return found[:1] if callee.name == "new" else found + _imported_from(callee.name)
    if callee.name == "new":
        return list(filter(None, [asked_name(str(callee.owner))]))
    is_name = callee.owner.parse_as("qualifiedIdentifier") is not None
    return list(
        filter(None, [asked_type(callee.owner) or (asked_name(str(callee.owner)) if is_name else None)])
    )


def _types_around(callee: Callee) -> list[JavaType]:
    """An anonymous class counts as what it extends."""
    found = []
    for place in callee.around[1:]:
        if place.kind in _NAMED_TYPES:
            view = TypeView(place.parent)
            variables = ", ".join(str(each.first("identifier")) for each in view.type_parameters)
            found.append(asked_name(f"{view.name}<{variables}>") if variables else None)
            found[-1] = found[-1] or asked_name(str(view.name))
        elif place.kind in _CREATORS and kind(place.child) == "classBody":
            found.append(asked_name(str(next(filter(rule("classType"), place.parent.children())))))
    return list(filter(None, found))


def _imported_from(name: str) -> list[JavaType]:
    unit = ctx.enclosing("compilationUnit")
    syntax = f'"import" "static" owner:(identifier ("." identifier &".")*) "." ("{name}" | "*") ";"'
    imports = filter(None, (each.parse_as(syntax) for each in (unit.child().children() if unit else [])))
    return list(filter(None, (asked_name(str(each.get_captures("owner"))) for each in imports)))


def is_printing(callee: Callee) -> bool:
    """Its overloads differ only in speed, so nothing is worth asking about them."""
    return str(callee.owner and core(callee.owner)) in ("System.out", "System.err")
