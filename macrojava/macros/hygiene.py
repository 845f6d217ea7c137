"""Renames the variables and labels that quoted text declares, where they would clash.

A name belongs to the expansion that quoted it, or else to the user, and means the nearest
declaration of the same owner. Where Java would choose another declaration, or refuse the two side
by side, the quoted one gets a new name. Only the code around such names is walked.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Container, Mapping
from itertools import count
from typing import Literal, NamedTuple

from macrojava.engine.rules import Node
from macrojava.java.grammar import java_parser
from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.macros.fields import body_of, is_macros_own, way_to
from macrojava.trees import scopes
from macrojava.trees.match import Match
from macrojava.trees.origins import Origin, Piece, Source, computed
from macrojava.trees.parsing import match_at, tree_of
from macrojava.trees.scopes import Binding, name_of
from macrojava.trees.shape import Category
from macrojava.trees.trampoline import Walk, run

#: Inside these, pattern variables of both operands may meet, though neither is in the other's scope.
_CONDITIONS = frozenset(
    {
        "expression",
        "conditionalExpression",
        "conditionalAndExpression",
        "conditionalOrExpression",
        "parExpression",
    }
    | {"unaryExpression", "primaryExpression", "relationalExpression", "pattern", "recordPattern"}
)
#: These declare a name only on the way into a child, and it can clash even if that child never uses it.
_BINDERS = frozenset({"forEachStatement", "catchBlock", "tryWithResourcesStatement", "labeledStatement"})


class Occurrences(NamedTuple):
    """Where some names are in a text: everywhere, and where generated."""

    all: list[int]
    generated: list[int]


def occurrences(source: Source, names: Collection[str]) -> Occurrences:
    words = re.compile(rf"(?:{'|'.join(map(re.escape, sorted(names, reverse=True)))})(?![\w$])")
    spans = [found.span() for found in words.finditer(source.text)]
    generated = [
        start for start, end in spans if not all(piece[0].written for piece in source.slice(start, end))
    ]
    return Occurrences([start for start, _ in spans], generated)


def hygienic_fragment(pieces: list[Piece], category: Category | None, names: Collection[str]) -> list[Piece]:
    """Renames what clashes within one expression, statement or member, whatever is around it."""
    rule = {"expression": "expression", "statement": "blockStatements", "member": "classMembers"}.get(
        category or ""
    )
    if rule is None or not any(origin.quoted for origin, _, _ in pieces):
        return pieces
    found = occurrences(source := Source(pieces), names)
    parsed = match_at(java_parser(), rule, source) if 0 < len(found.generated) < len(found.all) else None
    if parsed is None:
        return pieces

    def fresh(name: str) -> str:
        return next(each for n in counter if (each := f"{name}${n}") not in source.text)

    counter = count(1)
    return source.spliced(Renamer(names, found, (), {}).edits(Match(tree_of(parsed, source)), fresh))


class Capture(NamedTuple):
    field: Match
    severity: Literal["error", "warning"]


class _Declared(NamedTuple):
    #: The name, with whether it is a label.
    key: tuple[str, bool]
    owner: object
    at: int
    renamable: bool
    #: How many type bodies are around it. A field has -1: a local may hide it.
    level: int
    name: Match


class Renamer:
    """`qualifiers` are the origins of package names, which a variable must not obscure.

    `shared` gives the owner of a field that several expansions added.
    """

    def __init__(
        self,
        names: Collection[str],
        found: Occurrences,
        qualifiers: Container[Origin],
        shared: Mapping[tuple[str, object], object],
    ) -> None:
        self._names, self._found, self._qualifiers, self._shared = names, found, qualifiers, shared
        #: By offset, the uses of a field that another variable hides, with what reaches it.
        self._hidden: dict[int, str] = {}
        #: What Java would see under each name, innermost last; renamed ones are dropped when met.
        self._visible: dict[tuple[str, bool], list[_Declared]] = defaultdict(list)
        self._owned: dict[tuple[tuple[str, bool], object], list[_Declared]] = defaultdict(list)
        self._renamed: dict[int, str] = {}
        self._uses: dict[int, list[int]] = defaultdict(list)
        self._level = 0
        #: For a quoted label that gives way: the label to use, and where its statement begins.
        self._merged: dict[int, tuple[str, int]] = {}
        self._patterns: dict[tuple[str, bool], _Declared] = {}
        #: The offsets of the qualifiers that a variable obscures.
        self.obscured: list[int] = []
        #: By offset, the uses of the user's variables that a quoted field hides for good.
        self.captured: dict[int, Capture] = {}

    def edits(self, root: Match, fresh: Callable[[str], str]) -> list[tuple[int, int, list[Piece]]]:
        run(self._visit(root, self._found.generated))
        source = root._tree.source
        edits = [
            (at, at, [computed(text, source.piece_at(at, at + 1)[0].call)])
            for at, text in self._hidden.items()
        ]
        for declared, name in sorted(self._renamed.items()):
            if declared in self._merged:
                other, statement = self._merged[declared]
                edits.append((declared, statement, []))
                edits += [(at, at + len(name), [computed(other)]) for at in self._uses[declared]]
                continue
            suffix = fresh(name)[len(name) :]
            for at in {declared, *self._uses[declared]}:
                call = source.piece_at(at, at + 1)[0].call
                edits.append((at + len(name), at + len(name), [computed(suffix, call)]))
        return sorted(edits, key=lambda edit: edit[0])

    def _visit(self, match: Match, hits: list[int]) -> Walk[None]:
        name = name_of(match)
        children = self._unskipped(match) if name == "block" else match._visible()
        if name in ("primaryExpression", "breakStatement", "continueStatement"):
            for identifier in scopes.named(match, "identifier"):
                self._use(identifier, is_label=name != "primaryExpression")
        if name == "typePattern":
            self._pattern(match)
        outer_patterns, outer_level = self._patterns, self._level
        self._level += name in scopes.BODIES
        declared: list[_Declared] = []
        for child in children:
            if not (name in _BINDERS or _holds_any(child._tree.node, hits)):
                continue
            if name not in _CONDITIONS:
                self._patterns = {}
            if name_of(child) in scopes.BODIES:
                child._below = self._unskipped(child)  # a field that has none of the names does not matter
            own = self._declare(scopes.entering(match, child))
            if name == "labeledStatement" and own and own[0].renamable:
                self._merge_label(own[0], match)
            # Inside a member that has generated names, the user's matter too.
            yield self._visit(child, hits if _only_holds_members(child) else self._found.all)
            self._forget(own)
            declared += self._declare(scopes.leaving(match, child))
        self._forget(declared)
        self._patterns, self._level = outer_patterns, outer_level

    def _unskipped(self, match: Match) -> list[Match]:
        """The children, without parsing the skipped runs of them that hold none of the names."""
        children = []
        for index, node in enumerate(match._tree.node[3]):
            if _holds_any(node, self._found.all):
                children += match._kid(index)._visible() if node[0].role == "skipped" else [match._kid(index)]
        return children

    def _identify(self, identifier: Match, is_label: bool) -> tuple[tuple[str, bool], object] | None:
        tree = identifier._tree
        name = tree.source.text[tree.node[1] : tree.stop]
        if name not in self._names:
            return None
        quoted = (origin for origin, _, _ in tree.source.slice(tree.node[1], tree.stop) if origin.quoted)
        return (name, is_label), next((origin.call or origin.file.path for origin in quoted), None)

    def _entry(self, binding: Binding) -> _Declared | None:
        if (known := self._identify(binding.name, binding.kind == "label")) is None:
            return None
        renamable = known[1] is not None and binding.kind in ("local", "label")
        return _Declared(
            *known,
            binding.name._tree.node[1],
            renamable,
            -1 if binding.kind == "field" else self._level,
            binding.name,
        )

    def _declare(self, bindings: list[Binding]) -> list[_Declared]:
        entries = [entry for binding in bindings if (entry := self._entry(binding))]
        for entry in entries:
            other = self._innermost(entry.key)
            if other and other.level == entry.level >= 0:
                self._separate(entry, other)
            self._owned[entry.key, entry.owner].append(entry)
            self._visible[entry.key].append(entry)
        return entries

    def _forget(self, entries: list[_Declared]) -> None:
        for entry in reversed(entries):
            self._owned[entry.key, entry.owner].pop()
            visible = self._visible[entry.key]
            if visible and visible[-1] is entry:
                visible.pop()

    def _innermost(self, key: tuple[str, bool]) -> _Declared | None:
        visible = self._visible[key]
        while visible and visible[-1].at in self._renamed:
            visible.pop()
        return visible[-1] if visible else None

    def _separate(self, inner: _Declared, outer: _Declared) -> None:
        if inner.at != outer.at and inner.at not in self._renamed and outer.at not in self._renamed:
            for entry in (inner, outer):
                if entry.renamable:
                    self._renamed[entry.at] = entry.key[0]
                    break

    def _merge_label(self, label: _Declared, statement: Match) -> None:
        """Only the label right before a loop can be continued, so a quoted one gives way to the user's."""
        above = scopes.parent_of(statement)
        while above is not None and name_of(above) == "statement":
            above = scopes.parent_of(above)
        if (
            above is not None
            and name_of(above) == "labeledStatement"
            and _is_made_of_users_word(above.child())
        ):
            self._renamed[label.at] = label.key[0]
            self._merged[label.at] = (above.child().string(), statement._visible()[-1]._tree.node[1])

    def _pattern(self, pattern: Match) -> None:
        entries = self._declare(scopes.pattern_variables(pattern))
        self._forget(entries)
        for entry in entries:
            other = self._patterns.get(entry.key)
            if other:
                self._separate(entry, other)
            if entry.at not in self._renamed:
                self._patterns[entry.key] = entry

    def _use(self, identifier: Match, is_label: bool) -> None:
        if (known := self._identify(identifier, is_label)) is None:
            return
        key, owner = known
        at, is_package = identifier._tree.node[1], identifier._tree.first_piece()[0] in self._qualifiers
        candidates = self._owned[known] or self._owned[key, self._shared.get((key[0], owner), owner)]
        meant = candidates[-1] if candidates and not is_package else None
        nearest = None if meant or is_package else self._innermost(key)
        if nearest and nearest.renamable and _is_made_of_users_word(nearest.name):
            meant = nearest
        if meant and _is_case_label(identifier) and not _may_be_constant(meant):
            return  # an enum's constant
        if meant:
            self._uses[meant.at].append(at)
        while (
            (seen := self._innermost(key)) and seen is not meant and not (meant and meant.at in self._renamed)
        ):
            if seen.renamable or (meant and meant.renamable):
                self._separate(seen, meant or seen._replace(at=-1))
                continue
            if meant and meant.owner and meant.level < 0 and seen.level >= 0:
                self._hidden[at] = way_to(meant.name)
            if meant and not meant.owner and seen.owner and seen.level < 0:
                self._rescue(at, meant, seen)
            self.obscured += [at] * is_package
            break

    def _rescue(self, at: int, meant: _Declared, field: _Declared) -> None:
        """A quoted field hides a variable of the user's. In a type that the user names, that may be meant."""
        if _is_made_of_users_word(field.name) or not _is_made_of_users_word(meant.name):
            return
        body = body_of(field.name)
        if not is_macros_own(body):
            if meant.level >= 0:
                self.captured[at] = Capture(field.name, "warning")
            return
        # A type of the user's in between might inherit a field of that name.
        while is_macros_own(body) and (above := scopes.parent_of(body)):
            body = body_of(above)
        if meant.level < 0 and body is body_of(meant.name) and (way := way_to(meant.name)) != "this.":
            self._hidden[at] = way
        else:
            self.captured[at] = Capture(field.name, "error")


