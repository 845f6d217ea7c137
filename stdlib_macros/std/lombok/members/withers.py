"""`@With` and `@WithBy`: a copy of an instance in which one field differs."""

from __future__ import annotations

from collections.abc import Callable

from ..java.text import words
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from .accessors import Accessor, wanted
from .constructors import all_fields

_FUNCTIONS = "java.util.function"
_RETURNS_COPY = "a copy with this value, or {@code this} if it has that value already."
#: For each numeric type, the type that the JDK has an operator for.
_OPERATED = {
    "int": "int", "short": "int", "char": "int", "byte": "int", "long": "long", "double": "double",
    "float": "double",
}  # fmt: skip


def add_withers(host: Host) -> None:
    _add_all(host, "With", _with_value)
    _add_all(host, "WithBy", _with_function)


def _add_all(host: Host, kind: str, complete: Callable[[Method, Accessor, Host], None]) -> None:
    for wither in wanted(host, kind, False, lambda field: field.is_assignable):
        with host.file.errors.noted():
            if wither.own and not wither.field.is_assignable:
                wither.own.warn(f"adds nothing: no constructor takes `{wither.field.name}`")
                continue
            wither.check_named()
            method = wither.method(host.type)
            method.traits = Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT
            complete(method, wither, host)
            if "abstract" in host.modifiers:
                method.modifiers, method.body = words(method.modifiers, "abstract"), None
            wither.add(method)


def _copy(wither: Accessor, host: Host, value: str) -> str:
    values = (value if each is wither.field else f"this.{each.name}" for each in all_fields(host))
    return f"new {host.type}({', '.join(values)})"


def _with_value(method: Method, wither: Accessor, host: Host) -> None:
    field, name, (parameter, check) = wither.field, wither.field.name, wither.parameter()
    method.parameters = [parameter]
    method.body = [check, f"return this.{name} == {name} ? this : {_copy(wither, host, name)};"]
    method.doc = field.javadoc.for_setter(_RETURNS_COPY, "WITH") if field.javadoc else ""


def _with_function(method: Method, wither: Accessor, host: Host) -> None:
    field, type = wither.field, wither.field.type
    function, call = f"Function<? super {type}, ? extends {type}>", "transformer.apply"
    if type.bare == "boolean":
        function = f"UnaryOperator<{host.lang('Boolean')}>"
    elif operated := _OPERATED.get(type.bare):
        cast = "" if operated == type.bare else f"({type.bare})"
        function, call = f"{operated.title()}UnaryOperator", words(cast, f"{call}As{operated.title()}")
    method.parameters = [Parameter(f"{_FUNCTIONS}.{function}", "transformer", takes_null=False)]
    method.body = [f"return {_copy(wither, host, f'{call}(this.{field.name})')};"]
    method.doc = field.javadoc.for_setter(section="WITHBY") if field.javadoc else ""
