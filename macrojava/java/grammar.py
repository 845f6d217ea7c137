"""The Java grammar, read once from java.peg."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from macrojava.engine.codegen.stored import first_identity
from macrojava.engine.grammar import RuleSet
from macrojava.engine.notation import read_grammar
from macrojava.engine.parser import Parser
from macrojava.engine.program import Program
from macrojava.engine.rules import Kind
from macrojava.java.hooks import CHECKS

GRAMMAR_FILE = Path(__file__).with_name("java.peg")


@cache
def java_parser() -> Parser:
    rules, text = RuleSet(checks=CHECKS), GRAMMAR_FILE.read_text("utf-8")
    rules.define_all(read_grammar(text, builtin=True))
    modes = [name for name, check in CHECKS.items() if check is None]
    return Parser(Program(rules.description, identity=first_identity(text, *modes)))


def java_rules() -> RuleSet:
    """A copy to add macros to."""
    return RuleSet(java_parser().program)


def java_kind(name: str) -> Kind:
    return java_parser().program.rules[name].kind
