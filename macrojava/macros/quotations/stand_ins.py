"""The ways in which a value can go into a quotation's text: by a stand-in, opened, or as text.

For `` `statement[ if (#c) #t get#name = 0; ]` `` the items are, between the quoted pieces:

    #c      the expression `a || b`     a `Value`, parsed as its stand-in `$hole$`
    #t      the type `List<@A(x) T>`    opened: its own text, with a `Value` for the expression `x` in it
    #name   the identifier `Size`       `Pasted`, since it joins the word before it

A stand-in is the best way, for the value is then not parsed again and cannot change its meaning.
`Holes.attempts` gives the other ways to try where the text does not parse with stand-ins.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from macrojava.engine.rules import Kind
from macrojava.java import tokens
from macrojava.java.hooks import STAND_IN
from macrojava.trees import shape
from macrojava.trees.origins import Piece, Source, computed, text_of
from macrojava.trees.tree import Tree, group

#: An empty splice. It is nothing at all, unless it stands as the body of an `if` or a loop.
NOTHING = group([])

_STAND_INS = {
    "expression": computed(STAND_IN),
    "parenthesised": computed(f"({STAND_IN})"),
    "name": computed(STAND_IN),
    "statement": computed("{}"),
    "nothing": computed("{}"),
    "member": computed(";"),
}
_SPACE, _OPEN, _CLOSE = computed(" "), computed("("), computed(")")
_TAKE_PARENTHESES = ("if", "while", "switch", "synchronized")
#: Words that a name after them is never joined to.
_BEFORE_A_VALUE = ("return", "throw", "else", "assert", "case", "instanceof", "extends", "implements")
_INFIX_TEXT = re.compile(r"(?=[\w(\"])(?=.*?(?:[-+*/%&|^?]|[=!<>]=|\s[<>]+\s)).*[\w)\"]", re.S)
_SMALL = 200
_MAX_SINGLY = 8


class Spot(NamedTuple):
    """Where a stand-in is in the text to parse."""

    at: int
    length: int
    form: str


class Value(NamedTuple):
    tree: Tree
    #: Which stand-in it has.
    form: str


class Pasted(NamedTuple):
    pieces: list[Piece]
    pending: bool


class Bound(NamedTuple):
    """Two of these surround the text of a value with operators, which must come out as one match."""

    tree: Tree
    opens: bool


Item: TypeAlias = "Piece | Value | Pasted | Bound"


class Whole(NamedTuple):
    """The stretch between two bounds."""

    start: int
    end: int
    tree: Tree


class Outline(NamedTuple):
    """Some items as one text to parse."""

    source: Source
    spots: tuple[Spot, ...]
    values: list[Value]
    wholes: list[Whole]
    #: Whether the text may hold calls of the caller's macros.
    pending: bool


def outline_of(items: Sequence[Item]) -> Outline:
    pieces: list[Piece] = []
    spots, values, wholes, begun = [], [], [], []
    text, after_value, pending = [" "], False, False
    length = 0
    for item in items:
        if not (after_value or isinstance(item, (Value, Pasted, Bound))):  # the commonest by far
            pieces.append(item)
            if added := item[0].file.text[item[1] : item[2]]:
                text.append(added)
                length += len(added)
            continue
        if isinstance(item, Bound):
            if item.opens:
                begun.append(length)
            else:
                wholes.append(Whole(begun.pop(), length, item.tree))
            continue
        is_value = isinstance(item, Value)
        if isinstance(item, Pasted):
            own, pending = item.pieces, pending or item.pending
        else:
            own = [_STAND_INS[item.form] if isinstance(item, Value) else item]
        if added := text_of(own):
            if (is_value or after_value) and tokens.is_word(text[-1][-1]) and tokens.is_word(added[0]):
                pieces.append(_SPACE)
                text.append(" ")
                length += 1
            if isinstance(item, Value):
                spots.append(Spot(length, len(added), item.form))
                values.append(item)
            text.append(added)
            length, after_value = length + len(added), is_value
        pieces += own
    return Outline(Source(pieces, "".join(text[1:])), tuple(spots), values, wholes, pending)


class Holes:
    """`operators` are the kinds, outside Java, whose matches may bind less tightly than their place."""

    def __init__(self, operators: Container[Kind]) -> None:
        self._operators = operators

    def items(self, parts: Sequence[Piece | Tree]) -> list[Item]:
        items: list[Item] = []
        for index, part in enumerate(parts):
            if not isinstance(part, Tree):
                items.append(part)
                continue
            before = parts[index - 1] if index else part
            text = "" if isinstance(before, Tree) else before[0].file.text[before[1] : before[2]]
            if part is NOTHING:
                may_be_body = text.isspace() or text.rstrip().endswith((")", "else", "do"))
                items += [Value(part, "nothing")] if may_be_body else []
            elif _joins_a_word(parts, index) and not _ends_in(text, _BEFORE_A_VALUE):
                items.append(Pasted(part.pieces(), part.pending))
            elif (form := _form(part)) is None:
                items += [_SPACE] if _ends_in(text, _BEFORE_A_VALUE) else []
                items += self._opened(part)
            elif form == "expression" and _ends_in(text.rstrip(), _TAKE_PARENTHESES):
                items += (_OPEN, Value(part, form), _CLOSE)
            else:
                items.append(Value(part, form))
        return items

    def attempts(self, items: list[Item]) -> Iterator[list[Item]]:
        """With ever more of the values as text."""
        yield items
        if (plain := list(map(_as_expression, items))) != items:
            yield plain
        yield (simple := self.as_text(items, lambda value: _is_simple(value.tree)))
        values = [item for item in simple if type(item) is Value]
        for chosen in values if 1 < len(values) <= _MAX_SINGLY else ():
            yield self.as_text(simple, lambda value: value is chosen)  # noqa: B023
        if values:
            yield (opened := self.as_text(simple, lambda value: True))
            yield all_as_text(opened)

    def as_text(self, items: list[Item], chosen: Callable[[Value], bool]) -> list[Item]:
        result: list[Item] = []
        for item in items:
            if type(item) is not Value or not chosen(item):
                result.append(item)
            elif item.form in ("expression", "parenthesised", "name"):
                result += _pasted(item.tree)
            else:
                *wrappers, core = shape.chain(item.tree)
                result += [*(mark for each in wrappers for mark in each.marks), *self._opened(core)]
        return result

    def _opened(self, tree: Tree) -> list[Item]:
        """A tree's own text, with values for the expressions, statements and members in it."""
        items: list[Item] = []
        stack: list[Tree | list[Item]] = [tree]
        while stack:
            if isinstance(top := stack.pop(), list):
                items += top
            elif top is not tree and top.kind.role == "rule" and (form := _form(top)) and form != "name":
                items.append(Value(shape.bare(top), form))
            elif (top.kind in self._operators and _is_open_ended(top)) or (top is tree and _looks_infix(top)):
                stack += ([Bound(top, opens=False)], *reversed(_parts(top)), [Bound(top, opens=True)])
            elif not top.count or _is_small_text(top):
                items.append(Pasted(top.pieces(), top.pending))
            else:
                stack += reversed(_parts(top))
        return items


