"""`ctx.add_member` and `ctx.add_import`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from macrojava.java import tokens
from macrojava.macros.additions import Addition, Insertion, descend, refuse
from macrojava.trees import scopes
from macrojava.trees.match import Match
from macrojava.trees.origins import Call, Piece, computed, text_of
from macrojava.trees.scopes import name_of, named

_TOKEN = re.compile(rf"{tokens.OPAQUE.pattern}|[\w$]+|\S", re.S)


class Members:
    """Remembers the members added to one file, over all the rounds of additions."""

    def __init__(self) -> None:
        self._added: dict[object, Call] = {}
        #: For a field's name and a call whose own copy of it was left out, the call that added it.
        self.shared: dict[tuple[str, object], Call] = {}
        self._bodies: dict[Match, _Body] = {}
        #: The matches around the last mark, and the type bodies among them with their depths.
        self._line: list[Match] = []
        self._around: list[tuple[int, Match]] = []

    def insertions(self, root: Match, at: int, addition: Addition) -> list[Insertion]:
        if self._line[:1] != [root]:
            self._line, self._around = [root], []
        kept = descend(self._line, at)
        self._around = [each for each in self._around if each[0] < kept]
        self._around += [
            (i, each) for i, each in enumerate(self._line[kept:], kept) if name_of(each) in scopes.BODIES
        ]
        match = _body_for(root, [body for _, body in self._around if body._tree.node[1] < at], at, addition)
        pieces, fields = addition.tree.pieces(), _field_names(Match(addition.tree))
        words = tuple(word for word in _TOKEN.findall(text_of(pieces)) if word[:2] not in ("//", "/*"))
        if (key := (match._tree.first_piece()[:2], words)) in self._added:
            self.shared.update({(name, addition.call): self._added[key] for name in fields})
            return []
        self._added[key] = addition.call
        body = self._bodies.get(match) or self._bodies.setdefault(match, _Body(match))
        if fields and "static" in words:
            _check_not_too_late(self._line, match, fields, addition.call)
        place = body.place_for_field(at, fields, _code_behind(addition)) if fields else body.end
        ending = [computed("\n")] * (place == body.end)
        found = [Insertion(place, (1, addition.serial), [computed("\n"), *pieces, *ending])]
        if body.lacks_semicolon:
            body.lacks_semicolon = False
            found.append(Insertion(body.end, (0, 0), [computed(";", addition.call)]))
        return found


class _Body:
    """Where members can go. A compact source file is a body without braces."""

    def __init__(self, match: Match) -> None:
        tree = match._tree
        self._members = named(match, "classMemberDeclaration", "compactConstructorDeclaration")
        self._fields = {name for member in self._members for name in _field_names(member)}
        self._own = {"this", *map(str, named(scopes.parent_of(match) or match, "identifier"))}
        self._methods: dict[str, list[Match]] = {}
        for member in self._members:
            for name in _method_names(member):
                self._methods.setdefault(name, []).append(member)
        self._start, self.end = tree.node[1] + 1, tree.stop - 1
        self.lacks_semicolon = False
        if name_of(match) == "compilationUnit":
            self._start, self.end = max(0, match._visible()[0]._tree.stop), match._visible()[-1]._tree.stop
        elif name_of(match) == "enumBody":
            start = max([self._start, *(each._tree.stop for each in named(match, "enumConstant"))])
            gap = tree.source.text[start : self._members[0]._tree.node[1] if self._members else self.end]
            semicolon = tokens.OPAQUE.sub(lambda found: " " * len(found[0]), gap).find(";")
            self.lacks_semicolon = semicolon < 0
            self._start = self.end if semicolon < 0 else start + semicolon + 1

    def place_for_field(self, at: int, names: list[str], code: Iterable[str]) -> int:
        """Initialisers run in order: first of all if it reads no other field, else just before its user."""
        if not self._reads_a_field(list(code)):
            return self._start
        self._fields.update(names)
        return max([self._start, *(each._tree.stop for each in self._members if each._tree.stop <= at)])

    def _reads_a_field(self, codes: list[str]) -> bool:
        """Itself, or through the type's own methods."""
        called = set[str]()
        for code in codes:
            words = ["", "", *_TOKEN.findall(code), ""]
            for owner, dot, word, after in zip(words, words[1:], words[2:], words[3:], strict=False):
                if dot == "." and owner not in self._own:
                    continue
                if after != "(" and word in self._fields:
                    return True
                if after == "(" and word in self._methods and word not in called:
                    called.add(word)
                    codes += map(str, self._methods[word])
        return False


