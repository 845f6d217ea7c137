"""A definition in a macro file as it is written: plain data, which the user's cache can keep."""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias, cast

from macrojava.engine import expressions as e
from macrojava.engine.notation import Definitions, Reader
from macrojava.engine.rules import Associativity, Relation
from macrojava.macros.language.model import Strategy
from macrojava.trees.cursor import Cursor

_DOCUMENTATION = re.compile(r"/\*\*((?:(?!\*/).)*)\*/\s*$", re.S)


class Word(NamedTuple):
    text: str
    at: int


class WrittenMacro(NamedTuple):
    """Or an operator."""

    name: Word
    strategy: Strategy
    raw: bool
    prioritary: bool
    parent: Word | None
    context: Word | None
    condition: str | None
    operator: tuple[Associativity, Relation, Word] | None
    syntax: e.Expression
    #: The offset after the opening brace.
    body: int | None
    documentation: str


class WrittenGroup(NamedTuple):
    levels: Definitions
    documentation: str


class WrittenLimits(NamedTuple):
    """A `disable` has the names of rules, and a `reserve` has string literals."""

    rules: list[Word]
    literals: list[Word]
    context: Word | None


#: A `python` block is only the offset after its opening brace.
WrittenDefinition: TypeAlias = WrittenMacro | WrittenGroup | WrittenLimits | int


def as_written(declaration: Cursor, spacing_before: str) -> WrittenDefinition:
    parts = {each.rule: each for each in declaration.children()}
    context = _word(parts["context"].child()) if "context" in parts else None
    if declaration.rule in ("macroDeclaration", "operatorDeclaration"):
        return _macro(parts, context, _documentation(spacing_before))
    if group := parts.get("precedenceGroup"):
        (reader := Reader(group.tree.source.text, group.start)).precedence()
        return WrittenGroup(reader.definitions, _documentation(spacing_before))
    if "pythonBody" in parts:
        return parts["pythonBody"].start + 1
    rules, literals = (list(map(_word, declaration.named(each))) for each in ("ruleName", "stringLiteral"))
    return WrittenLimits(rules, literals, context)


def _macro(parts: dict[str, Cursor], context: Word | None, documentation: str) -> WrittenMacro:
    strategy, syntax = parts.get("strategy"), parts["parsingExpression"]
    keyword = re.match(r"[a-z]+", strategy.text) if strategy else None
    operator = None
    if strategy is None:
        way, relation = (
            cast(Associativity, parts["associativity"].text),
            cast(Relation, parts["relation"].text),
        )
        operator = way, relation, _word(parts["ruleName"])
    return WrittenMacro(
        _word(parts["identifier"]),
        cast(Strategy, keyword[0] if keyword else "operator"),
        "rawMark" in parts,
        "prioritaryMark" in parts,
        next(map(_word, strategy.children()), None) if strategy else None,
        context,
        parts["fileCondition"].child().text if "fileCondition" in parts else None,
        operator,
        Reader(syntax.tree.source.text, syntax.start).expression(),
        parts["pythonBody"].start + 1 if "pythonBody" in parts else None,
        documentation,
    )


def _word(word: Cursor) -> Word:
    return Word(word.text, word.start)


def _documentation(spacing: str) -> str:
    lines = comment[1].splitlines() if (comment := _DOCUMENTATION.search(spacing)) else []
    return "\n".join(re.sub(r"^\s*\*? ?", "", line) for line in lines).strip()
