"""Renames the variables and labels that quoted text declares, where they would clash.

A name belongs to the expansion that quoted it, or else to the user, and means the nearest declaration
of the same owner. The resolver says which that is, and which Java would take. Where the two differ, or
Java would refuse two declarations side by side, the quoted one gets a new name:

    swap! tmp, b;      { var tmp = tmp; tmp = b; b = tmp; }        as expanded
                       { var tmp$1 = tmp; tmp = b; b = tmp$1; }    as finished

A field is never renamed, since other code may know it by name. A use that needs one past a namesake
gets a qualifier such as `Main.this.`, and where Java has none, that is an error.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import count, islice
from typing import Literal, NamedTuple

from macrojava.java.grammar import java_parser
from macrojava.macros.finishing.draft import Draft, focus_on
from macrojava.macros.finishing.needs import numbered_names
from macrojava.macros.language.blame import blamed
from macrojava.names import fields
from macrojava.names.resolver import Declaration, Meeting, Resolution, Scope, Use, is_case_label, resolve
from macrojava.names.spelling import has_users_word, occurrences
from macrojava.text.diagnostics import Diagnostic, MacroError, Note
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Origin, Piece, Source, Splice, computed, location_of
from macrojava.trees.parsing import match_at, tree_of
from macrojava.trees.shape import Category

_FRAGMENT_RULES = {"expression": "expression", "statement": "blockStatements", "member": "classMembers"}


def keep_names_apart(draft: Draft) -> list[Splice]:
    needs = draft.needs
    if not (names := (needs.declared - {"_"}) | _obscurable_heads(draft)):
        return []
    focus = focus_on(draft.source, names, generated_only=True)
    if not focus.members:
        return []
    renamer = Renamer(needs.qualifiers, draft.shared_fields)
    renamer.decide(resolve(draft.parsed(focus.members), focus))
    for capture in renamer.captures:
        _report(capture, draft)
    draft.obscured |= renamer.obscured
    taken = numbered_names(draft.source.text)
    return renamer.edits(lambda name: needs.fresh.make(name, taken))


def _obscurable_heads(draft: Draft) -> set[str]:
    """The first names of qualifiers, if the text may declare them: no declared name has a dot after it."""
    heads = {each.imported.qualifier.partition(".")[0] for each in draft.needs.qualifiers.values()}
    text = draft.source.text if heads else ""
    return {head for head in heads if any(text[end : end + 1] != "." for _, end in occurrences(text, [head]))}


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

    counter, renamer = count(1), Renamer((), {})
    renamer.decide(resolve(Cursor(tree_of(parsed, source)), focus))
    return source.spliced(renamer.edits(fresh))


class Hidden(NamedTuple):
    """A variable of the user's that a quoted field hides for good."""

    use: Use
    field: Declaration
    severity: Literal["error", "warning"]


def _report(hidden: Hidden, draft: Draft) -> None:
    field = hidden.field.identifier
    if call := field.origin.call:
        message = f"`{call.macro.name}` declares a field `{field.text}` that hides your variable of that name"
        note = Note("the field is declared here", location_of(field.tree.first_piece()))
        place = location_of(hidden.use.identifier.tree.first_piece())
        diagnostic = blamed(Diagnostic(message, place, (note,)), call)
        if hidden.severity == "error":
            raise MacroError(diagnostic)
        draft.warn(diagnostic)


