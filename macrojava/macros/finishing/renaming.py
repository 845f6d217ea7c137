"""Renames the variables, labels and local types that quoted text declares, where they would clash.

A name belongs to the expansion that quoted it, or else to the user, and means the nearest declaration
of the same owner. The resolver says which that is, and which Java would take. Where the two differ, or
Java would refuse two declarations side by side, the quoted one gets a new name:

    swap! tmp, b;      { var tmp = tmp; tmp = b; b = tmp; }        as expanded
                       { var tmp$1 = tmp; tmp = b; b = tmp$1; }    as finished

A member is never renamed, since other code may know it by name. A quoted use that needs one past a
namesake gets a qualifier such as `Main.this.`.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping
from itertools import count, islice, takewhile

from macrojava.java.grammar import java_parser
from macrojava.names import classes
from macrojava.names.resolver import (
    Declaration,
    Meeting,
    Resolution,
    Scope,
    Use,
    focus_on,
    is_case_label,
    resolve,
)
from macrojava.names.spelling import has_users_word, owner_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Piece, Source, Splice, computed
from macrojava.trees.parsing import match_at, tree_of
from macrojava.trees.shape import Category

_FRAGMENT_RULES = {"expression": "expression", "statement": "blockStatements", "member": "classMembers"}


class Renamer:
    """`shared` is `Draft.shared_fields`, and `is_outer` tells the uses that mean nothing in the file.

    A name of `fresh` has no owner, but must be renamed too where a repeated call declares it twice.
    """

    def __init__(
        self,
        shared: Mapping[tuple[str, object], object],
        fresh: Container[str],
        is_outer: Callable[[Use], bool],
    ) -> None:
        self._shared, self._fresh, self._is_outer = shared, fresh, is_outer
        self._renamed: set[Declaration] = set()
        self._uses: dict[Declaration, list[Cursor]] = {}
        self._meanings: dict[Cursor, Declaration] = {}
        #: The uses of a quoted member that a namesake hides, each with what reaches the member.
        self._qualified: dict[Cursor, str] = {}
        #: For a scope, an outer one to go on from, since all between them are renamed.
        self._jumps: dict[Scope, Scope | None] = {}

    def decide(self, resolution: Resolution) -> None:
        self._renamed.update(each for each in resolution.declarations if _users_label_before(each))
        for event in resolution.events:
            if isinstance(event, Meeting):
                self._meet(*event)
            elif isinstance(event, Use):
                self._use(event)

    def rename(self, declaration: Declaration) -> None:
        self._renamed.add(declaration)

    def is_renamed(self, declaration: Declaration) -> bool:
        return declaration in self._renamed

    @property
    def renames_a_type(self) -> bool:
        return any(each.kind == "local type" for each in self._renamed)

    def is_settled(self, use: Use) -> bool:
        """Whether it has got a name or a qualifier that nothing else can take."""
        name = use.identifier
        return self._meanings.get(name) in self._renamed or name in self._qualified or self._is_outer(use)

    def nearest(self, scope: Scope | None) -> Declaration | None:
        """What Java will take, now that some declarations have other names."""
        passed = []
        while scope is not None and scope.declaration in self._renamed:
            passed.append(scope)
            scope = self._jumps.get(scope, scope.outer)
        self._jumps.update(dict.fromkeys(passed, scope))
        return scope.declaration if scope else None

    def _meet(self, new: Declaration, others: Scope) -> None:
        old = self.nearest(others)
        if old is None or old is new or new in self._renamed or not _cannot_both_be(new, old):
            return
        if new.name in self._fresh and new.kind == "local":
            self._renamed.add(new)
        else:
            self._rename_one(new, old)

    def _use(self, use: Use) -> None:
        """The `a` of `a.b` that means no variable may mean a type, and then no variable must obscure that."""
        meant = self._meant(use)
        if meant and is_case_label(use.identifier) and not _may_be_constant(meant):
            return
        if meant is None and use.as_type:
            meant = self._meant(use.as_type)
            self._clear_the_way(use.as_type, meant)
        if meant:
            self._meanings[use.identifier] = meant
            self._uses.setdefault(meant, []).append(use.identifier)
            if is_renamable(meant) and _may_inherit_a_namesake(use, meant):
                self._renamed.add(meant)
        self._clear_the_way(use, meant)

    def _meant(self, use: Use) -> Declaration | None:
        """None for a package, and for whatever the file does not declare."""
        if self._is_outer(use):
            return None
        if use.own:
            return use.own
        if adder := self._shared.get((use.name, use.owner)):
            return next((each for each in use.scope or () if each.owner is adder), None)
        nearest = self.nearest(use.scope)
        # A name such as `my#name` avoids the user's variables, but the user may also mean it.
        return nearest if nearest and is_renamable(nearest) and has_users_word(nearest.identifier) else None

    def _clear_the_way(self, use: Use, meant: Declaration | None) -> None:
        """Renames what stands between a use and the declaration that it means, or else that declaration."""
        while meant not in self._renamed and (seen := self.nearest(use.scope)) and seen is not meant:
            if self._rename_one(seen, meant):
                continue
            if meant and meant.owner and meant.body and not (seen.is_member and seen.body is meant.body):
                static = meant.space == "type" or classes.has_modifier(meant.identifier, "static")
                if way := classes.way_into(meant.body, static=static) or (
                    "this." if use.body is meant.body else None
                ):
                    self._qualified[use.identifier] = way
            return

    def _rename_one(self, *candidates: Declaration | None) -> bool:
        """The first that may be renamed, if any may."""
        for each in candidates:
            if each and is_renamable(each):
                self._renamed.add(each)
                return True
        return False

    def qualifiers(self) -> list[Splice]:
        return [
            (use.start, use.start, [computed(way, use.origin.call)]) for use, way in self._qualified.items()
        ]

    def renamings(self, fresh: Callable[[str], str]) -> list[Splice]:
        edits: list[Splice] = []
        for declaration in sorted(self._renamed, key=lambda each: each.identifier.start):
            edits += self._renaming(declaration, fresh)
        return edits

    def _renaming(self, declaration: Declaration, fresh: Callable[[str], str]) -> Iterator[Splice]:
        identifier, uses = declaration.identifier, self._uses.get(declaration, [])
        if (users := _users_label_before(declaration)) and (statement := identifier.above()):
            yield identifier.start, statement.children()[-1].start, []
            yield from ((use.start, use.stop, [computed(users.text)]) for use in uses)
        else:
            suffix = fresh(declaration.name)[len(declaration.name) :]
            for each in dict.fromkeys([identifier, *uses]):
                yield each.stop, each.stop, [computed(suffix, each.origin.call)]


def hygienic_fragment(pieces: list[Piece], category: Category | None, names: set[str]) -> list[Piece]:
    """Renames what clashes within one expression, statement or member, whatever is around it."""
    rule = _FRAGMENT_RULES.get(category or "")
    if rule is None or not any(origin.quoted for origin, _, _ in pieces):
        return pieces
    focus = focus_on(source := Source(pieces), names, generated_only=True)
    is_mixed = 0 < len(focus.members) < len(focus.everywhere)
    if not (is_mixed and (parsed := match_at(java_parser(), rule, source))):
        return pieces

    def fresh(name: str) -> str:
        return next(each for n in counter if (each := f"{name}${n}") not in source.text)

    counter, renamer = count(1), Renamer({}, (), lambda use: False)
    renamer.decide(resolve(Cursor(tree_of(parsed, source)), focus))
    return source.spliced(
        sorted([*renamer.qualifiers(), *renamer.renamings(fresh)], key=lambda edit: edit[0])
    )


def is_renamable(declaration: Declaration) -> bool:
    return declaration.owner is not None and not declaration.is_member and declaration.kind != "component"


def _may_inherit_a_namesake(use: Use, meant: Declaration) -> bool:
    """Whether a quoted use lies in a class whose supertypes another chose, and its declaration outside."""
    if use.body is meant.body or meant.space == "label":
        return False
    between = takewhile(lambda body: body is not meant.body, classes.bodies_around(use.identifier))
    names = (each.named("identifier")[-1] for body in between for each in classes.supertypes(body))
    return any(owner_of(each) is not use.owner for each in names)


def _cannot_both_be(new: Declaration, old: Declaration) -> bool:
    """Java refuses a local in the scope of a namesake of the same class, and a class in its namesake."""
    if new.kind == "local type" and old.identifier.above() in list(new.identifier.ancestors()):
        return True
    is_generic = "type parameter" in (new.kind, old.kind)
    return old.body is new.body and not (old.is_member or new.is_member or is_generic)


def _users_label_before(label: Declaration) -> Cursor | None:
    """Only the label right before a loop can be continued, so a quoted one gives way to the user's."""
    if label.kind != "label" or label.owner is None:
        return None
    outside = islice(label.identifier.ancestors(), 1, None)
    above = next((each for each in outside if each.rule != "statement"), None)
    is_labelled = above is not None and above.rule == "labeledStatement"
    return above.child() if above and is_labelled and has_users_word(above.child()) else None


def _may_be_constant(variable: Declaration) -> bool:
    if variable.is_member:
        return True
    around = variable.identifier.ancestors()
    holder = next(each for each in around if each.rule not in ("variableDeclaratorId", "variableDeclarator"))
    return "final" in classes.modifiers_of(holder.child())
