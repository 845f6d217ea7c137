"""Where an added member goes. For a field it matters, since initialisers run in the order of the text.

    static void greet() { print(once!{ "hello " + name() }); }
    static String name() { return name; }
    static String name = "world";

The field that `once!` adds reads `name` through a method, so it goes after the last line. Were there an
initialiser that calls `greet`, it would have to come before that one too.

What the user's other classes read cannot be seen here. A field that calls them goes as late as it can:
before the first initialiser that may need it, or that calls other classes itself.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from macrojava.java.platform import JAVA_LANG, PACKAGE_HEADS
from macrojava.java.tokens import tokens_in
from macrojava.names import classes, scopes
from macrojava.names.expressions import changed_variables, dotted_parts
from macrojava.names.imports import imports_in
from macrojava.names.resolver import resolve
from macrojava.names.scopes import Space
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor

#: Stands for all the code of the user's other classes.
_ELSEWHERE: tuple[str, Space] = ("", "method")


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
        user = next((each for each in self._members if each.stop > at), None)
        latest = self._latest(user, static=static) if _ELSEWHERE in self._reached(code) else self._start
        if not read and latest == self._start:
            return self._start, None
        earliest = max([latest, *(offset for offset, is_static in read if is_static == static)])
        place, early = max(earliest, self._before(at) if read else 0), None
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

    def _latest(self, user: Cursor | None, *, static: bool) -> int:
        """After all the initialisers that surely do not need the field."""
        latest = self._start
        for member in (each for each in self._members if _is_initialiser(each, static=static)):
            if self._runs(member, user) or _ELSEWHERE in self._reached([member]):
                break
            latest = member.stop
        return latest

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
        """What a name runs: methods, a member type, or for the type's own name all that makes an object."""
        found = defaultdict[tuple[str, Space], list[Cursor]](list)
        for member in self._members:
            for declared in (each for each in scopes.declared_members([member]) if each.kind != "field"):
                found[name_of(declared.name), declared.space].append(member)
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
            names = self._named[code] = set()
            for use in (each for each in resolution.uses if each.is_free):
                if use.space != "type" or _is_created(use.identifier):
                    names.add((use.name, use.space))
                if use.space == "type" and _is_created(use.identifier) and self._is_elsewhere(use.identifier):
                    names.add(_ELSEWHERE)
            for each in resolution.selections:
                parts = dotted_parts(each.receiver)
                if each.receiver.text == "this" or (parts and name_of(parts[-1]) == self._name):
                    names.add((each.name, each.space))
                elif parts and (name_of(parts[0]), "type") in self._callable:
                    names.add((name_of(parts[0]), "type"))
                elif parts and each.space == "method" and self._is_elsewhere(parts[0]):
                    names.add(_ELSEWHERE)
        return self._named[code]

    def _is_elsewhere(self, head: Cursor) -> bool:
        """Whether the user's name leads out of this type, and not to the platform."""
        name = name_of(head)
        is_here = name == self._name or (name, "type") in self._callable
        return head.origin.written and not (is_here or name in JAVA_LANG or name in self._platform_names)

    @cached_property
    def _platform_names(self) -> set[str]:
        *_, file = self._body, *classes.bodies_around(self._body)
        imports = (each for each, _ in imports_in(file.child()) if each)
        return {
            *PACKAGE_HEADS,
            *(each.name for each in imports if each.qualifier.partition(".")[0] in PACKAGE_HEADS),
        }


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
