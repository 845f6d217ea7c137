"""Reading matches, and writing Java as text.

Generated members are strings, not quotations: their parameters must keep the fields' names, and
they hold no code of the user's that hygiene would have to protect.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from textwrap import indent

from macrojava import MacroError, Match, parse

#: Each primitive type, with its wrapper class.
PRIMITIVES = {
    "boolean": "Boolean", "byte": "Byte", "char": "Character", "double": "Double", "float": "Float",
    "int": "Integer", "long": "Long", "short": "Short",
}  # fmt: skip


def rule_of(match: Match) -> str:
    return str(match.expression())


def below(match: Match, *rules: str) -> list[Match]:
    """The children that match one of the rules."""
    return [child for child in match.children() if rule_of(child) in rules]


def spelled(name: Match | str) -> str:
    """A name with its Unicode escapes translated."""
    text = re.sub(r"\\u+([0-9a-fA-F]{4})", lambda escape: chr(int(escape[1], 16)), str(name))
    return text.encode("utf-16", "surrogatepass").decode("utf-16")


def dotted(match: Match) -> str:
    """The name in a `qualifiedIdentifier` or a `classType`, without annotations and type arguments."""
    return ".".join(map(spelled, below(match, "identifier")))


def class_type(type: Match) -> Match | None:
    """The `classType` that a type is; None for a primitive or an array."""
    while rule_of(type) in ("type", "referenceType"):
        type = type.children()[-1]
    return type if rule_of(type) == "classType" else None


def type_arguments(type: Match) -> list[Match]:
    """The `typeArgument`s of a class type's last name."""
    named = class_type(type)
    last = named.children()[-1] if named else None
    return last.children() if last and rule_of(last) == "typeArguments" else []


def is_name(text: str) -> bool:
    """Lombok works below the parser, and can declare a method called `class`. Source text cannot."""
    try:
        return parse(text, rule="identifier").string() == text
    except MacroError:
        return False


def words(*parts: str) -> str:
    return " ".join(part for part in parts if part)


def angled(items: Iterable[str]) -> str:
    """Type parameters or arguments; nothing if there are none."""
    return f"<{joined}>" if (joined := ", ".join(items)) else ""


def capitalized(name: str) -> str:
    return name[:1].upper() + name[1:]


def block(header: str, statements: Iterable[str]) -> str:
    return "\n".join([f"{header} {{", *(indent(each, "    ") for each in statements if each), "}"])


def member(header: str, statements: Iterable[str] | None, annotations: Sequence[str] = ()) -> str:
    """A method or a constructor; with None for statements, an abstract one."""
    return "\n".join([*annotations, f"{header};" if statements is None else block(header, statements)])


def spaced(members: Sequence[str]) -> list[str]:
    """With an empty line before each member, except between two fields."""
    is_field = ["\n" not in each and ("(" not in each or "=" in each) for each in members]
    return [
        each if index and is_field[index] and is_field[index - 1] else "\n" + each
        for index, each in enumerate(members)
    ]


def type_body(header: str, members: Sequence[str]) -> str:
    return block(header, ["\n".join(spaced(members)).lstrip("\n")])
