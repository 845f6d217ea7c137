"""`ctx.add_before` and `ctx.add_after`: statements beside the one that holds a call."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from macrojava.java.hooks import EFFECTS, INCREMENTS
from macrojava.macros.finishing.draft import refuse
from macrojava.macros.finishing.insertions import Insertion, descend
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.language.blame import blamed
from macrojava.names import flow
from macrojava.names.resolver import Focus, Selection, Use, resolve
from macrojava.names.spelling import name_of, occurrences
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import computed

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
_NEIGHBOURS, _SEARCHED = 4, 60
_CHANGES = INCREMENTS | {"assignment"}


class _Way(NamedTuple):
    """What lies between a match and the innermost statement around it."""

    statement: Cursor | None = None
    barrier: str | None = None
    #: A call or an assignment of the user's that runs earlier.
    effect: Cursor | None = None
    #: The variables that the statement has declared so far.
    declared: frozenset[str] = frozenset()


class Hoisting:
    def __init__(self, root: Cursor, warn: Callable[[Diagnostic], None]) -> None:
        self._warn = warn
        #: By what they are for, so that a call that was copied within one statement adds once.
        self.insertions: dict[object, Insertion] = {}
        self._warned: set[Cursor] = set()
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
        names = resolve(Cursor(addition.tree)).uses if effect or declared else []
        if addition.where == "before" and (used := declared & {each.name for each in names if each.is_free}):
            barrier = f"it may use `{min(used)}`, which this same statement declares"
        if barrier:
            refuse(call, f"{what}: the call cannot be hoisted, because {barrier}")
        if addition.where == "after" and not flow.completes(statement):
            refuse(call, f"{what}: it would never be reached")
        # Whether the order matters cannot be known without types, so this only warns.
        moves_users_code = addition.where == "before" and any(_is_written(each.identifier) for each in names)
        place = effect.location if effect and moves_users_code else None
        if not place and addition.where == "before":
            place = _earlier_read(_assigned(Cursor(addition.tree)), statement, at)
        if place and statement not in self._warned:
            self._warned.add(statement)
            message = f"`{call.macro.name}` runs code of this call before the whole statement"
            note = Note("so it runs before this, though written after it", place)
            self._warn(blamed(Diagnostic(message, None, (note,)), call))
        while (above := statement.above()) and above.rule in (*_STATEMENTS, "labeledStatement"):
            statement = above
        self._insert(statement, addition)

    def _insert(self, statement: Cursor, addition: Addition) -> None:
        """Of statements that end together, the inner one, which starts later, is finished first."""
        start, stop, pieces = statement.start, statement.stop, addition.tree.pieces()
        if statement.rule != "blockStatement":
            self.insertions[start, "{"] = Insertion(start, (2, 0), [computed("{ ", addition.call)])
            self.insertions[start, "}"] = Insertion(stop, (1, -start, 1), [computed(" }", addition.call)])
        if addition.where == "before":
            insertion = Insertion(start, (3, addition.serial), [*pieces, computed("\n")])
        else:
            insertion = Insertion(stop, (1, -start, 0, addition.serial), [computed("\n"), *pieces])
        self.insertions[start, addition.serial] = insertion


def _way_into(child: Cursor, parent: Cursor, way: _Way) -> _Way:
    if child.rule in _STATEMENTS:
        return _Way(child)
    if way.statement is None or way.barrier:
        return way
    name, children = parent.rule, parent.children()
    index = bisect_left(children, child.start, key=lambda each: each.start)
    reason, exempt = _BARRIERS.get(name, (None, 0))
    if name == "forStatement" and child.rule != "forInit":
        reason = _REPEATED
    if reason and index >= exempt:
        return way._replace(barrier=reason)
    if name == "localVariableDeclaration":
        way = way._replace(declared=frozenset(name_of(each.child().child()) for each in children[1:index]))
    # The nearest neighbours will do for a warning, and keep a long list or sum linear.
    effects = (_effect_in(each) for each in children[max(0, index - _NEIGHBOURS) : index])
    return way if way.effect else way._replace(effect=next(filter(None, effects), None))


def _effect_in(code: Cursor) -> Cursor | None:
    stack = [code]
    for _ in range(_SEARCHED):
        if not stack:
            break
        if (top := stack.pop()).rule in EFFECTS and _is_written(top):
            return top
        stack += top.children() if top.rule != "lambdaBody" else ()
    return None


def _assigned(code: Cursor) -> set[str]:
    """The last name of each variable that the user's part of some code changes."""
    names, stack = set[str](), [code]
    while stack:
        stack += (cursor := stack.pop()).children()
        if cursor.rule in _CHANGES and (name := _last_name(cursor.child())) and name.origin.written:
            names.add(name_of(name))
    return names


def _last_name(variable: Cursor) -> Cursor | None:
    """`b`, of `a.b` and of `a.b[i]`."""
    while (variable := variable.unwrapped()).rule == "suffixedPrimaryExpression":
        holder, suffix = variable.children()
        if not suffix.named("squareExpr"):
            return next(iter(suffix.child().named("identifier")), None) if suffix.children() else None
        variable = holder
    return variable if variable.rule == "identifier" else None


def _earlier_read(names: set[str], statement: Cursor, at: int) -> Location | None:
    """Where the user's text reads one of the names, between the statement's start and an offset."""
    before = statement.tree.source.text[statement.start : at] if names else ""
    offsets = [statement.start + start for start, _ in occurrences(before, names)]
    for event in resolve(statement, Focus(names, offsets, offsets)).events if offsets else ():
        if isinstance(event, Use | Selection) and event.space == "variable":
            name = event.identifier
            if name.origin.written and not _is_only_assigned(name):
                return name.location
    return None


def _is_only_assigned(name: Cursor) -> bool:
    above = next((each for each in name.ancestors() if each.end != name.end), None)
    return above is not None and above.rule == "assignment" and above.children()[1].text == "="


def _is_written(cursor: Cursor) -> bool:
    return cursor.origin.written
