"""What can be told of an expression, and of its place, without a type checker."""

import re
from collections.abc import Iterator

from macrojava import Match, VariableView, ctx

#: The class that boxes each primitive type.
BOXES = {
    "boolean": "Boolean", "byte": "Byte", "char": "Character", "double": "Double",
    "float": "Float", "int": "Integer", "long": "Long", "short": "Short",
}  # fmt: skip
TYPE_BODIES = ("classBody", "interfaceBody", "enumBody", "recordBody", "annotationTypeBody")

_WRAPPERS = re.compile(r"expression|literal|variableInitializer|(?!\w*[cC]rement|lambda)[a-z]\w*Expression")
_LITERAL_TYPES = {
    "stringLiteral": "String",
    "textBlock": "String",
    "charLiteral": "char",
    "booleanLiteral": "boolean",
}


def kind(match: Match) -> str:
    """The name of a match's rule."""
    return str(match.expression())


def core(expression: Match) -> Match:
    """Without its parentheses, and the rules that only wrap it."""
    while _is_wrapper(expression):
        expression = expression.child()
    return expression


def _is_wrapper(match: Match) -> bool:
    return bool(_WRAPPERS.fullmatch(kind(match))) and len(match.children()) == 1


def surroundings() -> Iterator[Match]:
    """The matches around the call, innermost first, without those that `core` passes."""
    seen: list[Match] = []
    ctx.enclosing(seen.append)
    return (match for match in seen if not _is_wrapper(match))


def members(body: Match, *rules: str) -> list[Match]:
    """The declarations of some rules that stand right in a type's body."""
    return [each for member in body.children() for each in member.children() if kind(each) in rules]


def is_local(expression: Match) -> bool:
    """Whether it is surely a local variable or a parameter, which is safe to read twice."""
    if kind(name := core(expression)) != "identifier" or str(name) not in ctx.variables:
        return False
    bodies = (match for match in surroundings() if kind(match) in TYPE_BODIES)
    fields = (
        field
        for body in bodies
        for each in members(body, "fieldDeclaration")
        for field in VariableView.all(each)
    )
    return all(str(field.name) != str(name) for field in fields)


def type_of(expression: Match) -> str | None:
    """The type of a literal, or of a variable whose declaration names one. Otherwise None."""
    match = core(expression)
    last = str(match)[-1:].lower()
    match kind(match):
        case "identifier":
            declared = ctx.variables.get(str(match))
            return str(declared) if declared and str(declared) not in ("var", "val") else None
        case "integerLiteral":
            return "long" if last == "l" else "int"
        case "floatLiteral":
            return "float" if last == "f" else "double"
        case other:
            return _LITERAL_TYPES.get(other)
