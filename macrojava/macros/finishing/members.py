"""`ctx.add_member`: which type an added member goes into, and where in it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from macrojava.java.hooks import BODIES, TYPE_DECLARATIONS
from macrojava.java.tokens import tokens_in
from macrojava.macros.finishing.draft import Draft, refuse
from macrojava.macros.finishing.insertions import Insertion, descend
from macrojava.macros.finishing.needs import Addition
from macrojava.names import fields, scopes
from macrojava.names.resolver import resolve
from macrojava.names.scopes import Space
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, computed, text_of


class Members:
    """Remembers the members added to one file, over all the rounds of additions."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._added: dict[object, Call] = {}
        self._bodies: dict[Cursor, _Body] = {}
        #: The matches around the last mark, and the type bodies among them with their depths.
        self._line: list[Cursor] = []
        self._around: list[tuple[int, Cursor]] = []

    def insertions(self, root: Cursor, at: int, addition: Addition) -> list[Insertion]:
        target = _body_for(root, self._bodies_around(root, at), at, addition)
        pieces = addition.tree.pieces()
        added = [
            each.name for each in scopes.declared_members([Cursor(addition.tree)]) if each.kind == "field"
        ]
        names = list(map(name_of, added))
        key = target.tree.first_piece()[:2], tuple(token[0] for token in tokens_in(text_of(pieces)))
        if key in self._added:
            self._draft.shared_fields.update({(name, addition.call): self._added[key] for name in names})
            return []
        self._added[key] = addition.call
        body = self._bodies.get(target) or self._bodies.setdefault(target, _Body(target))
        if added and fields.is_static(added[0]):
            _check_not_too_late(self._line, target, names, addition.call)
        place = body.place_for_field(at, names, self._code_behind(addition)) if added else body.end
        ending = [computed("\n")] if place == body.end else []
        found = [Insertion(place, (1, addition.serial), [computed("\n"), *pieces, *ending])]
        if body.lacks_semicolon:
            body.lacks_semicolon = False
            found.append(Insertion(body.end, (0, 0), [computed(";", addition.call)]))
        return found

    def _bodies_around(self, root: Cursor, at: int) -> list[Cursor]:
        """Outermost first."""
        if self._line[:1] != [root]:
            self._line, self._around = [root], []
        kept = descend(self._line, at)
        self._around = [each for each in self._around if each[0] < kept]
        self._around += [each for each in enumerate(self._line[kept:], kept) if each[1].rule in BODIES]
        return [body for _, body in self._around if body.start < at]

    def _code_behind(self, addition: Addition) -> Iterator[Cursor]:
        """An addition, and what the calls inside it add."""
        stack = [addition]
        while stack:
            yield Cursor(tree := stack.pop().tree)
            stack += filter(None, map(self._draft.needs.errand_of, tree.pieces()))


class _Body:
    """Where members can go. A compact source file is a body without braces."""

    def __init__(self, body: Cursor) -> None:
        self._members = body.named("classMemberDeclaration", "compactConstructorDeclaration")
        self._own = {"this", *([name_of(name)] if (name := fields.type_name(body)) else [])}
        self._fields: set[str] = set()
        self._methods: dict[str, list[Cursor]] = {}
        for member in self._members:
            for binding in scopes.declared_members([member]):
                if binding.kind == "field":
                    self._fields.add(name_of(binding.name))
                elif binding.kind == "method":
                    self._methods.setdefault(name_of(binding.name), []).append(member)
        self._start, self.end = body.start + 1, body.stop - 1
        self.lacks_semicolon = False
        if body.rule == "compilationUnit":
            self._start, self.end = max(0, body.child().stop), body.children()[-1].stop
        elif body.rule == "enumBody":
            start = max([self._start, *(each.stop for each in body.named("enumConstant"))])
            gap = tokens_in(
                body.tree.source.text, start, self._members[0].start if self._members else self.end
            )
            semicolon = next((token for token in gap if token[0] == ";"), None)
            self.lacks_semicolon = semicolon is None
            self._start = semicolon.end() if semicolon else self.end

    def place_for_field(self, at: int, names: list[str], code: Iterable[Cursor]) -> int:
        """Initialisers run in order: first of all if it reads no other field, else just before its user."""
        if not self._reads_a_field(list(code)):
            return self._start
        self._fields.update(names)
        return max([self._start, *(each.stop for each in self._members if each.stop <= at)])

    def _reads_a_field(self, codes: list[Cursor]) -> bool:
        """Itself, or through the type's own methods."""
        called = set[str]()
        for code in codes:
            for name, space in self._members_named_in(code):
                if space == "variable" and name in self._fields:
                    return True
                if space == "method" and name not in called:
                    called.add(name)
                    codes += self._methods.get(name, [])
        return False

    def _members_named_in(self, code: Cursor) -> list[tuple[str, Space]]:
        resolution = resolve(code)
        free = [(each.name, each.space) for each in resolution.uses if each.is_free]
        selected = (each for each in resolution.selections if each.receiver.text in self._own)
        return free + [(each.name, each.space) for each in selected]


def _check_not_too_late(line: list[Cursor], body: Cursor, names: list[str], call: Call) -> None:
    """`line` leads to the call."""
    if body.rule != "enumBody" or body not in line:
        return
    below = line[line.index(body) + 1 :][:2]
    if [each.rule for each in below] == ["enumConstant", "arguments"]:
        for use in resolve(below[1]).uses:
            if use.is_free and use.space == "variable" and use.name in names:
                refuse(
                    call,
                    f"`{call.macro.name}` adds the static field `{use.name}`, which an enum's constant cannot"
                    " use: the constants are made first",
                )


def _body_for(root: Cursor, bodies: list[Cursor], at: int, addition: Addition) -> Cursor:
    if addition.where != "own member" and (bodies or root.named("classMemberDeclaration")):
        return next((each for each in reversed(bodies) if _is_meant(each)), (bodies or [root])[0])
    for member in (bodies or [root])[-1].children():
        if member.stop > at and (body := next(member.found(lambda each: each.rule in BODIES), None)):
            return body
    refuse(addition.call, "`ctx.add_member` needs a type around the call, and there is none")


def _is_meant(body: Cursor) -> bool:
    """An anonymous class that a macro has wrapped around the call is not what its author meant."""
    return body.origin.written or (body.above() or body).rule in TYPE_DECLARATIONS
