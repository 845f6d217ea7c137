"""`@Singular`: a collection that a builder takes item by item. Subclasses say how it keeps them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

from macrojava import Match

from ..bodies.non_null import null_check
from ..java.syntax import below, is_name, rule_of, type_arguments
from ..java.text import angled, block
from ..model.generated import Parameter
from ..model.hosts import Host
from ..model.libraries import JACKSON_ON_ADDERS, JACKSON_ON_SETTERS
from ..model.members import Members
from ..model.naming import prefixed
from ..model.written import Type, Variable
from ..requests.annotations import Annotation
from ..requests.reading import plain
from .plurals import singular_of
from .properties import Property, Style


class Singular(Property, ABC):
    """`arity` is the number of values in an item: one, a map's two or a table's three."""

    def __init__(self, annotation: Annotation, variable: Variable, name: str, host: Host, arity: int) -> None:
        super().__init__(variable, name, host)
        self._annotation, self.is_required = annotation, False
        self.singular = self._singular_name()
        arguments = type_arguments(variable.type.match)
        if len(arguments) not in (0, arity):
            annotation.refuse(f"needs {arity} type arguments on `{name}`, or none")
        self._items = [_upper_bound(each) for each in arguments] or [None] * arity
        #: Of the values in an item.
        self.types = [plain(each, host.scope) if each else host.lang("Object") for each in self._items]
        #: The type arguments of a collection whose items it can take.
        self.wildcards = angled(
            f"? extends {type}" if item else "?" for item, type in zip(self._items, self.types, strict=True)
        )

    def _singular_name(self) -> str:
        if given := self._annotation.text("value"):
            if not is_name(f"{given}_"):
                self._annotation.refuse("needs a Java name for `value`")
            return given
        if not self.host.config.flag("singular.auto", True):
            self._annotation.refuse("needs the singular name, since `lombok.singular.auto` is false")
        return singular_of(self.name) or self._annotation.refuse(
            f'cannot tell the singular of `{self.name}`; give it, as in `@Singular("item")`'
        )

    @abstractmethod
    def fields(self) -> dict[str, str]:
        """The builder's fields for it, with their types. They are null until something is added."""

    @abstractmethod
    def item_names(self) -> list[str]:
        """The parameters of the method that adds one item."""

    @abstractmethod
    def source_type(self) -> str:
        """What the method that adds many takes, without type arguments."""

    @abstractmethod
    def allocation(self) -> list[str]: ...

    @abstractmethod
    def adding(self, values: Sequence[str]) -> list[str]: ...

    @abstractmethod
    def adding_all(self) -> list[str]: ...

    @abstractmethod
    def clearing(self) -> list[str]: ...

    def add_to(self, builder: Members, style: Style) -> None:
        fields, variable = self.fields(), self.variable
        names = [
            style.name(self.singular),
            style.name(self.name),
            prefixed("clear", self.name, self.host.config),
        ]
        written = [each.name for each in builder.fields] if isinstance(builder, Host) else []
        for name in [*filter(builder.has_written, names), *(each for each in fields if each in written)]:
            self._annotation.refuse(f"cannot share `{name}` with a written member of the builder")
        if builder.field_names.issuperset(fields):  # another `@Builder` fills the same class
            return
        for name, type in fields.items():
            builder.add_field(name, variable.origin, f"private {type} {name};")
        allocation = block(f"if (this.{next(iter(fields))} == null)", self.allocation())
        methods = [self._add_one(allocation), self._add_all(allocation), ([], self.clearing())]
        jackson = (JACKSON_ON_ADDERS, JACKSON_ON_SETTERS, frozenset[str]())
        for name, (parameters, body), copied in zip(names, methods, jackson, strict=True):
            if is_name(name):  # nothing could call the `class` that comes of `classes`
                builder.add(
                    style.setter(variable, name, parameters, body, variable.annotations.texts(copied))
                )

    def _add_one(self, allocation: str) -> tuple[list[Parameter], list[str]]:
        names = [name if is_name(name) else "item" for name in self.item_names()]
        checks = [
            null_check(name, self.host)
            for name, item in zip(names, self._items, strict=True)
            if item and Type(item, self.host.scope).non_null
        ]
        parameters = [Parameter(type, name) for type, name in zip(self.types, names, strict=True)]
        return parameters, [*checks, allocation, *self.adding(names)]

    def _add_all(self, allocation: str) -> tuple[list[Parameter], list[str]]:
        name, body = self.name, [allocation, *self.adding_all()]
        if ignores_null := self._annotation.flag("ignoreNullCollections"):
            body = [block(f"if ({name} != null)", body)]
        else:
            body.insert(0, null_check(name, self.host, "cannot be null"))
        return [Parameter(self.source_type() + self.wildcards, name, takes_null=ignores_null)], body

    def shown(self) -> list[tuple[str, str]]:
        return [(f"{each}=", f"this.{each}") for each in self.fields()]

    def copied(self, builder: str, instance: str, style: Style) -> list[str]:
        value, setter = self._obtained(instance), f"{builder}.{style.name(self.name)}"
        held = []
        if value.endswith(")"):  # a method is called once
            held, value = [f"{self.variable.type} ${self.name} = {value};"], f"${self.name}"
        return [*held, block(f"if ({value} != null)", [f"{setter}({value});"])]


def _upper_bound(argument: Match) -> Match | None:
    """The type of what a collection with this type argument holds; None for Object."""
    inner = argument.child()
    if rule_of(inner) != "wildcard":
        return inner
    extending = inner.parse_as('annotation* "?" "extends" type')
    return below(inner, "type")[0] if extending else None
