"""Where an added member goes. For a field it matters, since initialisers run in the order of the text.

    static void greet() { print(once!{ "hello " + name() }); }
    static String name() { return name; }
    static String name = "world";

The field that `once!` adds reads `name` through a method, so it goes after the last line. Were there an
initialiser that calls `greet`, it would have to come before that one too.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from macrojava.java.tokens import tokens_in
from macrojava.names import classes, scopes
from macrojava.names.expressions import changed_variables
from macrojava.names.resolver import resolve
from macrojava.names.scopes import Space
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor


class MemberOrder:
    """For one body, in one round. A compact source file is a body without braces."""

    def __init__(self, body: Cursor) -> None:
        self._body = body
        self._members = body.named("classMemberDeclaration", "compactConstructorDeclaration")
        self._name = name_of(name) if (name := classes.type_name(body)) else None
        self._named: dict[Cursor, set[tuple[str, Space]]] = {}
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

    def place_for_field(self, at: int, fields: list[Cursor], code: list[Cursor]) -> tuple[int, Cursor | None]:
        """First of all if it reads no other field, and else as near before its user at `at` as it can be.

        Where no place is right, this also gives the initialiser that comes too early.
        """
        static = classes.has_modifier(fields[0], "static")
        read = [
            self._ready[name]
            for name, space in self._reached(code)
            if space == "variable" and name in self._ready
        ]
        if not read:
            return self._start, None
        earliest = max([self._start, *(offset for offset, is_static in read if is_static == static)])
        user = next((each for each in self._members if each.stop > at), None)
        place, early = max(earliest, self._before(at)), None
        for member in self._members:
            if member.start < place and _is_initialiser(member, static=static) and self._runs(member, user):
                is_possible = earliest <= member.start
                is_inline = member is user and earliest > member.stop  # it sees what the call would have
                place, early = (
                    (self._before(member.start), None) if is_possible or is_inline else (place, member)
                )
                break
        self._ready.update(dict.fromkeys(map(name_of, fields), (place, static)))
        return place, early

    def _before(self, at: int) -> int:
        return max([self._start, *(each.stop for each in self._members if each.stop <= at)])

    @cached_property
    def _ready(self) -> dict[str, tuple[int, bool]]:
        """For each field: the offset from which it has its first value, and whether it is static."""
        ready: dict[str, tuple[int, bool]] = {}
        for member in self._members:
            for field in (each.name for each in scopes.declared_members([member]) if each.kind == "field"):
                ready[name_of(field)] = member.stop, classes.has_modifier(field, "static")
        for block in (each for member in self._members for each in member.named("initializer")):
            for name in (name_of(each) for _, each in changed_variables(block)):
                if name in ready and ready[name][1] == _is_static_block(block):
                    ready[name] = max(ready[name][0], block.stop), ready[name][1]
        return ready

    @cached_property
    def _callable(self) -> dict[tuple[str, Space], list[Cursor]]:
        """What a name may run: its methods, and for the type's own name all that makes an object."""
        found = defaultdict[tuple[str, Space], list[Cursor]](list)
        for member in self._members:
            for method in (each for each in scopes.declared_members([member]) if each.kind == "method"):
                found[name_of(method.name), "method"].append(member)
            if self._name and (
                member.named("constructorDeclaration") or _is_initialiser(member, static=False)
            ):
                found[self._name, "type"].append(member)
        return found

    def _reached(self, codes: Iterable[Cursor]) -> set[tuple[str, Space]]:
        """The members that some code names, itself or through the type's own methods."""
        reached, stack = set[tuple[str, Space]](), list(codes)
        while stack:
            new = self._names_in(stack.pop()) - reached
            reached |= new
            stack += (member for key in new for member in self._callable.get(key, ()))
        return reached

    def _runs(self, initialiser: Cursor, user: Cursor | None) -> bool:
        return initialiser is user or any(
            user in self._callable.get(key, ()) for key in self._reached([initialiser])
        )

    def _names_in(self, code: Cursor) -> set[tuple[str, Space]]:
        if code not in self._named:
            resolution = resolve(code)
            free = (
                each
                for each in resolution.uses
                if each.is_free and (each.space != "type" or _is_created(each.identifier))
            )
            selected = (each for each in resolution.selections if each.receiver.text in ("this", self._name))
            self._named[code] = {(each.name, each.space) for each in free} | {
                (each.name, each.space) for each in selected
            }
        return self._named[code]


def _is_created(name: Cursor) -> bool:
    written = name.above()
    holder = written.above() if written else None
    return holder is not None and holder.rule in ("nonDiamondCreator", "diamondCreator")


def _is_static_block(initializer: Cursor) -> bool:
    return initializer.child().start > initializer.start


def _is_initialiser(member: Cursor, *, static: bool) -> bool:
    if blocks := member.named("initializer"):
        return _is_static_block(blocks[0]) == static
    fields = (each.name for each in scopes.declared_members([member]) if each.kind == "field")
    return any(classes.has_modifier(field, "static") == static for field in fields)
