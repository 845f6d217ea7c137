"""Added statements that stay inside their expression, in a switch:

    f(a(), kept!{ b() })      f(a(), switch (0) { default -> { var value = b(); yield value; } })

Nothing moves, so order, lines, scopes and target types all hold, and no type need be known. But it takes
Java 14, no jump can leave it, and what it declares ends with it. So it serves where temporaries would need
javac or would change something, and as the text in which javac is asked for their types.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from functools import cached_property
from itertools import groupby

from macrojava.java.hooks import INCREMENTS
from macrojava.macros.finishing.hoisting.added import Added, Key, key_of
from macrojava.macros.finishing.hoisting.conversions import OPERATIONS
from macrojava.macros.finishing.hoisting.sites import Mark, Site
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.finishing.rewriting import Kept, Pieces, Rewrite, Text
from macrojava.names import scopes
from macrojava.names.expressions import dotted_parts, suffix_of
from macrojava.names.resolver import focus_on, resolve
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor

FIRST_RELEASE = 14
_IN_CONSTANTS = OPERATIONS | {"typeCast"}
_BLOCKS = ("block", "constructorBody", "switchBlock", "lambdaBody")


class InPlace:
    """For one round. `marks` are all those of statements in the draft."""

    def __init__(self, root: Cursor, marks: list[tuple[int, Addition]], added: Added) -> None:
        self._root, self._marks, self._added = root, marks, added

    def exact(self, site: Site) -> list[Rewrite] | None:
        """None unless every mark of the site can be dealt with so. Those at its start go before it."""
        if site.after or not all(isinstance(mark.errand, Addition) for mark in site.marks):
            return None
        first, changes = [], []
        for marks in _by_offset(site):
            if marks[0].at <= site.core.start and site.whole.rule != "expression":
                first += marks
                continue
            expression = self._expression_for(marks)
            if expression is None or self._would_change(expression, marks):
                return None
            changes.append(_wrapped(expression, marks))
        return [*_before(site, first), *changes]

    def for_javac(self, site: Site) -> list[Rewrite]:
        """This text need not run as the real one does. It only has to give each expression its type."""
        first, changes = [], []
        for marks in _by_offset(site):
            if expression := self._expression_for(marks):
                changes.append(_wrapped(self._choice_typed_by(expression, marks) or expression, marks))
            elif site.whole.rule != "expression":
                first += marks
        return [*_before(site, first), *changes]

    def _would_change(self, expression: Cursor, marks: list[Mark]) -> bool:
        effects = [self._added.of(mark.errand) for mark in marks if isinstance(mark.errand, Addition)]
        if any(each.jumps for each in effects) or any(
            scopes.patterns_when(expression, b) for b in (True, False)
        ):
            return True
        return self._choice_typed_by(expression, marks) is not None or _is_in_constant_guard(expression)

    def _choice_typed_by(self, expression: Cursor, marks: list[Mark]) -> Cursor | None:
        """An arm that is a constant, as the `0` in `c ? 'a' : 0`, decides the type of the whole."""
        holders = (each for each in expression.ancestors() if len(each.children()) > 1)
        above = next((each for each in holders if each.rule not in _IN_CONSTANTS), expression)
        if above.rule != "conditionalExpression" or expression.start < above.child().stop:
            return None
        additions = (mark.errand for mark in marks if isinstance(mark.errand, Addition))
        declared = {key for each in additions for key in self._added.of(each).declared}
        names = expression.found(lambda each: each.rule == "identifier")
        return None if declared.intersection(map(key_of, names)) else above

    def _expression_for(self, marks: list[Mark]) -> Cursor | None:
        """The smallest value that starts at the marks, and holds every use of what they declare."""
        at, last_use = marks[0].at, max(map(self._last_use, marks))
        for each in (marks[0].place, *marks[0].place.ancestors()):
            if each.start != at or each.rule in ("statementExpression", "statement", "blockStatement"):
                break
            if each.rule in shape.EXPRESSIONS and each.stop > last_use and _is_a_value(each, last_use):
                return each
        return None

    def _last_use(self, mark: Mark) -> int:
        """Up to the end of the block, or to where the same variable is added again."""
        if not isinstance(mark.errand, Addition):
            return -1
        block = next((each for each in mark.place.ancestors() if each.rule in _BLOCKS), self._root)
        last = -1
        for key in self._added.of(mark.errand).declared:
            again, uses = self._declarations[key], self._uses[key]
            later = bisect_left(again, mark.at + 1)
            end = bisect_left(uses, min([block.stop, *again[later : later + 1]]))
            last = max([last, *(use for use in uses[end - 1 : end] if use >= mark.at)])
        return last

    @cached_property
    def _declarations(self) -> dict[Key, list[int]]:
        found = defaultdict[Key, list[int]](list)
        for at, addition in self._marks:
            for key in self._added.of(addition).declared:
                found[key].append(at)
        return found

    @cached_property
    def _uses(self) -> dict[Key, list[int]]:
        """Of the added names. A use in an added statement counts as being at its mark."""
        names = {name for name, _ in self._declarations}
        found = defaultdict[Key, list[int]](list)
        for use in resolve(self._root, focus_on(self._root.tree.source, names, generated_only=False)).uses:
            found[use.name, use.owner].append(use.identifier.start)
        for at, addition in self._marks:
            for key in self._added.of(addition).used:
                found[key].append(at)
        return defaultdict(list, {key: sorted(offsets) for key, offsets in found.items()})


def _is_in_constant_guard(expression: Cursor) -> bool:
    """A case with `when true` covers its type, and a switch without a `default` may count on that."""
    guard = next((each for each in expression.ancestors() if each.rule in ("guard", *_BLOCKS)), expression)
    if guard.rule != "guard" or any(guard.found(lambda each: each.rule == "identifier")):
        return False
    block = next(each for each in guard.ancestors() if each.rule == "switchBlock")
    return all(case.child().children() for case in block.children())


def _by_offset(site: Site) -> list[list[Mark]]:
    additions = (mark for mark in site.marks if isinstance(mark.errand, Addition))
    return [list(marks) for _, marks in groupby(additions, key=lambda mark: mark.at)]


def _statements(marks: list[Mark]) -> Text:
    return [[Pieces(mark.errand.tree.pieces()), "\n"] for mark in marks if isinstance(mark.errand, Addition)]


def _before(site: Site, marks: list[Mark]) -> list[Rewrite]:
    whole = site.whole
    text: Text = [_statements(marks), Kept.of(whole)]
    braced: Text = text if whole.rule == "blockStatement" else ["{ ", text, " }"]
    return [Rewrite(whole.start, whole.stop, braced, site.call)] if marks else []


def _wrapped(expression: Cursor, marks: list[Mark]) -> Rewrite:
    text: Text = ["switch (0) { default -> { ", _statements(marks), "yield ", Kept.of(expression), "; } }"]
    holder = _holder(expression)
    is_receiver = suffix_of(holder) is not None and holder.start == expression.start
    if is_receiver:
        text = ["(", text, ")"]
    return Rewrite(expression.start, expression.stop, text, marks[0].errand.call)


def _holder(expression: Cursor) -> Cursor:
    """The innermost match with more text than the expression."""
    same = expression.start, expression.stop
    return next((each for each in expression.ancestors() if (each.start, each.stop) != same), expression)


def _is_a_value(expression: Cursor, last_use: int) -> bool:
    """And not a variable that is assigned, a type, the `(…)` of a statement, or a call that may be void."""
    holder, core = _holder(expression), expression.unwrapped()
    is_first = holder.start == expression.start
    if (holder.rule == "assignment" and is_first) or holder.rule in INCREMENTS:
        return False
    if suffix_of(holder) and is_first:
        is_added_variable = last_use == expression.start and core.rule == "identifier"
        return is_added_variable or not (dotted_parts(core) or core.text == "super")
    if holder.rule in ("lambdaExpression", "switchRule", "forInit", "forUpdate", "tryWithResourcesStatement"):
        return core.rule == "identifier" and holder.rule in ("lambdaExpression", "switchRule")
    statement = holder.rule == "expressionStatement" or (
        holder.rule == "forStatement" and _is_step(expression)
    )
    return not statement and not (core.rule == "parExpression" and holder.rule in shape.STATEMENTS)


def _is_step(expression: Cursor) -> bool:
    same = (
        each
        for each in expression.ancestors()
        if (each.start, each.stop) == (expression.start, expression.stop)
    )
    return any(each.rule == "statementExpression" for each in same)
