"""`val`, `var` and `@Cleanup`."""

from __future__ import annotations

from macrojava import Match, VariableView, ctx, quote

from .annotations import Annotation
from .catalogue import TYPES
from .model import File
from .names import Scope
from .syntax import below, block, class_type, dotted, rule_of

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
    variables = VariableView.all(declaration)
    modifier = "" if "final" in variables[0].modifiers else modifier
    if rule_of(declaration) == "localVariableDeclaration":
        for variable in variables:
            if variable.initializer is None or rule_of(variable.initializer.child()) == "arrayInitializer":
                ctx.error(
                    f"`{type}` needs an expression to take the type of `{variable.name}` from", variable.name
                )
    types = [scope.lang("Object") if str(each.initializer) == "null" else "var" for each in variables]
    file.edits.replace(type, quote("variableDeclarationPrefix", f"{modifier} {types[0]}".strip()))
    if len(variables) > 1:
        if place == "forInit":
            ctx.error(f"`{type}` can declare only one variable in a `for`", variables[1].name)
        final = "final " * bool(modifier or "final" in variables[0].modifiers)
        file.edits.rewrite(declaration, lambda new: _one_by_one(new, [final + each for each in types[1:]]))


def _one_by_one(declaration: Match, types: list[str]) -> list[Match]:
    """Java's `var` declares one variable at a time. The last declaration has the written semicolon."""
    prefix, *declarators = declaration.children()
    prefixes: list[Match | str] = [prefix, *types]
    *others, last = zip(prefixes, declarators, strict=True)
    statements = [quote("blockStatement", "#0 #1;", *each) for each in others]
    return [*statements, quote("localVariableDeclaration", "#0 #1", *last)]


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