def all_as_text(items: list[Item]) -> list[Item]:
    return [each for item in items for each in (_pasted(item.tree) if type(item) is Value else [item])]


def calls_as_text(tree: Tree) -> set[Kind]:
    """The macros whose unexpanded calls in a value would go in as text, having no stand-in."""
    found, stack = set(), [tree] if tree.pending else []
    while stack:
        if _form(top := stack.pop()) is None or top.kind.role != "rule":
            if top.kind.action is not None and not top.returned:
                found.add(top.kind)
            else:
                stack += [top.kid(index) for index in top.pending_kids()]
    return found


def _parts(tree: Tree) -> list[Tree | list[Item]]:
    """Its children, and the text between them."""
    source, at, stop = tree.source, tree.start, tree.stop
    parts: list[Tree | list[Item]] = [list(tree.marks)]
    for index, kid in enumerate(tree.written_kids()):
        if kid.start >= stop:
            continue
        parts.append(list(source.slice(at, kid.start)))
        if kid.kind.role != "spacing":
            parts.append(tree.kid(index))
        at = kid.stop
        if at < kid.end <= stop and kid.has_trailing_calls:  # such spacing is not Java's, and is not needed
            parts.append([_SPACE])
            at = kid.end
    return [*parts, list(source.slice(at, stop))]


