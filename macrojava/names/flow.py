"""Where control goes: whether a statement can complete normally (JLS 14.22), and what a jump leaves."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java.hooks import BODIES
from macrojava.names.spelling import name_of, owner_of
from macrojava.trees.cursor import Cursor
from macrojava.trees.trampoline import Walk, run

#: The loops that have a condition.
TESTED_LOOPS = ("whileStatement", "doWhileStatement", "forStatement")
LOOPS = (*TESTED_LOOPS, "forEachStatement")
JUMPS = ("returnStatement", "throwStatement", "breakStatement", "continueStatement", "yieldStatement")
#: The jumps whose target may be a loop.
LOOP_JUMPS = ("breakStatement", "continueStatement")
#: No jump leaves one of these.
FRAMES = BODIES | {
    "lambdaExpression",
    "methodDeclaration",
    "constructorDeclaration",
    "compactConstructorDeclaration",
}
_KEYWORDS = ("return", "break", "continue", "yield")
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
        return is_tested and not all(map(is_true, conditions(statement)))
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
        if not any(always_matches(case.child()) for case in cases):
            return None
        return [case.children()[-1] for case in cases if case.rule == "switchRule" or case is cases[-1]]
    ends_as_last = rule in (*_ENDING_AS_LAST, "labeledStatement") or statement.kind.role == "group"
    return children[-1:] if children and ends_as_last else None


def is_true(condition: Cursor) -> bool:
    while (condition := condition.unwrapped()).rule == "parExpression":
        condition = condition.child()
    return condition.rule == "booleanLiteral" and condition.text == "true"


def always_matches(label: Cursor) -> bool:
    """A switch with `default`, or with patterns, always takes a case."""
    items = label.named("pattern", "constantExpression")
    # `default` leaves no match, so it is what a label has besides its items and its guard.
    return not items or items[-1].rule == "pattern" or label.at_edge(last=True) is None


def has_break(statement: Cursor) -> bool:
    """Whether a `break` inside leaves it, or ends it."""
    return any(jump.rule == "breakStatement" for jump in _jumps_to_or_past(statement))


def _has_continue(loop: Cursor) -> bool:
    return any(jump.rule == "continueStatement" for jump in _jumps_to_or_past(loop))


def _jumps_to_or_past(statement: Cursor) -> Iterator[Cursor]:
    jumps = (jump for child in statement.children() for jump in jumps_out_of(child))
    return (jump for jump in jumps if jump.children() or takes(statement, jump))


def takes(construct: Cursor, jump: Cursor) -> bool:
    """Whether a jump inside a statement or a switch expression goes no further than that."""
    rule = construct.rule
    if jump.rule not in LOOP_JUMPS:
        return jump.rule == "yieldStatement" and rule == "switchExpression"
    if not jump.children():
        return rule in (_BREAKABLE if jump.rule == "breakStatement" else LOOPS)
    if rule != "labeledStatement":
        return False
    label, wanted = construct.child(), jump.child()
    return name_of(label) == name_of(wanted) and owner_of(label) == owner_of(wanted)


def jumps_out_of(code: Cursor) -> list[Cursor]:
    """Each `return`, `break`, `continue` and `yield` whose target is not in the code."""
    found, stack = [], [(code, tuple[Cursor, ...]())]
    while stack:
        cursor, around = stack.pop()
        cursor = cursor.current()
        if (rule := cursor.rule) in FRAMES or not any(map(cursor.may_hold, _KEYWORDS)):
            continue
        if rule in JUMPS and rule != "throwStatement" and not any(takes(each, cursor) for each in around):
            found.append(cursor)
        if rule in (*_BREAKABLE, "labeledStatement", "switchExpression"):
            around = (*around, cursor)
        stack += [(child, around) for child in reversed(cursor.children())]
    return found


def labels_of(statement: Cursor) -> list[Cursor]:
    """The names of the labels before it, the nearest first."""
    labels = []
    for above in statement.ancestors():
        if above.rule == "labeledStatement":
            labels.append(above.child())
        elif above.rule != "statement":
            break
    return labels
