"""`val`, `var` and `@Cleanup`."""

from __future__ import annotations

from macrojava import Match, VariableView, ctx

from ..java.names import Scope
from ..java.syntax import below, block, class_type, dotted, rule_of, words
from ..model.hosts import File
from ..requests.annotations import Annotation
from ..requests.catalogue import TYPES

_INFERRED = {"lombok.val": "final", "lombok.var": "", "lombok.experimental.var": ""}
_LOCAL_HOLDERS = ("localVariableDeclarationStatement", "forInit", "forEachStatement", "resourceDeclaration")


def inferred_as(type: Match, scope: Scope) -> str | None:
    """For `val` and `var`, the modifier that they imply."""
    named = class_type(type)
    name = dotted(named) if named else ""
    return _INFERRED.get(scope.resolve(name, TYPES)) if name.endswith(("val", "var")) else None


def infer(type: Match, modifier: str, file: File, scope: Scope) -> None:
    """Writes `val` or Lombok's `var` with Java's `var`."""
    prefix = file.parents[type]
    declaration = file.parents[prefix]
    place = rule_of(file.parents[declaration]) if rule_of(prefix) == "variableDeclarationPrefix" else ""
    if place not in _LOCAL_HOLDERS:
        if type.string() == "var":  # Java's own, as on a lambda's parameter
            return
        ctx.error(f"`{type}` can only be the type of a local variable", type)
    variable, *others = VariableView.all(declaration)
    if others:
        ctx.error(f"`{type}` declares one variable at a time", others[0].name)
    value = variable.initializer
    if rule_of(declaration) == "localVariableDeclaration" and (
        value is None or value.string().startswith("{")
    ):
        ctx.error(f"`{type}` needs an expression to take the type of `{variable.name}` from", variable.name)
    written = scope.lang("Object") if str(value) == "null" else "var"
    file.edits.replace(type, words(modifier * ("final" not in variable.modifiers), written))


def clean_up(annotation: Annotation, declaration: Match, file: File) -> None:
    """Puts the rest of the block in a `try`. Unlike a resource, the variable may be assigned again."""
    statement = file.parents[declaration]
    if rule_of(statement) != "localVariableDeclarationStatement":
        annotation.refuse_place()
    while rule_of(file.parents[statement]) == "blockStatement":
        statement = file.parents[statement]
    around = file.parents[statement]
    method = annotation.identifier("value", "close") or annotation.refuse("needs a method's name")
    variable, *others = VariableView.all(declaration)
    if others:
        annotation.refuse("takes one variable at a time", others[0].name)
    if variable.initializer is None:
        annotation.refuse(f"needs `{variable.name}` to be initialized")
    call = block(f"if ({variable.name} != null)", [f"{variable.name}.{method}();"])
    file.edits.add_after(statement, "try {")
    if rule_of(around) == "switchBlockStmtGroup":
        file.edits.close_after(below(around, "blockStatement")[-1], block("} finally", [call]))
    else:
        file.edits.add_last(around, block("} finally", [call]))
