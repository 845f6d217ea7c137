"""From each use of a name to the declarations that it could mean.

Here a macro has quoted the inner `n` and the `n +`, and the user has written the other two:

    void f(int n) { { int n = 1; print(n + n); } }
               A          B            1   2

Both uses have the same `scope`: B, and behind it A. Java takes the first, B. But each use also has its
`own` declaration, the nearest with the same owner: B for use 1, and A for use 2. The resolver only
reports that. What to do where the two differ is for hygiene to decide.

It knows what the tree declares, and no more. A use with no scope is free: it means something inherited
or imported, or declared around a fragment.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple, TypeAlias

from macrojava.java.hooks import ANNOTATIONS, BODIES, HOLDERS, TYPE_DECLARATIONS
from macrojava.names import scopes
from macrojava.names.scopes import Binding, BindingKind, Space
from macrojava.names.spelling import Owner, name_of, occurrences, owner_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source
from macrojava.trees.trampoline import Walk, run

#: Inside these, pattern variables of both operands may meet, though neither is in the other's scope.
_CONDITIONS = frozenset(
    {"expression", "conditionalExpression", "conditionalAndExpression", "conditionalOrExpression"}
    | {"parExpression", "unaryExpression", "primaryExpression", "relationalExpression", "pattern"}
    | {"recordPattern"}
)
#: These declare a name only on the way into a child, and it can clash even if that child never uses it.
_DECLARING_ON_ENTRY = frozenset(
    {"forEachStatement", "catchBlock", "tryWithResourcesStatement", "labeledStatement"}
)
#: The rules whose first identifier is a use, by its space.
_USING: dict[str, Space] = {
    "primaryExpression": "variable", "breakStatement": "label", "continueStatement": "label",
    "primaryMethodInvocation": "method", "classType": "type", "constructorDeclaration": "type",
    "compactConstructorDeclaration": "type",
}  # fmt: skip
_SELECTING: dict[str, Space] = {
    "fieldAccessSuffix": "variable", "methodInvocationSuffix": "method", "methodReferenceSuffix": "method",
}  # fmt: skip


@dataclass(eq=False, slots=True)
class Declaration:
    identifier: Cursor
    name: str
    kind: BindingKind
    space: Space
    owner: Owner
    #: The innermost body of a type that it is in.
    body: Cursor | None

    @property
    def is_member(self) -> bool:
        return self.kind in scopes.MEMBER_KINDS


@dataclass(eq=False, slots=True)
class Scope:
    """The declarations of one name that are in scope at a place, innermost first."""

    declaration: Declaration
    outer: Scope | None

    def __iter__(self) -> Iterator[Declaration]:
        scope: Scope | None = self
        while scope is not None:
            yield scope.declaration
            scope = scope.outer


class Use(NamedTuple):
    """A simple name."""

    identifier: Cursor
    name: str
    space: Space
    owner: Owner
    body: Cursor | None
    scope: Scope | None
    own: Declaration | None
    #: In `a.b` and `a::b`, an `a` that is no variable is a type, or else a package (JLS 6.5.2).
    as_type: Use | None = None

    @property
    def is_free(self) -> bool:
        return self.scope is None and (self.as_type is None or self.as_type.scope is None)


class Selection(NamedTuple):
    """A name after a dot, as in `this.count`. What it means depends on the type of its receiver."""

    identifier: Cursor
    name: str
    space: Space
    owner: Owner
    body: Cursor | None
    receiver: Cursor


class Meeting(NamedTuple):
    """A declaration that stands where others of its name are known."""

    declaration: Declaration
    others: Scope


Event: TypeAlias = Use | Selection | Meeting


class Resolution(NamedTuple):
    declarations: list[Declaration]
    #: In the order of the text.
    events: list[Event]

    @property
    def uses(self) -> list[Use]:
        return [each for each in self.events if isinstance(each, Use)]

    @property
    def selections(self) -> list[Selection]:
        return [each for each in self.events if isinstance(each, Selection)]


class Focus(NamedTuple):
    """Limits the work on a tree that has no grafts. Offsets are sorted; see `spelling.occurrences`."""

    names: Collection[str]
    #: Wherever one of the names stands.
    everywhere: Sequence[int]
    #: Only the members that hold one of these are entered.
    members: Sequence[int]


def focus_on(source: Source, names: set[str], *, generated_only: bool) -> Focus:
    """With `generated_only`, a member in which the user wrote all such names is passed over."""
    spans = occurrences(source.text, names)
    everywhere = [start for start, _ in spans]
    if not generated_only:
        return Focus(names, everywhere, everywhere)
    generated = (
        start for start, end in spans if not all(each[0].written for each in source.slice(start, end))
    )
    return Focus(names, everywhere, list(generated))


def resolve(root: Cursor, focus: Focus | None = None) -> Resolution:
    resolver = _Resolver(focus)
    run(resolver.visit(root, focus.members if focus else None))
    return Resolution(list(resolver.declarations.values()), resolver.events)


class _Resolver:
    def __init__(self, focus: Focus | None) -> None:
        self._focus = focus
        self.declarations: dict[tuple[Cursor, BindingKind], Declaration] = {}
        self.events: list[Event] = []
        self._scopes: dict[tuple[str, Space], Scope | None] = {}
        self._owned: dict[tuple[str, Space, Owner], list[Declaration]] = defaultdict(list)
        self._body: Cursor | None = None
        #: The pattern variables so far in the condition that the walk is in.
        self._patterns: dict[str, Scope] = {}

    def visit(self, cursor: Cursor, wanted: Sequence[int] | None) -> Walk[None]:
        """`wanted` are the offsets to go to, or None for all."""
        is_chain = cursor.rule in scopes.CHAINS
        return self._visit_chain(cursor, wanted) if is_chain else self._visit_children(cursor, wanted)

    def _visit_chain(self, chain: Cursor, wanted: Sequence[int] | None) -> Walk[None]:
        """In `a && b && c`, the variables of `a` enter once, and not again at each operator."""
        in_scope: list[Declaration] = []
        for operand, introduced in scopes.operands(chain):
            in_scope += self._enter(introduced)
            yield self.visit(operand, self._focus.everywhere if self._focus else wanted)
        self._leave(in_scope)

    def _visit_children(self, cursor: Cursor, wanted: Sequence[int] | None) -> Walk[None]:
        rule, outer_patterns, outer_body = cursor.rule, self._patterns, self._body
        self._note_names(cursor)
        in_scope: list[Declaration] = []
        everywhere = self._focus.everywhere if self._focus else None
        if rule in scopes.MEMBER_HOLDERS:
            self._body = cursor
            among = cursor.children_holding(self._focus.everywhere) if self._focus else None
            in_scope += self._enter(scopes.members(cursor, among))
        is_all = wanted is None or rule in _DECLARING_ON_ENTRY
        for child in cursor.children() if is_all else cursor.children_holding(wanted or ()):
            if rule not in _CONDITIONS:
                self._patterns = {}
            own = self._enter(entering) if (entering := scopes.entering(cursor, child)) else []
            if child.tree.count:
                is_code = wanted is everywhere or not _only_holds_members(child)
                yield self.visit(child, everywhere if is_code else wanted)
            self._leave(own)
            if rule not in scopes.MEMBER_HOLDERS and (leaving := scopes.leaving(cursor, child)):
                in_scope += self._enter(leaving)
        self._leave(in_scope)
        self._patterns, self._body = outer_patterns, outer_body

    def _name(self, identifier: Cursor) -> str | None:
        """None if it is of no interest."""
        name = name_of(identifier)
        return name if self._focus is None or name in self._focus.names else None

    # Declarations

    def _declaration(self, binding: Binding) -> Declaration | None:
        key = binding.name, binding.kind
        if key not in self.declarations and (name := self._name(binding.name)):
            owner = owner_of(binding.name)
            self.declarations[key] = Declaration(key[0], name, key[1], binding.space, owner, self._body)
        return self.declarations.get(key)

    def _enter(self, bindings: Iterable[Binding]) -> list[Declaration]:
        entered = [each for binding in bindings if (each := self._declaration(binding))]
        for each in entered:
            if outer := self._scopes.get((each.name, each.space)):
                self.events.append(Meeting(each, outer))
            self._scopes[each.name, each.space] = Scope(each, outer)
            self._owned[each.name, each.space, each.owner].append(each)
        return entered

    def _leave(self, entered: list[Declaration]) -> None:
        for each in reversed(entered):
            scope = self._scopes[each.name, each.space]
            self._scopes[each.name, each.space] = scope and scope.outer
            self._owned[each.name, each.space, each.owner].pop()

    def _note_pattern(self, pattern: Cursor) -> None:
        """A pattern variable clashes with its namesakes even if nothing has it in scope."""
        entered = self._enter(scopes.pattern_variables(pattern))
        self._leave(entered)
        for each in entered:
            if earlier := self._patterns.get(each.name):
                self.events.append(Meeting(each, earlier))
            self._patterns[each.name] = Scope(each, earlier)

    # Uses

    def _note_names(self, cursor: Cursor) -> None:
        """Those that are its own identifiers."""
        rule = cursor.rule
        if rule == "typePattern":
            self._note_pattern(cursor)
        elif rule == "classType" and (creation := _inner_creation(cursor)):
            self._note_selection(cursor, _receiver(creation), "type")
        elif rule in _USING:
            self._note_use(cursor.named("identifier"), _USING[rule])
        elif rule in ANNOTATIONS:
            self._note_use(cursor.child().named("identifier"), "type")
        elif rule in _SELECTING:
            self._note_selection(cursor, _receiver(cursor), _SELECTING[rule])

    def _note_selection(self, holder: Cursor, receiver: Cursor | None, space: Space) -> None:
        for identifier in holder.named("identifier"):
            if receiver and (name := self._name(identifier)):
                owner = owner_of(identifier)
                self.events.append(Selection(identifier, name, space, owner, self._body, receiver))

    def _note_use(self, identifiers: list[Cursor], space: Space) -> None:
        if identifiers and (name := self._name(identifiers[0])):
            use = self._use(identifiers[0], name, space)
            if space == "variable" and _is_qualifier(use.identifier):
                use = use._replace(as_type=self._use(use.identifier, name, "type"))
            self.events.append(use)

    def _use(self, identifier: Cursor, name: str, space: Space) -> Use:
        owner = owner_of(identifier)
        owned = self._owned.get((name, space, owner))
        scope = self._scopes.get((name, space))
        return Use(identifier, name, space, owner, self._body, scope, owned[-1] if owned else None)


def _only_holds_members(cursor: Cursor) -> bool:
    if cursor.rule in HOLDERS and cursor.children():
        cursor = cursor.children()[-1]
    return cursor.rule in TYPE_DECLARATIONS or cursor.rule in BODIES


def _receiver(suffix: Cursor) -> Cursor | None:
    holder = suffix.above()
    whole = holder.above() if holder else None
    return whole.child() if whole and whole.rule == "suffixedPrimaryExpression" else None


def _is_qualifier(identifier: Cursor) -> bool:
    primary = identifier.above()
    whole = primary.above() if primary else None
    if whole is None or whole.rule != "suffixedPrimaryExpression" or len(parts := whole.children()) < 2:
        return False
    return parts[0] is primary and not parts[1].named("squareExpr")


def _inner_creation(created: Cursor) -> Cursor | None:
    """In `outer.new Inner()`, the name is a member of whatever `outer` is."""
    return next((each for each in islice(created.ancestors(), 3) if each.rule == "innerCreatorSuffix"), None)


def is_case_label(identifier: Cursor) -> bool:
    """Such a name is an enum's constant, unless it is a constant variable."""
    for above in identifier.ancestors():
        if above.rule == "constantExpression":
            return above.unwrapped() is identifier
        if len(above.children()) != 1:
            break
    return False