def _field_names(member: Match) -> list[str]:
    fields = [member] if name_of(member) == "fieldDeclaration" else named(member, "fieldDeclaration")
    return [each.child().child().string() for field in fields for each in named(field, "variableDeclarator")]


def _method_names(member: Match) -> list[str]:
    prefixes = (each for kind in member._visible()[-1:] for each in named(kind, "methodDeclarationPrefix"))
    return [str(name) for each in prefixes for name in named(each, "identifier")]


def _code_behind(addition: Addition) -> Iterator[str]:
    """An addition, and what the calls inside it add."""
    stack = [addition]
    while stack:
        yield text_of(pieces := stack.pop().tree.pieces())
        stack += [origin.edit for origin, _, _ in pieces if isinstance(origin.edit, Addition)]


def _check_not_too_late(line: list[Match], body: Match, fields: list[str], call: Call) -> None:
    """`line` leads to the call."""
    if name_of(body) != "enumBody" or body not in line:
        return
    below = line[line.index(body) + 1 :][:2]
    if [name_of(each) for each in below] == ["enumConstant", "arguments"]:
        words = _TOKEN.findall(below[1].string())
        for name in (word for before, word in pairwise(words) if word in fields and before != "."):
            refuse(
                call,
                f"`{call.macro.name}` adds the static field `{name}`, which an enum's constant cannot use:"
                " the constants are made first",
            )


def _body_for(root: Match, bodies: list[Match], at: int, addition: Addition) -> Match:
    if addition.where != "own member" and (bodies or named(root, "classMemberDeclaration")):
        return next((each for each in reversed(bodies) if _is_meant(each)), (bodies or [root])[0])
    for member in (bodies or [root])[-1]._visible():
        if member._tree.stop > at and (body := member.first(lambda match: name_of(match) in scopes.BODIES)):
            return body
    refuse(addition.call, "`ctx.add_member` needs a type around the call, and there is none")


def _is_meant(body: Match) -> bool:
    """An anonymous class that a macro has wrapped around the call is not what its author meant."""
    return body._tree.first_piece()[0].written or name_of(scopes.parent_of(body) or body).endswith(
        "Declaration"
    )


def with_imports(root: Match, imports: Mapping[str, Call]) -> list[Piece]:
    """New imports go on the last line of the prelude, so that no line moves."""
    prelude, *declarations = root._visible()
    present = {_imported(each) for each in named(prelude, "importDeclaration")}
    declared = {
        str(name)
        for each in declarations
        for kind in each._visible()[-1:]
        for name in named(kind, "identifier")
    }
    pieces = []
    for name, call in imports.items():
        simple = name.rpartition(".")[2]
        if name not in present and simple != "*" and not name.startswith("static "):
            for rival in (each for each in present if each.endswith(f".{simple}") and " " not in each):
                refuse(call, f"cannot import {name}: this file already imports {rival}")
            if simple in declared:
                refuse(call, f"cannot import {name}: this file declares a `{simple}` of its own")
        if name not in present:
            present.add(name)
            pieces += [computed("\n"), computed(f"import {name};", call)]
    at = prelude._tree.stop if prelude._visible() else 0
    return root._tree.source.spliced([(at, at, pieces if at else pieces[1:] + pieces[:1])])


def _imported(declaration: Match) -> str:
    words = [word for word in _TOKEN.findall(declaration.string()) if word[:2] not in ("//", "/*")][1:-1]
    return f"static {''.join(words[1:])}" if words[0] == "static" else "".join(words)
