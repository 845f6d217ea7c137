"""Evaluates the condition of an `#if` over the `-D` values. Conditional.javam has its syntax."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from macrojava import Match, ctx

from ..texts import string_value

#: None is the value of a name that is not defined.
Value = str | None
_Comparison = Callable[[Any, Any], bool]

_SIGNS: dict[str, _Comparison] = {
    "==": operator.eq, "!=": operator.ne,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_NAME = re.compile(r"(?!\d)[\w$]+(\.[\w$]+)*")
_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_VERSION = re.compile(r"\d+(\.\d+)*")


def holds(condition: Match) -> bool:
    alternatives = condition.get_captures("items")
    return any(all(map(_is_so, each.get_captures("items"))) for each in alternatives)


def _is_so(comparison: Match) -> bool:
    operands, signs = comparison.get_captures("items"), comparison.get_captures("sign")
    if len(signs) > 1:
        ctx.error("comparisons cannot be chained; join them with `&&`", at=signs[1])
    if not signs:
        return _is_true(operands[0])
    left, right = map(_bare, operands)
    compare = _are_equal if str(signs[0]) in ("==", "!=") else _are_ordered
    return compare(left, _SIGNS[str(signs[0])], right)


def _is_true(operand: Match) -> bool:
    for negated in operand.get_captures("negated"):
        return not _is_true(negated)
    for name in operand.get_captures("defined"):
        return str(name) in ctx.defines
    for inner in operand.get_captures("inner"):
        return holds(inner)
    value = _value(operand)
    if value == "" and _is_name(operand):
        advice = f'write `defined({operand})` or `{operand} != ""`'
        ctx.warn(f"`{operand}` is empty, which is false here but true in Manifold; {advice}", at=operand)
    return value != "" and _number(value) != 0


def _bare(operand: Match) -> Match:
    """Without parentheses that hold only another operand."""
    for inner in operand.get_captures("inner"):
        if len(within := inner.all("Operand")) == 1:
            return _bare(within[0])
    return operand


def _is_name(operand: Match) -> bool:
    return bool(_NAME.fullmatch(str(operand))) and str(operand) not in ("true", "false")


def _value(operand: Match) -> Value:
    text = str(operand)
    if operand.get_captures("text"):
        return string_value(text)
    if _is_name(operand):
        return ctx.defines.get(text)
    if text in ("true", "false") or _NUMBER.fullmatch(text) or _VERSION.fullmatch(text):
        return text
    allowed = "names, numbers, versions, strings, `defined(NAME)`, comparisons, `!`, `&&` and `||`"
    ctx.error(f"a condition cannot evaluate `{text}`; it may use {allowed}", at=operand)


def _digits(value: Value) -> str:
    """As in C, what is not defined is 0."""
    return "0" if value is None else {"false": "0", "true": "1"}.get(value.lower(), value)


def _number(value: Value) -> Decimal | None:
    return Decimal(_digits(value)) if _NUMBER.fullmatch(_digits(value)) else None


def _version(value: Value) -> list[int] | None:
    """The parts without any zeros at the end, so that 1.21.0 is 1.21."""
    if not _VERSION.fullmatch(_digits(value)):
        return None
    parts = [int(each) for each in _digits(value).split(".")]
    while parts and not parts[-1]:
        parts.pop()
    return parts


def _are_equal(left: Match, sign: _Comparison, right: Match) -> bool:
    one, other = _value(left), _value(right)
    if other is None and (one is None or _number(one) is None) and _is_name(left):
        ctx.error(f'`{right}` is not defined; to compare with that text, write "{right}"', at=right)
    is_text = left.get_captures("text") or right.get_captures("text")
    found = None if is_text else _by_size(left, sign, right)
    return sign(one or "", other or "") if found is None else found


def _are_ordered(left: Match, sign: _Comparison, right: Match) -> bool:
    for operand in (left, right):
        if (value := _value(operand)) is None:
            advice = f"if it may be missing, test `defined({operand})` first"
            ctx.warn(f"`{operand}` is not defined, so it counts as 0; {advice}", at=operand)
        elif _number(value) is None and _version(value) is None:
            ctx.error(f'only numbers and versions have an order, and `{operand}` is "{value}"', at=operand)
    if (found := _by_size(left, sign, right)) is None:
        ctx.error("a version cannot be compared with a negative number", at=left)
    return found


def _by_size(left: Match, sign: _Comparison, right: Match) -> bool | None:
    """Compares two numbers as numbers, or else two versions part by part."""
    values = _value(left), _value(right)
    numbers, versions = [*map(_number, values)], [*map(_version, values)]
    as_versions = None if None in versions else sign(*versions)
    if None in numbers:
        return as_versions
    if as_versions is not None and as_versions != sign(*numbers):
        ctx.warn(
            f"{values[0]} and {values[1]} are compared as numbers, and as versions the answer would differ; "
            f"to compare versions, give one of them three parts, as in {values[1]}.0",
            at=left,
        )
    return sign(*numbers)
