"""What the place of an expression expects of it, as far as the file itself tells."""

import re
from itertools import dropwhile

from macrojava import Match, MethodView, TypeView, VariableView, ctx

from .expressions import kind, surroundings

_VOID_INTERFACES = re.compile(r"Runnable|\w*Consumer|AutoCloseable|Closeable|\w*Listener")
#: The JDK's methods and constructors whose lambdas are all void.
_TAKING_VOID_LAMBDAS = re.compile(
    r"forEach\w*|ifPresent\w*|peek|execute|Thread|invokeLater|runAsync|then(Accept|Run)\w*|whenComplete\w*"
    r"|onClose|add\w*Listener"
)
_CALLS = ("primaryMethodInvocation", "methodInvocationSuffix", "nonDiamondCreator", "diamondCreator")


def has_target_type() -> bool:
    """Whether the call stands where Java infers type arguments from a declared type."""
    parent = next(surroundings())
    if kind(parent) == "variableDeclarator":
        return str(VariableView(parent).type) not in ("var", "val")
    is_java = kind(parent)[0].islower()
    return is_java and kind(parent) not in ("forEachStatement", "suffixedPrimaryExpression")


def in_void_lambda(body: Match) -> bool:
    """Whether the lambda with this body is seen to return nothing: by its type, its use, or what it calls."""
    around = dropwhile(lambda match: kind(match) != "lambdaExpression", surroundings())
    _, parent, *outer = around
    if kind(parent) == "arguments" and kind(outer[0]) in _CALLS:
        callee = _simple_name(outer[0].children()[-2 if kind(outer[0]) in _CALLS[:2] else 0])
        if _TAKING_VOID_LAMBDAS.fullmatch(callee) and not _methods(callee):
            return True
        lambdas = [i for i, each in enumerate(parent.children()) if str(each).endswith(str(body))]
        types = [
            each.parameters[i].type for each in _methods(callee) for i in lambdas if i < len(each.parameters)
        ]
    else:
        types = _declared_types(parent)
    if types and all(map(_is_void_interface, types)):
        return True
    last = body.last(lambda match: kind(match) == "methodInvocationSuffix")
    called = _methods(str(last.children()[-2])) if last and str(body).endswith(str(last)) else []
    return bool(called) and all(str(each.type) == "void" for each in called)


def _declared_types(parent: Match) -> list[Match]:
    found = None
    if kind(parent) == "variableDeclarator":
        found = VariableView(parent).type
    elif kind(parent) == "typeCast":
        found = parent.child()
    elif kind(parent) == "assignment":
        found = ctx.variables.get(str(parent.child()).removeprefix("this."))
    elif kind(parent) == "returnStatement" and (method := ctx.enclosing("methodDeclaration")):
        found = MethodView(method).type
    return [found] if found else []


def _is_void_interface(written: Match) -> bool:
    name = _simple_name(written)
    for declaration in _declarations(name, "interfaceDeclaration"):
        if str((interface := TypeView(declaration)).name) == name:
            return any(not each.body and str(each.type) == "void" for each in interface.methods)
    return bool(_VOID_INTERFACES.fullmatch(name))


def _methods(name: str) -> list[MethodView]:
    rules = ("methodDeclaration", "abstractMethodDeclaration", "constructorDeclaration")
    return [method for each in _declarations(name, *rules) if str((method := MethodView(each)).name) == name]


def _declarations(name: str, *rules: str) -> list[Match]:
    """The file's members and types of some rules, among them all those of this name."""
    unit = ctx.enclosing("compilationUnit")
    found, stack = [], [unit] if unit else []
    while stack:
        match = stack.pop()
        found += [match] * (kind(match) in rules)
        if kind(match) not in ("methodBody", "constructorBody", "block", "fieldDeclaration"):
            stack += match.children()
    return found


def _simple_name(written: Match) -> str:
    return str(written).partition("<")[0].rpartition(".")[2].strip()
