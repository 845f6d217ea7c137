"""`ctx.add_member`: which type an added member goes into, and whether it may go there."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java.hooks import BODIES, TYPE_DECLARATIONS
from macrojava.java.tokens import tokens_in
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.member_order import MemberOrder
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.finishing.rewriting import Pieces, Rewrite, descend
from macrojava.macros.language.blame import blamed
from macrojava.names import classes, scopes, visible
from macrojava.names.resolver import Use, resolve
from macrojava.names.spelling import name_of, owner_of
from macrojava.text.diagnostics import Diagnostic, Note
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, location_of, text_of


class Members:
    """Remembers the members added to one file, over all the rounds."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._added: dict[object, Call] = {}

    def run_round(self, marks: list[tuple[int, Addition]]) -> None:
        root = self._draft.parsed([at for at, _ in marks])
        orders: dict[Cursor, MemberOrder] = {}
        changes: list[Rewrite] = []
        for at, addition, place, bodies in sorted(_placed(root, marks), key=lambda each: each[1].serial):
            if (target := _body_for(root, bodies, at, addition)) is None:
                self._draft.refuse(
                    addition.call, "`ctx.add_member` needs a type around the call, and there is none"
                )
                continue
            self._check_nothing_is_left_behind(addition, place, target)
            if self._is_new(addition, target):
                if target not in orders:
                    orders[target] = order = MemberOrder(target)
                    changes += (
                        [Rewrite(order.end, order.end, ";", addition.call)] if order.lacks_semicolon else []
                    )
                changes.append(self._insertion(at, addition, place, target, orders[target]))
        self._draft.apply(changes, marks)

    def _is_new(self, addition: Addition, target: Cursor) -> bool:
        """An identical member is added once, and the others' calls then share its fields."""
        key = (
            target.tree.first_piece()[:2],
            tuple(each[0] for each in tokens_in(text_of(addition.tree.pieces()))),
        )
        if key not in self._added:
            self._added[key] = addition.call
            return True
        self._draft.shared_fields.update(
            {(name_of(each), addition.call): self._added[key] for each in _fields(addition)}
        )
        return False

    def _insertion(
        self, mark: int, addition: Addition, place: Cursor, target: Cursor, order: MemberOrder
    ) -> Rewrite:
        at, call = order.end, addition.call
        if fields := _fields(addition):
            self._check_not_too_late(place, target, fields, call)
            at, early = order.place_for_field(
                mark, fields, [Cursor(each.tree) for each in self._with_inner(addition)]
            )
            if early:
                message = (
                    f"`{call.macro.name}` adds a field that may be used before those that it reads are set"
                )
                self._draft.warn(blamed(Diagnostic(message, None, (Note("by this", early.location),)), call))
        return Rewrite(at, at, ["\n", Pieces(addition.tree.pieces()), "\n" if at == order.end else ""], call)

    def _with_inner(self, addition: Addition) -> list[Addition]:
        """An addition, and what the calls inside it add."""
        additions = [addition]
        for each in additions:
            additions += self._draft.needs.additions_in(each.tree)
        return additions

    def _check_not_too_late(self, place: Cursor, target: Cursor, fields: list[Cursor], call: Call) -> None:
        if target.rule != "enumBody" or not classes.has_modifier(fields[0], "static"):
            return
        lists = (
            each
            for each in place.ancestors()
            if each.rule == "arguments" and (above := each.above()) and above.above() is target
        )
        names = set(map(name_of, fields))
        for use in (use for each in lists for use in resolve(each).uses):
            if use.is_free and use.space == "variable" and use.name in names:
                message = f"`{call.macro.name}` adds the static field `{use.name}`, which an enum's constant"
                self._draft.refuse(call, f"{message} cannot use: the constants are made first")

    def _check_nothing_is_left_behind(self, addition: Addition, place: Cursor, target: Cursor) -> None:
        """In the member, the name of a local at the call would mean a field, or nothing."""
        if not any(
            each.rule in ("block", "constructorBody", "lambdaExpression") for each in place.ancestors()
        ):
            return
        for inner in self._with_inner(addition):
            for use in resolve(Cursor(inner.tree)).uses:
                if use.own is None and (local := self._local_for(use, place, target, addition, inner)):
                    call = addition.call
                    moved = f"`{call.macro.name}` moves this code to a member"
                    message = f"{moved}, which cannot use the local `{use.name}`"
                    note = Note(
                        "it is declared here; a member can be given its value as an argument",
                        location_of(local.tree.first_piece()),
                    )
                    self._draft.report(
                        blamed(
                            Diagnostic(message, location_of(use.identifier.tree.first_piece()), (note,)), call
                        )
                    )

    def _local_for(
        self, use: Use, place: Cursor, target: Cursor, addition: Addition, inner: Addition
    ) -> Cursor | None:
        spaces = [use.space, "type"] if use.as_type and use.as_type.own is None else [use.space]
        found = next(
            filter(None, (visible.look_up(place, each, use.name, [use.owner]) for each in spaces)), None
        )
        if found and not found.is_member and found.name.start > target.start:
            return found.name if use.owner or _is_from_the_call(use, inner) else None
        if not (isinstance(use.owner, Call) and addition.call.is_made_by(use.owner)):
            return None
        hoisted = (
            each
            for each in self._draft.needs.errands
            if isinstance(each, Addition) and each.call is use.owner
        )
        names = (binding.name for each in hoisted for binding in scopes.declared_by(Cursor(each.tree)))
        return next(
            (each for each in names if (name_of(each), owner_of(each)) == (use.name, use.owner)), None
        )


def _is_from_the_call(use: Use, addition: Addition) -> bool:
    """And not, say, the name of a field that the body has read from its declaration."""
    origin, start, _ = use.identifier.tree.first_piece()
    if origin.written:
        return any(
            each.file is origin.file and low <= start < high for each, low, high in addition.input.pieces()
        )
    text = addition.tree.text()
    code = (tree for tree, string in addition.stringed if string.strip() in text)
    statements = (each for each in code if shape.category(each) in ("expression", "statement"))
    uses = (other for each in statements for other in resolve(Cursor(each)).uses)
    return any(other.name == use.name and other.is_free for other in uses)


def _fields(addition: Addition) -> list[Cursor]:
    return [each.name for each in scopes.declared_members([Cursor(addition.tree)]) if each.kind == "field"]


def _placed(
    root: Cursor, marks: list[tuple[int, Addition]]
) -> Iterator[tuple[int, Addition, Cursor, list[Cursor]]]:
    """Each mark with the innermost match and the bodies around it, outermost first."""
    line, around = [root], list[tuple[int, Cursor]]()
    for at, addition in marks:
        kept = descend(line, at)
        around = [each for each in around if each[0] < kept]
        around += [each for each in enumerate(line[kept:], kept) if each[1].rule in BODIES]
        yield at, addition, line[-1], [body for _, body in around if body.start < at]


def _body_for(root: Cursor, bodies: list[Cursor], at: int, addition: Addition) -> Cursor | None:
    if addition.where != "own member" and (bodies or root.named("classMemberDeclaration")):
        return next((each for each in reversed(bodies) if _is_meant(each)), (bodies or [root])[0])
    later = (member for member in (bodies or [root])[-1].children() if member.stop > at)
    return next((body for member in later for body in member.found(lambda each: each.rule in BODIES)), None)


def _is_meant(body: Cursor) -> bool:
    """An anonymous class that a macro has wrapped around the call is not what its author meant."""
    return body.origin.written or (body.above() or body).rule in TYPE_DECLARATIONS
