"""Writing Java as text.

Generated members are strings, not quotations: their parameters must keep the fields' names, and
they hold no code of the user's that hygiene would have to protect.
"""

from __future__ import annotations

from collections.abc import Iterable

_LAST_CHAR = "\uffff"


def words(*parts: str) -> str:
    return " ".join(filter(None, parts))


def static_if(condition: bool) -> str:
    return "static" if condition else ""


def angled(items: Iterable[str]) -> str:
    """Type parameters or arguments; nothing if there are none."""
    return f"<{joined}>" if (joined := ", ".join(items)) else ""


def braced(items: Iterable[str]) -> str:
    """An annotation's list of values."""
    listed = list(items)
    return listed[0] if len(listed) == 1 else f"{{{', '.join(listed)}}}"


def block(header: str, statements: Iterable[str]) -> str:
    lines = [each.replace("\n", "\n    ") for each in statements if each]
    return "\n    ".join([f"{header} {{", *lines]) + "\n}"


def with_type_annotation(type: str, annotation: str) -> str:
    """Java wants it before the last name: `java.util.@A List<T>`. The type is one that we have written."""
    name, bracket, arguments = type.partition("<")
    qualifier, dot, simple = name.rpartition(".")
    return f"{qualifier}{dot}{annotation} {simple}{bracket}{arguments}"


def upper_char(letter: str) -> str:
    """Java changes the case of one `char` to one `char`, so `ß` has no capital."""
    return _one_char(letter, letter.upper())


def _one_char(old: str, new: str) -> str:
    return new if len(new) == 1 and old <= _LAST_CHAR else old


def capitalized(name: str) -> str:
    """A few letters, such as `ǆ`, have one capital for the start of a word and another among capitals."""
    first, rest = name[:1], name[1:]
    if not first.islower():
        return name
    among_capitals = len(rest) > 1 and rest[0].isupper()
    return _one_char(first, first.upper() if among_capitals else first.title()) + rest


def decapitalized(name: str) -> str:
    return _one_char(name[:1], name[:1].lower()[:1]) + name[1:]
