"""Between values and Java's literals, and text that must stay text."""

from __future__ import annotations

import math
import re
from typing import Literal, TypeAlias

from macrojava.text.files import NEWLINE

Surroundings: TypeAlias = Literal["code", "string", "character", "text block", "comment"]

_NAMED = {"\b": "b", "\t": "t", "\n": "n", "\f": "f", "\r": "r", '"': '"', "'": "'", "\\": "\\"}
_MEANINGS = {letter: char for char, letter in _NAMED.items()} | {"s": " ", "\n": ""}
_ESCAPE = re.compile(r"\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))", re.S)
# What Character.isWhitespace accepts, which is what a text block's lines are stripped of.
_BLANKS = " \t\x0b\f\x1c\x1d\x1e\x1f\u1680\u2028\u2029\u205f\u3000" + "".join(
    chr(code) for code in range(0x2000, 0x200B) if code != 0x2007
)


def java_literal(value: object) -> str:
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int):
        if not -(2**63) <= value < 2**63:
            raise ValueError(
                "this number does not fit a Java long; pass its digits to BigInteger as a string"
            )
        return f"{value:d}" if -(2**31) <= value < 2**31 else f"{value:d}L"
    if isinstance(value, float):
        special = "0.0 / 0.0" if math.isnan(value) else f"{'-' if value < 0 else ''}1.0 / 0.0"
        return repr(value) if math.isfinite(value) else f"({special})"
    if isinstance(value, str):
        return f'"{escaped(value, "string")}"'
    raise TypeError(f"Java has no literal for a {type(value).__name__}; give a str, a number, a bool or None")


def escaped(text: str, inside: Surroundings) -> str:
    """Text that cannot end, or change, the literal or comment that it is put in."""
    if inside == "comment":
        text = NEWLINE.sub(" ", text.replace("\\", "\\\\")).replace("*/", "*\\/")
        return (" " if text.startswith("/") else "") + text + (" " if text.endswith("*") else "")
    quote = "'" if inside == "character" else '"'
    text = re.sub(rf"[\x00-\x1f\x7f\\{quote}]", _escape, text)
    return re.sub(r"^ | $", r"\\s", text) if inside == "text block" else text


def _escape(found: re.Match[str]) -> str:
    return "\\" + (_NAMED.get(found[0]) or f"{ord(found[0]):03o}")


def string_value(literal: str) -> str:
    """The value of a string literal or a text block whose Unicode escapes are already translated."""
    if not literal.startswith('"""'):
        return _unescaped(literal[1:-1])
    *lines, last = NEWLINE.split(literal[3:-3])[1:] or [""]
    counted = [*(line for line in lines if line.strip(_BLANKS)), last]
    margin = min(len(line) - len(line.lstrip(_BLANKS)) for line in counted)
    return _unescaped("\n".join(line[margin:].rstrip(_BLANKS) for line in [*lines, last]))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(
        lambda found: chr(int(found[1], 8)) if found[1] else _MEANINGS.get(found[2], found[0]), text
    )
