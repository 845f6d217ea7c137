"""Fills a quotation's text with values, without parsing the values again.

Each inserted expression, statement, member or name is replaced by a short stand-in, such as `{}`
for a statement. That skeleton is parsed, once for all the fillings that share it, and the values
are grafted where their stand-ins landed:

    `expression[ 2 * #e ]`, where e is `a + b`      the quotation and its value
    2 * $hole$                                      the skeleton
    2 * (a + b)                                     grafted, and mended to keep its shape

A value whose stand-in lands somewhere else, as a name does in the place of a type, goes in as text.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from itertools import accumulate
from types import MappingProxyType
from typing import NamedTuple

from macrojava.macros.finishing.needs import Needs, Qualifier
from macrojava.macros.language.language import Language, Languages
from macrojava.macros.quotations.skeletons import Skeleton, Skeletons, skeleton_errors
from macrojava.macros.quotations.stand_ins import (
    Bound,
    Holes,
    Item,
    Outline,
    Value,
    Whole,
    all_as_text,
    outline_of,
)
from macrojava.names.imports import Import
from macrojava.names.spelling import canonical
from macrojava.text.diagnostics import MacroError, error
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece, Source, Splice, computed, location_of, text_of
from macrojava.trees.tree import Edit, Tree

_NO_IMPORTS: Mapping[str, Import] = MappingProxyType({})


class Filling(NamedTuple):
    """For whom quotations are filled."""

    #: The owner of the quoted names. None outside a macro's body.
    call: Call | None
    needs: Needs
    #: The language of the calling file, whose calls the values may hold.
    callers: Language
    languages: Languages
    skeletons: Skeletons

    def wider(self, language: Language) -> Language:
        """With the caller's macros too."""
        return self.languages.joined(language, self.callers)

    def fill(
        self,
        rule: str,
        parts: Sequence[Piece | Tree],
        language: Language,
        imports: Mapping[str, Import] = _NO_IMPORTS,
    ) -> Tree:
        """Raises the syntax errors of the text if it cannot be parsed."""
        found = _Filler(rule, language, self, imports).fill(parts)
        if found is None:
            source = outline_of(all_as_text(Holes(()).items(parts))).source
            raise skeleton_errors(rule, source, self.wider(language))
        return found

    def try_fill(self, rule: str, parts: Sequence[Piece | Tree], language: Language) -> Tree | None:
        try:
            return _Filler(rule, language, self, _NO_IMPORTS).fill(parts)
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
        """Parses the items, changes them until every value is in a place of its own, and then grafts."""
        bracketed: set[Tree] = set()
        while True:
            outline = outline_of(items)
            language = self._filling.wider(language) if outline.pending else language
            if (skeleton := self._parsed(outline, language)) is None:
                return None
            if not all(skeleton.landings):
                items = self._strays_as_text(items, outline, skeleton)
            elif split := [each for each in outline.wholes if not skeleton.has_match(each.start, each.end)]:
                items = self._kept_whole(items, outline, split[-1], language, bracketed)
            else:
                return self._grafted(outline, skeleton, language)

    def _parsed(self, outline: Outline, language: Language) -> Skeleton | None:
        return self._filling.skeletons.of(self._rule, outline, language)

    def _strays_as_text(self, items: list[Item], outline: Outline, skeleton: Skeleton) -> list[Item]:
        landed = {id(value) for value, at in zip(outline.values, skeleton.landings, strict=True) if at}
        return self._holes.as_text(items, lambda value: id(value) not in landed)

    def _kept_whole(
        self, items: list[Item], outline: Outline, whole: Whole, language: Language, bracketed: set[Tree]
    ) -> list[Item]:
        """Puts brackets round a value that went in as text, and that its neighbours have pulled apart."""
        tree, groups = whole.tree, self._language.groups
        if not (tree.kind.builtin or tree.kind in language.groups or shape.category(tree)):
            # Text that only looks like an operation is one if it can be put in parentheses.
            trial = _with_brackets(items, tree, ("(", ")"), keep_bounds=False)
            skeleton = self._parsed(outline_of(trial), language)
            is_operation = skeleton is not None and all(skeleton.landings)
            return trial if is_operation else _with_brackets(items, tree, ("", ""), keep_bounds=False)
        if tree in bracketed or tree.kind not in groups:  # one of Java's has had its chance as a stand-in
            message = f"`{shape.abridged(tree.text())}` would not keep its meaning here, even in parentheses"
            raise error(message, location_of(outline.source.piece_at(max(0, whole.start - 1), whole.start)))
        bracketed.add(tree)
        return _with_brackets(items, tree, self._language.brackets(groups[tree.kind]), keep_bounds=True)

    def _grafted(self, outline: Outline, skeleton: Skeleton, language: Language) -> Tree | None:
        if self._imports and (qualifiers := self._qualifiers(outline, skeleton)):
            outline = _with_qualifiers(outline, qualifiers)
            if (qualified := self._parsed(outline, language)) is None:
                return None
            skeleton = qualified
        if skeleton.binders or skeleton.methods or skeleton.has_bodies:
            self._note_declarations(outline, skeleton)
        return _with_values(skeleton, outline.source, outline.values)

    def _qualifiers(self, outline: Outline, skeleton: Skeleton) -> list[tuple[int, Piece]]:
        """What to put before each imported name in the quoted text, and where."""
        found, call = [], self._filling.call
        for at, length, name, is_method, awkward in skeleton.free_names:
            if (imported := self._imports.get(name)) is None or (is_method and not imported.static):
                continue
            origin, first, last = outline.source.piece_at(at, at + length)
            if origin.quoted and origin.call is call and last - first == length:
                found.append((at, piece := computed(f"{imported.qualifier}.", call)))
                self._filling.needs.qualifiers[piece[0]] = Qualifier(imported, awkward)
        return found

    def _note_declarations(self, outline: Outline, skeleton: Skeleton) -> None:
        needs = self._filling.needs
        needs.methods |= skeleton.methods
        needs.has_bodies |= skeleton.has_bodies and any(
            origin.quoted for origin, _, _ in outline.source.pieces
        )
        inserted = {spot.at: value.tree for spot, value in zip(outline.spots, outline.values, strict=True)}
        for start, end in skeleton.binders:
            pieces = inserted[start].pieces() if start in inserted else outline.source.slice(start, end)
            if any(origin.quoted for origin, _, _ in pieces):
                needs.declared.add(canonical(text_of(pieces)))