def _is_made_of_users_word(name: Match) -> bool:
    """Such as `my#name`: it avoids the user's variables, but the user may also mean it."""
    return any(origin.written for origin, _, _ in name._tree.pieces())


def _is_case_label(identifier: Match) -> bool:
    above: Match | None = identifier
    while (
        above
        and above._tree.node[1:3] == identifier._tree.node[1:3]
        and name_of(above) != "constantExpression"
    ):
        above = scopes.parent_of(above)
    return (
        above is not None and name_of(above) == "constantExpression" and scopes.unwrapped(above) is identifier
    )


def _may_be_constant(variable: _Declared) -> bool:
    above: Match | None = variable.name
    while above and name_of(above) in ("identifier", "variableDeclaratorId", "variableDeclarator"):
        above = scopes.parent_of(above)
    is_final = above is not None and any(str(each) == "final" for each in above.child().children())
    return variable.level < 0 or is_final


def _holds_any(node: Node, offsets: list[int]) -> bool:
    index = bisect_left(offsets, node[1])
    return index < len(offsets) and offsets[index] < node[2]


def _only_holds_members(match: Match) -> bool:
    if name_of(match) in ("classMemberDeclaration", "topLevelTypeDeclaration") and match._visible():
        match = match._visible()[-1]
    return name_of(match) in TYPE_DECLARATIONS or name_of(match) in scopes.BODIES
