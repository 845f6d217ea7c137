"""The parameters of a method or a constructor, in one form whether the file or javac tells them."""

from collections import defaultdict
from typing import Any, NamedTuple

from macrojava import JavaType, Match, TypeView, VariableView

from .rules import kind

#: Starts the name of the first parameter of the overload that can leave out any defaults. The position
#: of the first parameter with a default follows it.
OMITTED = "omitted$"

_PARAMETERS = ("formalParameter", "ellipsisParameter", "recordComponent")


class Parameter(NamedTuple):
    name: str
    #: None if it names a missing class.
    type: str | None
    #: Whether the type has type variables that each call infers, and so cannot be written at one.
    is_inferred: bool = False
    #: The same type, if it was javac that told it.
    asked: JavaType | None = None


class Signature(NamedTuple):
    parameters: tuple[Parameter, ...]
    variadic: bool = False
    #: None for a constructor, and for a result with inferred type variables.
    result: str | None = None

    def takes(self, count: int) -> bool:
        return count == len(self.parameters) or (self.variadic and count >= len(self.parameters) - 1)

    @property
    def first_default(self) -> int | None:
        """In the overload that can leave out any defaults, the position of the first."""
        name = self.parameters[0].name if self.parameters else ""
        return int(name.removeprefix(OMITTED)) if name.startswith(OMITTED) else None


def asked_signature(method: Any) -> Signature:
    """Of one of a `JavaType`'s methods or constructors."""

    def is_inferred(type: JavaType | None) -> bool:
        if type is None or type.kind == "variable":
            return type is None or method.kind == "constructor" or type in method.type_parameters
        bounds = type.supertypes if type.kind == "wildcard" else []
        parts = [*type.arguments, *bounds, *filter(None, [type.element])]
        return any(map(is_inferred, parts)) or (
            str(type).startswith("? super") and bool(method.type_parameters)
        )

    return Signature(
        tuple(
            Parameter(each.name, each.type and str(each.type), is_inferred(each.type), each.type)
            for each in method.parameters
        ),
        method.variadic,
    )


def written_signatures(body: Match, owner: TypeView | None) -> dict[str, list[Signature]]:
    """A type's methods by name, with the overloads that their defaults make. Constructors are "new"."""
    found = defaultdict[str, list[Signature]](list)
    class_variables = [str(each.first("identifier")) for each in owner.type_parameters] if owner else []
    if owner and owner.kind == "record":
        components = [each for each in owner.fields if "static" not in each.modifiers]
        found["new"].append(_signature(components, None, class_variables))
    for member in body.children():
        for header in filter(None, map(_header, [member, *member.children()])):
            parts = {kind(each): each for each in header.children()}
            listed = parts.get("formalParameterList", header).children()
            defaults = [
                index for index, each in enumerate(filter(_is_parameter, listed)) if kind(each) == "Default"
            ]
            views = [
                VariableView(each.child() if kind(each) == "Default" else each)
                for each in filter(_is_parameter, listed)
            ]
            generics = parts["typeParameters"].children() if "typeParameters" in parts else []
            variables = [str(each.first("identifier")) for each in generics]
            result = parts.get("result") if "square" not in parts else None
            is_method = "result" in parts
            whole = _signature(views, result, variables if is_method else variables + class_variables)
            known = found[str(parts["identifier"]) if is_method else "new"]
            known += [each for each in [whole, *_overloads(whole, defaults)] if each not in known]
    return dict(found)


def _is_parameter(match: Match) -> bool:
    return kind(match) in (*_PARAMETERS, "Default")


def _header(member: Match) -> Match | None:
    if kind(member) in ("methodDeclaration", "abstractMethodDeclaration"):
        return member.first("methodDeclarationPrefix")
    return member if kind(member) in ("constructorDeclaration", "Defaults") else None


def _signature(parameters: list[VariableView], result: Match | None, variables: list[str]) -> Signature:
    def is_inferred(type: Match) -> bool:
        return bool(variables) and any(str(each) in variables for each in type.all("identifier"))

    return Signature(
        tuple(Parameter(str(each.name), str(each.type), is_inferred(each.type)) for each in parameters),
        any(each.variadic for each in parameters),
        str(result) if result and not is_inferred(result) else None,
    )


def _overloads(whole: Signature, defaults: list[int]) -> list[Signature]:
    shorter = [Signature(whole.parameters[:count], False, whole.result) for count in defaults]
    if len(defaults) < 2:
        return shorter
    marker = Parameter(f"{OMITTED}{defaults[0]}", "boolean[]")
    return [*shorter, Signature((marker, *whole.parameters[: defaults[-1] + 1]), False, whole.result)]
