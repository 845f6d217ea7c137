"""All that some code of a file may run or read, itself or through other members.

    static String greeting = greet();               reaches greet, name() and the field name
    static String greet() { return "hello " + name(); }
    static String name() { return name; }

It goes by names, so it errs towards too much. The user's other files are not read: code that calls them
*leaves*, and may then reach whatever is not private. Additions count as if they were in the text already.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from macrojava.java.hooks import BODIES, TYPE_DECLARATIONS
from macrojava.java.platform import FINAL_OBJECT_METHODS, JAVA_LANG, OBJECT_METHODS, PACKAGE_HEADS
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.members.mentions import Mentions, Name, Outside, mentions_in
from macrojava.macros.finishing.needs import Addition
from macrojava.names import classes, scopes
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor

_MEMBERS = (
    "classMemberDeclaration",
    "compactConstructorDeclaration",
    "topLevelTypeDeclaration",
    "enumConstant",
)


class BodyMember(NamedTuple):
    """A member of a type, or one that is about to be added to it."""

    code: Cursor
    body: Cursor
    names: list[Name]
    is_static: bool

    @property
    def is_field(self) -> bool:
        return any(space == "variable" for _, space in self.names)

    @property
    def is_initialiser(self) -> bool:
        return self.is_field or bool(self.code.named("initializer"))

    @property
    def is_constructor(self) -> bool:
        return self.code.rule == "compactConstructorDeclaration" or bool(
            self.code.named("constructorDeclaration")
        )

    def has(self, modifier: str) -> bool:
        return any(modifier in classes.modifiers_of(each) for each in (self.code, *self.code.children()))


class Reached(NamedTuple):
    """`possibly` is more than `surely` if the code leaves."""

    surely: frozenset[Cursor]
    possibly: frozenset[Cursor]
    leaves: bool


#: The code that one piece leads to, and whether it leaves.
_Steps = tuple[list[Cursor], bool]


class Reach:
    """For one round. `added` are its members, each with the body that it goes into."""

    def __init__(self, draft: Draft, root: Cursor, added: list[tuple[Addition, Cursor]]) -> None:
        self._draft, self._root, self._added = draft, root, added
        self._codes: dict[int, Cursor] = {}
        self._mentions: dict[Cursor, Mentions] = {}
        self._steps: dict[Cursor, _Steps] = {}
        self._known: dict[tuple[Cursor, Cursor | None], Reached] = {}

    def code_of(self, addition: Addition) -> Cursor:
        return self._codes.setdefault(addition.serial, Cursor(addition.tree))

    def mentions(self, code: Cursor) -> Mentions:
        """An enum's constant runs only its arguments."""
        if code not in self._mentions:
            parts = code.named("arguments") if code.rule == "enumConstant" else [code]
            self._mentions[code] = mentions_in(parts[0]) if parts else Mentions()
        return self._mentions[code]

    def of(self, code: Cursor, object_of: Cursor | None = None) -> Reached:
        """With the body `object_of`, only what it reaches of the one object that it runs for."""
        if (code, object_of) not in self._known:
            if object_of is None:
                surely, leaves = _closure([code], self._steps_from)
                possibly = surely | self._exposed if leaves else surely
            else:
                surely, leaves = _closure([code], lambda each: self._steps_in(each, object_of))
                others = (each.code for each in self.members[object_of] if not each.is_static)
                possibly = surely.union(others) if leaves else surely
            self._known[code, object_of] = Reached(surely, possibly, leaves)
        return self._known[code, object_of]

    # The file's members

    @cached_property
    def members(self) -> dict[Cursor, list[BodyMember]]:
        """By body, in the order of the text, and then the added ones. A local class is part of its code."""
        found: dict[Cursor, list[BodyMember]] = {}
        stack = [self._root, *self._targets]
        stack += (body for each, _ in self._added for body in _bodies_in(self.code_of(each)))
        while stack:
            if (body := stack.pop()) not in found:
                found[body] = [_member(each, body) for each in body.named(*_MEMBERS)]
                stack += (inner for each in found[body] for inner in _bodies_in(each.code))
        for addition, body in self._added:
            found[body].append(_member(self.code_of(addition), body))
        return found

    @cached_property
    def member_at(self) -> dict[Cursor, BodyMember]:
        return {each.code: each for members in self.members.values() for each in members}

    @cached_property
    def _named(self) -> dict[Name, list[BodyMember]]:
        found = defaultdict[Name, list[BodyMember]](list)
        for member in self.member_at.values():
            for name in member.names:
                found[name].append(member)
        return dict(found)

    @cached_property
    def _exposed(self) -> frozenset[Cursor]:
        """All that another file can reach."""
        members = (each for each in self.member_at.values() if not (each.has("private") or _is_type(each)))
        starts = [each.code for each in members if each.names or each.is_constructor]
        bodies = (each.code for each in self.member_at.values() if each.is_initialiser and not each.is_static)
        return _closure([*starts, *bodies], self._steps_from)[0]

    @cached_property
    def _marks(self) -> list[tuple[int, Addition]]:
        return [(at, each) for at, each in self._draft.marks() if isinstance(each, Addition)]

    @cached_property
    def _outside(self) -> Outside:
        return Outside(self._root, self._draft.project)

    def _additions_in(self, code: Cursor) -> list[Cursor]:
        if self._root not in code.ancestors():
            return list(map(self.code_of, self._draft.needs.additions_in(code.tree)))
        span = (
            (code.named("arguments") or code.named("identifier"))[0] if code.rule == "enumConstant" else code
        )
        first, last = (
            bisect_left(self._marks, at, key=lambda mark: mark[0]) for at in (span.start, span.stop)
        )
        return [self.code_of(each) for _, each in self._marks[first:last]]

    # Steps

    def _steps_from(self, code: Cursor) -> _Steps:
        if code not in self._steps:
            steps = list(self._leads(code))
            self._steps[code] = [each for each in steps if each], None in steps
        return self._steps[code]

    def _leads(self, code: Cursor) -> Iterator[Cursor | None]:
        """None stands for the user's other files."""
        mentions, member = self.mentions(code), self.member_at.get(code)
        yield from self._additions_in(code)
        if member and code.rule == "enumConstant":
            yield from (each for body in (member.body, *_bodies_in(code)) for each in self._making(body))
        for name, identifier in mentions.own.items():
            yield from (each.code for each in self._named.get(name, ()))
            is_head = identifier in mentions.heads
            if name not in self._named and self._may_come_from_outside(identifier, is_head, member):
                yield None
        for name, parts in mentions.selected:
            yield from self._selecting(name, parts, mentions)
        for parts in mentions.created:
            yield from self._creating(parts)

    def _may_come_from_outside(self, identifier: Cursor, is_head: bool, member: BodyMember | None) -> bool:
        """As a member that is imported or inherited. A type that it may be is dealt with as a receiver."""
        name = name_of(identifier)
        is_a_type = name in JAVA_LANG or name in PACKAGE_HEADS or (name, "type") in self._named
        if identifier.origin.quoted or (is_head and (is_a_type or self._outside.imports_type(name))):
            return False
        return self._outside.may_import(name) or self._inherits_from_outside(member)

    def _inherits_from_outside(self, member: BodyMember | None) -> bool:
        """Added code that is no member of this round may be in any of the bodies."""
        bodies = [member.body, *classes.bodies_around(member.body)] if member else list(self.members)
        return any(
            None in self._creating(each.named("identifier")) for b in bodies for each in classes.supertypes(b)
        )

    def _selecting(self, name: Name, parts: list[Cursor], mentions: Mentions) -> Iterator[Cursor | None]:
        is_free = parts and parts[0] in mentions.heads and (name_of(parts[0]), "variable") not in self._named
        types = self._bodies_named(parts) if is_free else []
        if is_free and not types:
            yield from [None] if self._outside.has_type(parts) else []
            return
        yield from (each.code for each in self._named.get(name, ()))
        for body in types:
            yield from self._initialising(body)

    def _bodies_named(self, parts: list[Cursor]) -> list[Cursor]:
        types = (each for part in parts for each in self._named.get((name_of(part), "type"), ()))
        return [body for each in types for body in _bodies_in(each.code)]

    def _initialising(self, body: Cursor) -> Iterator[Cursor]:
        """The type that gets a field is being initialised already."""
        if body not in self._targets:
            yield from (each.code for each in self.members[body] if each.is_static and each.is_initialiser)

    @cached_property
    def _targets(self) -> set[Cursor]:
        return {each for _, body in self._added for each in (body, *classes.bodies_around(body))}

    def _creating(self, parts: list[Cursor]) -> Iterator[Cursor | None]:
        names, seen = [parts], set[Cursor]()
        for name in names:
            if not (bodies := self._bodies_named(name[-1:])) and self._outside.has_type(name):
                yield None
            for body in (each for each in bodies if each not in seen):
                seen.add(body)
                names += (each.named("identifier") for each in classes.supertypes(body))
                yield from (*self._initialising(body), *self._making(body))

    def _making(self, body: Cursor) -> Iterator[Cursor]:
        """With the methods that the platform may call on the object, since they may override one."""
        has_supertypes = bool(classes.supertypes(body))
        for member in (each for each in self.members[body] if not (each.is_static or _is_type(each))):
            may_override = has_supertypes or any(name in OBJECT_METHODS for name, _ in member.names)
            if member.is_initialiser or member.is_constructor or (may_override and member.has("public")):
                yield member.code

    def _steps_in(self, code: Cursor, body: Cursor) -> _Steps:
        """It leaves with `this`, and in a call of a method that the class inherits."""
        mentions, steps = self.mentions(code), self._additions_in(code)
        leaves = mentions.gives_this
        names = [*mentions.own, *((name_of(parts[-1]), "type") for parts in mentions.created)]
        for name in names:
            own = [each for each in self._named.get(name, ()) if each.body is body]
            steps += (each.code for each in own if not each.is_static)
            if name[1] == "method" and not own and name[0] not in FINAL_OBJECT_METHODS:
                leaves |= name[0] in OBJECT_METHODS or bool(classes.supertypes(body))
        return steps, leaves


