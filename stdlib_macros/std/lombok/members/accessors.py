"""`@Getter`, `@Setter` and `@With`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from macrojava import VariableView

from ..bodies.non_null import check_for
from ..java.syntax import PRIMITIVES, below, block, member, words
from ..model.copying import JACKSON_ON_GETTERS, JACKSON_ON_SETTERS, among, copyable, deprecation, suppression
from ..model.hosts import Host, Signature, Variable
from ..model.naming import Naming
from ..requests.annotations import Annotation
from .initializers import move_to_method


class _Accessor(NamedTuple):
    """One that is to be generated. `own` asks for it, unless `@Data` or `@Value` implies it."""

    field: Variable
    name: str
    modifiers: str
    naming: Naming
    own: Annotation | None

    def extra(self, option: str) -> list[str]:
        return self.own.annotations(option) if self.own else []


def _wanted(host: Host, kind: str, implied: bool, covers: Callable[[Variable], bool]) -> Iterator[_Accessor]:
    """The annotation on a field overrides that on its type, and a written method overrides both."""
    verb, count = {"Getter": ("get", 0), "Setter": ("set", 1), "With": ("with", 1)}[kind]
    on_type = host.annotations.get(kind)
    if on_type and on_type.flag("lazy"):
        on_type.refuse("takes `lazy` only on a field")
    for field in host.fields:
        own = field.annotations.get(kind)
        if not (own or ((on_type or implied) and covers(field))):
            continue
        annotation = own or on_type
        if (access := annotation.access("value") if annotation else "public") is None:
            continue
        naming = Naming(field, host)
        names = naming.names(verb)
        written = [found for name in names if (found := host.find(name, count, any_case=True))]
        if names and not written:
            # Lombok's manual has final getters too, but under javac it never makes them so.
            final = naming.final * (kind != "Getter" and not field.is_static)
            yield _Accessor(
                field, names[0], words(access, "static" * field.is_static, final), naming, annotation
            )
        elif own and not names:
            own.warn(f"adds nothing: `{field.name}` has none of the accessors' prefixes")
        elif own and own.flag("lazy"):
            own.refuse(f"cannot be lazy: there is already a method `{written[0].name}`")


def _marks(accessor: _Accessor, host: Host, jackson: frozenset[str] = frozenset()) -> list[str]:
    field = accessor.field
    for_jackson = accessor.naming.fluent or host.config.flag("copyJacksonAnnotationsToAccessors")
    copied = among(field, jackson) if for_jackson else []
    return [*copied, *accessor.extra("onMethod"), *deprecation(field), *suppression([field])]


def _parameter(accessor: _Accessor, host: Host) -> str:
    field = accessor.field
    return words(*accessor.extra("onParam"), *copyable(field, host.config), field.type.text, field.name)


def _reference(field: Variable, host: Host) -> str:
    return f"{host.reference if field.is_static else 'this'}.{field.name}"


def add_getters(host: Host, implied: bool) -> None:
    for getter in _wanted(host, "Getter", implied, lambda field: field.is_ordinary):
        field = getter.field
        lazy = getter.own if getter.own and getter.own.flag("lazy") else None
        body = _lazy_body(lazy, field, host) if lazy else [f"return {_reference(field, host)};"]
        marks = [*copyable(field, host.config), *_marks(getter, host, JACKSON_ON_GETTERS)]
        code = member(words(getter.modifiers, f"{field.type} {getter.name}()"), body, marks)
        host.add(Signature(getter.name, 0, result=field.type, is_static=field.is_static), code)


def is_lazy(field: Variable) -> bool:
    getter = field.annotations.get("Getter")
    return getter is not None and getter.flag("lazy")


def _lazy_body(annotation: Annotation, field: Variable, host: Host) -> list[str]:
    """The field becomes a reference to a second one, which is there once the value is known, null or not."""
    if not (field.initialized and {"private", "final"} <= field.modifiers) or "transient" in field.modifiers:
        annotation.refuse(
            "is lazy only on a private final field that has an initializer and is not transient"
        )
    if len(VariableView.all(field.view.match)) > 1:
        annotation.refuse("is lazy only on a field that is declared alone")
    atomic, reference = "java.util.concurrent.atomic.AtomicReference", _reference(field, host)
    boxed = host.lang(PRIMITIVES[field.type.bare]) if field.type.is_primitive else field.type.text
    compute = f"$compute${field.name}"
    header = words("private", "static" * field.is_static, f"{field.type} {compute}()")
    host.file.edits.replace(below(field.view.match, "type")[0], f"{atomic}<{atomic}<{boxed}>>")
    move_to_method(field, host, header, f"new {atomic}<>()")
    unknown = f"if ({reference}.get() == null)"
    store = block(unknown, [f"{reference}.set(new {atomic}<>({compute}()));"])
    return [
        block(unknown, [block(f"synchronized ({reference})", [store])]),
        f"return {reference}.get().get();",
    ]


def add_setters(host: Host, implied: bool) -> None:
    for setter in _wanted(host, "Setter", implied, lambda field: field.is_ordinary and not field.is_final):
        field = setter.field
        if setter.own and field.is_final:
            setter.own.warn(f"adds nothing: `{field.name}` is final")
            continue
        chain = setter.naming.chain and not field.is_static
        header = words(
            setter.modifiers, host.type if chain else "void", f"{setter.name}({_parameter(setter, host)})"
        )
        body = [
            check_for(field, field.name, host),
            f"{_reference(field, host)} = {field.name};",
            "return this;" * chain,
        ]
        marks = _marks(setter, host, JACKSON_ON_SETTERS)
        host.add(Signature(setter.name, 1), member(header, body, marks))


def add_withers(host: Host) -> None:
    for wither in _wanted(host, "With", False, lambda field: field.is_assignable):
        field, name = wither.field, wither.field.name
        if wither.own and not field.is_assignable:
            wither.own.warn(f"adds nothing: no constructor takes `{name}`")
            continue
        arguments = [
            name if each is field else f"this.{each.name}" for each in host.fields if each.is_assignable
        ]
        copy = f"return this.{name} == {name} ? this : new {host.type}({', '.join(arguments)});"
        abstract = "abstract" in host.modifiers
        header = words(
            wither.modifiers, "abstract" * abstract, host.type, f"{wither.name}({_parameter(wither, host)})"
        )
        body = None if abstract else [check_for(field, name, host), copy]
        host.add(Signature(wither.name, 1), member(header, body, _marks(wither, host)))
