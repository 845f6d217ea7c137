"""A class that members are added to, and which of them it has already."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macrojava import Match, ctx

from ..java.edits import Code
from .generated import Field, Method
from .marks import Marks
from .written import Type


class Signature(NamedTuple):
    """A method. A constructor has the name `new`."""

    name: str
    parameters: int
    variadic: bool = False
    #: Known of written methods, and of generated getters.
    result: Type | None = None
    is_static: bool = False
    generated: bool = True

    def takes(self, count: int | None) -> bool:
        return count in (None, self.parameters) or (self.variadic and (count or 0) >= self.parameters - 1)


class Members:
    """The base of a written class and of a generated one."""

    def __init__(self) -> None:
        self._signatures: list[Signature] = []
        self.field_names: set[str] = set()
        self.added_fields: list[Field] = []
        self.added: list[Method | GeneratedType] = []

    def signatures(self, *names: str) -> list[Signature]:
        """Of the methods that have one of some names, in any case. Written ones come first."""
        wanted = set(map(str.lower, names))
        return [each for each in self._signatures if each.name.lower() in wanted]

    def find(self, name: str, count: int | None = None, *, any_case: bool = False) -> Signature | None:
        """A method that can take so many arguments."""
        named = (each for each in self.signatures(name) if any_case or each.name == name)
        return next((each for each in named if each.takes(count)), None)

    def has_written(self, name: str) -> bool:
        return any(each.name == name and not each.generated for each in self.signatures(name))

    def add(self, method: Method, result: Type | None = None) -> None:
        name, is_static = method.name if method.result else "new", "static" in method.modifiers.split()
        self._signatures.append(Signature(name, len(method.parameters or ()), False, result, is_static))
        self.added.append(method)

    def add_missing(self, method: Method) -> None:
        if not self.find(method.name, len(method.parameters or ())):
            self.add(method)

    def add_field(self, name: str, origin: Match, code: str) -> None:
        if name not in self.field_names:
            self.field_names.add(name)
            self.added_fields.append(Field(origin, code))

    def annotate(self, annotation: str, origin: Match) -> None:
        """Puts an annotation on the class itself."""
        raise NotImplementedError

    def field_code(self) -> list[Code]:
        return [ctx.made_for(*each) for each in self.added_fields]

    def other_code(self, marks: Marks) -> Iterator[Code]:
        for each in self.added:
            if isinstance(each, Method):
                yield ctx.made_for(each.origin, str(marks.on_method(each)))
            else:
                yield from each.code(marks)


class GeneratedType(Members):
    """A member type that is generated whole. An enum has its constants among its fields."""

    def __init__(self, origin: Match, header: str) -> None:
        super().__init__()
        self.origin, self.header = origin, header
        self._annotations: Sequence[str] = ()

    def annotate(self, annotation: str, origin: Match) -> None:
        self._annotations = [*self._annotations, annotation]

    def code(self, marks: Marks) -> list[Code]:
        opening = "\n".join([*self._annotations, *marks.on_type(), f"{self.header} {{"])
        inside = [*self.field_code(), *self.other_code(marks)]
        return [ctx.made_for(self.origin, opening), *inside, ctx.made_for(self.origin, "}")]
