"""`ctx.add_member`: which type an added member goes into, and whether it may go there."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from macrojava.java.hooks import BODIES, TYPE_DECLARATIONS
from macrojava.java.tokens import tokens_in
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.left_behind import refuse_locals_left_behind
from macrojava.macros.finishing.members.field_order import Edges, FieldOrder
from macrojava.macros.finishing.members.hiding import warn_of_hidden_names
from macrojava.macros.finishing.members.reach import Reach
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.finishing.rewriting import Pieces, Rewrite, descend
from macrojava.names import classes, scopes
from macrojava.names.resolver import resolve
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import Diagnostic
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, text_of


class _Mark(NamedTuple):
    at: int
    addition: Addition
    #: The innermost match that holds it, and the bodies of types around it, outermost first.
    place: Cursor
    bodies: list[Cursor]


class Members:
    """Remembers the members added to one file, over all the rounds."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._added: dict[object, Call] = {}

    def run_round(self, marks: list[tuple[int, Addition]]) -> None:
        draft, root = self._draft, self._draft.parsed([at for at, _ in marks])
        edges: dict[Cursor, Edges] = {}
        new: list[tuple[_Mark, Cursor]] = []
        changes: list[Rewrite] = []
        for mark in sorted(_placed(root, marks), key=lambda each: each.addition.serial):
            call = mark.addition.call
            if (target := _body_for(root, mark)) is None:
                draft.report(
                    Diagnostic("`ctx.add_member` needs a type around the call, and there is none"), call
                )
                continue
            refuse_locals_left_behind(mark.addition, mark.place, target, draft)
            if not self._is_new(mark.addition, target):
                continue
            if target not in edges:
                edges[target] = Edges(target)
                if edges[target].lacks_semicolon:
                    changes.append(Rewrite(edges[target].end, edges[target].end, ";", call))
            new.append((mark, target))
            warn_of_hidden_names(mark.addition, target, draft)
        changes += self._field_insertions(root, new, edges)
        changes += (
            _insertion(mark.addition, edges[target].end, edges[target])
            for mark, target in new
            if not _fields(mark.addition)
        )
        draft.apply(changes, marks)

    def _is_new(self, addition: Addition, target: Cursor) -> bool:
        """An identical member is added once, and the others' calls then share its fields."""
        words = tuple(each[0] for each in tokens_in(text_of(addition.tree.pieces())))
        if (key := (target.tree.first_piece()[:2], words)) not in self._added:
            self._added[key] = addition.call
            return True
        for field in _fields(addition):
            self._draft.shared_fields[name_of(field), addition.call] = self._added[key]
        return False

    def _field_insertions(
        self, root: Cursor, new: list[tuple[_Mark, Cursor]], edges: dict[Cursor, Edges]
    ) -> Iterator[Rewrite]:
        reach = Reach(self._draft, root, [(mark.addition, target) for mark, target in new])
        fields = {
            reach.code_of(mark.addition): (mark, target) for mark, target in new if _fields(mark.addition)
        }
        order = FieldOrder(reach, list(fields))
        for code in sorted(fields, key=order.rank):
            mark, target = fields[code]
            is_refused = self._refuse_if_too_late(mark, target, _fields(mark.addition))
            at, risk = order.place(code, mark.at, edges[target])
            if risk and not is_refused:
                self._draft.warn(mark.addition.call, risk.what, None, risk.note)
            yield _insertion(mark.addition, at, edges[target])

    def _refuse_if_too_late(self, mark: _Mark, target: Cursor, fields: list[Cursor]) -> bool:
        constant = target.child_at(mark.at) if target.rule == "enumBody" else None
        arguments = constant.child_at(mark.at) if constant and constant.rule == "enumConstant" else None
        if not (arguments and arguments.rule == "arguments" and classes.has_modifier(fields[0], "static")):
            return False
        used = {each.name for each in resolve(arguments).uses if each.is_free and each.space == "variable"}
        for name in (names := sorted(used.intersection(map(name_of, fields)))):
            reason = "which an enum's constant cannot use: the constants are made first"
            self._draft.refuse(mark.addition.call, f"adds the static field `{name}`, {reason}")
        return bool(names)


def _insertion(addition: Addition, at: int, edges: Edges) -> Rewrite:
    return Rewrite(
        at, at, ["\n", Pieces(addition.tree.pieces()), "\n" if at == edges.end else ""], addition.call
    )


def _fields(addition: Addition) -> list[Cursor]:
    return [each.name for each in scopes.declared_members([Cursor(addition.tree)]) if each.kind == "field"]


def _placed(root: Cursor, marks: list[tuple[int, Addition]]) -> Iterator[_Mark]:
    line, around = [root], list[tuple[int, Cursor]]()
    for at, addition in marks:
        kept = descend(line, at)
        around = [each for each in around if each[0] < kept]
        around += [each for each in enumerate(line[kept:], kept) if each[1].rule in BODIES]
        yield _Mark(at, addition, line[-1], [body for _, body in around if body.start < at])


def _body_for(root: Cursor, mark: _Mark) -> Cursor | None:
    at, addition, _, bodies = mark
    if addition.where != "own member" and (bodies or root.named("classMemberDeclaration")):
        return next((each for each in reversed(bodies) if _is_meant(each)), (bodies or [root])[0])
    later = (member for member in (bodies or [root])[-1].children() if member.stop > at)
    return next((body for member in later for body in member.found(lambda each: each.rule in BODIES)), None)


def _is_meant(body: Cursor) -> bool:
    """An anonymous class that a macro has wrapped around the call is not what its author meant."""
    return body.origin.written or (body.above() or body).rule in TYPE_DECLARATIONS
