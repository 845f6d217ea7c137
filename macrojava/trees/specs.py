"""Specs: conditions on a match, for the finders and for attributes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from macrojava.engine import expressions as e
from macrojava.java.grammar import java_parser
from macrojava.java.hooks import CHECKS, outcome
from macrojava.trees import shape
from macrojava.trees.context import VOCABULARY
from macrojava.trees.finders import Test, found
from macrojava.trees.patterns import parsed_as

if TYPE_CHECKING:
    from macrojava.trees.match import Match


class Spec:
    """A condition on a match. Combine specs with `&`, `|` and `~`."""

    __slots__ = ("_test",)

    def __init__(self, test: Test) -> None:
        self._test = test

    def __call__(self, match: Match) -> bool:
        return self._test(match)

    def __and__(self, other: SpecLike) -> Spec:
        one, two = self._test, test_of(other)
        return Spec(lambda match: one(match) and two(match))

    def __or__(self, other: SpecLike) -> Spec:
        one, two = self._test, test_of(other)
        return Spec(lambda match: one(match) or two(match))

    def __rand__(self, other: SpecLike) -> Spec:
        return Spec(test_of(other)) & self

    def __ror__(self, other: SpecLike) -> Spec:
        return Spec(test_of(other)) | self

    def __invert__(self) -> Spec:
        return Spec(lambda match: not self._test(match))


#: A string is a rule's name, and a function is a predicate.
SpecLike: TypeAlias = "Spec | str | Callable[[Match], object]"


def test_of(spec: SpecLike) -> Test:
    if isinstance(spec, str):
        spec = rule(spec)
    if isinstance(spec, Spec):
        return spec._test
    if callable(spec):
        return lambda match: bool(spec(match))
    raise TypeError(f"a spec is a rule's name, a function or a Spec, not a {type(spec).__name__}")


def rule(name: str) -> Spec:
    """Fits a match of this rule. A macro's name means the macro that the running file knows by it."""
    vocabulary = VOCABULARY.get()
    key = vocabulary.rule_key(name) if vocabulary else None
    java = java_parser().program.rules.get(name) if key in (None, name) else None
    if java and java.alias and isinstance(target := java.expression, e.Reference):
        return Spec(_alias(name, target))
    if java and java.silent and len(java.alternatives) > 1 and all(map(e.referenced, java.alternatives)):
        tests = [
            rule(e.referenced(each) or "")._test for each in java.alternatives
        ]  # such as `typeDeclaration`
        return Spec(lambda match: match._tree.kind is java.kind or any(test(match) for test in tests))
    if (
        java
        and java.silent
        and java.kind.builtin
        and isinstance(token := e.steps(java.expression)[0], e.Literal)
    ):
        return Spec(lambda match: match._tree.kind is java.kind or _is_token(match, token.text))
    if key is None:
        return Spec(lambda match: (kind := match._tree.node[0]).name == name and kind.role == "rule")
    return Spec(lambda match: (kind := match._tree.node[0]).key == key and kind.role == "rule")


def _alias(name: str, target: e.Reference) -> Test:
    check, aliased = CHECKS.get(target.check or ""), rule(target.name)._test
    if check is None:
        return lambda match: match._tree.kind.key == name or aliased(match)

    def fits(match: Match) -> bool:
        tree = match._tree
        is_expression = target.name in shape.EXPRESSIONS and tree.kind.name in shape.EXPRESSIONS
        if not (is_expression or aliased(match)):
            return False
        tree = shape.core(tree) if is_expression and tree.edits else tree
        return outcome(tree.node)[0].builtin and check(tree.node, tree.source.text)

    return fits


def _is_token(match: Match, text: str) -> bool:
    """A token of Java has no match of its own; a modifier or an operator that is that token stands for it."""
    tree = match._tree
    return (
        tree.kind.builtin
        and tree.source.text.startswith(text, tree.node[1])
        and tree.stop - tree.node[1] == len(text)
    )


def string(text: str) -> Spec:
    """Fits a match whose `string()` is this text."""

    def fits(match: Match) -> bool:
        tree = match._tree
        surely_longer = not tree.edits and tree.kind.builtin and tree.stop - tree.node[1] > len(text)
        return not (surely_longer and tree.node[1]) and match.string() == text

    return Spec(fits)


def expr(expression: object) -> Spec:
    """Fits a match whose `expression()` is this one."""
    return Spec(lambda match: match.expression() == expression)


def has(spec: SpecLike) -> Spec:
    """Fits a match that fits `spec` or has a match below it that does."""
    test = test_of(spec)
    return Spec(lambda match: next(found(match, test), None) is not None)


def peg(notation: str) -> Spec:
    """Fits a match whose whole text parses as this syntax."""
    return Spec(lambda match: parsed_as(match._tree, notation) is not None)


#: Fits every match.
any_spec = Spec(lambda match: True)
