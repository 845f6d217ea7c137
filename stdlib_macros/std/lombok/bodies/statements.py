"""Adding to the body of a method or a constructor."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava import Match, rule

from ..java.edits import Code
from ..java.syntax import rule_of, unwrapped
from ..model.file import File


def own_statements(body: Match) -> list[Match]:
    """Those after a constructor's `this(…)` or `super(…)`."""
    statements = body.children()
    invocation = _invocation(body)
    return statements[statements.index(invocation) + 1 :] if invocation else statements


def add_at_start(body: Match, code: Sequence[Code], file: File) -> None:
    """Before its own statements, and after what was added earlier."""
    if invocation := _invocation(body):
        file.edits.add_after(invocation, *code)
    else:
        file.edits.add_first(body, *code)


def _invocation(body: Match) -> Match | None:
    if rule_of(body) != "constructorBody":
        return None
    for statement in body.children():
        inner = unwrapped(statement)
        if rule_of(inner) == "expressionStatement" and inner.child().ends_with(rule("constructorInvocation")):
            return statement
    return None
