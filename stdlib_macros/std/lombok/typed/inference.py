"""`val`, and Lombok's `var`. They need types only before Java 10, which has no `var` of its own."""

from __future__ import annotations

from macrojava import JavaType, Match, VariableView, ctx

from ..java.names import Scope
from ..java.syntax import class_type, dotted, rule_of, spelled, unwrapped
from ..java.text import words
from ..model.file import File
from ..requests.catalogue import TYPES
from ..requests.usage import flag_use
from .asking import known

_INFERRED = {"lombok.val": "val", "lombok.var": "var", "lombok.experimental.var": "var"}
_FIRST_WITH_VAR = 10
_LOCAL_HOLDERS = ("localVariableDeclarationStatement", "forInit", "forEachStatement", "resourceDeclaration")


def inferred_as(type: Match, scope: Scope) -> str | None:
    """`val` or `var`, if the type is one of those."""
    named = class_type(type)
    name = dotted(named) if named else ""
    return _INFERRED.get(scope.resolve(name, TYPES)) if name.endswith(("val", "var")) else None


def infer(type: Match, word: str, file: File, scope: Scope) -> None:
    """The first step."""
    prefix = file.parents[type]
    declaration = file.parents[prefix]
    place = rule_of(file.parents[declaration]) if rule_of(prefix) == "variableDeclarationPrefix" else ""
    if place not in _LOCAL_HOLDERS:
        if spelled(type) == "var":  # Java's own, as on a lambda's parameter
            return
        ctx.error(f"`{type}` can only be the type of a local variable", type)
    if word == "val" or ctx.release < _FIRST_WITH_VAR:
        flag_use(word, [word], type, file.config)
    variable, *others = VariableView.all(declaration)
    if others:
        ctx.error(f"`{type}` declares one variable at a time", others[0].name)
    value = rule_of(unwrapped(variable.initializer.child())) if variable.initializer else None
    if rule_of(declaration) == "localVariableDeclaration" and value in (None, "arrayInitializer"):
        ctx.error(f"`{type}` needs an expression to take the type of `{variable.name}` from", variable.name)
    final = "final" if word == "val" and "final" not in variable.modifiers else ""
    written = scope.lang("Object") if value == "nullLiteral" else "var"
    if written == "var" and ctx.release < _FIRST_WITH_VAR:
        written, file.has_later_calls = "$unknown", True
    file.edits.replace(type, ctx.made_for(type, words(final, written)))


def variable_type(value: Match) -> str:
    """The second step, for a variable with this initializer."""
    return str(known(ctx.type_of(value), "the type of this", value))


def item_type(items: Match) -> str:
    """The second step, for the variable of a loop over an array or an Iterable."""
    type = known(ctx.type_of(items), "the type of this", items)
    item = type.element or known(_iterated(type), "what this is an `Iterable` of", items)
    return str(item.supertypes[0] if item.kind == "wildcard" else item)


def _iterated(type: JavaType) -> JavaType | None:
    if type.name == "java.lang.Iterable":
        return type.arguments[0] if type.arguments else ctx.resolve("java.lang.Object")
    return next(filter(None, map(_iterated, type.supertypes)), None)
