"""Fills a quotation's text with values, without parsing the values again.

Each inserted expression, statement, member or name is replaced by a short stand-in, such as `{}`
for a statement. That skeleton is parsed, once for all the fillings that share it, and the values
are grafted where their stand-ins landed. Any other match is opened until such parts are reached.
A value whose stand-in lands somewhere else, as in `get#name`, goes in as text after all.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from macrojava.java import tokens
from macrojava.java.hooks import STAND_IN
from macrojava.macros.language import Language
from macrojava.macros.model import Import
from macrojava.macros.skeletons import Skeleton, Spot, parsed_skeleton, skeleton_errors
from macrojava.text.diagnostics import MacroError, error
from macrojava.trees import shape
from macrojava.trees.origins import Call, Origin, Piece, Source, computed, location_of, text_of
from macrojava.trees.tree import Edit, Tree, holds_action

_STAND_INS = {
    "expression": computed(STAND_IN),
    "parenthesised": computed(f"({STAND_IN})"),
    "name": computed(STAND_IN),
    "statement": computed("{}"),
    "member": computed(";"),
}
_SPACE, _OPEN, _CLOSE = computed(" "), computed("("), computed(")")
_TAKE_PARENTHESES = ("if", "while", "switch", "synchronized")
_SMALL = 200
_MAX_SINGLY = 8


class Value(NamedTuple):
    tree: Tree
    #: Which stand-in it has.
    form: str


class Pasted(NamedTuple):
    """A value that goes in as text. With operators in it, it must still come out as one match."""

    pieces: list[Piece]
    tree: Tree
    whole: bool


Item: TypeAlias = "Piece | Value | Pasted"


class Filling:
    """What quotations need to know of, and tell, the expansion that they are for."""

    def __init__(self, call: Call | None = None, wider: Callable[[Language], Language] | None = None) -> None:
        self.call = call
        #: Adds the caller's macros to a language, for the caller's code.
        self.wider = wider or (lambda language: language)
        #: The names that quoted text declares.
        self.declared: set[str] = set()
        #: The text put before imported names, with the whole import.
        self.qualifiers: dict[Origin, tuple[str, Import]] = {}


def fill(
    rule: str,
    parts: Sequence[Piece | Tree],
    language: Language,
    filling: Filling,
    imports: Mapping[str, Import] | None = None,
) -> Tree:
    """Raises the syntax errors of the text if it cannot be parsed."""
    items = _items(parts)
    found = _Filler(rule, language, filling, imports or {}).fill(items)
    if found is None:
        raise skeleton_errors(rule, Source(_all_text(items)), filling.wider(language))
    return found


def try_fill(rule: str, parts: Sequence[Piece | Tree], language: Language, filling: Filling) -> Tree | None:
    try:
        return _Filler(rule, language, filling, {}).fill(_items(parts))
    except MacroError:
        return None


class _Filler:
    def __init__(
        self, rule: str, language: Language, filling: Filling, imports: Mapping[str, Import]
    ) -> None:
        self._rule, self._language, self._filling, self._imports = rule, language, filling, imports

    def fill(self, items: list[Item]) -> Tree | None:
        for attempt in _attempts(items):
            pending = any(type(item) is Pasted and item.tree.pending for item in attempt)
            if not pending and (found := self._try(attempt, self._language)):
                return found
            if pending and (found := self._try(attempt, self._filling.wider(self._language))):
                return found
        wider = self._filling.wider(self._language)
        return None if wider is self._language else self._try(items, wider)

    def _try(self, items: list[Item], language: Language) -> Tree | None:
        while True:
            source, spots, wholes = _skeleton_source(items)
            skeleton = parsed_skeleton(self._rule, source, spots, language)
            if skeleton is None:
                return None
            values = [item for item in items if type(item) is Value]
            if all(skeleton.landings):
                break
            astray = {id(value) for value, chain in zip(values, skeleton.landings, strict=True) if not chain}
            items = _as_text(items, lambda value: id(value) in astray)  # noqa: B023
            if any(type(item) is Pasted and item.tree.pending for item in items):
                language = self._filling.wider(self._language)
        for start, end, tree in wholes:
            if not skeleton.has_match(source, start, end):
                message = (
                    f"`{shape.abridged(tree.text())}` would not keep its meaning here, even in parentheses"
                )
                raise error(message, location_of(source.piece_at(max(0, start - 1), start)))
        if self._imports and (qualified := self._qualified(source, spots, skeleton)):
            source, spots = qualified
            if (skeleton := parsed_skeleton(self._rule, source, spots, language)) is None:
                return None
        self._note_declarations(source, spots, values, skeleton)
        return _grafted(skeleton, source, values)

    def _qualified(
        self, source: Source, spots: tuple[Spot, ...], skeleton: Skeleton
    ) -> tuple[Source, tuple[Spot, ...]] | None:
        """Puts the qualifier before each imported name in the quoted text."""
        edits = []
        for start, name, static_only in skeleton.free_names:
            known = self._imports.get(name)
            origin, first, last = source.piece_at(start, start + len(name))
            own = origin.quoted and origin.call is self._filling.call and last - first == len(name)
            if known and own and (known.static or not static_only):
                edits.append((start, start, [piece := computed(f"{known.qualifier}.", self._filling.call)]))
                self._filling.qualifiers[piece[0]] = (name, known)
        if not edits:
            return None
        starts, shifts = [start for start, _, _ in edits], [0]
        for _, _, (piece,) in edits:
            shifts.append(shifts[-1] + piece[2])
        moved = tuple((at + shifts[bisect_left(starts, at)], length, form) for at, length, form in spots)
        return Source(source.spliced(edits)), moved

    def _note_declarations(
        self, source: Source, spots: tuple[Spot, ...], values: list[Value], skeleton: Skeleton
    ) -> None:
        inserted = (
            {spot[0]: value for spot, value in zip(spots, values, strict=True)} if skeleton.binders else {}
        )
        for start, end in skeleton.binders:
            pieces = inserted[start].tree.pieces() if start in inserted else source.slice(start, end)
            if any(origin.quoted for origin, _, _ in pieces):
                self._filling.declared.add(text_of(pieces))


def _items(parts: Sequence[Piece | Tree]) -> list[Item]:
    items: list[Item] = []
    for index, part in enumerate(parts):
        if not isinstance(part, Tree):
            items.append(part)
        elif _joins_a_word(parts, index):
            items.append(Pasted(part.pieces(), part, whole=False))
        elif (form := _form(part)) is None:
            items += _opened(part)
        elif form == "expression" and index and _wants_parentheses(parts[index - 1]):
            items += (_OPEN, Value(part, form), _CLOSE)
        else:
            items.append(Value(part, form))
    return items


def _form(tree: Tree) -> str | None:
    form = shape.category(tree)
    return "parenthesised" if form == "expression" and shape.core(tree).kind.name == "parExpression" else form


def _wants_parentheses(before: Piece | Tree) -> bool:
    text = "" if isinstance(before, Tree) else text_of([before]).rstrip()
    return text.endswith(_TAKE_PARENTHESES) and text.replace("}", " ").split()[-1] in _TAKE_PARENTHESES


def _joins_a_word(parts: Sequence[Piece | Tree], index: int) -> bool:
    def edge(at: int, last: bool) -> bool:
        if not 0 <= at < len(parts):
            return False
        part = parts[at]
        if isinstance(part, Tree):
            return part.size < _SMALL and all(map(tokens.is_word, text_of(part.pieces()) or " "))
        origin, start, end = part
        return start < end and tokens.is_word(origin.file.text[end - 1 if last else start])

    return (edge(index - 1, last=True) or edge(index + 1, last=False)) and edge(index, last=False)


def _opened(tree: Tree) -> list[Item]:
    """A tree's own text, with values for the expressions, statements and members in it."""
    items: list[Item] = []
    stack: list[tuple[Tree, int] | list[Piece]] = [(tree, tree.stop)]
    while stack:
        if isinstance(task := stack.pop(), list):
            items += task
            continue
        top, stop = task
        source, at = top.source, top.node[1]
        if top is not tree and (form := _form(top)) not in (None, "name") and top.kind.role == "rule":
            items.append(Value(shape.bare(top), form or ""))
        elif not len(top) or (top.size < _SMALL and not top.edits and not _holds_code(source.text[at:stop])):
            items.append(Pasted(top.pieces(), top, whole=False))
        else:
            tasks: list[tuple[Tree, int] | list[Piece]] = [list(top.marks)]
            for index, node in enumerate(top.node[3]):
                if node[1] < stop:
                    end = source.stop(node)
                    tasks.append(_gap(source, at, node[1]))
                    tasks += [(kid := top.kid(index), kid.stop)] if node[0].role != "spacing" else []
                    # Spacing that a macro extends is not Java's, and is not needed.
                    foreign = end < node[2] <= stop and holds_action(source, end, node[2] - 1)
                    tasks += [[_SPACE]] * foreign
                    at = node[2] if foreign else end
            stack += reversed([*tasks, _gap(source, at, stop)])
    return items


