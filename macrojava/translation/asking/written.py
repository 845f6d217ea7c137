"""`JavaType.source`: finds a type's declaration in a file as it is written."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.macros.authoring.match import match_of
from macrojava.macros.authoring.views import TypeView
from macrojava.text.diagnostics import MacroError
from macrojava.translation.java_file import Unit
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor


def declaration_in(unit: Unit, names: Sequence[str], *, is_local: bool = False) -> TypeView | None:
    """`names` lead from a top-level type to a member. None if a macro made it, or the file does not parse."""

    def is_called(name: str, code: Cursor) -> bool:
        return code.rule in TYPE_DECLARATIONS and code.named("identifier")[0].text == name

    def ends_search(code: Cursor) -> bool:
        if is_local:
            return is_called(names[0], code)
        return code.rule in TYPE_DECLARATIONS or code.rule in shape.BLOCKS or code.rule in shape.EXPRESSIONS

    try:
        found = Cursor(unit.parse())
        for name in names:
            inside = (each for child in found.children() for each in child.found(ends_search))
            found = next(each for each in inside if is_called(name, each))
    except (MacroError, StopIteration):
        return None
    return TypeView(match_of(found))