def _with_brackets(
    items: list[Item], tree: Tree, brackets: tuple[str, str], *, keep_bounds: bool
) -> list[Item]:
    result: list[Item] = []
    for item in items:
        if type(item) is Bound and item.tree is tree:
            bound = [item] if keep_bounds else []
            result += [computed(brackets[0]), *bound] if item.opens else [*bound, computed(brackets[1])]
        else:
            result.append(item)
    return result


def _with_qualifiers(outline: Outline, qualifiers: list[tuple[int, Piece]]) -> Outline:
    starts = [at for at, _ in qualifiers]
    shifts = [0, *accumulate(end - start for _, (_, start, end) in qualifiers)]
    splices: list[Splice] = [(at, at, [piece]) for at, piece in qualifiers]
    spots = tuple(spot._replace(at=spot.at + shifts[bisect_left(starts, spot.at)]) for spot in outline.spots)
    return outline._replace(source=Source(outline.source.spliced(splices)), spots=spots)


def _with_values(skeleton: Skeleton, source: Source, values: list[Value]) -> Tree:
    """Builds the tree from the stand-ins upwards."""
    root = skeleton.root
    source.findings = root.tree.source.findings
    trees = dict(map(_placed, values, skeleton.landings))
    changes: dict[Cursor, dict[int, Edit]] = {}
    for cursor in reversed(skeleton.way):
        if cursor.parent is not None and (cursor in trees or cursor in changes):
            tree = trees.get(cursor) or shape.rebuilt(cursor.tree.in_source(source), changes[cursor])
            changes.setdefault(cursor.parent, {})[cursor.index] = Edit(tree, None)
    return trees.get(root) or shape.rebuilt(root.tree.in_source(source), changes.get(root, {}))


def _placed(value: Value, landing: Sequence[Cursor]) -> tuple[Cursor, Tree]:
    """Which of the nodes that cover a stand-in to replace, and with what, so that none is doubled or lost."""
    tree = value.tree
    for cursor in landing:
        if (same := shape.as_kind(tree, cursor.kind.key)) is not None:
            return cursor, same
    if value.form in ("statement", "nothing"):
        return landing[-1 if shape.is_one_statement(tree) else 0], tree
    below = shape.inner(tree) if tree.kind.name == "expression" else None
    primary = next((each for each in landing if each.rule == "primaryExpression"), landing[-1])
    return primary, tree if below is None else below.marked(tree.marks)