def _pasted(tree: Tree) -> list[Item]:
    text = Pasted(tree.pieces(), tree.pending)
    has_operators = shape.category(tree) == "expression" and shape.rank(tree) < shape.PRIMARY
    return [Bound(tree, opens=True), text, Bound(tree, opens=False)] if has_operators else [text]


def _as_expression(item: Item) -> Item:
    return Value(item.tree, "expression") if type(item) is Value and item.form == "parenthesised" else item


def _form(tree: Tree) -> str | None:
    form = shape.category(tree)
    return "parenthesised" if form == "expression" and shape.core(tree).kind.key == "parExpression" else form


def _is_small_text(tree: Tree) -> bool:
    """Such as a type: it holds nothing that has a stand-in."""
    if tree.size >= _SMALL or tree.edits:
        return False
    text = tree.source.text[tree.start : tree.end]
    return "(" not in text and "{" not in text and "=" not in text and tree.kind.builtin


def _is_open_ended(tree: Tree) -> bool:
    own = [kid for kid in tree.written_kids() if kid.kind.role != "spacing"]
    return bool(own) and shape.inner(tree) is None and (own[0].start == tree.start or own[-1].end == tree.end)


def _looks_infix(tree: Tree) -> bool:
    """A match of an author's syntax, such as `literal "+" literal`, that Java may read as an operation."""
    if tree.kind.builtin:
        return False
    text, kids = tree.source.text, tree.written_kids()
    own = [kid for kid in kids if kid.kind.role != "spacing"]
    if not own:
        return bool(_INFIX_TEXT.fullmatch(text[tree.start : tree.end].strip()))
    if len(own) < 2 or own[0].start != tree.start or own[-1].end != tree.end:
        return False
    between = "".join(text[one.end : other.start] for one, other in pairwise(kids))
    return bool(re.search(r"[-+*/%<>=&|^?]", between)) or any(k.kind.name.endswith("Operator") for k in own)


def _is_simple(tree: Tree) -> bool:
    """A name, a qualified name or a literal: its text can mean nothing else."""
    if tree.size >= _SMALL or tree.pending or tree is NOTHING:
        return tree is NOTHING
    return shape.core(tree).kind.name in shape.LITERALS or all(map(tokens.is_name, tree.text().split(".")))


def _ends_in(text: str, words: tuple[str, ...]) -> bool:
    return text.endswith(words) and re.split(r"[^\w$]", text)[-1] in words


def _joins_a_word(parts: Sequence[Piece | Tree], index: int) -> bool:
    touches = _is_word(parts, index - 1, at_end=True) or _is_word(parts, index + 1, at_end=False)
    return touches and _is_word(parts, index, at_end=False)


def _is_word(parts: Sequence[Piece | Tree], index: int, at_end: bool) -> bool:
    """A tree must be one word in all; other text only at the end that is asked about."""
    if not 0 <= index < len(parts):
        return False
    if isinstance(part := parts[index], Tree):
        return part.size < _SMALL and all(map(tokens.is_word, text_of(part.pieces()) or " "))
    origin, start, end = part
    return start < end and tokens.is_word(origin.file.text[end - 1 if at_end else start])
