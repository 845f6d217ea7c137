"""What an expression's form tells of its names: which it is made of, and which variables it changes."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java.hooks import BODIES, INCREMENTS
from macrojava.trees.cursor import Cursor


def bare(expression: Cursor) -> Cursor:
    """Without the parentheses round it, and the matches that only wrap it."""
    while (expression := expression.unwrapped()).rule == "parExpression":
        expression = expression.child()
    return expression


def suffix_of(expression: Cursor) -> Cursor | None:
    """The last step of a chain such as `a.b()`; a `primaryExpressionSuffix` for `.this` and `.super`."""
    if expression.rule != "suffixedPrimaryExpression" or len(parts := expression.children()) < 2:
        return None
    return (parts[1].children() or [parts[1]])[-1]


def creator_of(expression: Cursor) -> Cursor | None:
    """What follows the `new` of an expression that makes an object, and not an array."""
    is_new = expression.rule == "primaryExpression" and expression.named("creator")
    creator = expression.child().unwrapped() if is_new else None
    return creator if creator and creator.rule != "arrayCreator" else None


def dotted_parts(expression: Cursor) -> list[Cursor]:
    """The identifiers of a name such as `a.b.c`; none for any other expression."""
    parts = []
    while (suffix := suffix_of(expression := expression.unwrapped())) and suffix.rule == "fieldAccessSuffix":
        parts.append(suffix.child())
        expression = expression.child()
    return [expression, *reversed(parts)] if expression.rule == "identifier" else []


def changed_variables(code: Cursor) -> Iterator[tuple[Cursor, Cursor]]:
    """Each assignment or increment of a simple name or of `this.name`, with that name."""
    stack = [code]
    while stack:
        if (cursor := stack.pop()).rule == "assignment" or cursor.rule in INCREMENTS:
            target = bare(cursor.child())
            suffix = suffix_of(target)
            if suffix and suffix.rule == "fieldAccessSuffix" and target.child().text == "this":
                target = suffix.child()
            if target.rule == "identifier":
                yield cursor, target
        if cursor.rule not in BODIES:
            stack += cursor.children()
