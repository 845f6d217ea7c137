"""What adds modifiers: `@Value`, `@FieldDefaults`, the `fieldDefaults` keys and `@UtilityClass`."""

from __future__ import annotations

from ..model.generated import Method
from ..model.hosts import Host
from ..model.written import Variable, WrittenMethod
from ..requests.annotations import Annotation

_ACCESS = {"public", "protected", "private"}
_NO_INSTANCES = "This is a utility class and cannot be instantiated"


def set_field_defaults(host: Host) -> None:
    """An option that `@FieldDefaults` does not give comes from `lombok.config`."""
    private, final = (host.config.flag(f"fieldDefaults.default{each}") for each in ("Private", "Final"))
    access = "private" if private else None
    if defaults := host.annotations.get("FieldDefaults"):
        level = defaults.access("level", "NONE")
        access, final = access if level is None else level, defaults.flag("makeFinal", final)
    elif "Value" in host.annotations:
        access, final = "private", True
    for field in (each for each in host.fields if each.is_ordinary):
        if access and not (field.modifiers & _ACCESS or "PackagePrivate" in field.annotations):
            _add(host, field, access)
        if final and "NonFinal" not in field.annotations:
            _add(host, field, "final")
    if "Value" in host.annotations and "NonFinal" not in host.annotations:
        _add(host, host, "final")


def make_utility_class(annotation: Annotation, host: Host) -> None:
    if host.is_local:
        annotation.refuse("needs a top-level or member class")
    for constructor in host.constructors:
        annotation.refuse("cannot have a constructor", constructor.view.name)
    _add(host, host, "final")
    inner_types = [each for each in (host, *host.types.values()) if each.is_inner]
    members: list[Host | Variable | WrittenMethod] = [*inner_types, *host.fields, *host.methods]
    for each in members:
        _add(host, each, "static")
    refusal = f'throw new {host.lang("UnsupportedOperationException")}("{_NO_INSTANCES}");'
    host.add(Method(annotation.match, "private", "", host.name, (), [refusal]))


def _add(host: Host, declaration: Host | Variable | WrittenMethod, keyword: str) -> None:
    if keyword not in declaration.modifiers:
        declaration.modifiers.add(keyword)
        host.file.edits.add_modifier(declaration.holder, keyword)
