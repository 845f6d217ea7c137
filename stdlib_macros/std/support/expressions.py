"""What the file itself tells of an expression. Each answer is sure, or else None."""

from collections.abc import Mapping

from macrojava import Match, ctx, rule

from .asking import asked_type
from .declarations import class_variables, enclosing_members
from .rules import core, kind, suffix_of
from .signatures import Signature
from .type_names import BOXES, element_of, promoted, simple_name, text_of

#: Variables that a call declares itself, with their types if those are written.
Own = Mapping[str, str | None]

_BY_RULE = {
    **dict.fromkeys(("stringLiteral", "textBlock", "Interpolation", "RawString"), "String"),
    **dict.fromkeys(("booleanLiteral", "equalityExpression", "relationalExpression"), "boolean"),
    **dict.fromkeys(("conditionalOrExpression", "conditionalAndExpression"), "boolean"),
    "charLiteral": "char",
}
_COUNTED = ("String", "StringBuilder", "CharSequence", "Collection", "List", "ArrayList", "Set", "Map")
_EFFECTS = rule("assignment") | (lambda match: "crementExpression" in kind(match) or kind(match)[0].isupper())
#: Deeper than this an expression is not worth reading, and would use up Python's stack.
_DEPTH = 40


def is_local(expression: Match) -> bool:
    """Whether it is surely a local variable or a parameter, which is safe to read twice."""
    name = core(expression)
    if kind(name) != "identifier" or may_be_inherited(name):
        return False
    is_field = any(str(name) in each.fields for each in enclosing_members.of(name))
    return not is_field and str(name) in ctx.variables


def may_be_inherited(name: Match) -> bool:
    """Whether a variable is declared outside the innermost type, which may inherit a field that hides it."""
    own = class_variables.of(name) if kind(name) == "identifier" else None
    return own is not None and str(name) not in own


def is_literal(expression: Match) -> bool:
    match = core(expression)
    if kind(match) == "unaryExpression":
        match = core(match.children()[-1])
    return (kind(match).endswith("Literal") and kind(match)[0].islower()) or kind(match) == "textBlock"


def may_assign(expression: Match) -> bool:
    """Whether it may change a local variable. A macro call may do anything."""
    return expression.has(_EFFECTS)


def is_never_null(expression: Match) -> bool:
    match = core(expression)
    if kind(match) == "additiveExpression":
        return written_type(match) is not None
    made = ("creator", "lambdaExpression", "stringLiteral", "textBlock", "Interpolation", "RawString")
    return kind(match) in (*made, "ListLiteral", "MapLiteral") or str(match) == "this"


def type_of(expression: Match) -> str | None:
    """From the file if it tells, or else from javac if there is one."""
    return written_type(expression) or text_of(asked_type(expression))


def written_type(expression: Match, own: Own | None = None, depth: int = _DEPTH) -> str | None:
    def of(part: Match) -> str | None:
        return written_type(part, own, depth - 1) if depth else None

    match = core(expression)
    parts = match.children()
    match kind(match):
        case "identifier" if own and str(match) in own:
            return own[str(match)]
        case "identifier":
            return None if may_be_inherited(match) else text_of(ctx.variables.get(str(match)))
        case "integerLiteral":
            return "long" if str(match)[-1] in "lL" else "int"
        case "floatLiteral":
            return "float" if str(match)[-1] in "fF" else "double"
        case "typeCast" if len(parts) == 2:
            return str(parts[0])
        case "creator":
            made = match.child().child()
            return (
                str(made.child()) if kind(made) == "nonDiamondCreator" and len(made.children()) == 2 else None
            )
        case "unaryExpression":
            return "boolean" if str(parts[0]) == "!" else promoted(of(parts[1]), "int")
        case "additiveExpression" | "multiplicativeExpression":
            right = of(parts[2])
            left = right if simple_name(right) == "String" else of(parts[0])
            return "String" if simple_name(left) == "String" else promoted(left, right)
        case "conditionalExpression":
            return one if (one := of(parts[1])) == of(parts[2]) else None
        case "primaryMethodInvocation":
            called = written_methods(str(parts[0]), match) or []
            results = {each.result for each in called if each.takes(len(parts[1].children()))}
            return results.pop() if len(results) == 1 else None
        case "suffixedPrimaryExpression" if suffix := suffix_of(match):
            return _of_member(parts[0], of(parts[0]), suffix)
    return _BY_RULE.get(kind(match))


def _of_member(owner: Match, type: str | None, suffix: Match) -> str | None:
    text = "".join(str(suffix).split())
    if str(owner) == "this" and kind(suffix) == "fieldAccessSuffix":
        return next((each.fields.get(text[1:]) for each in enclosing_members.of(owner)), None)
    if element_of(type):
        return element_of(type) if kind(suffix) == "squareExpr" else "int" if text == ".length" else None
    is_count = simple_name(type) in _COUNTED and text in (".size()", ".length()")
    return "int" if is_count else None


def written_methods(name: str, at: Match) -> list[Signature] | None:
    """All the methods that a simple name can mean, if none of them can be inherited."""
    for members in enclosing_members.of(at):
        if members.has_supertypes or name in ("toString", "equals", "hashCode", "wait", "clone"):
            return None
        if name in members.methods:
            return members.methods[name]
    return None


def is_primitive(expression: Match) -> bool:
    return written_type(expression) in BOXES
