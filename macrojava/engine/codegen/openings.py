"""How a match may begin, in more detail than its first character.

In Java a letter may start a lambda, a call, a label, a declaration or a plain name. What tells them
apart is a keyword, or the character after the name. So an opening knows the words that a match may
begin with, and what may follow a *lexeme*: a memoised leaf, which costs nothing to try twice.

As start sets do, openings err towards "may".
"""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine.analysis import ANY, NULLABLE, Analysis
from macrojava.engine.codegen.answers import Answers
from macrojava.engine.codegen.generated import inside_of
from macrojava.engine.codegen.regexes import Patterns


class Opening(NamedTuple):
    """A match begins with a character of `plain`, or with one of the words, or with the lexeme."""

    plain: int
    words: frozenset[str] = frozenset()
    lexeme: str | None = None
    #: The start set of what follows the lexeme.
    after: int = 0


class Openings:
    def __init__(self, analysis: Analysis, answers: Answers, patterns: Patterns) -> None:
        self._analysis, self._answers, self._patterns = analysis, answers, patterns

    def is_lexeme(self, name: str) -> bool:
        self._answers.read.add(name)
        return self._analysis.procedures[name].memo and self._patterns.of_leaf(name) is not None

    def of(self, operation: c.Operation | c.Table) -> Opening:
        match operation:
            case c.Invoke(name):
                start = self._answers.start(operation)
                if name in self._analysis.cycles:
                    return Opening(start)
                if not start & NULLABLE and self.is_lexeme(name):
                    return Opening(0, lexeme=name, after=NULLABLE)
                return self._answers.ask("opening", name, partial(self._of_procedure, name), Opening(start))
            case c.Series():
                return self._series(operation.items)
            case c.Build() | c.Label() | c.Convert() | c.Enter():
                return self.of(operation.item)
            case c.FirstOf():
                found = Opening(0)
                for item in operation.items:
                    found = self._either(found, self.of(item))
                return found
            case c.Text(text) if len(text) > 1 and text.isascii() and text[0].isalpha():
                return Opening(0, frozenset({text}))
            case c.Loop(item, minimum):
                plain, words, lexeme, after = self.of(item)
                again = self._answers.start(item) if after & NULLABLE else 0
                return Opening(plain | (0 if minimum else NULLABLE), words, lexeme, after | again)
            case _:
                return Opening(self._answers.start(operation))

    def _of_procedure(self, name: str, body: c.Operation | c.Table) -> Opening:
        self._answers.read.add(inside_of(name))
        return self.of(body)

    def _series(self, items: tuple[c.Operation, ...]) -> Opening:
        found = Opening(NULLABLE)
        for item in items:
            plain, words, lexeme, after = found
            if not (plain | after) & NULLABLE:
                break
            if after & NULLABLE:
                after = after & ANY | self._answers.start(item)
            found = Opening(plain & ANY, words, lexeme, after)
            if plain & NULLABLE:
                found = self._either(found, self.of(item))
        return found

    def _either(self, one: Opening, other: Opening) -> Opening:
        if one.lexeme and other.lexeme and one.lexeme != other.lexeme:
            other = Opening(other.plain | self._answers.start(c.Invoke(other.lexeme)), other.words)
        return Opening(
            one.plain | other.plain,
            one.words | other.words,
            one.lexeme or other.lexeme,
            one.after | other.after,
        )
