"""Where an added field goes. It matters, since initialisers run in the order of the text.

    static void greet() { print(once!{ "hello " + name() }); }
    static String name() { return name; }
    static String name = "world";

The field that `once!` adds reads `name` through a method. A field that reads others goes as late as it can:
before the first initialiser that may use it, which here is none. That place is right unless something after
it still sets a field that it reads. Then no place can be shown to be right, and that is a `Risk`.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from macrojava.java.hooks import BODIES
from macrojava.java.tokens import tokens_in
from macrojava.macros.finishing.members.reach import BodyMember, Reach, Reached
from macrojava.macros.finishing.rewriting import descend
from macrojava.names import classes, scopes
from macrojava.names.expressions import bare, suffix_of
from macrojava.text.diagnostics import Note
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor

_TOO_EARLY = "adds a field that may be used before those that it reads are set"


class Edges:
    """The first and last place for a member. A compact source file is a body without braces."""

    def __init__(self, body: Cursor) -> None:
        members = body.named("classMemberDeclaration")
        self.start, self.end = body.start + 1, body.stop - 1
        self.lacks_semicolon = False
        if body.rule == "compilationUnit":
            self.start, self.end = max(0, body.child().stop), body.children()[-1].stop
        elif body.rule == "enumBody":
            start = max([self.start, *(each.stop for each in body.named("enumConstant"))])
            gap = tokens_in(body.tree.source.text, start, members[0].start if members else self.end)
            semicolon = next((token for token in gap if token[0] == ";"), None)
            self.lacks_semicolon = semicolon is None
            self.start = semicolon.end() if semicolon else self.end


class Risk(NamedTuple):
    #: It goes on from the macro's name.
    what: str
    note: Note


class Placement(NamedTuple):
    at: int
    risk: Risk | None = None


class FieldOrder:
    """For one round. A field is the `code` of its addition."""

    def __init__(self, reach: Reach, fields: list[Cursor]) -> None:
        self._reach = reach
        self._serials = {each: serial for serial, each in enumerate(fields)}
        self._placed: set[Cursor] = set()
        self._idle: dict[Cursor, bool] = {}
        self._written: dict[tuple[Cursor, bool], list[BodyMember]] = {}

    def rank(self, field: Cursor) -> tuple[bool, int, int]:
        """Fields are placed in this order: as they were added, but each after those that it reads."""
        reached = self._reached(field)
        serials = [self._serials[each] for each in reached.surely if each in self._serials]
        return reached.leaves, max(serials), len(serials)

    def place(self, field: Cursor, mark: int, edges: Edges) -> Placement:
        """`mark` is the offset of its call."""
        added = self._reach.member_at[field]
        self._placed.add(field)
        place = self._among_initialisers(added, mark, edges)
        return Placement(place.at, place.risk or next(self._other_risks(added), None))

    def _reached(self, code: Cursor) -> Reached:
        member = self._reach.member_at[code]
        return self._reach.of(code, None if member.is_static else member.body)

    def _initialisers(self, body: Cursor, *, static: bool) -> list[BodyMember]:
        """Those that are written, in the order in which they run."""
        if (body, static) not in self._written:
            members = (each for each in self._reach.members[body] if each.code.above() is body)
            self._written[body, static] = [
                each for each in members if each.is_initialiser and each.is_static == static
            ]
        return self._written[body, static]

    def _is_idle(self, initialiser: BodyMember) -> bool:
        if initialiser.code not in self._idle:
            self._idle[initialiser.code] = _only_makes_functions(initialiser)
        return self._idle[initialiser.code]

    def _among_initialisers(self, added: BodyMember, mark: int, edges: Edges) -> Placement:
        written = self._initialisers(added.body, static=added.is_static)
        written = [each for each in written if each.code.rule != "enumConstant"]
        reached = self._reached(added.code)
        if not (reached.leaves or any(each.code in reached.possibly for each in written)):
            return Placement(edges.start)
        holder = next((each for each in written if each.code.start <= mark < each.code.stop), None)
        is_inline = holder is not None and not _runs_later(holder.code, mark)
        harmless = list(
            takewhile(lambda each: each is not holder and (is_inline or not self._uses(each, added)), written)
        )
        at, rest = harmless[-1].code.stop if harmless else edges.start, written[len(harmless) :]
        if holder and is_inline:  # it sees what the call would have, but for the start of this initialiser
            earlier = _before(holder.code, mark)
            is_late = any(self._sets(each, added, reached.possibly) for each in earlier)
            return Placement(at, Risk(_TOO_EARLY, Note("by this", holder.code.location)) if is_late else None)
        if not any(self._sets(each.code, added, reached.possibly) for each in rest):
            return Placement(at)
        is_free_to_wait = (each for each in rest if holder is None or each.code.stop <= holder.code.start)
        needed = [each.code.stop for each in is_free_to_wait if self._sets(each.code, added, reached.surely)]
        return Placement(max([at, *needed]), Risk(_TOO_EARLY, Note("by this", rest[0].code.location)))

    def _uses(self, initialiser: BodyMember, added: BodyMember) -> bool:
        return not self._is_idle(initialiser) and added.code in self._reached(initialiser.code).possibly

    def _sets(self, code: Cursor, added: BodyMember, read: frozenset[Cursor]) -> bool:
        """Whether some code may give a value to a field that is read, or change the object in one."""
        member = self._reach.member_at.get(code)
        if member and member.is_field and code in read and _values(code):
            named = self._reach.mentions(added.code).own  # Java refuses even a constant's name above it
            if not _is_constant(member) or any(name in named for name in member.names):
                return True
        if code.rule == "variableDeclarator" and any(each in read for each in code.ancestors()):
            return True
        if member and self._is_idle(member):
            return False
        own = None if added.is_static else added.body
        ran = self._reach.of(code, own).surely
        assigned = {name for each in ran for name in self._reach.mentions(each).assigned}
        fields = (self._reach.member_at.get(each) for each in read if each not in self._serials)
        return any(
            any(name in assigned for name, _ in each.names)
            or (each.code in ran - {code} and not _is_inert(each))
            for each in fields
            if each and each.is_field and each.body is added.body
        )

    # What no place among the initialisers can mend

    def _other_risks(self, added: BodyMember) -> Iterator[Risk]:
        if not _values(added.code) or _is_constant(added):
            return
        body, reached = added.body, self._reached(added.code)
        for other in (
            each for each in reached.possibly if each in self._serials and each not in self._placed
        ):
            if self._reach.member_at[other].body is body and _values(other):
                what = "adds a field that may read another added field before that is set"
                yield Risk(what, Note("this is the other one", other.location))
        if added.is_static:
            constants = (each for each in self._reach.members[body] if each.code.rule == "enumConstant")
            for constant in (each for each in constants if self._uses(each, added)):
                what = "adds a static field that may be used before it is set"
                yield Risk(what, Note("by this constant, which is made first", constant.code.location))
        else:
            yield from self._risks_of_an_object(added, reached)
        for outer in [*([] if added.is_static else [body]), *classes.bodies_around(body)]:
            yield from self._risks_of_a_class(added, outer)

    def _risks_of_an_object(self, added: BodyMember, reached: Reached) -> Iterator[Risk]:
        """Its constructor's body comes after all initialisers, and so do the fields of a subclass."""
        members = self._reach.members[added.body]
        for constructor in (each for each in members if each.is_constructor):
            if self._sets(constructor.code, added, reached.possibly):
                what = "adds a field that may read others before they are set"
                yield Risk(what, Note("this constructor runs after it", constructor.code.location))
        if _may_have_subclasses(added.body):
            for method in (
                each for each in members if each.code in reached.possibly and _is_overridable(each)
            ):
                what = "adds a field that may call a subclass's method before that class's fields are set"
                advice = "this can be overridden, unless it is private, or it or its class is final"
                yield Risk(what, Note(advice, method.code.location))

    def _risks_of_a_class(self, added: BodyMember, outer: Cursor) -> Iterator[Risk]:
        """A static initialiser of it may make the object, or start the nested class, that has the field."""
        written = self._initialisers(outer, static=True)
        triggers = (
            {each.code for each in self._reach.members[added.body]} if added.is_static else {added.code}
        )
        read, stand_in = self._reach.of(added.code).possibly, added._replace(body=outer, is_static=True)
        for index, each in enumerate(written):
            if not self._is_idle(each) and not triggers.isdisjoint(self._reach.of(each.code).possibly):
                if any(self._sets(later.code, stand_in, read) for later in written[index:]):
                    yield Risk(_TOO_EARLY, Note("by this", each.code.location))
                return


