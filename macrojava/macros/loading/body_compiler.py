"""Compiles the Python of a macro file, and makes its quotations. The user's cache keeps each body's code."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from functools import lru_cache
from types import CodeType
from typing import cast

from macrojava.java.files import Excerpt, JavaFile
from macrojava.macros.authoring.quotation import Blank, Home, Quotation
from macrojava.macros.language.model import MacroFile
from macrojava.macros.loading.body_python import QUOTATIONS, PlainPython, Quote, Signature
from macrojava.text.files import TextFile
from macrojava.text.user_cache import keep, key_of, recall


class Quotations(dict[int, Quotation]):
    """Those of a macro file, by number. A build uses few of a library's, so each is made when first used."""

    def __init__(self, home: Home) -> None:
        self._home = home
        #: Each with the key of its rule, and the text that holds it.
        self.written: list[tuple[str, Quote, TextFile]] = []

    def __missing__(self, number: int) -> Quotation:
        rule, quote, text = self.written[number]
        parts: list[JavaFile | Blank] = []
        for part in quote.parts:
            if len(part) == 2:
                parts.append(Excerpt(text.text[part[0] : part[1]], text, part[0]))
                continue
            start, end, separators = part
            before, between, after = (Excerpt(each, text, start) for each in separators or ("",) * 3)
            parts.append(Blank(text.location(start, end), separators and (before, between, after)))
        location = text.location(quote.start, quote.end)
        return self.setdefault(number, Quotation(rule, _trimmed(parts), self._home, location))


class PythonCompiler:
    """`rule_key` gives the key for a quotation's rule name, or raises."""

    def __init__(self, home: Home, rule_key: Callable[[str, TextFile, int], str]) -> None:
        self._file, self._rule_key = home.file, rule_key
        self.quotations = Quotations(home)
        #: By the file name in their code objects.
        self.sources: dict[str, TextFile] = {}

    def block(self, text: TextFile, start: int) -> CodeType:
        """The code between braces, from the offset after the opening one."""
        return self._compiled(text, start, None)

    def function(self, name: str, parameters: Sequence[str], text: TextFile, start: int) -> CodeType:
        """Code that defines a body as the function `__body__`."""
        code = self._compiled(text, start, (name, parameters))
        renamed = (c.replace(co_name=name) if isinstance(c, CodeType) else c for c in code.co_consts)
        return code.replace(co_consts=tuple(renamed))

    def _compiled(self, text: TextFile, start: int, signature: Signature | None) -> CodeType:
        is_own = text is self._file.text
        path = text.path if is_own else f"<macro made at {text.location(0)}, {len(self.sources)}>"
        self.sources[path] = text
        first = len(self.quotations.written)
        key = key_of("body", path, _key_of_text(text.text), repr((start, signature, first)))
        if (kept := recall(key)) is None:
            python = PlainPython(text, start, signature, first)
            keep(key, kept := (python.compiled(path), list(map(tuple, python.quotes))))
        for quote in map(Quote._make, kept[1]):
            rule = self._rule_key(quote.rule, text, text.text.index(quote.rule, quote.start))
            self.quotations.written.append((rule, quote, text))
        self._file.python.append(lambda: PlainPython(text, start, signature, first).shown())
        return cast(CodeType, kept[0])


_key_of_text = lru_cache(maxsize=1)(key_of)


def _trimmed(parts: list[JavaFile | Blank]) -> list[JavaFile | Blank]:
    """The white space just inside a quotation's brackets is not part of it."""
    if parts and isinstance(first := parts[0], Excerpt):
        rest = first.raw.lstrip()
        parts[0] = Excerpt(rest, first.holder, first.at + len(first.raw) - len(rest))
    if parts and isinstance(last := parts[-1], Excerpt):
        parts[-1] = Excerpt(last.raw.rstrip(), last.holder, last.at)
    return [part for part in parts if isinstance(part, Blank) or part.raw]


def dumped(file: MacroFile) -> str:
    """A macro file's Python, for reading: each quotation is a call of the object that holds its text."""
    quotations = vars(file.module)[QUOTATIONS]
    listed = [f"# {QUOTATIONS}[{index}]: {quotations[index]!r}" for index in range(len(quotations.written))]
    statements = [statement for each in file.python for statement in each()]
    return "\n".join(
        [f"# Compiled from {file.name}.", *listed, "", ast.unparse(ast.Module(statements, [])), ""]
    )
