"""The annotations on a type and its members, in an order in which each sees what it depends on."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from .bodies.non_null import check_components, check_parameters
from .bodies.wrappers import wrap_written
from .builders.builder import Built, add_method_builder, add_type_builder
from .builders.jackson import jacksonize_builder, jacksonize_type
from .builders.super_builder import SuperBuilder
from .members.accessors import add_getters, add_setters
from .members.constructors import (
    add_annotated_constructors,
    add_implied_constructor,
    all_fields,
    required_fields,
)
from .members.equality import add_equality
from .members.exceptions import add_exception_constructors
from .members.field_names import add_field_names
from .members.logs import LOGGERS, add_logger
from .members.modifiers import make_utility_class, set_field_defaults
from .members.to_string import add_to_string
from .members.withers import add_withers
from .model.hosts import Host
from .model.written import WrittenMethod
from .typed.delegates import ask_for_delegates

_ACCESSORS = ("Getter", "Setter", "With", "WithBy")


def generate(host: Host) -> None:
    """An error ends only the step that it is in."""
    for step in _steps(host):
        with host.file.errors.noted():
            step()


def _steps(host: Host) -> Iterator[Callable[[], None]]:
    get = host.annotations.get
    if utility := get("UtilityClass"):
        yield partial(make_utility_class, utility, host)
    if host.kind in ("class", "enum"):
        yield partial(set_field_defaults, host)
    yield partial(_add_type_builder, host)
    yield from (partial(_add_method_builder, each, host) for each in host.suspect_methods)
    if host.kind in ("interface", "annotation"):
        on_constants = (field.annotations.get(name) for field in host.fields for name in _ACCESSORS)
        yield from (
            partial(each.refuse, "cannot go on a field of an interface") for each in on_constants if each
        )
    else:
        yield from _steps_for_instances(host)
    if names := get("FieldNameConstants"):
        yield partial(add_field_names, names, host)
    yield from (partial(add_logger, each, host) for each in host.annotations if each.name in LOGGERS)
    yield partial(ask_for_delegates, host)
    for method in host.suspect_methods:
        yield partial(wrap_written, method, host)
        yield partial(check_parameters, method, host)


def _steps_for_instances(host: Host) -> Iterator[Callable[[], None]]:
    get = host.annotations.get
    data, value = get("Data"), get("Value")
    if host.kind == "record":
        yield partial(check_components, host)
    yield partial(add_annotated_constructors, host)
    if exception := get("StandardException"):
        yield partial(add_exception_constructors, exception, host)
    if value:
        yield partial(add_implied_constructor, value, host, all_fields(host))
    elif data:
        yield partial(add_implied_constructor, data, host, required_fields(host))
    yield partial(add_getters, host, implied=bool(data or value))
    yield partial(add_setters, host, implied=bool(data))
    yield partial(add_withers, host)
    if cause := get("EqualsAndHashCode") or data or value:
        yield partial(add_equality, cause, host)
    if cause := get("ToString") or data or value:
        yield partial(add_to_string, cause, host)


def _add_type_builder(host: Host) -> None:
    built: Built | None = None
    if annotation := host.annotations.get("Builder"):
        built = add_type_builder(annotation, host)
    if annotation := host.annotations.get("SuperBuilder"):
        built = SuperBuilder(annotation, host).add()
    if annotation := host.annotations.get("Jacksonized"):
        jacksonize_type(annotation, host, built)


def _add_method_builder(method: WrittenMethod, host: Host) -> None:
    annotation, jacksonized = method.annotations.get("Builder"), method.annotations.get("Jacksonized")
    built = add_method_builder(annotation, method, host) if annotation else None
    if jacksonized and annotation:
        jacksonize_builder(jacksonized, host, built)
    elif jacksonized:
        jacksonized.warn("has no effect without `@Builder`")
