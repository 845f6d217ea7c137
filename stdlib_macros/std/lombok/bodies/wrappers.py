"""`@SneakyThrows` and `@Synchronized`, which wrap a body."""

from __future__ import annotations

from macrojava import Match, MethodView

from ..java.names import Scope
from ..java.syntax import block, member
from ..model.hosts import File, Host
from ..requests.annotations import Annotation
from .statements import add_at_start, own_statements

_THROWER = "$sneakyThrow"


def throw_sneakily(annotation: Annotation, body: Match, file: File, scope: Scope, top: Host | None) -> None:
    """`top` is the outermost type with methods: before Java 16, inner classes have no static ones."""
    if top is None:
        annotation.refuse("needs a class around it")
    if not own_statements(body):
        return
    for exception in reversed(annotation.classes("value") or [scope.lang("Throwable")]):
        add_at_start(body, ["try {"], file)
        file.edits.add_last(body, block(f"}} catch ({exception} $thrown)", [f"throw {_THROWER}($thrown);"]))
    throwable, unchecked = top.lang("Throwable"), top.lang("RuntimeException")
    header = f"private static <E extends {throwable}> {unchecked} {_THROWER}({throwable} thrown) throws E"
    suppressed = f'@{top.lang("SuppressWarnings")}("unchecked")'
    top.add_missing(_THROWER, 1, member(header, ["throw (E) thrown;"], [suppressed]))


def synchronize(annotation: Annotation, method: MethodView, body: Match, host: Host | None) -> None:
    if host is None or host.kind not in ("class", "enum") or method.type is None:
        annotation.refuse_place()
    is_static = "static" in method.modifiers or "UtilityClass" in host.annotations
    name = annotation.identifier("value") or ("$LOCK" if is_static else "$lock")
    if field := next((each for each in host.fields if each.name == name), None):
        if is_static and not field.is_static:
            annotation.refuse(f"on a static method needs a static lock, which `{name}` is not")
        is_static = field.is_static
    elif annotation.identifier("value"):
        annotation.refuse(f"names the field `{name}`, which {host.name} does not have")
    else:  # an array, unlike an Object, can be serialized
        modifiers = "private static final" if is_static else "private final"
        host.add_field(name, f"{modifiers} int[] {name} = new int[0];")
    add_at_start(body, [f"synchronized ({host.reference if is_static else 'this'}.{name}) {{"], host.file)
    host.file.edits.add_last(body, "}")
