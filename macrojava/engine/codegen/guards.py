"""Cheap tests that spare generated code the attempts which are sure to fail."""

from __future__ import annotations

from macrojava.engine import core as c
from macrojava.engine.analysis import NON_ASCII, NULLABLE, mask_of
from macrojava.engine.codegen.generated import function_name, members
from macrojava.engine.codegen.knowledge import Knowledge
from macrojava.engine.codegen.writing import At, Writer
from macrojava.engine.expressions import Ranges


class Guards:
    def __init__(self, knowledge: Knowledge, out: Writer) -> None:
        self._know, self._out = knowledge, out

    def one_of(self, ranges: Ranges, at: At) -> str:
        """An exact test. `chars` ends in a NUL that is not part of the text."""
        mask = mask_of(ranges)
        if mask & NON_ASCII and not (ranges[-1][0] <= 128 and ranges[-1][1] == c.LAST_CHARACTER):
            return f"{at} < size and {self._out.constant('members', members(ranges))}[text[{at}]]"
        tests = [self._out.among(at.char, mask)] if at.known & ~mask else []
        return " and ".join([*tests, f"{at} < size"] if mask & 1 else tests)

    def by_character(self, operation: c.Operation, at: At) -> At:
        """Goes on only at a character that the operation may start with."""
        mask = self._know.start(operation)
        if mask & NULLABLE or not at.known & ~mask:
            return at
        self._out.when(self._out.among(at.char, mask))
        return at._replace(known=at.known & mask)

    def by_opening(self, operation: c.Operation, at: At, rivals: int) -> At:
        """Looks further where the first character is also in `rivals`: what else may start here."""
        at, start = self.by_character(operation, at), self._know.start(operation)
        if start & NULLABLE or not start & rivals or not self._begins_with_call(operation):
            return at
        plain, words, lexeme, after = self._know.openings.of(operation)
        if after & NULLABLE or not (words or lexeme):
            return at
        tests = []
        if lexeme:
            node = self._out.fresh("n")
            follows = self._out.among(f"chars[{node}[2]]", after)
            tests.append(f"({node} := {self.lexeme(lexeme, at)}) is not None and {follows}")
        if plain:
            tests.insert(0, self._out.among(at.char, plain))
        if words:
            initials = mask_of(tuple((ord(word[0]), ord(word[0])) for word in words))
            listed = repr(tuple(sorted(words)) if len(words) > 1 else min(words))
            first = f"{self._out.among(at.char, initials)} and " if lexeme else ""
            tests.append(f"{first}text.startswith({listed}, {at})")
        self._out.when(" or ".join(tests))
        return at

    def _begins_with_call(self, operation: c.Operation) -> bool:
        """Otherwise its own first test is as quick as a guard."""
        while isinstance(operation, c.Build | c.Label | c.Series) and c.parts(operation):
            operation = c.parts(operation)[0]
        return self._know.patterns.of(operation) is None and not (
            isinstance(operation, c.Invoke) and self._know.patterns.of_leaf(operation.name)
        )

    def lexeme(self, name: str, at: At) -> str:
        """An expression for its node. It is called so often that its callers read its memo themselves."""
        memo = f"memo_{function_name(name)}"
        return f"{memo}[{at}] if {at} in {memo} else {self._out.callee(name)}({at})"
