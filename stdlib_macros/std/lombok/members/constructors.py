"""The three constructor annotations, and the constructors that `@Data`, `@Value` and `@Builder` imply."""

from __future__ import annotations

from collections.abc import Sequence

from ..bodies.non_null import check_for
from ..java.syntax import rule_of
from ..java.text import words
from ..model.copying import is_non_null, parameter_for, suppression
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from ..model.naming import Naming
from ..model.written import Variable
from ..requests.annotations import Annotation
from .on_x import given_by, with_given

_KINDS = ("NoArgsConstructor", "RequiredArgsConstructor", "AllArgsConstructor")
_ZEROS = {"boolean": "false", "char": "'\\0'"}


def required_fields(host: Host) -> list[Variable]:
    unset = (each for each in all_fields(host) if not each.initialized)
    return [each for each in unset if each.is_final or is_non_null(each)]


def all_fields(host: Host) -> list[Variable]:
    return [each for each in host.fields if each.is_assignable]


def asks_for_constructors(host: Host) -> bool:
    return any(kind in host.annotations for kind in _KINDS)


def add_annotated_constructors(host: Host) -> None:
    for kind, fields in zip(_KINDS, ([], required_fields(host), all_fields(host)), strict=True):
        annotation = host.annotations.get(kind)
        if annotation is None or (access := annotation.access("access")) is None:
            continue
        with host.file.errors.noted():
            forced = _forced(annotation, host) if kind == "NoArgsConstructor" else []
            factory = annotation.identifier("staticName")
            add_constructor(annotation, host, "private" if factory else access, fields, forced)
            if factory:
                _add_factory(annotation, host, access, factory, fields)


def _forced(annotation: Annotation, host: Host) -> list[Variable]:
    unset = _unset_finals(host)
    if annotation.flag("force"):
        return unset
    if unset and not any(rule_of(each) == "initializer" for _, each in host.members):
        annotation.refuse(
            f"leaves the final field `{unset[0].name}` unset; `force = true` would make it zero"
        )
    return []


def _unset_finals(host: Host) -> list[Variable]:
    return [each for each in all_fields(host) if each.is_final and not each.default]


def add_implied_constructor(annotation: Annotation, host: Host, fields: Sequence[Variable]) -> None:
    """For `@Data` and `@Value`, which give way to every other source of constructors."""
    factory = annotation.identifier("staticConstructor")
    if asks_for_constructors(host) or "Builder" in host.annotations:
        if factory:
            annotation.warn("ignores `staticConstructor`, because another annotation makes the constructors")
    else:
        if not host.find("new"):
            add_constructor(annotation, host, "private" if factory else "public", fields)
        if factory:
            _add_factory(annotation, host, "public", factory, fields)
    has_empty = any(each.name == "new" and not each.parameters for each in host.signatures("new"))
    if host.config.flag("noArgsConstructor.extraPrivate") and not (
        has_empty or host.extends or asks_for_constructors(host)
    ):
        add_constructor(annotation, host, "private", [], _unset_finals(host))


def add_constructor(
    annotation: Annotation,
    host: Host,
    access: str,
    fields: Sequence[Variable],
    forced: Sequence[Variable] = (),
) -> None:
    """It takes `fields`, makes `forced` zero, and gives the others their `@Builder.Default` values."""
    parameters, given = _parameters(host, fields), given_by(annotation, "onConstructor", host)
    pairs = list(zip(fields, parameters, strict=True))
    body = [check_for(field, parameter.name, host) for field, parameter in pairs]
    body += [f"this.{field.name} = {parameter.name};" for field, parameter in pairs]
    body += [f"this.{field.name} = {_zero(field)};" for field in forced]
    body += [
        f"this.{each.name} = {each.default};" for each in host.fields if each.default and each not in fields
    ]
    marks = [*constructor_properties(host, parameters), *suppression(fields, given)]
    access = "private" if host.kind == "enum" else access
    constructor = Method(
        annotation.match, access, "", host.name, parameters, body, marks, Trait.NO_SIDE_EFFECT
    )
    host.add(with_given(constructor, given, host))


def constructor_properties(host: Host, parameters: Sequence[Parameter]) -> list[str]:
    """The older of the two keys has the opposite sense."""
    by_old_key = not host.config.flag("anyConstructor.suppressConstructorProperties", True)
    if (
        not parameters
        or host.is_local
        or not host.config.flag("anyConstructor.addConstructorProperties", by_old_key)
    ):
        return []
    listed = ", ".join(f'"{each.name}"' for each in parameters)
    return [f"@java.beans.ConstructorProperties({{{listed}}})"]


def _add_factory(
    annotation: Annotation, host: Host, access: str, name: str, fields: Sequence[Variable]
) -> None:
    if host.is_inner or host.kind == "enum":
        annotation.refuse(f"cannot make instances of {host.name} in a static method")
    parameters = _parameters(host, fields)
    body = [f"return new {host.type}({', '.join(each.name for each in parameters)});"]
    factory = Method(annotation.match, words(access, "static"), host.type, name, parameters, body)
    factory.type_parameters, factory.annotations = host.type_parameters, suppression(fields)
    factory.traits = Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT | Trait.UNIQUE
    host.add(factory)


def _parameters(host: Host, fields: Sequence[Variable]) -> list[Parameter]:
    return [parameter_for(each, Naming(each, host).parameter, host.config) for each in fields]


def _zero(field: Variable) -> str:
    return _ZEROS.get(field.type.bare, "0") if field.type.is_primitive else "null"
