"""Parsing as a library: `parse` for Java, and `Grammar` for any language."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from macrojava.engine import checks
from macrojava.engine.grammar import RuleSet
from macrojava.engine.notation import read_expression, read_grammar
from macrojava.engine.parser import Parser
from macrojava.engine.rules import GrammarError
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_rules
from macrojava.macros.authoring.constructors import UNNAMED, parsed_by
from macrojava.macros.authoring.match import Match
from macrojava.text.diagnostics import error
from macrojava.text.files import TextFile

_GRAMMAR = "<grammar>"


class Grammar:
    """Rules in the notation, each as `name ::= syntax ;`, which may change between parses.

    A fault in the notation, or in the text parsed, raises `MacroError`.
    """

    def __init__(self, rules: str = "") -> None:
        self._rules, self._is_java = RuleSet(), False
        self._start: str | None = None
        #: The notation that each rule was last given, for the place of a fault that shows only later.
        self._texts: dict[str, TextFile] = {}
        self._checked: Parser | None = None
        self.define(rules)

    @classmethod
    def java(cls) -> Grammar:
        """A grammar that starts as Java's. Changing it changes no other."""
        grammar = cls()
        grammar._rules, grammar._is_java, grammar._start = java_rules(), True, "compilationUnit"
        return grammar

    @property
    def rules(self) -> list[str]:
        return list(self._rules.rules)

    def define(self, rules: str) -> None:
        """Adds rules and precedence groups."""
        with self._explaining(text := TextFile(_GRAMMAR, rules)):
            definitions = read_grammar(rules)
            for name in self._rules.rules.keys() & definitions.places:
                raise GrammarError(f"`{name}` is defined twice", definitions.places[name])
            self._rules.define_all(definitions)
        self._texts.update(dict.fromkeys(definitions.places, text))
        self._start = self._start or next(iter(definitions.places), None)

    def add(self, rule: str, syntax: str, *, first: bool = False) -> None:
        """Gives a rule one more alternative, as its last or its first."""
        with self._explaining(text := TextFile(_GRAMMAR, syntax)):
            self._rules.add(rule, read_expression(syntax), first=first)
        self._texts[rule] = text

    def remove(self, rule: str, syntax: str) -> None:
        """Takes away the alternative that is written so."""
        with self._explaining(TextFile(_GRAMMAR, syntax)):
            self._rules.remove(rule, read_expression(syntax))

    def parse(self, text: str, rule: str | None = None) -> Match:
        """Matches all of a text. The rule is by default the first one defined."""
        with self._explaining(None):
            parser = self._rules.parser
            if parser is not self._checked:
                checks.check(parser.program, self._texts)
                self._checked = parser
        return parsed_by(
            parser, (JavaFile if self._is_java else TextFile)(UNNAMED, text), rule or self._start or ""
        )

    @contextmanager
    def _explaining(self, text: TextFile | None) -> Iterator[None]:
        try:
            yield
        except GrammarError as fault:
            text = text or self._texts.get(fault.rule or "")
            known = text is not None and 0 <= fault.at <= len(text.text)
            raise error(fault.message, text.location(fault.at) if text and known else None) from None
