"""What can be told of Java text without parsing it: comments, strings, and where tokens end."""

from __future__ import annotations

import re
from collections.abc import Iterator

WHITESPACE = " \t\r\n\f"
#: It goes from slash to slash, since Javadoc has a star on every line.
COMMENT = r"//[^\r\n]*+|/\*[\s\S][^/]*+(?>(?:(?<!\*)/[^/]*+)*)/"
TEXT_BLOCK = r'"""(?>(?:[^"\\]++|\\.|"(?!""))*)"""'
STRING = r'"(?!"")(?>(?:[^"\\\r\n]++|\\.)*)"'
CHARACTER = r"'(?:[^'\\\r\n]|\\.[0-7]{0,2})'"
#: Everything in which a brace or a slash means nothing.
OPAQUE = re.compile(f"{COMMENT}|{TEXT_BLOCK}|{STRING}|{CHARACTER}", re.S)
SPACING = re.compile(rf"(?>(?:[ \t\r\n\f]++|{COMMENT})*)")

_TOKEN = re.compile(rf"{OPAQUE.pattern}|[\w$]+|\S", re.S)

KEYWORDS = frozenset(
    [
        "abstract",
        "assert",
        "boolean",
        "break",
        "byte",
        "case",
        "catch",
        "char",
        "class",
        "const",
        "continue",
        "default",
        "do",
        "double",
        "else",
        "enum",
        "extends",
        "false",
        "final",
        "finally",
        "float",
        "for",
        "goto",
        "if",
        "implements",
        "import",
        "instanceof",
        "int",
        "interface",
        "long",
        "native",
        "new",
        "null",
        "package",
        "private",
        "protected",
        "public",
        "return",
        "short",
        "static",
        "strictfp",
        "super",
        "switch",
        "synchronized",
        "this",
        "throw",
        "throws",
        "transient",
        "true",
        "try",
        "void",
        "volatile",
        "while",
    ]
)
_FUSING = frozenset('++ -- // /* && || << :: -> == != <= >= += -= *= /= %= &= |= ^= "" ..'.split())  # noqa: SIM905


def is_word(char: str) -> bool:
    return char.isalnum() or char in "_$"


def is_name(text: str) -> bool:
    return text.replace("$", "_").isidentifier() and text not in KEYWORDS


def fuses(left: str, right: str) -> bool:
    """Whether two tokens that end and begin with these characters need a space between them."""
    return left + right in _FUSING or (is_word(left) and is_word(right))


def tokens_in(text: str, start: int = 0, end: int | None = None) -> Iterator[re.Match[str]]:
    """The words, the literals in quotes, and each other character by itself. Comments are left out."""
    found = _TOKEN.finditer(text, start, len(text) if end is None else end)
    return (each for each in found if each[0][:2] not in ("//", "/*"))


def after_spacing(text: str, at: int = 0) -> int:
    found = SPACING.match(text, at)
    return found.end() if found else at


def last_token_end(text: str, start: int, end: int) -> int:
    """Where the spacing at the end of some whole tokens begins."""
    if "/" not in (stretch := text[start:end]):
        return start + len(stretch.rstrip(WHITESPACE))
    stop = at = start
    for found in [*OPAQUE.finditer(text, start, end), None]:
        if code := text[at : found.start() if found else end].rstrip(WHITESPACE):
            stop = at + len(code)
        if found:
            at = found.end()
            stop = stop if text[found.start()] == "/" else at
    return stop
