"""`@SneakyThrows`, `@Synchronized` and `@Locked`, which wrap a body, written or generated."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from macrojava import ctx

from ..java.text import block, static_if, words
from ..model.generated import Method
from ..model.hosts import Host
from ..model.written import WrittenMethod
from ..requests.annotations import Annotation
from ..requests.reading import Annotations
from .runtime import runtime_method
from .statements import add_at_start, own_statements

_LOCKS = "java.util.concurrent.locks"
_READ_WRITE = (f"{_LOCKS}.ReadWriteLock", f"new {_LOCKS}.ReentrantReadWriteLock()")
#: The type and the value of a generated lock. An array, unlike an Object, can be serialized.
_FIELDS = {
    "Synchronized": ("int[]", "new int[0]"),
    "Locked": (f"{_LOCKS}.Lock", f"new {_LOCKS}.ReentrantLock()"),
    "Locked.Read": _READ_WRITE,
    "Locked.Write": _READ_WRITE,
}
_VIEWS = {"Locked": "", "Locked.Read": ".readLock()", "Locked.Write": ".writeLock()"}


class _Wrapper(NamedTuple):
    annotation: Annotation
    opening: str
    closing: str


def wrap_written(method: WrittenMethod, host: Host) -> None:
    if (body := method.view.body) is None:
        for annotation in method.annotations:
            if annotation.name in _FIELDS and "native" not in method.modifiers:
                annotation.refuse("needs a method that has a body")
        return
    for each in _wrappers(method.annotations, host, "static" in method.modifiers):
        if each.annotation.name in _FIELDS or own_statements(body):
            add_at_start(body, [ctx.made_for(each.annotation.match, each.opening)], host.file)
            host.file.edits.add_last(body, ctx.made_for(each.annotation.match, each.closing))


def wrapped(method: Method, annotations: Annotations, host: Host) -> Method:
    """`annotations` are those of its `onMethod` or `onConstructor`."""
    if method.body is None:
        return method
    wrappers = list(_wrappers(annotations, host, "static" in method.modifiers.split()))
    body = [*(each.opening for each in wrappers), *method.body, *(each.closing for each in wrappers[::-1])]
    return replace(method, body=body)


def _wrappers(annotations: Annotations, host: Host, is_static: bool) -> Iterator[_Wrapper]:
    """Outermost first, which is the annotation that was written last."""
    for annotation in reversed(list(annotations)):
        with host.file.errors.noted():
            if annotation.name == "SneakyThrows":
                yield from _catchers(annotation, host)
            elif annotation.name == "Synchronized":
                yield _Wrapper(annotation, f"synchronized ({_lock(annotation, host, is_static)}) {{", "}")
            elif annotation.name in _VIEWS:
                lock = _lock(annotation, host, is_static) + _VIEWS[annotation.name]
                yield _Wrapper(
                    annotation, f"{lock}.lock();\ntry {{", block("} finally", [f"{lock}.unlock();"])
                )


def _catchers(annotation: Annotation, host: Host) -> Iterator[_Wrapper]:
    thrower = runtime_method("sneakyThrow", annotation.match, host)
    exceptions = [each.string() for each in annotation.classes("value")] or [host.lang("Throwable")]
    for exception in reversed(exceptions):
        closing = block(f"}} catch ({exception} $thrown)", [f"throw {thrower}($thrown);"])
        yield _Wrapper(annotation, "try {", closing)


def _lock(annotation: Annotation, host: Host, is_static: bool) -> str:
    if host.kind not in ("class", "enum"):
        annotation.refuse("needs a method of a class or an enum")
    name = annotation.identifier("value") or ("$LOCK" if is_static else "$lock")
    if field := next((each for each in host.fields if each.name == name), None):
        if is_static and not field.is_static:
            annotation.refuse(f"on a static method needs a static lock, which `{name}` is not")
        return host.member(name, field.is_static)
    if annotation.identifier("value"):
        annotation.refuse(f"names the field `{name}`, which {host.name or 'this class'} does not have")
    type, value = _FIELDS[annotation.name]
    host.add_field(
        name, annotation.match, words("private", static_if(is_static), f"final {type} {name} = {value};")
    )
    return host.member(name, is_static)
