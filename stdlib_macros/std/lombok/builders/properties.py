"""What a builder collects: one property for each field or parameter."""

from __future__ import annotations

from macrojava import ctx

from ..bodies.non_null import check_for
from ..java.syntax import angled, member, words
from ..members.initializers import move_to_method
from ..model.copying import JACKSON_ON_SETTERS, among, copyable, deprecation, suppression
from ..model.hosts import Host, Members, Signature, Variable
from ..model.naming import Naming, prefixed
from ..requests.annotations import Annotation


class Style:
    """What the setters of one builder share: `result` is their type, and `itself` what they return."""

    def __init__(self, annotation: Annotation, host: Host, access: str, result: str, itself: str) -> None:
        self._prefix, self._config = annotation.identifier("setterPrefix"), host.config
        self._access, self._result, self._return = access, result, f"return {itself};"

    def name(self, name: str) -> str:
        return prefixed(self._prefix, name, self._config)

    def setter(
        self, variable: Variable, header: str, body: list[str], marks: list[str], final: str = ""
    ) -> str:
        marks = [*marks, *deprecation(variable), *suppression([variable])]
        return member(words(self._access, final, self._result, header), [*body, self._return], marks)


class Property:
    """A plain one. The builder's fields have Lombok's names, which written builder methods rely on."""

    def __init__(self, variable: Variable, name: str, host: Host) -> None:
        self.variable, self.name, self.host = variable, name, host
        self._field = f"{name}$value" if variable.default else name

    def add_to(self, builder: Members, style: Style) -> None:
        variable, name = self.variable, self.name
        builder.add_field(
            self._field, words(*suppression([variable]), f"private {variable.type} {self._field};")
        )
        body = [check_for(variable, name, self.host), f"this.{self._field} = {name};"]
        if variable.default:
            builder.add_field(f"{name}$set", f"private boolean {name}$set;")
            body.append(f"this.{name}$set = true;")
        if not builder.find(setter := style.name(name)):
            parameter = words(*copyable(variable, self.host.config), variable.type.text, name)
            marks, final = among(variable, JACKSON_ON_SETTERS), Naming(variable, self.host).final
            code = style.setter(variable, f"{setter}({parameter})", body, marks, final)
            builder.add(Signature(setter, 1), code)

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
        default = field.annotations.get("Builder.Default")
        if default and "Singular" in field.annotations:
            default.refuse("cannot be combined with `@Singular`")
        if default and not (field.initialized and field.is_ordinary):
            default.warn("has no effect without an initializer on an instance field")
        elif default:
            name, types = f"$default${field.name}", angled(host.type_names)
            header = words(
                *suppression([field]),
                "private static",
                angled(host.type_parameters),
                f"{field.type} {name}()",
            )
            move_to_method(field, host, header)
            field.default, field.initialized = f"{host.reference}.{types}{name}()", False
        elif field.initialized and field.is_assignable:
            ctx.warn("the builder ignores this initializer; `@Builder.Default` would use it", field.view.name)
    return [(each, Naming(each, host).parameter) for each in host.fields if each.is_assignable]
