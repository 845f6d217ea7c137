"""The functions that make specs: conditions on a match, for the finders and for attributes."""

from __future__ import annotations

from macrojava.macros.authoring.match import CursorSpec, Spec, SpecLike, match_of, test_of
from macrojava.macros.authoring.parse_as import parsed_as
from macrojava.macros.authoring.rule_tests import is_of_rule
from macrojava.trees.cursor import Cursor


def rule(name: str) -> Spec:
    """Fits a match of this rule. A macro's name means the macro that the running file knows by it."""
    return CursorSpec(is_of_rule(name))


def string(text: str) -> Spec:
    """Fits a match whose `string()` is this text."""

    def fits(cursor: Cursor) -> bool:
        # Only at the start of a file does one of Java's matches have spacing before its text.
        is_exact = not cursor.tree.edits and cursor.kind.builtin and cursor.start > 0
        return not (is_exact and cursor.stop - cursor.start > len(text)) and match_of(cursor).string() == text

    return CursorSpec(fits)


def expr(expression: object) -> Spec:
    """Fits a match whose `expression()` is this one."""
    return Spec(lambda match: match.expression() == expression)


def has(spec: SpecLike) -> Spec:
    """Fits a match that fits `spec` or has a match below it that does."""
    test = test_of(spec)
    return CursorSpec(lambda cursor: next(cursor.found(test), None) is not None)


def peg(notation: str) -> Spec:
    """Fits a match whose whole text parses as this syntax."""
    return CursorSpec(lambda cursor: parsed_as(cursor.tree, notation) is not None)


#: Fits every match.
any_spec: Spec = CursorSpec(lambda cursor: True)
