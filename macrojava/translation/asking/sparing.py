"""Leaves out of later rehearsals the statements that are done, and that mean nothing to any other.

    log(first!(x));   var b = second!(y);   third!(b);

Once `first!` has its answer, its statement has no hole and declares nothing. So the rounds that the other
two still need do not expand it again. Their macros see it all the same, since it stays in the parsed file.
Once a whole member has no hole, the same goes for all its statements.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from macrojava.macros.expansion.calls import Step
from macrojava.names import flow, scopes
from macrojava.names.imports import Import
from macrojava.names.spelling import name_of
from macrojava.translation.asking.surprises import items_of, unquoted
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Source
from macrojava.trees.trampoline import Walk
from macrojava.trees.tree import Edit, Tree, group

#: These bear on the type of a lambda or a switch around them, or on where a pattern's variable is in scope.
_JUMP = re.compile(r"\b(?:return|yield|break|continue)\b")


class Sparing:
    """For the rehearsals of one file, one after another."""

    def __init__(self) -> None:
        #: Of the statements that the present rehearsal has left out: the end of each, by its start.
        self.spared: dict[int, int] = {}
        #: The statements and members that are done, by their start.
        self._done: set[int] = set()
        self._imports: dict[Import, Call] = {}
        self._source: Source | None = None
        #: Counts the holes, and the additions that other code may name.
        self._lasting = 0

    def begin(self, source: Source, imports: dict[Import, Call]) -> None:
        """`imports` are those that the new rehearsal will add. The statements left out cannot add theirs."""
        imports.update(self._imports)
        self._source, self._imports, self.spared = source, imports, {}

    def note(self, step: Step | None) -> None:
        """Of each call; None for a hole."""
        self._lasting += step is None or any(_may_be_named(*each) for each in _additions(step))

    def around(self, code: Cursor, expansion: Walk[Edit]) -> Walk[Edit]:
        """For a statement or a member with calls in it."""
        tree, above = code.tree, list(code.ancestors())
        is_statement, before = code.rule == "blockStatement", self._lasting
        # The input of a call must reach it whole.
        is_free = tree.source is self._source and not any(each.kind.action for each in above)
        members = [each for each in above if each.rule == "classMemberDeclaration"]
        is_done = any(each.start in self._done for each in [code, *members])
        if is_free and is_statement and is_done and not tree.has_trailing_calls:
            self.spared[code.start] = code.stop
            return Edit(group([]), tree.settled())
        edit: Edit = yield expansion
        if is_free and self._lasting == before and (not is_statement or _is_idle(edit.new)):
            self._done.add(code.start)
        return edit


def _additions(step: Step) -> Iterable[tuple[str, Cursor]]:
    return ((request.where, Cursor(tree)) for request, tree in step.requests)


def _may_be_named(where: str, code: Cursor) -> bool:
    if where in ("before", "after"):
        return not _is_idle(code.tree)
    names = [each.name for each in scopes.declared_members(items_of(code))]
    return not names or not all(map(_is_made_up, names))


def _is_idle(statements: Tree) -> bool:
    items = items_of(Cursor(statements))
    declared = unquoted(each.name for item in items for each in scopes.declared_by(item))
    return (
        all(map(_is_made_up, declared))
        and all(item.rule and flow.completes(item) for item in items)
        and (
            all(item.unwrapped().rule == "expressionStatement" for item in items)
            or not _JUMP.search(statements.text())
        )
    )


def _is_made_up(name: Cursor) -> bool:
    """As a fresh name is, which only the code of its own macro uses."""
    return "$" in name_of(name)