class Renamer:
    """`qualifiers` are the origins of package names. `shared` is `Draft.shared_fields`."""

    def __init__(self, qualifiers: Collection[Origin], shared: Mapping[tuple[str, object], object]) -> None:
        self._qualifiers, self._shared = qualifiers, shared
        self._renamed: set[Declaration] = set()
        self._uses: dict[Declaration, list[Cursor]] = {}
        #: The uses of a field that another variable hides, each with what reaches the field.
        self._qualified: dict[Cursor, str] = {}
        #: For a scope, an outer one to go on from, since all between them are renamed.
        self._jumps: dict[Scope, Scope | None] = {}
        self.obscured: set[Origin] = set()
        self.captures: list[Hidden] = []

    def decide(self, resolution: Resolution) -> None:
        self._renamed.update(each for each in resolution.declarations if _users_label_before(each))
        for event in resolution.events:
            if isinstance(event, Meeting):
                self._meet(*event)
            elif isinstance(event, Use) and event.space in ("variable", "label"):
                self._use(event)

    def _meet(self, new: Declaration, others: Scope) -> None:
        """Java refuses a local or a label where another of its name is in scope, in the same class."""
        old = self._nearest(others)
        if old is None or old is new or new in self._renamed:
            return
        if old.body is new.body and not (old.is_member or new.is_member):
            self._rename_one(new, old)

    def _use(self, use: Use) -> None:
        """Renames what stands between a use and the declaration that it means, or else that declaration."""
        meant = self._meant(use)
        if meant and is_case_label(use.identifier) and not _may_be_constant(meant):
            return
        if meant:
            self._uses.setdefault(meant, []).append(use.identifier)
        while meant not in self._renamed and (seen := self._nearest(use.scope)) and seen is not meant:
            if not self._rename_one(seen, meant):
                self._reach_past(seen, use, meant)
                return

    def _meant(self, use: Use) -> Declaration | None:
        """None for a package, and for whatever the file does not declare."""
        if use.identifier.origin in self._qualifiers:
            return None
        if use.own:
            return use.own
        if adder := self._shared.get((use.name, use.owner)):
            return next((each for each in use.scope or () if each.owner is adder), None)
        nearest = self._nearest(use.scope)
        # A name such as `my#name` avoids the user's variables, but the user may also mean it.
        return nearest if nearest and _is_renamable(nearest) and has_users_word(nearest.identifier) else None

    def _nearest(self, scope: Scope | None) -> Declaration | None:
        """What Java will take, now that some declarations have other names."""
        passed = []
        while scope is not None and scope.declaration in self._renamed:
            passed.append(scope)
            scope = self._jumps.get(scope, scope.outer)
        self._jumps.update(dict.fromkeys(passed, scope))
        return scope.declaration if scope else None

    def _rename_one(self, *candidates: Declaration | None) -> bool:
        """The first that may be renamed, if any may."""
        for each in candidates:
            if each and _is_renamable(each):
                self._renamed.add(each)
                return True
        return False

    def _reach_past(self, seen: Declaration, use: Use, meant: Declaration | None) -> None:
        if use.identifier.origin in self._qualifiers:
            self.obscured.add(use.identifier.origin)
        elif meant and meant.owner and meant.is_member and not seen.is_member:
            self._qualified[use.identifier] = _way_to(meant) or "this."
        elif meant and not meant.owner and seen.owner and seen.is_member:
            self._rescue(use, meant, seen)

    def _rescue(self, use: Use, meant: Declaration, field: Declaration) -> None:
        """A quoted field hides a variable of the user's. In a type that the user names, that may be meant."""
        if has_users_word(field.identifier) or not has_users_word(meant.identifier):
            return
        body = field.body
        if not (body and _is_macros_own(body)):
            if not meant.is_member:
                self.captures.append(Hidden(use, field, "warning"))
            return
        # A type of the user's in between might inherit a field of that name.
        while body and _is_macros_own(body):
            body = fields.body_around(body)
        if meant.is_member and body is meant.body and (way := _way_to(meant)):
            self._qualified[use.identifier] = way
        else:
            self.captures.append(Hidden(use, field, "error"))

    def edits(self, fresh: Callable[[str], str]) -> list[Splice]:
        edits: list[Splice] = [
            (use.start, use.start, [computed(way, use.origin.call)]) for use, way in self._qualified.items()
        ]
        for declaration in sorted(self._renamed, key=lambda each: each.identifier.start):
            edits += self._renaming(declaration, fresh)
        return sorted(edits, key=lambda edit: edit[0])

    def _renaming(self, declaration: Declaration, fresh: Callable[[str], str]) -> Iterator[Splice]:
        identifier, uses = declaration.identifier, self._uses.get(declaration, [])
        if (users := _users_label_before(declaration)) and (statement := identifier.above()):
            yield identifier.start, statement.children()[-1].start, []
            yield from ((use.start, use.stop, [computed(users.text)]) for use in uses)
        else:
            suffix = fresh(declaration.name)[len(declaration.name) :]
            for each in dict.fromkeys([identifier, *uses]):
                yield each.stop, each.stop, [computed(suffix, each.origin.call)]


def _is_renamable(declaration: Declaration) -> bool:
    return declaration.owner is not None and declaration.kind in ("local", "label")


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
    return "final" in fields.modifiers_of(holder.child())


def _is_macros_own(body: Cursor) -> bool:
    """Whether a type's body is quoted, and the user has not given the type its name."""
    name = fields.type_name(body)
    return body.rule != "compilationUnit" and body.origin.quoted and (name is None or name.origin.quoted)


def _way_to(field: Declaration) -> str | None:
    return fields.way_into(field.body, static=fields.is_static(field.identifier)) if field.body else None
