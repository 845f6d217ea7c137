"""`@Getter(lazy = true)`: the field's initializer runs when the getter is first called."""

from __future__ import annotations

from macrojava import ctx

from ..java.syntax import PRIMITIVES, below
from ..java.text import block, static_if, words
from ..model.hosts import Host
from ..model.written import Variable
from ..requests.annotations import Annotation
from .initializers import move_to_method

_ATOMIC = "java.util.concurrent.atomic.AtomicReference"


def is_lazy(field: Variable) -> bool:
    getter = field.annotations.get("Getter")
    return getter is not None and getter.flag("lazy")


def lazy_body(annotation: Annotation, field: Variable, host: Host) -> list[str]:
    """The field becomes a reference to a second one, which is there once the value is known, null or not."""
    if not (field.initialized and {"private", "final"} <= field.modifiers) or "transient" in field.modifiers:
        annotation.refuse(
            "is lazy only on a private final field that has an initializer and is not transient"
        )
    held = host.lang(PRIMITIVES[field.type.bare]) if field.type.is_primitive else field.type.text
    reference, compute = host.member(field.name, field.is_static), f"$compute${field.name}"
    value = f"{reference}.get().get()"
    if any(each.holder is field.holder and each.type.bare != field.type.bare for each in host.fields):
        held, value = host.lang("Object"), f"({held}) {value}"  # `int a, b[];` has one type to replace
    type = below(field.view.match, "type")[0]
    host.file.edits.replace(type, ctx.made_for(type, f"{_ATOMIC}<{_ATOMIC}<{held}>>"))
    header = words("private", static_if(field.is_static), f"{field.type} {compute}()")
    move_to_method(field, host, header, f"new {_ATOMIC}<>()")
    unknown = f"if ({reference}.get() == null)"
    store = block(unknown, [f"{reference}.set(new {_ATOMIC}<>({compute}()));"])
    return [block(unknown, [block(f"synchronized ({reference})", [store])]), f"return {value};"]
