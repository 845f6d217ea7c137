"""The three methods of the class `lombok.Lombok`. A file that needs one gets a private copy."""

from __future__ import annotations

from macrojava import Match, ctx

from ..java.syntax import below, name_in, unwrapped
from ..java.text import block
from ..model.generated import Method, Parameter
from ..model.hosts import Host

METHODS = ("sneakyThrow", "checkNotNull", "preventNullAnalysis")
_FIRST_WITH_PRIVATE_IN_INTERFACES = 9


def runtime_method(name: str, origin: Match, host: Host) -> str:
    """The copy's name. It is in the outermost type: before Java 16, inner classes have no static methods."""
    top = _top(host)
    if top is None:
        ctx.error(f"`{name}` needs a class around it", origin)
    throwable, value = top.lang("Throwable"), Parameter("T", "value")
    copy = Method(
        origin, "private static", "T", f"${name}", [value], ["return value;"], type_parameters=["T"]
    )
    if name == "sneakyThrow":
        copy.type_parameters, copy.throws = [f"E extends {throwable}"], ["E"]
        copy.result, copy.parameters = top.lang("RuntimeException"), [Parameter(throwable, "thrown")]
        copy.annotations, copy.body = [f'@{top.lang("SuppressWarnings")}("unchecked")'], ["throw (E) thrown;"]
    elif name == "checkNotNull":
        check = block("if (value == null)", [f"throw new {top.lang('NullPointerException')}(message);"])
        copy.parameters, copy.body = (
            [value, Parameter(top.lang("String"), "message")],
            [check, "return value;"],
        )
    if top.kind == "interface" and ctx.release < _FIRST_WITH_PRIVATE_IN_INTERFACES:
        copy.modifiers = "static"
    top.add_missing(copy)
    return copy.name


def _top(host: Host) -> Host | None:
    return next((each for each in reversed(host.enclosing) if each.kind != "annotation"), None)


def redirect_qualified(qualifier: Match, host: Host) -> None:
    """`qualifier` is the `Lombok` of `Lombok.sneakyThrow(e)` or of `Lombok::sneakyThrow`."""
    edits, use = host.file.edits, host.file.parents[qualifier]
    names = below(unwrapped(use.children()[-1]), "identifier")
    if not names or str(names[0]) not in METHODS or (top := _top(host)) is None:
        ctx.error(f"without its jar, the class `Lombok` has only the methods {', '.join(METHODS)}", qualifier)
    edits.replace(qualifier, ctx.made_for(qualifier, top.path))
    edits.replace(names[0], ctx.made_for(names[0], runtime_method(str(names[0]), qualifier, host)))


def redirect_imported(call: Match, host: Host) -> None:
    """`call` is a call by the simple name of a method that the file imports. A written one comes first."""
    name = name_in(call)
    if not any(each.has_written(name) for each in host.enclosing):
        host.file.edits.replace(call.child(), ctx.made_for(call, runtime_method(name, call, host)))
