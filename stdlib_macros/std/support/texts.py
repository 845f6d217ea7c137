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


def is_utf16(data: bytes) -> bool:
    """Whether bytes look like UTF-16: every second one is zero, or one of the few that an alphabet needs."""
    for codec, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if 0 in high_bytes and (len(set(high_bytes)) <= 3 or high_bytes.count(0) * 2 > len(high_bytes)):
            text = data.decode(codec, "replace")
            if all(each in "\t\r\n\f" or " " <= each != "\ufffd" for each in text):
                return True
    return False
