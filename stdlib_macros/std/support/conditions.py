"""Evaluates the condition of an `#if`, which is a small Java expression over the `-D` values."""

import operator
import re
from decimal import Decimal

from macrojava import Match, ctx

from .rules import core, kind
from .texts import string_value

#: None is the value of a name that is not defined.
Value = str | None

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_NAME = re.compile(r"(?!\d)[\w$]+(\.[\w$]+)*")
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


def holds(condition: Match) -> bool:
    parsed = condition.parse_as("condition:expression")
    if parsed is None:
        ctx.error(f"`{condition}` is not a condition", at=condition)
    return _is_true(parsed.get_captures("condition")[0])


def _is_true(expression: Match) -> bool:
    match = core(expression)
    parts = match.children()
    match kind(match):
        case "conditionalOrExpression":
            return _is_true(parts[0]) or _is_true(parts[1])
        case "conditionalAndExpression":
            return _is_true(parts[0]) and _is_true(parts[1])
        case "unaryExpression" if str(parts[0]) == "!":
            return not _is_true(parts[1])
        case "primaryMethodInvocation" if str(parts[0]) == "defined" and len(parts[1].children()) == 1:
            return str(parts[1].child()) in ctx.defines
        case "equalityExpression":
            return _are_equal(parts[0], parts[2]) == (str(parts[1]) == "==")
        case "relationalExpression" if len(parts) == 3:
            return bool(_ORDERS[str(parts[1])](_ordered(parts[0]), _ordered(parts[2])))
    value = _value(match)
    return value != "" and _number(value) != 0


def _value(expression: Match) -> Value:
    match = core(expression)
    text = str(match)
    if kind(match) == "stringLiteral":
        return string_value(text)
    if kind(match) == "booleanLiteral" or _NUMBER.fullmatch(text):
        return text
    if _NAME.fullmatch(text):
        return ctx.defines.get(text)
    allowed = "names, numbers, strings, `defined(NAME)`, comparisons, `!`, `&&` and `||`"
    ctx.error(f"a condition cannot evaluate `{text}`; it may use {allowed}", at=match)


def _number(value: Value) -> Decimal | None:
    """As in C, what is not defined is 0."""
    text = {None: "0", "false": "0", "true": "1"}.get(value) or str(value)
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def _are_equal(left: Match, right: Match) -> bool:
    one, other = _value(left), _value(right)
    if other is None and (one is None or _number(one) is None) and _NAME.fullmatch(str(left)):
        ctx.error(f'`{right}` is not defined; to compare with that text, write "{right}"', at=right)
    is_text = "stringLiteral" in (kind(core(left)), kind(core(right))) or _number(one) is None
    return (one or "") == (other or "") if is_text else _number(one) == _number(other)


def _ordered(operand: Match) -> Decimal:
    if (number := _number(value := _value(operand))) is None:
        ctx.error(f'only numbers have an order, and `{operand}` is "{value}"', at=operand)
    return number
