"""`ctx.add_before` and `ctx.add_after`: statements beside the one that holds a call."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from macrojava.java.hooks import EFFECTS
from macrojava.macros.additions import Addition, Insertion, line_to, refuse
from macrojava.macros.blame import blamed
from macrojava.text.diagnostics import Diagnostic, Note
from macrojava.trees import scopes
from macrojava.trees.finders import found
from macrojava.trees.match import Match
from macrojava.trees.origins import computed
from macrojava.trees.scopes import name_of

_CONDITIONAL = "it runs only under a condition"
_REPEATED = "it may run more than once"
_LATER = "it runs later, if at all"
#: For each rule that a hoist cannot cross: why, and how many children are exempt because they run first.
_BARRIERS = {
    "conditionalAndExpression": (_CONDITIONAL, 1),
    "conditionalOrExpression": (_CONDITIONAL, 1),
    "conditionalExpression": (_CONDITIONAL, 1),
    "switchBlock": (_CONDITIONAL, 0),
    "assertion": ("it runs only when assertions are enabled", 0),
    "whileStatement": (_REPEATED, 0),
    "doWhileStatement": (_REPEATED, 0),
    "lambdaExpression": (_LATER, 0),
    "classBody": (_LATER, 0),
    "tryWithResourcesStatement": ("it runs under the protection of its `try`", 0),
}
_STATEMENTS = ("statement", "blockStatement")


class Hoisting:
    def __init__(self, root: Match, warn: Callable[[Diagnostic], None]) -> None:
        self._root, self._warn = root, warn
        #: By what they are for, so that a call that was copied within one statement adds once.
        self.insertions: dict[object, Insertion] = {}
        self._warned: set[Match] = set()

    def add(self, at: int, addition: Addition) -> None:
        line, call = line_to(self._root, at), addition.call
        index = max((i for i, each in enumerate(line) if name_of(each) in _STATEMENTS), default=None)
        if index is None:
            refuse(call, f"`{call.macro.name}` adds a statement, so it can be used only inside one")
        what = f"`{call.macro.name}` cannot add a statement {addition.where} this one"
        for parent, child in pairwise(line[index:]):
            if reason := _barrier(parent, child, addition):
                refuse(call, f"{what}: the call cannot be hoisted, because {reason}")
        if addition.where == "before":
            self._check_order(line[index:], addition)
        elif not scopes.completes(line[index]):
            refuse(call, f"{what}: it would never be reached")
        while name_of(line[index - 1]) in (*_STATEMENTS, "labeledStatement"):
            index -= 1
        self._insert(line[index], addition)

    def _insert(self, statement: Match, addition: Addition) -> None:
        """Of statements that end together, the inner one, which starts later, is finished first."""
        start, stop, pieces = statement._tree.node[1], statement._tree.stop, addition.tree.pieces()
        if name_of(statement) != "blockStatement":
            self.insertions[start, "{"] = Insertion(start, (2, 0), [computed("{ ", addition.call)])
            self.insertions[start, "}"] = Insertion(stop, (1, -start, 1), [computed(" }", addition.call)])
        if addition.where == "before":
            insertion = Insertion(start, (3, addition.serial), [*pieces, computed("\n")])
        else:
            insertion = Insertion(stop, (1, -start, 0, addition.serial), [computed("\n"), *pieces])
        self.insertions[start, addition.serial] = insertion

    def _check_order(self, line: list[Match], addition: Addition) -> None:
        """Whether the order matters cannot be known without types, so this only warns, once a statement."""
        names = Match(addition.tree).all("identifier") if line[0] not in self._warned else []
        if not any(name._tree.first_piece()[0].written for name in names):
            return
        for parent, child in pairwise(line):
            for earlier in parent._visible()[: parent._visible().index(child)]:
                effect = next(
                    found(earlier, lambda m: name_of(m) in EFFECTS or name_of(m) == "lambdaBody"), None
                )
                if effect and name_of(effect) != "lambdaBody" and effect._tree.first_piece()[0].written:
                    message = (
                        f"`{addition.call.macro.name}` runs code of this call before the whole statement"
                    )
                    note = Note("so it runs before this, though written after it", effect.location)
                    self._warn(blamed(Diagnostic(message, None, (note,), "warning"), addition.call))
                    self._warned.add(line[0])
                    return


def _barrier(parent: Match, child: Match, addition: Addition) -> str | None:
    name, children = name_of(parent), parent._visible()
    if name == "forStatement":
        return None if name_of(child) == "forInit" else _REPEATED
    if name == "localVariableDeclaration":
        earlier = {each.child().child().string() for each in children[1 : children.index(child)]}
        used = earlier.intersection(map(str, Match(addition.tree).all("identifier"))) if earlier else None
        return f"it may use `{min(used)}`, which this same statement declares" if used else None
    reason, exempt = _BARRIERS.get(name, (None, 0))
    return None if child in children[:exempt] else reason