def _holds_code(text: str) -> bool:
    return any(char in text for char in "({=")


def _gap(source: Source, start: int, end: int) -> list[Piece]:
    return source.slice(start, end) if start < end else []


def _attempts(items: list[Item]) -> Iterator[list[Item]]:
    """With ever more of the values as text."""
    yield items
    simple = _as_text(items, lambda value: _is_simple(value.tree))
    values = [item for item in simple if type(item) is Value]
    yield simple
    for chosen in values if 1 < len(values) <= _MAX_SINGLY else ():
        yield _as_text(simple, lambda value: value is chosen)  # noqa: B023
    if values:
        yield (opened := _as_text(simple, lambda value: True))
        yield [_pasted(item.tree) if type(item) is Value else item for item in opened]


def _is_simple(tree: Tree) -> bool:
    """A name, a qualified name or a literal: its text can mean nothing else."""
    if tree.size >= _SMALL or tree.pending:
        return False
    return shape.core(tree).kind.name in shape.LITERALS or all(map(tokens.is_name, tree.text().split(".")))


def _as_text(items: list[Item], chosen: Callable[[Value], bool]) -> list[Item]:
    result: list[Item] = []
    for item in items:
        if type(item) is not Value or not chosen(item):
            result.append(item)
        elif item.form in ("expression", "name"):
            result.append(_pasted(item.tree))
        else:
            found = shape.chain(item.tree)
            result += [mark for each in found[:-1] for mark in each.marks]
            result += _opened(found[-1])
    return result


