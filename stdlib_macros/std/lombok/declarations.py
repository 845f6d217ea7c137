"""The annotations on a type and its fields, in an order in which each sees what it depends on."""

from __future__ import annotations

from .bodies.non_null import check_components
from .builders.builder import add_method_builder, add_type_builder
from .builders.super_builder import SuperBuilder
from .members.accessors import add_getters, add_setters, add_withers
from .members.constructors import (
    add_annotated_constructors,
    add_implied_constructor,
    all_fields,
    required_fields,
)
from .members.equality import add_equality
from .members.logs import add_logger
from .members.modifiers import make_utility_class, set_field_defaults
from .members.to_string import add_to_string
from .model.hosts import Host

_INCLUDES = ("ToString.Include", "EqualsAndHashCode.Include")
_FIELD_MARKS = ("ToString.Exclude", "EqualsAndHashCode.Exclude", "Accessors", "NonFinal", "PackagePrivate")


def generate(host: Host) -> None:
    """An annotation that is not asked for here, for this kind of type, is reported as misplaced."""
    kind = host.kind
    _allow_marks(host)
    if kind == "class":
        make_utility_class(host)
    if kind in ("class", "enum"):
        set_field_defaults(host)
    _add_builders(host)
    if kind in ("interface", "annotation"):
        return
    if kind == "record":
        _generate_for_record(host)
    else:
        _generate_for_class(host)
    add_logger(host)


def _add_builders(host: Host) -> None:
    if host.kind in ("class", "record") and (annotation := host.annotations.get("Builder")):
        add_type_builder(annotation, host)
    if host.kind == "class" and (annotation := host.annotations.get("SuperBuilder")):
        SuperBuilder(annotation, host).add()
    for method in (*host.view.constructors, *host.view.methods):
        if annotation := host.file.annotations(method.annotations, host.scope).get("Builder"):
            add_method_builder(annotation, method, host)


def _generate_for_record(host: Host) -> None:
    for name in ("Getter", "Setter"):
        if annotation := host.annotations.get(name):
            annotation.refuse_place()
    check_components(host)
    add_getters(host, implied=False)
    add_setters(host, implied=False)
    add_withers(host)


def _generate_for_class(host: Host) -> None:
    annotations, is_class = host.annotations, host.kind == "class"
    for name in () if is_class else ("Setter", "With"):
        if annotation := annotations.get(name):
            annotation.refuse_place()
    data, value = (annotations.get(name) if is_class else None for name in ("Data", "Value"))
    add_annotated_constructors(host)
    if value:
        add_implied_constructor(value, host, all_fields(host))
    elif data:
        add_implied_constructor(data, host, required_fields(host))
    add_getters(host, implied=bool(data or value))
    add_setters(host, implied=bool(data))
    add_withers(host)
    if is_class and (cause := annotations.get("EqualsAndHashCode") or data or value):
        add_equality(cause, host)
    if cause := annotations.get("ToString") or data or value:
        add_to_string(cause, host)


def _allow_marks(host: Host) -> None:
    """Lombok accepts these even where nothing reads them."""
    host.annotations.allow("Accessors", "NonFinal")
    for method in host.view.methods:
        host.file.annotations(method.annotations, host.scope).allow(*_INCLUDES)
    for field in host.fields:
        field.annotations.allow(*_INCLUDES, *_FIELD_MARKS)