def _path_to(code: Cursor, mark: int) -> list[Cursor]:
    descend(line := [code], mark)
    return line


def _runs_later(initialiser: Cursor, mark: int) -> bool:
    path = (each for each in _path_to(initialiser, mark) if each.start < mark)
    return any(each.rule in BODIES or each.rule == "lambdaExpression" for each in path)


def _before(initialiser: Cursor, mark: int) -> list[Cursor]:
    """The parts of it that have run by then."""
    parts = (part for each in _path_to(initialiser, mark) for part in each.children() if part.stop <= mark)
    return [each for each in parts if each.rule not in ("variableDeclaratorId", "type", "modifier")]


def _values(field: Cursor) -> list[Cursor]:
    if field.rule == "enumConstant":
        return [field]
    return [bare(value) for each in scopes.declared_members([field]) for value in each.initializers]


def _only_makes_functions(member: BodyMember) -> bool:
    kinds = {(suffix_of(each) or each).rule for each in _values(member.code)}
    return member.is_field and kinds <= {"lambdaExpression", "methodReferenceSuffix"}


def _is_inert(field: BodyMember) -> bool:
    """Whether only an assignment can change what it holds."""
    for each in scopes.declared_members([field.code]):
        if each.type is None or each.declarator is None or each.declarator.named("square"):
            return False
        if not (each.type.named("primitiveType") or each.type.text == "String"):
            return False
    return True


def _is_constant(field: BodyMember) -> bool:
    """Of a literal, which javac puts in wherever the field is read."""
    is_final = field.has("final") or field.body.rule in ("interfaceBody", "annotationTypeBody")
    values = [each.rule for each in _values(field.code)]
    return is_final and _is_inert(field) and set(values) <= shape.LITERALS - {"nullLiteral"}


def _may_have_subclasses(body: Cursor) -> bool:
    declaration = body.above() or body
    holders = (declaration, declaration.above() or declaration)
    is_final = any("final" in classes.modifiers_of(each) for each in holders)
    return declaration.rule == "classDeclaration" and not is_final


def _is_overridable(member: BodyMember) -> bool:
    is_method = any(space == "method" for _, space in member.names)
    is_users = member.code.above() is not None
    return is_method and is_users and not (member.is_static or member.has("private") or member.has("final"))
