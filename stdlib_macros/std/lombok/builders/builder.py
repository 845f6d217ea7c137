"""`@Builder`, on a class, a record, a constructor or a method."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..java.syntax import name_in, simple_name, type_arguments
from ..java.text import angled, capitalized, static_if, words
from ..members.constructors import add_constructor, asks_for_constructors
from ..members.to_string import to_string
from ..model.copying import suppression
from ..model.generated import Method, Receiver, Trait
from ..model.hosts import Host
from ..model.javadoc import Javadoc
from ..model.members import GeneratedType, Members
from ..model.written import Type, WrittenMethod
from ..requests.annotations import Annotation
from ..requests.reading import plain
from .collections import properties_for
from .properties import Property, Style, built_fields

_NOT_ON_BUILDERS = (
    "Getter", "Setter", "With", "ToString", "EqualsAndHashCode", "Data", "Value", "NoArgsConstructor",
    "RequiredArgsConstructor", "AllArgsConstructor", "FieldDefaults",
)  # fmt: skip
_WITHOUT_SIDE_EFFECT = [f"org.checkerframework.dataflow.qual.{name}" for name in ("SideEffectFree", "Pure")]


class Built(NamedTuple):
    """The builder class that can be instantiated, and the annotation that asked for it."""

    annotation: Annotation
    name: str
    type: Host | GeneratedType


@dataclass
class _Target:
    """What `build()` calls."""

    properties: list[Property]
    #: The call, up to its arguments.
    call: str
    result: str
    #: What the builder class is named after; empty if the result has no such name.
    stem: str
    type_parameters: list[str]
    type_names: list[str]
    #: The builder's type arguments in `toBuilder()`; None if instances cannot give a builder.
    own_arguments: list[str] | None
    traits: Trait = Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT
    throws: list[str] = field(default_factory=list)
    is_static: bool = True
    javadoc: Javadoc | None = None


def add_type_builder(annotation: Annotation, host: Host) -> Built | None:
    fields = built_fields(host)
    if host.kind == "class" and not (asks_for_constructors(host) or host.find("new")):
        add_constructor(annotation, host, "", [variable for variable, _ in fields])
    return _add_builder(annotation, host, _construction(annotation, host, properties_for(fields, host)))


def add_method_builder(annotation: Annotation, method: WrittenMethod, host: Host) -> Built | None:
    variables = host.components if method.is_compact else method.parameters
    properties = properties_for([(each, each.name) for each in variables], host)
    if not host.name:
        annotation.refuse("cannot go in an anonymous class")
    if method.result is not None:
        target = _invocation(method, method.result, host, properties)
    elif method.view.type_parameters:
        annotation.refuse("cannot go on a constructor that has type parameters of its own")
    else:
        target = _construction(annotation, host, properties)
    target.throws, target.javadoc = [plain(each, host.scope) for each in method.view.throws], method.javadoc
    return _add_builder(annotation, host, target)


def check_static(annotation: Annotation, host: Host) -> None:
    """A builder has no outer instance and no local variables to make the type with."""
    if host.is_inner or (host.is_local and host.kind == "class"):
        annotation.refuse(f"needs {host.name} to be a top-level or static class")


def _construction(annotation: Annotation, host: Host, properties: list[Property]) -> _Target:
    check_static(annotation, host)
    names = host.type_names
    return _Target(properties, f"new {host.type}", host.type, host.name, host.type_parameters, names, names)


def _invocation(method: WrittenMethod, result: Type, host: Host, properties: list[Property]) -> _Target:
    is_static, names = "static" in method.modifiers, [name_in(each) for each in method.view.type_parameters]
    stem = simple_name(result.match) or ("" if result.is_array else capitalized(result.bare))
    # `static <A> Box<A> of(…)` in `Box<T>` makes a builder of T.
    given = dict(zip(map(str, type_arguments(result.match)), host.type_names, strict=False))
    is_own = stem == host.name and set(names) <= set(given)
    return _Target(
        properties,
        f"{host.reference}{'' if is_static else '.this'}.{angled(names)}{method.name}",
        result.text,
        stem,
        [plain(each, host.scope) for each in method.view.type_parameters],
        names,
        [given[name] for name in names] if is_own else None,
        Trait.NO_SIDE_EFFECT if method.annotations.among(_WITHOUT_SIDE_EFFECT) else Trait.NONE,
        is_static=is_static,
    )


def class_name(host: Host, stem: str) -> str:
    return host.config.text("builder.className", "*Builder").replace("*", stem)


def _add_builder(annotation: Annotation, host: Host, target: _Target) -> Built | None:
    if (access := annotation.access("access")) is None:
        annotation.refuse("cannot have the access level NONE")
    if not (target.stem or annotation.identifier("builderClassName")):
        annotation.warn("adds nothing: on a method that returns an array, it needs a `builderClassName`")
        return None
    name = annotation.identifier("builderClassName") or class_name(host, target.stem)
    static, type = static_if(target.is_static), name + angled(target.type_names)
    header = words(access, static, "class", name + angled(target.type_parameters))
    builder = builder_class(annotation, host, name, header)
    if isinstance(builder, Host) and (builder.kind != "class" or builder.is_inner == target.is_static):
        annotation.refuse(f"needs {name} to be a {static or 'non-static'} class", builder.origin)
    inner_access = "public" if access == "protected" else access
    style = Style(annotation, host, inner_access, type, "this")
    style.javadoc = target.javadoc
    if not builder.find("new"):
        builder.add(Method(annotation.match, "", "", name, traits=Trait.NO_SIDE_EFFECT))
    add_setters(builder, host, target.properties, style)
    _add_build(annotation, builder, inner_access, target, type)
    add_builder_to_string(annotation, builder, host, name, target.properties)
    body = [f"return new {type}();"]
    add_factory(
        annotation,
        host,
        Method(annotation.match, words(access, static), type, "", (), body),
        target.type_parameters,
    )
    if annotation.flag("toBuilder"):
        if target.own_arguments is None:
            annotation.refuse(
                f"has `toBuilder` only where it builds {host.name}, with the same type parameters"
            )
        own = name + angled(target.own_arguments)
        copies = [line for each in target.properties for line in each.copied("builder", "this", style)]
        body, traits = (
            [f"{own} builder = new {own}();", *copies, "return builder;"],
            Trait.NEVER_NULL | Trait.UNIQUE,
        )
        host.add_missing(Method(annotation.match, access, own, "toBuilder", (), body, traits=traits))
    return Built(annotation, name, builder)


def builder_class(annotation: Annotation, host: Host, name: str, header: str) -> Host | GeneratedType:
    builder = host.member_type(name, annotation.match, header)
    if isinstance(builder, Host):
        for misplaced in filter(None, map(builder.annotations.get, _NOT_ON_BUILDERS)):
            misplaced.refuse("cannot go on a builder class")
    return builder


def add_setters(builder: Members, host: Host, properties: Sequence[Property], style: Style) -> None:
    for each in properties:
        with host.file.errors.noted():
            each.add_to(builder, style)


def add_factory(annotation: Annotation, host: Host, method: Method, type_parameters: Sequence[str]) -> None:
    """Adds the method as `builder()`, unless the user wants none or has a method of that name."""
    method.name, method.type_parameters = (
        annotation.identifier("builderMethodName", "builder"),
        type_parameters,
    )
    method.traits = Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT | Trait.UNIQUE
    if method.name and not host.find(method.name):
        host.add(method)


def build_name(annotation: Annotation) -> str:
    return annotation.identifier("buildMethodName", "build") or annotation.refuse("needs a `buildMethodName`")


def receiver(type: str, properties: Sequence[Property]) -> Receiver:
    return Receiver(type, [each.name for each in properties if each.is_required])


def _add_build(annotation: Annotation, builder: Members, access: str, target: _Target, type: str) -> None:
    """Any written method of that name stands for it. The setter of a field called `build` does not."""
    if builder.has_written(name := build_name(annotation)):
        return
    built = [each.built("this") for each in target.properties]
    call = f"{target.call}({', '.join(value for _, value in built)});"
    body = [
        *(line for lines, _ in built for line in lines),
        call if target.result == "void" else f"return {call}",
    ]
    marks = suppression(each.variable for each in target.properties)
    method = Method(annotation.match, access, target.result, name, (), body, marks, target.traits)
    method.throws, method.receiver = target.throws, receiver(type, target.properties)
    builder.add_missing(method)


def add_builder_to_string(
    annotation: Annotation, builder: Members, host: Host, name: str, properties: Sequence[Property]
) -> None:
    calls_super = annotation.name == "SuperBuilder" and host.extends
    shown = [("super=", "super.toString()")] if calls_super else []
    shown += [pair for each in properties for pair in each.shown()]
    builder.add_missing(to_string(annotation.match, host, f"{host.path}.{name}", shown))
