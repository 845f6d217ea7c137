"""What the place of an expression expects of it, as far as the file itself tells."""

import re
from itertools import dropwhile

from macrojava import Match, MethodView, TypeView, VariableView, ctx

from .declarations import by_name, own_types
from .expressions import INFERRED
from .rules import core, kind, surroundings

_Declared = dict[str, list[MethodView | TypeView]]

_VOID_INTERFACES = re.compile(r"Runnable|\w*Consumer|AutoCloseable|Closeable|\w*Listener")
#: The JDK's methods and constructors whose lambdas are all void.
_TAKING_VOID_LAMBDAS = re.compile(
    r"forEach\w*|ifPresent\w*|peek|execute|Thread|invokeLater|runAsync|then(Accept|Run)\w*|whenComplete\w*"
    r"|onClose|add\w*Listener"
)
_CALLS = ("primaryMethodInvocation", "methodInvocationSuffix")
_CREATIONS = ("nonDiamondCreator", "diamondCreator")


def declared_target() -> Match | None:
    """The type of the variable that the call is given to, or of the method that returns it."""
    parent = next(surroundings())
    if kind(parent) == "assignment" and str(parent.children()[1]) == "=":
        declared = ctx.variables.get(str(parent.child()))
        return None if str(declared) in INFERRED else declared
    return _declared_by(parent)


def needs_own_type() -> bool:
    """Whether the call's type matters, and nothing around it helps Java to infer that type."""
    parent = next(surroundings())
    if kind(parent) == "variableDeclarator":
        return _declared_by(parent) is None
    return kind(parent) in ("forEachStatement", "suffixedPrimaryExpression", "Slice")


def in_field_initializer() -> bool:
    """Whether the call is outside all methods, blocks and lambdas of its type."""
    owners = ("fieldDeclaration", "enumConstant", "block", "constructorBody", "lambdaExpression")
    owner = ctx.enclosing(lambda match: kind(match) in owners)
    return owner is not None and kind(owner) in owners[:2]


def in_void_lambda(body: Match) -> bool:
    """Whether the lambda with this body is seen to be void: by its type, its use, or what it calls."""
    function, parent, outer, *_ = dropwhile(lambda match: kind(match) != "lambdaExpression", surroundings())
    declared = by_name.of(body)
    types: list[Match | None] = [_declared_by(parent)]
    if kind(parent) == "typeCast":
        types = [parent.child()]
    elif kind(parent) == "assignment":
        types = [ctx.variables.get(str(parent.child()).removeprefix("this."))]
    elif kind(parent) == "arguments" and kind(outer) in _CALLS + _CREATIONS:
        callee = _simple_name(outer.children()[-2 if kind(outer) in _CALLS else 0])
        if not (methods := _methods(callee, declared)) and _TAKING_VOID_LAMBDAS.fullmatch(callee):
            return True
        arguments = [core(each).location for each in parent.children()]
        overloads = [each.parameters for each in methods if len(each.parameters) == len(arguments)]
        types = [parameters[arguments.index(function.location)].type for parameters in overloads]
    if types and all(each and _is_void_interface(each, declared) for each in types):
        return True
    return _calls_void_method(body, declared)


def _calls_void_method(chain: Match, declared: _Declared) -> bool:
    last = chain.last("methodInvocationSuffix")
    if last is None or not str(chain).endswith(str(last)):
        return False
    *_, name, arguments = last.children()
    receiver = ctx.variables.get(str(chain).removesuffix(str(last)).rstrip().removesuffix("?").rstrip())
    if receiver and str(receiver) not in INFERRED and _simple_name(receiver) not in own_types.of(chain):
        return False
    count = len(arguments.children())
    called = [
        each
        for each in _methods(str(name), declared)
        if len(each.parameters) == count or any("..." in str(final.match) for final in each.parameters[-1:])
    ]
    return bool(called) and all(str(each.type) == "void" for each in called)


def _declared_by(parent: Match) -> Match | None:
    if kind(parent) == "variableDeclarator":
        declared = VariableView(parent).type
        return None if str(declared) in INFERRED else declared
    if kind(parent) == "returnStatement":
        outer = dropwhile(lambda match: match is not parent, surroundings())
        owner = next(
            (each for each in outer if kind(each) in ("methodDeclaration", "lambdaExpression")), None
        )
        return MethodView(owner).type if owner and kind(owner) == "methodDeclaration" else None
    return None


def _is_void_interface(written: Match, declared: _Declared) -> bool:
    name = _simple_name(written)
    for each in declared.get(name, ()):
        if isinstance(each, TypeView):
            return any(not method.body and str(method.type) == "void" for method in each.methods)
    return bool(_VOID_INTERFACES.fullmatch(name))


def _methods(name: str, declared: _Declared) -> list[MethodView]:
    return [each for each in declared.get(name, ()) if isinstance(each, MethodView)]


def _simple_name(written: Match) -> str:
    return str(written).partition("<")[0].rpartition(".")[2].strip()
