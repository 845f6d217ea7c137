"""Reading matches."""

from __future__ import annotations

import re
from collections.abc import Iterable

from macrojava import MacroError, Match, parse

#: Each primitive type, with its wrapper class.
PRIMITIVES = {
    "boolean": "Boolean", "byte": "Byte", "char": "Character", "double": "Double", "float": "Float",
    "int": "Integer", "long": "Long", "short": "Short",
}  # fmt: skip
#: These have modifiers, and then a declaration, as their children.
HOLDERS = ("topLevelTypeDeclaration", "classMemberDeclaration", "localClassDeclaration")
TYPE_DECLARATIONS = (
    "classDeclaration", "interfaceDeclaration", "enumDeclaration", "recordDeclaration",
    "annotationTypeDeclaration",
)  # fmt: skip
#: Rules that add nothing to the one match below them.
_WRAPPERS = (
    "blockStatement", "statement", "statementExpression", "elementValue", "expression",
    "assignmentExpression", "conditionalExpression", "primaryExpression", "primaryExpressionSuffix",
    "literal",
)  # fmt: skip
_PLAIN_NAME = re.compile(r"[\w.]+")


def rule_of(match: Match) -> str:
    return str(match.expression())


def below(match: Match, *rules: str) -> list[Match]:
    """The children that match one of the rules."""
    return [child for child in match.children() if rule_of(child) in rules]


def unwrapped(match: Match, *also: str) -> Match:
    """What a statement or an expression is: an `ifStatement`, say, or a `stringLiteral`."""
    while rule_of(match) in (*_WRAPPERS, *also) and len(match.children()) == 1:
        match = match.child()
    return match


def spelled(name: Match | str) -> str:
    """A text with its Unicode escapes translated."""
    if "\\u" not in (text := str(name)):
        return text
    text = re.sub(
        r"\\\\|\\u+([0-9a-fA-F]{4})", lambda escape: chr(int(escape[1], 16)) if escape[1] else escape[0], text
    )
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def name_in(match: Match) -> str:
    """The name that a type, a type parameter or a declarator declares, or that a call calls."""
    return spelled(below(match, "identifier")[0])


def declared_types(matches: Iterable[Match]) -> list[str]:
    """The names of the types that some of the matches declare."""
    holders = (each for each in matches if rule_of(each) in HOLDERS)
    return [name_in(each) for holder in holders for each in below(holder, *TYPE_DECLARATIONS)]


def dotted(match: Match) -> str:
    """The name in a `qualifiedIdentifier` or a `classType`, without annotations and type arguments."""
    if _PLAIN_NAME.fullmatch(text := match.string()):  # as nearly all are
        return text
    return ".".join(map(spelled, below(match, "identifier")))


def dotted_name(expression: Match) -> str | None:
    """The name that an expression such as `a.b.c` is; None for any other expression."""
    inner = unwrapped(expression)
    if rule_of(inner) == "identifier":
        return spelled(inner)
    if rule_of(inner) != "suffixedPrimaryExpression":
        return None
    first, *suffixes = inner.children()
    fields = [unwrapped(each) for each in suffixes]
    if (head := dotted_name(first)) is None or any(rule_of(each) != "fieldAccessSuffix" for each in fields):
        return None
    return ".".join([head, *map(name_in, fields)])


def class_type(type: Match) -> Match | None:
    """The `classType` that a type is; None for a primitive or an array."""
    while rule_of(type) in ("type", "referenceType"):
        type = type.children()[-1]
    return type if rule_of(type) == "classType" else None


def simple_name(type: Match) -> str:
    """The last name of a class type; nothing for a primitive or an array."""
    named = class_type(type)
    return dotted(named).rpartition(".")[2] if named else ""


def type_arguments(type: Match) -> list[Match]:
    """The `typeArgument`s of a class type's last name."""
    named = class_type(type)
    last = named.children()[-1] if named else None
    return last.children() if last and rule_of(last) == "typeArguments" else []


def is_name(text: str) -> bool:
    """Lombok works below the parser, and can declare a method called `class`. Source text cannot."""
    try:
        return parse(text, rule="identifier").string() == text
    except MacroError:
        return False
