"""The annotations that add modifiers: `@Value`, `@FieldDefaults` and `@UtilityClass`."""

from __future__ import annotations

from ..java.syntax import member
from ..model.hosts import Host, Signature, Variable

_ACCESS = {"public", "protected", "private"}
_NO_INSTANCES = "This is a utility class and cannot be instantiated"


def set_field_defaults(host: Host) -> None:
    if defaults := host.annotations.get("FieldDefaults"):
        _default_fields(host, defaults.access("level", "NONE"), defaults.flag("makeFinal"))
    elif "Value" in host.annotations:
        _default_fields(host, "private", True)
    if "Value" in host.annotations and "NonFinal" not in host.annotations:
        _add_to_type(host, "final")


def _default_fields(host: Host, access: str | None, final: bool) -> None:
    for field in host.fields:
        if not field.is_ordinary:
            continue
        if access and not (field.modifiers & _ACCESS or "PackagePrivate" in field.annotations):
            _add_to_field(host, field, access)
        if final and "NonFinal" not in field.annotations:
            _add_to_field(host, field, "final")


def make_utility_class(host: Host) -> None:
    if not (annotation := host.annotations.get("UtilityClass")):
        return
    if host.is_local:
        annotation.refuse_place()
    for constructor in host.view.constructors:
        annotation.refuse("cannot have a constructor", constructor.name)
    _add_to_type(host, "final")
    for each in (host, *host.types.values()):
        if each.is_inner:
            _add_to_type(each, "static")
    for field in host.fields:
        _add_to_field(host, field, "static")
    for method in host.view.methods:
        if "static" not in method.modifiers:
            host.file.edits.add_modifier(host.file.parents[method.match], "static")
    refusal = f'new {host.lang("UnsupportedOperationException")}("{_NO_INSTANCES}")'
    host.add(Signature("new", 0), member(f"private {host.name}()", [f"throw {refusal};"]))


def _add_to_type(host: Host, keyword: str) -> None:
    if keyword not in host.modifiers:
        host.modifiers.add(keyword)
        host.file.edits.add_modifier(host.holder, keyword)


def _add_to_field(host: Host, field: Variable, keyword: str) -> None:
    if keyword not in field.modifiers:
        field.modifiers.add(keyword)
        host.file.edits.add_modifier(host.holder_of(field), keyword)
