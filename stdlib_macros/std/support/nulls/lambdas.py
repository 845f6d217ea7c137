"""Tells whether a lambda whose body is `x?.f()` or `x ??= y` needs a statement there, or a value."""

import re

from macrojava import Match, MethodView, TypeView, ctx

from ..asking import asked_target, asked_type
from ..declarations import by_name, declared_type
from ..rules import Place, kind
from ..targets import written_target
from ..type_names import simple_name, text_of

_CALLS = ("primaryMethodInvocation", "methodInvocationSuffix")
_CREATIONS = ("nonDiamondCreator", "diamondCreator")
_FUNCTIONS = ("Function", "BiFunction", "Supplier", "Predicate", "UnaryOperator", "Consumer", "BiConsumer")
#: For builds without javac: the JDK's void interfaces, and its methods whose lambdas are all void.
_VOID_INTERFACES = re.compile(r"Runnable|\w*Consumer|AutoCloseable|Closeable|\w*Listener")
_TAKING_VOID_LAMBDAS = re.compile(
    r"forEach\w*|ifPresent\w*|peek|execute|Thread|invokeLater|runAsync|then(Accept|Run)\w*|whenComplete\w*"
    r"|onClose|add\w*Listener"
)


def needs_statement(around: list[Place], call: Match | None) -> bool:
    """`around` starts at the lambda's parent. `call` is the chain without its `?`, or None for `??=`."""
    written = written_target(around)
    if (settled := _is_void_interface(written, around[0].parent)) is not None:
        return settled
    expected, result = asked_target(), call and asked_type(call)
    if expected or result:
        return "void" in (str(expected), str(result))
    if is_void := _looks_void(written, around, call):
        ctx.warn(
            "without types, this lambda is taken for void by its names; to be sure, write it with braces"
        )
    return is_void


def _is_void_interface(type: str | None, at: Match) -> bool | None:
    name = simple_name(type)
    if declared := declared_type(name, at):
        results = [str(each.type) for each in declared.methods if not each.body]
        return results == ["void"] if len(results) == 1 else None
    unit = ctx.enclosing("compilationUnit")
    imports = ["".join(str(each).split()) for each in (unit.child().children() if unit else [])]
    is_standard = f"importjava.util.function.{name};" in imports or (
        "importjava.util.function.*;" in imports and name in _FUNCTIONS
    )
    return name.endswith("Consumer") if is_standard else True if type == "Runnable" else None


def _looks_void(written: str | None, around: list[Place], call: Match | None) -> bool:
    """By its declared type, by the method that takes it, or by the method that it calls."""
    place, outer, *_ = around
    types = [written]
    if place.kind == "arguments" and outer.kind in _CALLS + _CREATIONS:
        callee = simple_name(str(outer.parent.children()[-2 if outer.kind in _CALLS else 0]))
        if not (methods := _methods(callee, place.parent)) and _TAKING_VOID_LAMBDAS.fullmatch(callee):
            return True
        fitting = [each for each in methods if len(each.parameters) == len(place.parent.children())]
        types = [str(each.parameters[place.position or 0].type) for each in fitting]
    if types and all(
        _VOID_INTERFACES.fullmatch(simple_name(each)) or _is_void_interface(each, place.parent)
        for each in types
    ):
        return True
    return call is not None and _calls_void_method(call, place.parent)


def _calls_void_method(chain: Match, at: Match) -> bool:
    last = chain.last("methodInvocationSuffix")
    if last is None:
        return False
    *_, name, arguments = last.children()
    receiver = text_of(ctx.variables.get(str(chain).removesuffix(str(last)).rstrip()))
    if receiver and simple_name(receiver) not in _names_in_headers(at):
        return False
    count = len(arguments.children())
    called = [
        each
        for each in _methods(str(name), at)
        if len(each.parameters) == count or any(final.variadic for final in each.parameters[-1:])
    ]
    return bool(called) and all(str(each.type) == "void" for each in called)


def _names_in_headers(at: Match) -> set[str]:
    """The file's types, what they extend, and their type parameters."""
    types = [each for named in by_name.of(at).values() for each in named if isinstance(each, TypeView)]
    headers = [part for each in types for part in each.match.children()[:-1] if kind(part) != "recordHeader"]
    return {str(name) for part in headers for name in part.all("identifier")}


def _methods(name: str, at: Match) -> list[MethodView]:
    return [each for each in by_name.of(at).get(name, ()) if isinstance(each, MethodView)]
