"""The Java grammar, read once from java.peg."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from macrojava.engine.grammar import RuleSet
from macrojava.engine.notation import read_grammar
from macrojava.engine.parser import Parser
from macrojava.engine.program import Program
from macrojava.engine.rules import Kind
from macrojava.java.hooks import CHECKS
from macrojava.text.user_cache import key_of, remembered

GRAMMAR_FILE = Path(__file__).with_name("java.peg")


@cache
def java_parser() -> Parser:
    rules, identity = RuleSet(checks=CHECKS), key_of("Java's grammar")
    definitions = remembered(
        key_of("Java's rules"), lambda: read_grammar(GRAMMAR_FILE.read_text("utf-8"), builtin=True)
    )
    rules.define_all(definitions)
    return Parser(Program(rules.description, identity=identity))


def java_rules() -> RuleSet:
    """A copy to add macros to."""
    return RuleSet(java_parser().program)


def java_kind(name: str) -> Kind:
    return java_parser().program.rules[name].kind
