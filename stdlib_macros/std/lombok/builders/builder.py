"""`@Builder`, on a class, a record, a constructor or a method."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from macrojava import MethodView

from ..java.syntax import (
    angled,
    below,
    capitalized,
    class_type,
    dotted,
    member,
    rule_of,
    type_arguments,
    words,
)
from ..members.constructors import add_constructor, asks_for_constructors
from ..members.to_string import to_string
from ..model.copying import suppression
from ..model.hosts import Host, Members, Signature, Type, Variable
from ..requests.annotations import Annotation, plain
from .properties import Property, Style, built_fields
from .singular import property_for

_NOT_ON_BUILDERS = (
    "Getter", "Setter", "With", "ToString", "EqualsAndHashCode", "Data", "Value", "NoArgsConstructor",
    "RequiredArgsConstructor", "AllArgsConstructor",
)  # fmt: skip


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
    throws: list[str] = field(default_factory=list)
    is_static: bool = True


def add_type_builder(annotation: Annotation, host: Host) -> None:
    fields = built_fields(host)
    if host.kind == "class" and not (asks_for_constructors(host) or host.find("new")):
        add_constructor(host, "", [variable for variable, _ in fields])
    _add_builder(
        annotation, host, _construction(annotation, host, [property_for(*each, host) for each in fields])
    )


def add_method_builder(annotation: Annotation, method: MethodView, host: Host) -> None:
    variables = [Variable(each, host.file, host.scope) for each in method.parameters]
    if rule_of(method.match) == "compactConstructorDeclaration":
        variables = [each for each in host.fields if not each.is_static]
    properties = [property_for(each, each.name, host) for each in variables]
    if method.type is not None:
        target = _invocation(method, Type(method.type, host.scope), host, properties)
    elif method.type_parameters:
        annotation.refuse("cannot go on a constructor that has type parameters of its own")
    else:
        target = _construction(annotation, host, properties)
    target.throws = [plain(each, host.scope) for each in method.throws]
    _add_builder(annotation, host, target)


def check_static(annotation: Annotation, host: Host) -> None:
    """A builder has no outer instance and no local variables to make the type with."""
    if host.is_inner or (host.is_local and host.kind == "class"):
        annotation.refuse(f"needs {host.name} to be a top-level or static class")


def _construction(annotation: Annotation, host: Host, properties: list[Property]) -> _Target:
    check_static(annotation, host)
    names = host.type_names
    return _Target(properties, f"new {host.type}", host.type, host.name, host.type_parameters, names, names)


def _invocation(method: MethodView, result: Type, host: Host, properties: list[Property]) -> _Target:
    is_static = "static" in method.modifiers or "UtilityClass" in host.annotations
    names = [below(each, "identifier")[0].string() for each in method.type_parameters]
    named = class_type(result.match)
    stem = dotted(named).rpartition(".")[2] if named else "" if result.is_array else capitalized(result.bare)
    # `static <A> Box<A> of(…)` in `Box<T>` makes a builder of T.
    given = dict(zip(map(str, type_arguments(result.match)), host.type_names, strict=False))
    is_own = stem == host.name and set(names) <= set(given)
    return _Target(
        properties,
        f"{host.reference}{'' if is_static else '.this'}.{angled(names)}{method.name}",
        result.text,
        stem,
        [plain(each, host.scope) for each in method.type_parameters],
        names,
        [given[name] for name in names] if is_own else None,
        is_static=is_static,
    )


def class_name(host: Host, stem: str) -> str:
    return host.config.text("builder.className", "*Builder").replace("*", stem)


def _add_builder(annotation: Annotation, host: Host, target: _Target) -> None:
    access = annotation.access("access")
    if access is None:
        annotation.refuse("cannot have the access level NONE")
    if not (target.stem or annotation.identifier("builderClassName")):
        annotation.refuse("needs a `builderClassName` on a method that returns an array")
    name = annotation.identifier("builderClassName") or class_name(host, target.stem)
    static = "static" * target.is_static
    builder = builder_class(host, name, words(access, static, "class", name + angled(target.type_parameters)))
    if isinstance(builder, Host) and (builder.kind != "class" or builder.is_inner == target.is_static):
        annotation.refuse(f"needs {name} to be a {static or 'non-static'} class", builder.view.name)
    type = name + angled(target.type_names)
    inner_access = "public" if access == "protected" else access
    style = Style(annotation, host, inner_access, type, "this")
    if not builder.find("new"):
        builder.add(Signature("new", 0), member(f"{name}()", []))
    for each in target.properties:
        each.add_to(builder, style)
    _add_build(annotation, builder, inner_access, target)
    add_builder_to_string(builder, host, name, target.properties)
    if (factory := annotation.identifier("builderMethodName", "builder")) and not host.find(factory):
        header = words(access, static, angled(target.type_parameters), type, f"{factory}()")
        host.add(Signature(factory, 0), member(header, [f"return new {type}();"]))
    if annotation.flag("toBuilder"):
        if target.own_arguments is None:
            annotation.refuse(
                f"has `toBuilder` only where it builds {host.name}, with the same type parameters"
            )
        own = name + angled(target.own_arguments)
        copies = [line for each in target.properties for line in each.copied("builder", "this", style)]
        body = [f"{own} builder = new {own}();", *copies, "return builder;"]
        host.add_missing("toBuilder", 0, member(words(access, own, "toBuilder()"), body))


def builder_class(host: Host, name: str, header: str) -> Members:
    """The written class of that name, or else a generated one."""
    if written := host.types.get(name):
        for annotation in filter(None, map(written.annotations.get, _NOT_ON_BUILDERS)):
            annotation.refuse("cannot go on a builder class")
        return written
    if name not in host.builders:
        host.builders[name] = Members(header)
        host.added.append(host.builders[name])
    return host.builders[name]


def _add_build(annotation: Annotation, builder: Members, access: str, target: _Target) -> None:
    name = annotation.identifier("buildMethodName", "build") or annotation.refuse("needs a `buildMethodName`")
    if builder.find(name):
        return
    built = [each.built("this") for each in target.properties]
    call = f"{target.call}({', '.join(value for _, value in built)});"
    body = [
        *(line for lines, _ in built for line in lines),
        call if target.result == "void" else f"return {call}",
    ]
    header = words(
        access, target.result, f"{name}()", "throws" * bool(target.throws), ", ".join(target.throws)
    )
    builder.add(
        Signature(name, 0), member(header, body, suppression(each.variable for each in target.properties))
    )


def add_builder_to_string(
    builder: Members, host: Host, name: str, properties: Sequence[Property], calls_super: bool = False
) -> None:
    shown = [("super=", "super.toString()")] * calls_super
    shown += [pair for each in properties for pair in each.shown()]
    builder.add_missing("toString", 0, to_string(host, f"{host.path}.{name}", shown))
