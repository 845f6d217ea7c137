"""Where control goes: whether a statement can complete normally (JLS 14.22), and what a jump leaves."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java.hooks import BODIES
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.trampoline import Walk, run

#: The loops that have a condition.
TESTED_LOOPS = ("whileStatement", "doWhileStatement", "forStatement")
LOOPS = (*TESTED_LOOPS, "forEachStatement")
JUMPS = ("returnStatement", "throwStatement", "breakStatement", "continueStatement", "yieldStatement")
_ENDING_AS_LAST = ("block", "synchronizedBlock", "catchBlock", "finallyBlock")
_BREAKABLE = (*LOOPS, "switchStatement")


def conditions(loop: Cursor) -> list[Cursor]:
    """The one that a loop has, or none for `for (;;)`."""
    return loop.named("parExpression", "expression")


def completes(statement: Cursor) -> bool:
    """Takes only `true` as a constant condition."""
    return run(_completes(statement))


def _completes(statement: Cursor) -> Walk[bool]:
    statement = statement.unwrapped()
    rule, children = statement.rule, statement.children()
    if rule in JUMPS:
        return False
    if rule in (*TESTED_LOOPS, "switchStatement", "labeledStatement") and has_break(statement):
        return True
    if rule in TESTED_LOOPS:
        is_tested = rule != "doWhileStatement" or _has_continue(statement) or (yield _completes(children[0]))
        return is_tested and not all(map(_is_true, conditions(statement)))
    if rule in ("tryStatement", "tryWithResourcesStatement"):
        for block in statement.named("finallyBlock"):
            if not (yield _completes(block)):
                return False
    if (ways := _last_steps(statement)) is None:
        return True
    for way in ways:
        if (yield _completes(way)):
            return True
    return False


def _last_steps(statement: Cursor) -> list[Cursor] | None:
    """The parts of which one must complete for the whole to. None if it can complete without any."""
    rule, children = statement.rule, statement.children()
    if rule == "ifStatement":
        return children[1:] if len(children) == 3 else None
    if rule in ("tryStatement", "tryWithResourcesStatement"):
        return statement.named("block", "catchBlock")
    if rule == "switchStatement":
        cases = children[-1].children()
        if not any(_always_matches(case.child()) for case in cases):
            return None
        return [case.children()[-1] for case in cases if case.rule == "switchRule" or case is cases[-1]]
    ends_as_last = rule in (*_ENDING_AS_LAST, "labeledStatement") or statement.kind.role == "group"
    return children[-1:] if children and ends_as_last else None


def _is_true(condition: Cursor) -> bool:
    while (condition := condition.unwrapped()).rule == "parExpression":
        condition = condition.child()
    return condition.rule == "booleanLiteral" and condition.text == "true"


def _always_matches(label: Cursor) -> bool:
    """A switch with `default`, or with patterns, always takes a case."""
    items = label.named("pattern", "constantExpression")
    # `default` leaves no match, so it is what a label has besides its items and its guard.
    return not items or items[-1].rule == "pattern" or label.at_edge(last=True) is None


def has_break(statement: Cursor) -> bool:
    """Whether a `break` inside leaves it."""
    return any(_escaping(statement, "break", "breakStatement", _BREAKABLE))


def _has_continue(loop: Cursor) -> bool:
    return any(_escaping(loop, "continue", "continueStatement", LOOPS))


def _escaping(statement: Cursor, keyword: str, rule: str, targets: tuple[str, ...]) -> Iterator[Cursor]:
    """The jumps of one kind in a statement whose target is not inside it."""
    takes_plain = statement.rule in targets
    stack = [(child, takes_plain, frozenset[str]()) for child in statement.children()]
    while stack:
        cursor, takes_plain, inner_labels = stack.pop()
        cursor = cursor.current()
        if cursor.rule == rule:
            labels = cursor.named("identifier")
            if name_of(labels[0]) not in inner_labels if labels else takes_plain:
                yield cursor
        elif cursor.may_hold(keyword) and cursor.rule not in BODIES and cursor.rule != "lambdaBody":
            if cursor.rule == "labeledStatement":
                inner_labels |= {name_of(cursor.child())}
            takes_plain = takes_plain and cursor.rule not in targets
            stack += [(child, takes_plain, inner_labels) for child in cursor.children()]
