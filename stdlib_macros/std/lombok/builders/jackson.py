"""`@Jacksonized`: the annotations with which Jackson finds a builder, and fluent accessors."""

from __future__ import annotations

from ..java.syntax import below, spelled
from ..model.hosts import Host
from ..model.libraries import JACKSON, JACKSON_DATABIND, JACKSON_DESERIALIZE, JACKSON_ON_BUILDERS
from ..requests.annotations import Annotation
from .builder import Built, build_name

_KEY = "jacksonized.jacksonVersion"
_VERSIONS = {"two": "2", "three": "3"}
_OWN_MARKS = (f"{JACKSON}.JsonProperty", f"{JACKSON}.JsonIgnore")


def jacksonize_type(annotation: Annotation, host: Host, built: Built | None) -> None:
    has_builder = "Builder" in host.annotations or "SuperBuilder" in host.annotations
    accessors = host.annotations.get("Accessors")
    is_fluent = accessors is not None and accessors.flag("fluent")
    if is_fluent and host.kind != "record":
        _name_properties(annotation, host)
    if has_builder:
        jacksonize_builder(annotation, host, built)
    elif not is_fluent:
        annotation.warn("has no effect without `@Builder`, `@SuperBuilder` or `@Accessors(fluent = true)`")


def jacksonize_builder(annotation: Annotation, host: Host, built: Built | None) -> None:
    if "abstract" in host.modifiers:
        annotation.refuse("cannot go on an abstract class, whose builder Jackson would never use")
    for written in host.annotations.among(JACKSON_DESERIALIZE):
        annotation.refuse("adds a `@JsonDeserialize` of its own; remove one of the two", written.match)
    if built is None:
        return
    builder, origin = built.type, annotation.match
    for copied in host.annotations.texts(JACKSON_ON_BUILDERS):
        builder.annotate(copied, origin)
    prefix, build = built.annotation.identifier("setterPrefix"), build_name(built.annotation)
    for package in _packages(annotation, host):
        host.annotate(f"@{package}.JsonDeserialize(builder = {host.name}.{built.name}.class)", origin)
        builder.annotate(
            f'@{package}.JsonPOJOBuilder(withPrefix = "{prefix}", buildMethodName = "{build}")', origin
        )
    if (
        isinstance(builder, Host) and built.annotation.name == "SuperBuilder"
    ):  # or the class could not name it
        for modifier in below(builder.holder, "modifier"):
            if spelled(modifier) == "private":
                host.file.edits.replace(modifier, [])


def _packages(annotation: Annotation, host: Host) -> list[str]:
    versions = {_VERSIONS.get(each.lower(), each) for each in host.config.items(_KEY)}
    if not versions:
        annotation.warn(
            f"takes Jackson 2; say which you use with `lombok.{_KEY} += 2` or `3` in lombok.config"
        )
    return [JACKSON_DATABIND[each] for each in sorted(versions) or ["2"]]


def _name_properties(annotation: Annotation, host: Host) -> None:
    """A mark goes on the field, and from there to its accessors. `int a, b;` can have it only on those."""
    for field in host.fields:
        if field.annotations.among(_OWN_MARKS):
            continue
        is_transient = "transient" in field.modifiers
        mark = f"@{JACKSON}.JsonIgnore" if is_transient else f'@{JACKSON}.JsonProperty("{field.name}")'
        field.jackson_marks.append(mark)
        if len(below(field.view.match, "variableDeclarator")) == 1:
            host.file.edits.add_annotation(field.holder, mark, annotation.match)
