"""Fills a quotation's text with values, without parsing the values again.

Each inserted expression, statement, member or name is replaced by a short stand-in, such as `{}`
for a statement. That skeleton is parsed, once for all the fillings that share it, and the values
are grafted where their stand-ins landed. Any other match is opened until such parts are reached.
A value whose stand-in lands somewhere else, as in `get#name`, goes in as text after all.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from macrojava.macros.holes import Bound, Holes, Item, Outline, Value, all_as_text, outline_of
from macrojava.macros.language import Language
from macrojava.macros.model import Import
from macrojava.macros.skeletons import Skeleton, parsed_skeleton, skeleton_errors
from macrojava.text.diagnostics import MacroError, error
from macrojava.trees import shape
from macrojava.trees.match import Match
from macrojava.trees.origins import Call, Origin, Piece, Source, computed, location_of, text_of
from macrojava.trees.tree import Edit, Tree


class Qualifier(NamedTuple):
    name: str
    imported: Import
    #: An import would serve better, if the file can have one.
    awkward: bool


class Filling:
    """What quotations need to know of, and tell, the expansion that they are for."""

    def __init__(self) -> None:
        self.call: Call | None = None
        #: Adds the caller's macros to a language, for the caller's code.
        self.wider: Callable[[Language], Language] = lambda language: language
        #: Expands the calls in a match now, and not when the body's result is.
        self.expand: Callable[[Match], Tree] = lambda match: match._tree
        #: Set once something has gone in that is not known to be Java there.
        self.unchecked = False
        #: The names that quoted text declares.
        self.declared: set[str] = set()
        #: By the origin of the text that is put before an imported name.
        self.qualifiers: dict[Origin, Qualifier] = {}


def fill(
    rule: str,
    parts: Sequence[Piece | Tree],
    language: Language,
    filling: Filling,
    imports: Mapping[str, Import] | None = None,
) -> Tree:
    """Raises the syntax errors of the text if it cannot be parsed."""
    found = _Filler(rule, language, filling, imports or {}).fill(parts)
    if found is None:
        source = outline_of(all_as_text(Holes(()).items(parts))).source
        raise skeleton_errors(rule, source, filling.wider(language))
    return found


def try_fill(rule: str, parts: Sequence[Piece | Tree], language: Language, filling: Filling) -> Tree | None:
    try:
        return _Filler(rule, language, filling, {}).fill(parts)
    except MacroError:
        return None


class _Filler:
    def __init__(
        self, rule: str, language: Language, filling: Filling, imports: Mapping[str, Import]
    ) -> None:
        self._rule, self._language, self._filling, self._imports = rule, language, filling, imports
        self._holes = Holes(language.groups)

    def fill(self, parts: Sequence[Piece | Tree]) -> Tree | None:
        items = self._holes.items(parts)
        if self._imports:  # only text can be given a qualifier
            items = self._holes.as_text(items, lambda v: v.form == "name" and v.tree.text() in self._imports)
        for attempt in self._holes.attempts(items):
            if found := self._try(attempt, self._language):
                return found
        wider = self._filling.wider(self._language)  # a string may hold the caller's code
        return None if wider is self._language else self._try(items, wider)

    def _try(self, items: list[Item], language: Language) -> Tree | None:
        bracketed: set[Tree] = set()
        while True:
            outline = outline_of(items)
            language = self._filling.wider(language) if outline.pending else language
            if (skeleton := parsed_skeleton(self._rule, outline.source, outline.spots, language)) is None:
                return None
            if not all(skeleton.landings):
                landed = {
                    id(value) for value, at in zip(outline.values, skeleton.landings, strict=True) if at
                }
                items = self._holes.as_text(items, lambda value: id(value) not in landed)  # noqa: B023
            elif broken := [
                each for each in outline.wholes if not skeleton.has_match(outline.source, *each[:2])
            ]:
                if (
                    (tree := broken[-1][2]).kind.builtin
                    or tree.kind in language.groups
                    or shape.category(tree)
                ):
                    items = self._with_brackets(items, outline, broken[-1], bracketed)
                    continue
                # Text that only looks like an operation is one if it can be put in parentheses.
                for brackets in (("(", ")"), ("", "")):
                    trial = [
                        i
                        for i in _bracketed(items, tree, *brackets)
                        if type(i) is not Bound or i.tree is not tree
                    ]
                    own = outline_of(trial)
                    if (found := parsed_skeleton(self._rule, own.source, own.spots, language)) and all(
                        found.landings
                    ):
                        break
                items = trial
            else:
                break
        if self._imports and (qualified := self._qualified(outline, skeleton)):
            outline = qualified
            if (skeleton := parsed_skeleton(self._rule, outline.source, outline.spots, language)) is None:
                return None
        if skeleton.binders:
            self._note_declarations(outline, skeleton)
        return _grafted(skeleton, outline.source, outline.values)

    def _with_brackets(
        self, items: list[Item], outline: Outline, whole: tuple[int, int, Tree], bracketed: set[Tree]
    ) -> list[Item]:
        """Mends a value of an author's precedence group. One of Java's has had its chance as a stand-in."""
        start, _, tree = whole
        if tree in bracketed or tree.kind not in self._language.groups:
            message = f"`{shape.abridged(tree.text())}` would not keep its meaning here, even in parentheses"
            raise error(message, location_of(outline.source.piece_at(max(0, start - 1), start)))
        bracketed.add(tree)
        return _bracketed(items, tree, *self._language.brackets(self._language.groups[tree.kind]))

    def _qualified(self, outline: Outline, skeleton: Skeleton) -> Outline | None:
        """Puts the qualifier before each imported name in the quoted text."""
        starts, qualifiers, shifts = [], [], [0]
        for start, name, static_only, awkward in skeleton.free_names:
            known = self._imports.get(name)
            origin, first, last = outline.source.piece_at(start, start + len(name))
            own = origin.quoted and origin.call is self._filling.call and last - first == len(name)
            if known and own and (known.static or not static_only):
                starts.append(start)
                qualifiers.append(piece := computed(f"{known.qualifier}.", self._filling.call))
                shifts.append(shifts[-1] + piece[2])
                self._filling.qualifiers[piece[0]] = Qualifier(name, known, awkward)
        if not starts:
            return None
        pieces = outline.source.spliced(
            (at, at, [piece]) for at, piece in zip(starts, qualifiers, strict=True)
        )
        spots = tuple(
            (at + shifts[bisect_left(starts, at)], length, form) for at, length, form in outline.spots
        )
        return outline._replace(source=Source(pieces), spots=spots)

    def _note_declarations(self, outline: Outline, skeleton: Skeleton) -> None:
        inserted = {spot[0]: value.tree for spot, value in zip(outline.spots, outline.values, strict=True)}
        for start, end in skeleton.binders:
            pieces = inserted[start].pieces() if start in inserted else outline.source.slice(start, end)
            if any(origin.quoted for origin, _, _ in pieces):
                self._filling.declared.add(text_of(pieces))


def _bracketed(items: list[Item], tree: Tree, opening: str, closing: str) -> list[Item]:
    result: list[Item] = []
    for item in items:
        if type(item) is Bound and item.tree is tree:
            result += (computed(opening), item) if item.opens else (item, computed(closing))
        else:
            result.append(item)
    return result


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
    tree = value.tree
    for step in landing:
        if (same := shape.as_kind(tree, skeleton.steps[step][0][0].key)) is not None:
            return step, same
    if value.form in ("statement", "nothing"):
        return landing[-1 if shape.is_one_statement(tree) else 0], tree
    below = shape.inner(tree) if tree.kind.name == "expression" else None
    primary = (step for step in landing if skeleton.steps[step][0][0].name == "primaryExpression")
    return next(primary, landing[-1]), tree if below is None else below.marked(tree.marks)
