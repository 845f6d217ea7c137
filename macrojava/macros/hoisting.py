"""`ctx.add_before` and `ctx.add_after`: statements beside the one that holds a call."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from macrojava.java import tokens
from macrojava.java.hooks import EFFECTS, INCREMENTS
from macrojava.macros.additions import Addition, Insertion, descend, refuse
from macrojava.macros.blame import blamed
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.trees import scopes
from macrojava.trees.match import Match
from macrojava.trees.origins import computed, location_of, text_of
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
_NEIGHBOURS, _SEARCHED, _READ_BACK = 4, 60, 1000
_CHANGES = INCREMENTS | {"assignment"}
_READ = re.compile(rf"{tokens.OPAQUE.pattern}|[\w$]++(?!\s*(?:\(|=(?!=)))", re.S)


class _Way(NamedTuple):
    """What lies between a match and the innermost statement around it."""

    statement: Match | None = None
    barrier: str | None = None
    #: A call or an assignment of the user's that runs earlier.
    effect: Match | None = None
    #: The variables that the statement has declared so far.
    declared: frozenset[str] = frozenset()


class Hoisting:
    def __init__(self, root: Match, warn: Callable[[Diagnostic], None]) -> None:
        self._warn = warn
        #: By what they are for, so that a call that was copied within one statement adds once.
        self.insertions: dict[object, Insertion] = {}
        self._warned: set[Match] = set()
        self._line, self._ways = [root], [_Way()]

    def add(self, at: int, addition: Addition) -> None:
        kept, call = descend(self._line, at), addition.call
        del self._ways[kept:]
        for parent, child in pairwise(self._line[kept - 1 :]):
            self._ways.append(_way_into(child, parent, self._ways[-1]))
        statement, barrier, effect, declared = self._ways[-1]
        if statement is None:
            refuse(call, f"`{call.macro.name}` adds a statement, so it can be used only inside one")
        what = f"`{call.macro.name}` cannot add a statement {addition.where} this one"
        names = Match(addition.tree).all("identifier") if effect or declared else []
        if addition.where == "before" and (used := declared.intersection(map(str, names))):
            barrier = f"it may use `{min(used)}`, which this same statement declares"
        if barrier:
            refuse(call, f"{what}: the call cannot be hoisted, because {barrier}")
        if addition.where == "after" and not scopes.completes(statement):
            refuse(call, f"{what}: it would never be reached")
        # Whether the order matters cannot be known without types, so this only warns.
        moves_users_code = addition.where == "before" and any(map(_is_written, names))
        place = effect.location if effect and moves_users_code else None
        if not place and addition.where == "before":
            place = _earlier_read(_assigned(Match(addition.tree)), statement, at)
        if place and statement not in self._warned:
            self._warned.add(statement)
            message = f"`{call.macro.name}` runs code of this call before the whole statement"
            note = Note("so it runs before this, though written after it", place)
            self._warn(blamed(Diagnostic(message, None, (note,), "warning"), call))
        while (above := scopes.parent_of(statement)) and name_of(above) in (*_STATEMENTS, "labeledStatement"):
            statement = above
        self._insert(statement, addition)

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


def _way_into(child: Match, parent: Match, way: _Way) -> _Way:
    if name_of(child) in _STATEMENTS:
        return _Way(child)
    if way.statement is None or way.barrier:
        return way
    name, children = name_of(parent), parent._visible()
    index = bisect_left(children, child._tree.node[1], key=lambda each: each._tree.node[1])
    reason, exempt = _BARRIERS.get(name, (None, 0))
    if name == "forStatement" and name_of(child) != "forInit":
        reason = _REPEATED
    if reason and index >= exempt:
        return way._replace(barrier=reason)
    if name == "localVariableDeclaration":
        way = way._replace(declared=frozenset(each.child().child().string() for each in children[1:index]))
    # The nearest neighbours will do for a warning, and keep a long list or sum linear.
    effects = (_effect_in(each) for each in children[max(0, index - _NEIGHBOURS) : index])
    return way if way.effect else way._replace(effect=next(filter(None, effects), None))


def _effect_in(match: Match) -> Match | None:
    stack = [match]
    for _ in range(_SEARCHED):
        if not stack:
            break
        if name_of(top := stack.pop()) in EFFECTS and _is_written(top):
            return top
        stack += top._visible() if name_of(top) != "lambdaBody" else ()
    return None


def _assigned(code: Match) -> set[str]:
    """The last name of each variable that the user's part of some code changes."""
    if not re.search(r"=|\+\+|--", text_of([piece for piece in code._tree.pieces() if piece[0].written])):
        return set()
    names, stack = set[str](), [code]
    while stack:
        stack += (match := stack.pop())._visible()
        if name_of(match) in _CHANGES:
            names.update(re.findall(r"[\w$]+", str(match.child()).partition("[")[0])[-1:])
    return names


def _earlier_read(names: set[str], statement: Match, at: int) -> Location | None:
    """Where the user's text reads one of the names, between the statement's start and an offset."""
    source = statement._tree.source
    start = max(statement._tree.node[1], at - _READ_BACK)
    for found in _READ.finditer(source.text, start, at) if names else ():
        if found[0] in names and (piece := source.piece_at(*found.span()))[0].written:
            return location_of(piece)
    return None


def _is_written(match: Match) -> bool:
    return match._tree.first_piece()[0].written
