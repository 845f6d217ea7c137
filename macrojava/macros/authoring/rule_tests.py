"""Whether a match is of a rule, also where that rule leaves no node of its own."""

from __future__ import annotations

from macrojava.engine import expressions as e
from macrojava.java.grammar import java_parser
from macrojava.java.hooks import CHECKS, passes
from macrojava.macros.running.invocation import INVOCATION
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor, OfRules, Test


def is_of_rule(name: str) -> Test:
    """A macro's name means the macro that the running file knows by it."""
    invocation = INVOCATION.get()
    key = invocation.rule_key(name) if invocation else None
    java = java_parser().program.rules.get(name) if key in (None, name) else None
    if java and java.alias and isinstance(target := java.expression, e.Reference):
        return _is_of_alias(name, target)
    if java and java.silent and len(java.alternatives) > 1 and all(map(e.referenced, java.alternatives)):
        tests = [is_of_rule(e.referenced(each) or "") for each in java.alternatives]  # as `typeDeclaration`
        return lambda cursor: cursor.kind is java.kind or any(test(cursor) for test in tests)
    if (
        java
        and java.silent
        and java.kind.builtin
        and isinstance(first := e.steps(java.expression)[0], e.Literal)
    ):
        return lambda cursor: cursor.kind is java.kind or _is_token(cursor, first.text)
    if key is None:
        return lambda cursor: (kind := cursor.kind).name == name and kind.role == "rule"
    return OfRules(key)


def _is_of_alias(name: str, target: e.Reference) -> Test:
    check, aliased = CHECKS.get(target.check or ""), is_of_rule(target.name)
    if check is None:
        return lambda cursor: cursor.kind.key == name or aliased(cursor)

    def fits(cursor: Cursor) -> bool:
        tree = cursor.tree
        is_expression = target.name in shape.EXPRESSIONS and tree.kind.name in shape.EXPRESSIONS
        if not (is_expression or aliased(cursor)):
            return False
        tree = shape.core(tree) if is_expression and tree.edits else tree
        return passes(check, tree.node, tree.source.text)

    return fits


def _is_token(cursor: Cursor, text: str) -> bool:
    """A token of Java has no match of its own; a modifier or an operator that is that token stands for it."""
    return (
        cursor.kind.builtin
        and cursor.tree.source.text.startswith(text, cursor.start)
        and cursor.stop - cursor.start == len(text)
    )
