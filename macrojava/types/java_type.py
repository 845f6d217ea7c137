"""`JavaType` and its members: what authors see of javac's types. Members are fetched when first read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Protocol, TypeAlias, TypeVar

Kind: TypeAlias = Literal[
    "class", "interface", "enum", "record", "annotation", "primitive", "array", "variable", "wildcard", "void"
]
#: A type as the helper sends it; see helper/answers/Descriptions.java.
Description: TypeAlias = dict[str, Any]
M = TypeVar("M")


class Teller(Protocol):
    """Where a type came from, and where more can be learnt of it."""

    #: Those of its types that have been read, since a macro may look through them at each call.
    members: dict[tuple[str, str], Any]

    def about(self, type: JavaType, question: str, other: JavaType | None = None) -> Any: ...

    def resolve(self, name: object) -> JavaType | None: ...

    def declaration(self, type: JavaType) -> Any: ...


class JavaType:
    """A type, as javac understands it. `str()` gives it as source text, with qualified names."""

    def __init__(self, description: Description, teller: Teller) -> None:
        self._description, self._teller = description, teller

    @property
    def kind(self) -> Kind:
        kind: Kind = self._description["kind"]
        return kind

    @property
    def name(self) -> str:
        """The canonical name, without type arguments."""
        return f"{self.element.name}[]" if self.element else str(self._description["name"])

    @property
    def arguments(self) -> list[JavaType]:
        return self._types(self._description.get("arguments"))

    @property
    def element(self) -> JavaType | None:
        """An array's, or None."""
        return self._type(self._description.get("element"))

    @property
    def supertypes(self) -> list[JavaType]:
        """The direct ones, in written order. Those of a type variable or a wildcard are its upper bounds."""
        return self._types(self._teller.about(self, "supertypes"))

    @property
    def permitted(self) -> list[JavaType]:
        """The direct subtypes of a sealed type, in written order."""
        return self._types(self._teller.about(self, "permitted"))

    def is_a(self, other: JavaType | object) -> bool:
        """Whether a value of this type can be assigned to the other, which may be given by its name."""
        target = other if isinstance(other, JavaType) else self._teller.resolve(other)
        return target is not None and bool(self._teller.about(self, "is_a", target))

    @property
    def fields(self) -> list[Member]:
        """Its own in written order, a record's components first, and then those that it inherits."""
        return self._members("fields", lambda each: Member(**self._member(each)))

    @property
    def methods(self) -> list[Method]:
        return self._members("methods", self._method)

    @property
    def constructors(self) -> list[Method]:
        return self._members("constructors", self._method)

    @property
    def annotations(self) -> list[Annotation]:
        return self._value(self._teller.about(self, "annotations") or [])  # type: ignore[no-any-return]

    @cached_property
    def source(self) -> Any:
        """The `TypeView` of its declaration as written, or None unless it is in the sources."""
        is_declared = self.kind in ("class", "interface", "enum", "record", "annotation")
        return self._teller.declaration(self) if is_declared else None

    def __str__(self) -> str:
        return _text(self._description)

    def __format__(self, specification: str) -> str:
        return format(str(self), specification)

    def __repr__(self) -> str:
        return f"<{self.kind} {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, JavaType) and (self.kind, str(self)) == (other.kind, str(other))

    def __hash__(self) -> int:
        return hash(str(self))

    def _type(self, description: Description | None) -> JavaType | None:
        return JavaType(description, self._teller) if description else None

    def _types(self, descriptions: list[Description] | None) -> list[JavaType]:
        return [JavaType(each, self._teller) for each in descriptions or ()]

    def _members(self, sort: str, made_of: Callable[[Description], M]) -> list[M]:
        kept, key = self._teller.members, (sort, repr(self._description))
        if key not in kept:
            kept[key] = [made_of(each) for each in self._teller.about(self, sort) or ()]
        return list(kept[key])

    def _member(self, given: Description) -> dict[str, Any]:
        return {
            "name": given["name"],
            "kind": given["kind"],
            "type": self._type(given.get("type")),
            "owner": self._type(given.get("owner")) or self,
            "modifiers": list(given["modifiers"]),
            "annotations": self._value(given["annotations"]),
        }

    def _method(self, given: Description) -> Method:
        return Method(
            **self._member(given),
            type_parameters=self._types(given["type_parameters"]),
            parameters=[
                Member(**self._member(given | each | {"type": each.get("type")}))
                for each in given["parameters"]
            ],
            throws=self._types(given["throws"]),
            variadic=given["variadic"],
        )

    def _value(self, given: object) -> Any:
        """An annotation, or a value in one."""
        if isinstance(given, list):
            return [self._value(each) for each in given]
        if isinstance(given, dict) and "annotation" in given:
            arguments = {name: self._value(each) for name, each in given["arguments"].items()}
            return Annotation(given["annotation"], arguments)
        return self._type(given) if isinstance(given, dict) else given


@dataclass(frozen=True)
class Annotation:
    #: Qualified.
    name: str
    #: With the defaults. An enum's constant is its name, a class literal a `JavaType`, and an array a list.
    arguments: dict[str, Any] = field(hash=False)


@dataclass(frozen=True)
class Member:
    """A field or a parameter, and all that a method has in common with them."""

    name: str
    kind: Literal["field", "constant", "component", "parameter", "method", "constructor"]
    #: None if it names a class that javac cannot find.
    type: JavaType | None
    #: The type that declares it.
    owner: JavaType
    #: With those that Java implies.
    modifiers: list[str] = field(hash=False)
    annotations: list[Annotation] = field(hash=False)


@dataclass(frozen=True)
class Method(Member):
    """Also a constructor, whose `name` and `type` are those of its class."""

    type_parameters: list[JavaType] = field(hash=False)
    parameters: list[Member] = field(hash=False)
    throws: list[JavaType] = field(hash=False)
    variadic: bool


def description_of(type: JavaType) -> Description:
    return type._description  # noqa: SLF001


def package_of(type: JavaType) -> str:
    """That with which its text begins, if any."""
    return (
        package_of(type.element)
        if type.element
        else str(description_of(type).get("binary", "").rpartition(".")[0])
    )


def _text(type: Description) -> str:
    if "element" in type:
        return f"{_text(type['element'])}[]"
    for bound in ("extends", "super"):
        if bound in type:
            return f"? {bound} {_text(type[bound])}"
    name = f"{_text(type['outer'])}.{type['name'].rpartition('.')[2]}" if "outer" in type else type["name"]
    return f"{name}<{', '.join(map(_text, type['arguments']))}>" if type.get("arguments") else str(name)
