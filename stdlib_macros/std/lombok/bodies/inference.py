"""`val`, and Lombok's `var`."""

from __future__ import annotations

from macrojava import Match, VariableView, ctx

from ..java.names import Scope
from ..java.syntax import class_type, dotted, rule_of, unwrapped
from ..java.text import words
from ..model.file import File
from ..requests.catalogue import TYPES
from ..requests.usage import flag_use

_INFERRED = {"lombok.val": "val", "lombok.var": "var", "lombok.experimental.var": "var"}
_LOCAL_HOLDERS = ("localVariableDeclarationStatement", "forInit", "forEachStatement", "resourceDeclaration")


def inferred_as(type: Match, scope: Scope) -> str | None:
    """`val` or `var`, if the type is one of those."""
    named = class_type(type)
    name = dotted(named) if named else ""
    return _INFERRED.get(scope.resolve(name, TYPES)) if name.endswith(("val", "var")) else None


def infer(type: Match, word: str, file: File, scope: Scope) -> None:
    """Writes it with Java's `var`."""
    prefix = file.parents[type]
    declaration = file.parents[prefix]
    place = rule_of(file.parents[declaration]) if rule_of(prefix) == "variableDeclarationPrefix" else ""
    if place not in _LOCAL_HOLDERS:
        if type.string() == "var":  # Java's own, as on a lambda's parameter
            return
        ctx.error(f"`{type}` can only be the type of a local variable", type)
    flag_use(word, [word], type, file.config)
    variable, *others = VariableView.all(declaration)
    if others:
        ctx.error(f"`{type}` declares one variable at a time", others[0].name)
    value = rule_of(unwrapped(variable.initializer.child())) if variable.initializer else None
    if rule_of(declaration) == "localVariableDeclaration" and value in (None, "arrayInitializer"):
        ctx.error(f"`{type}` needs an expression to take the type of `{variable.name}` from", variable.name)
    final = "final" if word == "val" and "final" not in variable.modifiers else ""
    written = scope.lang("Object") if value == "nullLiteral" else "var"
    file.edits.replace(type, ctx.made_for(type, words(final, written)))
