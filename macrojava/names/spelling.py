"""Which identifiers are one name, whose name it is, and where some names stand in a text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import TypeAlias

from macrojava.java.tokens import KEYWORDS, OPAQUE
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call

#: Whose a name is: the call that quoted it, the path of the file whose `python` block did, or None
#: for the user and for a name that was inserted as a string.
Owner: TypeAlias = Call | str | None

_CONTROLS = r"\x00-\x08\x0e-\x1b\x7f-\x9f"
_CONTROL = re.compile(f"[{_CONTROLS}]")
#: Any character of a name. Listing those that are none makes the pattern many times faster to compile.
_WORD = r"[^\t-\r\x1c-#%-/:-@\[-^`{-~\xa0\xa1]"
#: A word with a character that is not plain ASCII, and so may have another spelling.
_ODD_WORD = re.compile(rf"(?<!{_WORD})[A-Za-z0-9_$]*+{_WORD}+")
_AFTER_A_USE = re.compile(r"\s*(?:\.|(?!(?:extends|implements|permits|instanceof|when)\b)[A-Za-z_$])")


def canonical(spelling: str) -> str:
    """Java ignores control and format characters in a name, such as the zero-width space (JLS 3.8)."""
    if spelling.isprintable():
        return spelling
    return "".join(char for char in _CONTROL.sub("", spelling) if unicodedata.category(char) != "Cf")


def name_of(identifier: Cursor) -> str:
    return canonical(identifier.text)


def dotted(name: Cursor) -> str:
    """Of a `qualifiedIdentifier`, without any spacing or comments between its parts."""
    return ".".join(map(name_of, name.children()))


def owner_of(identifier: Cursor) -> Owner:
    quoted = (origin for origin, _, _ in identifier.tree.pieces() if origin.quoted)
    return next((origin.call or origin.file.path for origin in quoted), None)


def has_users_word(identifier: Cursor) -> bool:
    """Whether the user wrote it, or a part of it as in `my#name`."""
    return any(origin.written for origin, _, _ in identifier.tree.pieces())


def words_in(text: str) -> list[str]:
    return re.findall(f"{_WORD}+", text)


def names_in(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    """The names in a stretch of code, whole even with a currency sign or an ignorable character."""
    words = re.compile(rf"{OPAQUE.pattern}|({_WORD}+)", re.S).finditer(text, start, end)
    return (each for each in words if each[1] and not each[1][0].isdigit() and each[1] not in KEYWORDS)


def may_declare(text: str, end: int) -> bool:
    """For the word that ends here. Errs towards yes: a declared name has no dot or name after it."""
    return not _AFTER_A_USE.match(text, end)


def occurrences(text: str, names: Collection[str]) -> list[tuple[int, int]]:
    """The start and end of each word that spells one of the names, in order.

    This only tells where to parse and resolve. It errs towards too many: those in comments count too.
    """
    if not names:
        return []
    words = re.compile(rf"(?:{'|'.join(map(re.escape, sorted(names, reverse=True)))})(?![\w$])")
    found = {each.span() for each in words.finditer(text)}
    if not text.isascii() or _CONTROL.search(text):
        odd = (each for each in _ODD_WORD.finditer(text) if not each[0].isprintable())
        found.update(each.span() for each in odd if canonical(each[0]) in names)
    return sorted(found)
