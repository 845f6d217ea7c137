"""Parsing expressions as their authors write them.

`at` is an offset in the text that held the notation. It serves error messages and plays no part
in equality.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

Ranges: TypeAlias = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Literal:
    """`"text"` is a token: a whole word, then spacing. `"text"-` is the bare characters."""

    text: str
    token: bool = True
    at: int = field(default=-1, compare=False)


@dataclass(frozen=True)
class CharClass:
    """`[a-z_]` or `^[a-z_]`. The wildcard `_` is the negation of no ranges."""

    ranges: Ranges
    negated: bool = False


@dataclass(frozen=True)
class Reference:
    """A rule by name. In `name<check>`, a function of the grammar then accepts or refuses the match."""

    name: str
    check: str | None = None
    at: int = field(default=-1, compare=False)


@dataclass(frozen=True)
class Scanner:
    """`<name>`: at least one character, as measured by a function that the parser is given."""

    name: str


@dataclass(frozen=True)
class Sequence:
    """`a b`."""

    items: tuple[Expression, ...]


@dataclass(frozen=True)
class Choice:
    """`a | b`: the first that matches."""

    items: tuple[Expression, ...]


@dataclass(frozen=True)
class Repeat:
    """`e?`, `e*` or `e+`."""

    item: Expression
    operator: str
    at: int = field(default=-1, compare=False)


@dataclass(frozen=True)
class Lookahead:
    """`&e` or `!e`."""

    item: Expression
    negated: bool


@dataclass(frozen=True)
class Capture:
    """`name:e` or `:rule`."""

    name: str
    item: Expression
    at: int = field(default=-1, compare=False)


@dataclass(frozen=True)
class Binary:
    """`item *+ other`, `item ++ other` or `item +/ other`."""

    item: Expression
    operator: str
    other: Expression
    at: int = field(default=-1, compare=False)


Expression: TypeAlias = (
    Literal | CharClass | Reference | Scanner | Sequence | Choice | Repeat | Lookahead | Capture | Binary
)


def parts(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Literal() | CharClass() | Reference() | Scanner():
            return ()
        case Sequence() | Choice():
            return expression.items
        case Repeat() | Lookahead() | Capture():
            return (expression.item,)
        case Binary():
            return (expression.item, expression.other)


def walk(expression: Expression) -> Iterator[Expression]:
    stack = [expression]
    while stack:
        yield (top := stack.pop())
        stack += reversed(parts(top))


def with_references(expression: Expression, change: Callable[[Reference], Expression]) -> Expression:
    match expression:
        case Reference():
            return change(expression)
        case Literal() | CharClass() | Scanner():
            return expression
        case Sequence() | Choice():
            return type(expression)(tuple(with_references(item, change) for item in expression.items))
        case Repeat() | Lookahead() | Capture():
            return replace(expression, item=with_references(expression.item, change))
        case Binary():
            item, other = (with_references(part, change) for part in parts(expression))
            return replace(expression, item=item, other=other)


def alternatives(expression: Expression) -> tuple[Expression, ...]:
    return expression.items if isinstance(expression, Choice) else (expression,)


def steps(expression: Expression) -> tuple[Expression, ...]:
    return expression.items if isinstance(expression, Sequence) else (expression,)


def referenced(expression: Expression) -> str | None:
    """The rule that an expression is nothing but a reference to, captured or not."""
    while isinstance(expression, Capture):
        expression = expression.item
    return expression.name if isinstance(expression, Reference) and not expression.check else None


def place(expression: Expression) -> int:
    """The first known offset in an expression."""
    return min((at for part in walk(expression) if (at := getattr(part, "at", -1)) >= 0), default=-1)
