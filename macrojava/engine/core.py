"""The small language that grammars are lowered to, and that both engines run.

An operation matches at a position or fails, and a match yields a sequence of nodes. Operations
are never changed once built, and compare by identity, so unchanged ones are shared between grammars.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from macrojava.engine.expressions import Expression, Ranges
from macrojava.engine.rules import Kind, Node

LAST_CHARACTER = 0x10FFFF
#: The context that stands for a grammar's mode.
MODE = 1


@dataclass(eq=False, repr=False)
class Text:
    """These characters."""

    text: str


@dataclass(eq=False, repr=False)
class Chars:
    """One character of some sorted, disjoint ranges."""

    ranges: Ranges


@dataclass(eq=False, repr=False)
class Series:
    """`written` is a rule's key and the steps that the items stand for, to show how far a parse got."""

    items: tuple[Operation, ...]
    written: tuple[str, tuple[Expression, ...]] | None = None


@dataclass(eq=False, repr=False)
class FirstOf:
    """The first that matches. No options at all is failure."""

    items: tuple[Operation, ...]


@dataclass(eq=False, repr=False)
class Loop:
    """At least `minimum` (0 or 1) rounds. A round that consumes nothing does not count, and ends it."""

    item: Operation
    minimum: int


@dataclass(eq=False, repr=False)
class Peek:
    """Matches if the item does, or if it does not; consumes and yields nothing."""

    item: Operation
    negated: bool


@dataclass(eq=False, repr=False)
class Invoke:
    """`closes` names a rule with an alternative that ends in this call and begins with the same one.

    If the two are left-recursive together, this call does not grow, so they associate to the left.
    """

    name: str
    closes: str | None = None


@dataclass(eq=False, repr=False)
class Build:
    """Yields one node above the item's. With `after_left` it starts where the `Left` inside does."""

    kind: Kind
    item: Operation
    after_left: bool = False


@dataclass(eq=False, repr=False)
class Left:
    """In a table's tail, yields the operand parsed so far and consumes nothing."""


@dataclass(eq=False, repr=False)
class Climb:
    """An operand of a table, of rank `least` or more. A `loose` one may start with any prefix operator."""

    table: str
    least: int
    loose: bool


@dataclass(eq=False, repr=False)
class Convert:
    """Passes the item's one node, and the text, to a function that gives the node to yield, or fails."""

    item: Operation
    function: Callable[[Node, str], Node | None]


@dataclass(eq=False, repr=False)
class Scanned:
    """At least one character, as measured by a function that the parser is given."""

    name: str


@dataclass(eq=False, repr=False)
class Enter:
    """Matches the item inside a context, which is one bit."""

    context: int
    item: Operation


@dataclass(eq=False, repr=False)
class Inside:
    """Matches nothing, and only inside a context."""

    context: int


@dataclass(eq=False, repr=False)
class Label:
    """Matches as the item does, and is what errors call it. They never point inside an `atomic` one."""

    text: str | None
    item: Operation
    atomic: bool


@dataclass(eq=False, repr=False)
class Refuse:
    """Always fails. Where the item would have matched, errors give the reason."""

    item: Operation
    reason: str


Operation: TypeAlias = (
    Text | Chars | Series | FirstOf | Loop | Peek | Invoke | Build
    | Left | Climb | Convert | Scanned | Enter | Inside | Label | Refuse
)  # fmt: skip

EMPTY = Series(())


class Form(NamedTuple):
    """One alternative of a precedence table; it yields one node. Higher ranks bind tighter."""

    body: Operation
    rank: int
    #: The rank that the result has as a left operand.
    gives: int
    #: For a tail, the least rank of its left operand.
    needs: int = 0
    prefix: bool = False
    #: Set when it does not associate: the error for chaining it.
    refusal: str | None = None


class Table(NamedTuple):
    """An operand is the first of the heads that matches, extended by the tails while any does."""

    heads: tuple[Form, ...]
    tails: tuple[Form, ...]


class Procedure(NamedTuple):
    """Its result is the node of a body that `yields_one`, or else a node of no kind above all those yielded.

    `options` are the rule's alternatives, each complete by itself, for growing a left-recursive match.
    """

    body: Operation | Table
    memo: bool = False
    options: tuple[Operation, ...] = ()
    #: The contexts that do not reach inside it.
    leaves: int = 0


def parts(operation: Operation | Table) -> tuple[Operation, ...]:
    if isinstance(operation, Series | FirstOf):
        return operation.items
    if isinstance(operation, Table):
        return tuple(form.body for form in operation.heads + operation.tails)
    item = getattr(operation, "item", None)
    return () if item is None else (item,)


def walk(operation: Operation | Table) -> Iterator[Operation | Table]:
    stack = [operation]
    while stack:
        yield (top := stack.pop())
        stack += parts(top)


def options(items: tuple[Operation, ...]) -> Operation:
    return items[0] if len(items) == 1 else FirstOf(items)


def merged(ranges: Ranges) -> Ranges:
    result: list[tuple[int, int]] = []
    for low, high in sorted(ranges):
        if result and low <= result[-1][1] + 1:
            result[-1] = (result[-1][0], max(high, result[-1][1]))
        else:
            result.append((low, high))
    return tuple(result)


def complement(ranges: Ranges) -> Ranges:
    lows = [0, *(high + 1 for _, high in ranges)]
    highs = [*(low - 1 for low, _ in ranges), LAST_CHARACTER]
    return tuple((low, high) for low, high in zip(lows, highs, strict=True) if low <= high)


def unlabelled(operation: Operation) -> Operation:
    while isinstance(operation, Label):
        operation = operation.item
    return operation


def yields_one(operation: Operation) -> bool:
    """Whether a match is sure to yield exactly one node, whatever the procedures that it calls."""
    while isinstance(operation, Label | Enter):
        operation = operation.item
    return isinstance(operation, Build | Climb | Convert)
