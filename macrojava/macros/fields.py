"""Where a field is declared, and how to reach it past a variable of the same name."""

from __future__ import annotations

from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.trees import scopes
from macrojava.trees.match import Match
from macrojava.trees.scopes import name_of


def body_of(field: Match) -> Match:
    return _line_to_body(field)[-1]


def is_macros_own(body: Match) -> bool:
    """Whether a type's body is quoted, and the user has not given the type its name."""
    holder = scopes.parent_of(body)
    names = scopes.named(holder, "identifier") if holder and name_of(holder) in TYPE_DECLARATIONS else []
    is_quoted = name_of(body) in scopes.BODIES and body._tree.first_piece()[0].quoted
    return is_quoted and all(each._tree.first_piece()[0].quoted for each in names)


def way_to(field: Match) -> str:
    """What to put before a field's name to reach it past another variable."""
    line = _line_to_body(field)
    holder = scopes.parent_of(line[-1])
    if holder is None or name_of(holder) not in TYPE_DECLARATIONS:
        return "this."
    modifiers = [str(each) for each in scopes.named(line[-2], "modifier")]
    is_static = (
        "static" in modifiers
        or name_of(line[-2]) == "enumConstant"
        or name_of(holder) == "interfaceDeclaration"
    )
    return f"{scopes.named(holder, 'identifier')[0]}.{'' if is_static else 'this.'}"


def _line_to_body(field: Match) -> list[Match]:
    line = [field]
    while name_of(line[-1]) not in scopes.BODIES and (parent := scopes.parent_of(line[-1])):
        is_component = name_of(line[-1]) == "recordHeader"
        line.append(parent._visible()[-1] if is_component else parent)
    return line
