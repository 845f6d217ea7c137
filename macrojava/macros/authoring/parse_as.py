"""Parsing a match's text again, by syntax that an author gives in a body."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from macrojava.engine import expressions as e
from macrojava.engine.grammar import RuleSet
from macrojava.engine.notation import read_expression
from macrojava.engine.parser import Parser
from macrojava.engine.program import Program
from macrojava.engine.rules import GrammarError, define
from macrojava.java.grammar import java_parser
from macrojava.macros.running.invocation import INVOCATION
from macrojava.text.diagnostics import suggestion
from macrojava.text.user_cache import key_of, remembered
from macrojava.trees.origins import Source
from macrojava.trees.parsing import match_at, tree_of
from macrojava.trees.tree import Tree

_PATTERN = ":pattern"


def _pattern_parser(base: Program, notation: str, rule_key: Callable[[str], str | None]) -> Parser:
    def resolved(reference: e.Reference) -> e.Reference:
        key = rule_key(reference.name) or reference.name
        if key not in base.rules:
            names = (rule.kind.name for rule in base.rules.values())
            raise GrammarError(f"there is no rule `{reference.name}`{suggestion(reference.name, names)}")
        return e.Reference(key)

    try:
        rules = RuleSet(base)
        rules.define(define(_PATTERN, e.with_references(read_expression(notation), resolved)))
        program = rules.parser.program
        remembered(key_of("faultless pattern", program.identity), lambda: _check(program))
    except GrammarError as fault:
        raise ValueError(f"in the syntax {notation!r}: {fault.message}") from None
    return rules.parser


def _check(program: Program) -> None:
    from macrojava.engine import checks  # a start from the user's cache does without it

    checks.check(program, [_PATTERN])


@lru_cache(maxsize=64)
def _java_pattern(notation: str) -> Parser:
    return _pattern_parser(java_parser().program, notation, lambda name: None)


def _parser_for(notation: str, *, with_callers_macros: bool) -> Parser:
    if (invocation := INVOCATION.get()) is None:
        return _java_pattern(notation)
    language = invocation.filling.wider(invocation.language) if with_callers_macros else invocation.language
    known = invocation.file.patterns
    if (key := (language.parser, notation)) not in known:
        known[key] = _pattern_parser(language.parser.program, notation, invocation.rule_key)
    return known[key]


def parsed_as(tree: Tree, notation: str) -> Tree | None:
    """The text keeps its origins, so lines and hygiene hold for whatever is taken from the result."""
    parser, source = _parser_for(notation, with_callers_macros=tree.pending), Source(tree.pieces())
    # Its calls may be of macros that are active only in a context.
    for inside in (0, *parser.program.contexts.values()) if tree.pending else (0,):
        if (parsed := match_at(parser, _PATTERN, source, inside=inside)) and parsed.end == len(source.text):
            return tree_of(parsed, source)
    return None
