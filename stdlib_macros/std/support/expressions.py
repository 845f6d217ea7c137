"""What can be told of an expression without a type checker."""

from macrojava import Match, ctx

from .declarations import class_variables, field_names
from .rules import core, kind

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
    if kind(name) != "identifier" or str(name) in field_names.of(name) or may_be_inherited(name):
        return False
    return str(name) in ctx.variables


def may_be_inherited(name: Match) -> bool:
    """Whether a variable is declared outside the innermost type, which may inherit a field that hides it."""
    own = class_variables.of(name) if kind(name) == "identifier" else None
    return own is not None and str(name) not in own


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
