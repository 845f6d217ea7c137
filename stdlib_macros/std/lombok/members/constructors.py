"""The three constructor annotations, and the constructors that `@Data`, `@Value` and `@Builder` imply."""

from __future__ import annotations

from collections.abc import Sequence

from ..bodies.non_null import check_for
from ..java.syntax import angled, below, member, words
from ..model.copying import copyable, is_non_null, suppression
from ..model.hosts import Host, Signature, Variable
from ..model.naming import Naming
from ..requests.annotations import Annotation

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
        forced = _forced(annotation, host) if kind == "NoArgsConstructor" else []
        factory = annotation.identifier("staticName")
        marks = annotation.annotations("onConstructor")
        add_constructor(host, "private" if factory else access, fields, forced, marks)
        if factory:
            _add_factory(annotation, host, access, factory, fields)


def _forced(annotation: Annotation, host: Host) -> list[Variable]:
    unset = _unset_finals(host)
    if annotation.flag("force"):
        return unset
    if unset and not any(below(each, "initializer") for each in host.members):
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
            add_constructor(host, "private" if factory else "public", fields)
        if factory:
            _add_factory(annotation, host, "public", factory, fields)
    has_empty = any(each.name == "new" and not each.parameters for each in host.signatures)
    if host.config.flag("noArgsConstructor.extraPrivate") and not (
        has_empty or host.extends or asks_for_constructors(host)
    ):
        add_constructor(host, "private", [], _unset_finals(host))


def add_constructor(
    host: Host,
    access: str,
    fields: Sequence[Variable],
    forced: Sequence[Variable] = (),
    marks: Sequence[str] = (),
) -> None:
    """It takes `fields`, makes `forced` zero, and gives the others their `@Builder.Default` values."""
    names = [Naming(each, host).parameter for each in fields]
    body = [check_for(field, name, host) for field, name in zip(fields, names, strict=True)]
    body += [f"this.{field.name} = {name};" for field, name in zip(fields, names, strict=True)]
    body += [f"this.{field.name} = {_zero(field)};" for field in forced]
    body += [
        f"this.{each.name} = {each.default};" for each in host.fields if each.default and each not in fields
    ]
    if fields and host.config.flag("anyConstructor.addConstructorProperties") and not host.is_local:
        listed = ", ".join(f'"{name}"' for name in names)
        marks = [*marks, f"@java.beans.ConstructorProperties({{{listed}}})"]
    header = words("private" if host.kind == "enum" else access, f"{host.name}({_parameters(host, fields)})")
    host.add(Signature("new", len(fields)), member(header, body, [*marks, *suppression(fields)]))


def _add_factory(
    annotation: Annotation, host: Host, access: str, name: str, fields: Sequence[Variable]
) -> None:
    if host.is_inner or host.kind == "enum":
        annotation.refuse(f"cannot make instances of {host.name} in a static method")
    header = words(
        access, "static", angled(host.type_parameters), host.type, f"{name}({_parameters(host, fields)})"
    )
    arguments = ", ".join(Naming(each, host).parameter for each in fields)
    code = member(header, [f"return new {host.type}({arguments});"], suppression(fields))
    host.add(Signature(name, len(fields), is_static=True), code)


def _parameters(host: Host, fields: Sequence[Variable]) -> str:
    return ", ".join(
        words(*copyable(each, host.config), each.type.text, Naming(each, host).parameter) for each in fields
    )


def _zero(field: Variable) -> str:
    return _ZEROS.get(field.type.bare, "0") if field.type.is_primitive else "null"