def _closure(
    starts: Iterable[Cursor], steps_from: Callable[[Cursor], _Steps]
) -> tuple[frozenset[Cursor], bool]:
    reached, leaves = set(starts), False
    stack = list(reached)
    while stack:
        steps, is_leaving = steps_from(stack.pop())
        stack += (new := set(steps) - reached)
        reached |= new
        leaves |= is_leaving
    return frozenset(reached), leaves


def _member(code: Cursor, body: Cursor) -> BodyMember:
    declared = list(scopes.declared_members([code]))
    fields = [each for each in declared if each.kind == "field"]
    is_static = (
        any(classes.has_modifier(each.name, "static") for each in (fields or declared)[:1])
        or any(each.child().start > each.start for each in code.named("initializer"))
        or (bool(fields) and body.rule in ("interfaceBody", "annotationTypeBody"))
    )
    return BodyMember(code, body, [(name_of(each.name), each.space) for each in declared], is_static)


def _is_type(member: BodyMember) -> bool:
    return any(space == "type" for _, space in member.names)


def _bodies_in(member: Cursor) -> list[Cursor]:
    """Of the type that it declares, or of an enum's constant."""
    holders = [member] if member.rule == "enumConstant" else member.named(*TYPE_DECLARATIONS)
    return [body for each in holders for body in each.named(*BODIES)]
