"""What can be told of an expression without a type checker."""

from macrojava import Match, ctx, rule, string

from .declarations import field_names
from .rules import TYPE_BODIES, core, kind

#: The class that boxes each primitive type.
BOXES = {
    "boolean": "Boolean", "byte": "Byte", "char": "Character", "double": "Double",
    "float": "Float", "int": "Integer", "long": "Long", "short": "Short",
}  # fmt: skip
#: What a declaration says in the place of a type. `val` is Lombok's.
INFERRED = ("var", "val", "lombok.val")

_LITERAL_TYPES = {
    "stringLiteral": "String",
    "textBlock": "String",
    "charLiteral": "char",
    "booleanLiteral": "boolean",
}


def is_local(expression: Match) -> bool:
    """Whether it is surely a local variable or a parameter, which is safe to read twice."""
    name = core(expression)
    return kind(name) == "identifier" and str(name) not in field_names.of(name) and str(name) in ctx.variables


def may_be_inherited(name: Match) -> bool:
    """Whether a variable is declared outside the innermost type, which may inherit a field that hides it."""
    body = ctx.enclosing(lambda match: kind(match) in TYPE_BODIES)
    if body is None or kind(name) != "identifier":
        return False
    declarations = body.all(rule("variableDeclaratorId") | "ellipsisParameter" | "lambdaParameters")
    return kind(body) == "classBody" and not any(each.has(string(str(name))) for each in declarations)


def type_of(expression: Match) -> str | None:
    """The type of a literal, or of a variable whose declaration names one. Otherwise None."""
    match = core(expression)
    last = str(match)[-1:].lower()
    match kind(match):
        case "identifier":
            declared = ctx.variables.get(str(match))
            return str(declared) if declared and str(declared) not in INFERRED else None
        case "integerLiteral":
            return "long" if last == "l" else "int"
        case "floatLiteral":
            return "float" if last == "f" else "double"
        case other:
            return _LITERAL_TYPES.get(other)
