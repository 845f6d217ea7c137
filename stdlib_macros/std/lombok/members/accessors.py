"""`@Getter` and `@Setter`, and what they share with `@With` and `@WithBy`."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..bodies.non_null import check_for
from ..java.text import static_if, words
from ..model.copying import copyable, deprecation, parameter_for, suppression
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from ..model.libraries import JACKSON_ON_GETTERS, JACKSON_ON_SETTERS
from ..model.naming import Naming
from ..model.written import Type, Variable
from ..requests.annotations import Annotation
from .lazy import is_lazy, lazy_body
from .on_x import given_by, with_given

RETURNS_THIS = "{@code this}."
#: The start of an accessor's name, its end, and its number of parameters.
_SHAPES = {
    "Getter": ("get", "", 0),
    "Setter": ("set", "", 1),
    "With": ("with", "", 1),
    "WithBy": ("with", "By", 1),
}


class Accessor:
    """One that is to be generated. `own` asks for it, unless `@Data` or `@Value` implies it."""

    def __init__(
        self, field: Variable, host: Host, name: str, modifiers: str, naming: Naming, own: Annotation | None
    ) -> None:
        self.field, self.name, self.modifiers, self.naming, self.own = field, name, modifiers, naming, own
        self._host = host

    def parameter(self) -> tuple[Parameter, str]:
        """One that stands for the field, and its null check."""
        field, host = self.field, self._host
        given = given_by(self.own, "onParam", host)
        check = check_for(field, field.name, host, asked="NonNull" in given)
        return parameter_for(field, field.name, host.config, given.texts()), check

    def method(self, result: str) -> Method:
        return Method(self.field.origin, self.modifiers, result, self.name)

    def jackson(self, names: frozenset[str]) -> list[str]:
        """Jackson finds a bean's accessors by their names, but not fluent ones."""
        copies = self.naming.fluent or self._host.config.flag("copyJacksonAnnotationsToAccessors")
        marks = [*self.field.annotations.texts(names), *self.field.jackson_marks]
        return marks if copies or self.field.jackson_marks else []

    def add(self, method: Method, result: Type | None = None) -> None:
        given = given_by(self.own, "onMethod", self._host)
        method.annotations = [
            *method.annotations, *deprecation(self.field, given), *suppression([self.field], given),
        ]  # fmt: skip
        self._host.add(with_given(method, given, self._host), result)

    def check_named(self) -> None:
        """For one whose result is an instance."""
        if not self._host.name:
            assert self.own is not None
            self.own.refuse(f"cannot give `{self.name}` a result: an anonymous class has no name")


def wanted(host: Host, kind: str, implied: bool, covers: Callable[[Variable], bool]) -> Iterator[Accessor]:
    """The annotation on a field overrides that on its type, and a written method overrides both."""
    verb, ending, count = _SHAPES[kind]
    on_type = host.annotations.get(kind)
    if on_type and on_type.flag("lazy"):
        on_type.refuse("takes `lazy` only on a field")
    for field in host.fields:
        own = field.annotations.get(kind)
        if not (own or ((on_type or implied) and covers(field))):
            continue
        # Lombok looks for a field's own `@With` only under that name.
        annotation = (on_type or own) if own and own.written_name == "Wither" else (own or on_type)
        if (access := annotation.access("value") if annotation else "public") is None:
            continue
        naming = Naming(field, host)
        names = [name + ending for name in naming.names(verb)]
        written = [found for name in names if (found := host.find(name, count, any_case=True))]
        if names and not written:
            # Lombok's manual has final getters too, but under javac it never makes them so.
            final = naming.final if kind != "Getter" and not field.is_static else ""
            modifiers = words(access, static_if(field.is_static), final)
            yield Accessor(field, host, names[0], modifiers, naming, annotation)
        elif own and not names:
            own.warn(f"adds nothing: `{field.name}` has none of the accessors' prefixes")
        elif own and own.flag("lazy"):
            own.warn(f"adds nothing: there is already a method `{written[0].name}`")


def add_getters(host: Host, implied: bool) -> None:
    for getter in wanted(host, "Getter", implied, lambda field: field.is_ordinary):
        with host.file.errors.noted():
            field, method = getter.field, getter.method(getter.field.type.text)
            method.body = [f"return {host.member(field.name, field.is_static)};"]
            method.annotations = [*copyable(field, host.config), *getter.jackson(JACKSON_ON_GETTERS)]
            method.traits = Trait.PURE if field.is_final else Trait.NO_SIDE_EFFECT
            method.doc = field.javadoc.for_getter() if field.javadoc else ""
            if getter.own and is_lazy(field):
                method.body = lazy_body(getter.own, field, host)
            getter.add(method, field.type)


def add_setters(host: Host, implied: bool) -> None:
    for setter in wanted(host, "Setter", implied, lambda field: field.is_ordinary and not field.is_final):
        with host.file.errors.noted():
            if setter.own and setter.field.is_final:
                setter.own.warn(f"adds nothing: `{setter.field.name}` is final")
            else:
                setter.add(_setter(setter, host))


def _setter(setter: Accessor, host: Host) -> Method:
    field, (parameter, check), method = setter.field, setter.parameter(), setter.method("void")
    method.parameters, method.annotations = [parameter], setter.jackson(JACKSON_ON_SETTERS)
    method.body = [check, f"{host.member(field.name, field.is_static)} = {field.name};"]
    if chains := setter.naming.chain and not field.is_static:
        setter.check_named()
        method.result, method.traits = host.type, Trait.NEVER_NULL | Trait.RETURNS_THIS
        method.body.append("return this;")
    method.doc = field.javadoc.for_setter(RETURNS_THIS if chains else "") if field.javadoc else ""
    return method
