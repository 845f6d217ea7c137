"""What a builder collects: one property for each field or parameter."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava import ctx

from ..bodies.non_null import check_for
from ..java.text import angled, words
from ..members.accessors import RETURNS_THIS
from ..members.initializers import move_to_method
from ..model.copying import deprecation, parameter_for, suppression
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from ..model.javadoc import Javadoc
from ..model.libraries import JACKSON_ON_SETTERS
from ..model.members import Members
from ..model.naming import Naming, prefixed
from ..model.written import Variable
from ..requests.annotations import Annotation


class Style:
    """What the setters of one builder share: `result` is their type, and `itself` what they return."""

    def __init__(self, annotation: Annotation, host: Host, access: str, result: str, itself: str) -> None:
        self._prefix, self._config = annotation.identifier("setterPrefix"), host.config
        self._access, self._result, self._return = access, result, f"return {itself};"
        #: That of the method or constructor whose parameters the builder collects.
        self.javadoc: Javadoc | None = None

    def name(self, name: str) -> str:
        return prefixed(self._prefix, name, self._config)

    def setter(
        self,
        variable: Variable,
        name: str,
        parameters: Sequence[Parameter],
        body: list[str],
        marks: list[str],
    ) -> Method:
        marks = [*marks, *deprecation(variable), *suppression([variable])]
        body, traits = [*body, self._return], Trait.NEVER_NULL | Trait.RETURNS_THIS
        return Method(variable.origin, self._access, self._result, name, parameters, body, marks, traits)


class Property:
    """A plain one. The builder's fields have Lombok's names, which written builder methods rely on."""

    def __init__(self, variable: Variable, name: str, host: Host) -> None:
        self.variable, self.name, self.host = variable, name, host
        #: Whether `build()` has no value for it unless its setter is called.
        self.is_required = not variable.default
        self._field = f"{name}$value" if variable.default else name

    def add_to(self, builder: Members, style: Style) -> None:
        variable, name, host = self.variable, self.name, self.host
        declaration = words(*suppression([variable]), f"private {variable.type} {self._field};")
        builder.add_field(self._field, variable.origin, declaration)
        body = [check_for(variable, name, host), f"this.{self._field} = {name};"]
        if variable.default:
            builder.add_field(f"{name}$set", variable.origin, f"private boolean {name}$set;")
            body.append(f"this.{name}$set = true;")
        if builder.find(style.name(name)):
            return
        parameters, marks = (
            [parameter_for(variable, name, host.config)],
            variable.annotations.texts(JACKSON_ON_SETTERS),
        )
        setter = style.setter(variable, style.name(name), parameters, body, marks)
        setter.modifiers = words(setter.modifiers, Naming(variable, host).final)
        if style.javadoc:
            setter.doc = style.javadoc.for_parameter(name, RETURNS_THIS)
        elif variable.javadoc:
            setter.doc = variable.javadoc.for_setter(RETURNS_THIS)
        builder.add(setter)

    def shown(self) -> list[tuple[str, str]]:
        """The labels and values for the builder's `toString`."""
        return [(f"{self._field}=", self.variable.type.shown(f"this.{self._field}"))]

    def built(self, builder: str) -> tuple[list[str], str]:
        """Statements, and then an expression for its value."""
        value = f"{builder}.{self._field}"
        if not self.variable.default:
            return [], value
        chosen = f"{builder}.{self.name}$set ? {value} : {self.variable.default}"
        return [f"{self.variable.type} {self._field} = {chosen};"], self._field

    def copied(self, builder: str, instance: str, style: Style) -> list[str]:
        """Statements that give a builder an instance's value."""
        return [f"{builder}.{style.name(self.name)}({self._obtained(instance)});"]

    def _obtained(self, instance: str) -> str:
        via = self.variable.annotations.get("Builder.ObtainVia")
        if via is None:
            return f"{instance}.{self.variable.name}"
        field, method = via.identifier("field"), via.identifier("method")
        if bool(field) == bool(method) or (field and via.flag("isStatic")):
            via.refuse("takes either `field`, or `method` and perhaps `isStatic`")
        if via.flag("isStatic"):
            return f"{self.host.reference}.{method}({instance})"
        return f"{instance}.{field or method + '()'}"


def built_fields(host: Host) -> list[tuple[Variable, str]]:
    """The fields that a builder on the type sets, with their names in it. Moves their defaults to methods."""
    for field in host.fields:
        with host.file.errors.noted():
            if default := field.annotations.get("Builder.Default"):
                _move_default(default, field, host)
            elif field.initialized and field.is_assignable:
                ctx.warn(
                    "the builder ignores this initializer; `@Builder.Default` would use it", field.origin
                )
    return [(each, Naming(each, host).parameter) for each in host.fields if each.is_assignable]


def _move_default(annotation: Annotation, field: Variable, host: Host) -> None:
    if "Singular" in field.annotations:
        annotation.refuse("cannot be combined with `@Singular`")
    if not (field.initialized and field.is_ordinary):
        annotation.warn("has no effect without an initializer on an instance field")
        return
    name, generics = f"$default${field.name}", angled(host.type_parameters)
    move_to_method(
        field, host, words(*suppression([field]), "private static", generics, f"{field.type} {name}()")
    )
    field.default, field.initialized = f"{host.reference}.{angled(host.type_names)}{name}()", False
