"""The literals that javac's parser sees in an annotation, before it knows what any name means."""

from __future__ import annotations

from macrojava import Match

from ...support.texts import on_one_line, string_value
from .syntax import rule_of, spelled, unwrapped

_BASES = {"0x": 16, "0b": 2}
_INT_RANGE = 2**32


def literal_value(expression: Match) -> str | int | bool | None:
    """None for any other expression. The parser joins string literals, and takes a sign into a number."""
    inner = unwrapped(expression)
    text, parts = spelled(inner), inner.children()
    match rule_of(inner):
        case "booleanLiteral":
            return text == "true"
        case "integerLiteral":
            return _integer(text)
        case "stringLiteral":
            return string_value(text)
        case "textBlock":
            content = text[3:-3].replace("\r\n", "\n").replace("\r", "\n").partition("\n")[2]
            return string_value(f'"{on_one_line(content)}"')
        case "additiveExpression" if spelled(parts[1]) == "+":
            left, right = literal_value(parts[0]), literal_value(parts[2])
            return left + right if isinstance(left, str) and isinstance(right, str) else None
        case "unaryExpression" if spelled(parts[0]) == "-":
            operand = unwrapped(parts[1])
            return -_integer(spelled(operand)) if rule_of(operand) == "integerLiteral" else None
    return None


def _integer(text: str) -> int:
    digits = text.lower().replace("_", "").removesuffix("l")
    if not digits.startswith("0"):
        return int(digits)
    bits = int(digits, _BASES.get(digits[:2], 8))
    return bits - _INT_RANGE if bits >= _INT_RANGE // 2 else bits