def _pasted(tree: Tree) -> Pasted:
    return Pasted(
        tree.pieces(), tree, whole=shape.category(tree) == "expression" and shape.rank(tree) < shape.PRIMARY
    )


def _all_text(items: list[Item]) -> list[Piece]:
    return list(
        _skeleton_source([_pasted(item.tree) if type(item) is Value else item for item in items])[0].pieces
    )


def _skeleton_source(items: list[Item]) -> tuple[Source, tuple[Spot, ...], list[tuple[int, int, Tree]]]:
    pieces: list[Piece] = []
    texts: list[str] = []
    spots, wholes = [], []
    length, last, after_value = 0, " ", False
    for item in items:
        is_value = isinstance(item, Value)
        own = (
            [_STAND_INS[item.form]]
            if isinstance(item, Value)
            else item.pieces
            if isinstance(item, Pasted)
            else [item]
        )
        text = text_of(own)
        if text and (is_value or after_value) and tokens.is_word(last) and tokens.is_word(text[0]):
            pieces.append(_SPACE)
            texts.append(" ")
            length += 1
        if isinstance(item, Value):
            spots.append((length, len(text), item.form))
        elif isinstance(item, Pasted) and item.whole:
            wholes.append((length, length + len(text), item.tree))
        pieces += own
        texts.append(text)
        if text:
            length, last, after_value = length + len(text), text[-1], is_value
    return Source(pieces, "".join(texts)), tuple(spots), wholes


def _grafted(skeleton: Skeleton, source: Source, values: list[Value]) -> Tree:
    source.reading = skeleton.reading
    steps = skeleton.steps
    trees = dict(
        _placed(value, landing, skeleton) for value, landing in zip(values, skeleton.landings, strict=True)
    )
    changes: dict[int, dict[int, Edit]] = {}
    for step in range(len(steps) - 1, 0, -1):
        node, parent, index = steps[step]
        if step in trees or step in changes:
            tree = trees.get(step) or shape.rebuilt(Tree(node, source), changes[step])
            changes.setdefault(parent, {})[index] = Edit(tree, None)
    return trees.get(0) or shape.rebuilt(Tree(steps[0][0], source), changes.get(0, {}))


def _placed(value: Value, landing: Sequence[int], skeleton: Skeleton) -> tuple[int, Tree]:
    """Which of the nodes that cover a stand-in to replace, and with what, so that none is doubled or lost."""
    own = [each.kind for each in shape.chain(value.tree)]
    for step in landing:
        if (kind := skeleton.steps[step][0][0]) in own:
            return step, shape.as_kind(value.tree, kind.key) or value.tree
    if value.form == "statement":
        return landing[-1 if shape.is_one_statement(value.tree) else 0], value.tree
    below = shape.inner(value.tree) if own[0].name == "expression" else None
    step = next(
        (each for each in landing if skeleton.steps[each][0][0].name == "primaryExpression"), landing[-1]
    )
    return step, below.marked(value.tree.marks) if below else value.tree
