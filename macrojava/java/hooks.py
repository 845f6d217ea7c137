"""Groups of java.peg's rules, and its conditions that are easier to say of a match than in the notation."""

from __future__ import annotations

from collections.abc import Callable

from macrojava.engine.rules import Check, Node

#: Stands for an inserted match while a quotation is parsed.
STAND_IN = "$hole$"

TYPE_DECLARATIONS = frozenset(
    {
        "classDeclaration",
        "interfaceDeclaration",
        "enumDeclaration",
        "recordDeclaration",
        "annotationTypeDeclaration",
    }
)
BODIES = frozenset({"classBody", "interfaceBody", "enumBody", "recordBody", "annotationTypeBody"})
#: These hold a declaration, and the modifiers before it.
HOLDERS = ("classMemberDeclaration", "topLevelTypeDeclaration", "localClassDeclaration")
ANNOTATIONS = ("markerAnnotation", "singleElementAnnotation", "normalAnnotation")
INCREMENTS = frozenset(
    {"preIncrementExpression", "preDecrementExpression", "postIncrementExpression", "postDecrementExpression"}
)
CALLS = frozenset({"primaryMethodInvocation", "methodInvocationSuffix"})
#: What an expression may end up as, and still be a statement.
EFFECTS = CALLS | INCREMENTS | {"assignment", "constructorInvocation", "creator", "innerCreatorSuffix"}
_OUTCOME_IS_LAST = frozenset({"suffixedPrimaryExpression", "primaryExpressionSuffix", "primaryExpression"})


def outcome(node: Node) -> Node:
    """The node that says what an expression finally does: a call, an assignment, a field access..."""
    while True:
        kind, start, _, kids = node
        if not (kids and kind.builtin):
            return node
        if kind.name in _OUTCOME_IS_LAST:
            last = kids[-1] if kids[-1][0].role == "rule" else None
        else:
            last = kids[0] if len(kids) == 1 and kids[0][1] == start and kind.name not in EFFECTS else None
        if last is None:
            return node
        node = last


def passes(check: Callable[[Node, str], bool], node: Node, text: str) -> bool:
    """Whether a match surely meets a condition. While parsing, a macro call is let through as well."""
    return outcome(node)[0].builtin and check(node, text)


def _is_statement_expression(node: Node, text: str) -> bool:
    """A macro call may expand to anything, so it is let through until then."""
    kind, start, _, kids = outcome(node)
    if kind.name == "creator" and kids[0][0].name == "arrayCreator":
        return False
    return kind.name in EFFECTS or not kind.builtin or text.startswith(STAND_IN, start)


def _ends_as(*names: str) -> Callable[[Node, str], bool]:
    return lambda node, text: (kind := outcome(node)[0]).name in names or not kind.builtin


def _is_this(node: Node, text: str) -> bool:
    kind, start, end, kids = outcome(node)
    return (
        kind.name in _OUTCOME_IS_LAST
        and not any(kid[0].role == "rule" for kid in kids)
        and "this" in text[start:end]
    )


def _is_macro_call(node: Node, text: str) -> bool:
    while node[0].builtin and len(node[3]) == 1 and node[3][0][1:3] == node[1:3]:
        node = node[3][0]
    return not node[0].builtin


def _is_type_declaration(node: Node, text: str) -> bool:
    return any(kid[0].name in TYPE_DECLARATIONS for kid in node[3])


CHECKS: dict[str, Check] = {
    "inSwitchLabel": None,
    "isStatementExpression": _is_statement_expression,
    "isMacroCall": _is_macro_call,
    "isResource": lambda node, text: outcome(node)[0].name not in EFFECTS,
    "isMethodInvocation": _ends_as(*CALLS),
    "isInnerCreator": _ends_as("innerCreatorSuffix"),
    "isVariable": _ends_as("identifier", "fieldAccessSuffix", "squareExpr"),
    "isArrayAccess": _ends_as("squareExpr"),
    "isFieldAccess": _ends_as("identifier", "fieldAccessSuffix"),
    "isIncrement": _ends_as(*INCREMENTS),
    "isSuperInvocation": _ends_as("constructorInvocation"),
    "isCreation": _ends_as("creator"),
    "isMethodReference": _ends_as("methodReferenceSuffix"),
    "isClassLiteral": _ends_as("classLiteralSuffix"),
    "isThis": _is_this,
    "isTypeDeclaration": _is_type_declaration,
}
