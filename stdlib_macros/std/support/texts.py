"""The text inside Java's string literals and text blocks."""

import re

_NEWLINE = re.compile(r"\r\n?|\n")
_ESCAPE = re.compile(r"\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))")
_NAMED = {"b": "\b", "t": "\t", "n": "\n", "f": "\f", "r": "\r", "s": " "}
_BLANKS = " \t\f"


def string_value(literal: str) -> str:
    """The text that a string literal stands for."""
    return _ESCAPE.sub(lambda m: chr(int(m[1], 8)) if m[1] else _NAMED.get(m[2], m[2]), literal[1:-1])


def on_one_line(block: str) -> str:
    """From the inside of a text block to the inside of a string literal that means the same (JLS 3.10.6)."""
    *lines, last = _NEWLINE.split(block)
    counted = [line for line in lines if line.strip(_BLANKS)] + [last]
    margin = min(len(line) - len(line.lstrip(_BLANKS)) for line in counted)
    text = "\n".join(line[margin:].rstrip(_BLANKS) for line in [*lines, last])
    changes = {"\\\n": "", "\n": "\\n", '"': '\\"'}
    return re.sub(r'\\.|["\n]', lambda found: changes.get(found[0], found[0]), text, flags=re.S)
