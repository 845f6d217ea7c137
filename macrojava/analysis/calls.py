"""A file's tree as it is written, and the macro calls in it.

There are two kinds of offset. A match counts in the text that the parser read, in which `\\u0041` is one
character. A user and an editor count in the raw text. What is asked and answered here is raw.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from macrojava.engine import expressions as e
from macrojava.java import tokens
from macrojava.java.hooks import BODIES
from macrojava.macros.language.language import FILE_RULES
from macrojava.macros.language.model import Macro
from macrojava.translation.java_file import Unit
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import text_of
from macrojava.trees.tree import Tree

_STATEMENTS_AND_MEMBERS = frozenset({"block", "statement", "blockStatement", *BODIES})


class Written(NamedTuple):
    """A match of a macro's syntax. `start` and `end` count in the parser's text, and leave spacing out."""

    macro: Macro
    start: int
    end: int

    @property
    def is_expanded(self) -> bool:
        return self.macro.body is not None


class Pointed(NamedTuple):
    """What an offset points at, in a call's own syntax."""

    #: The calls around it, innermost first.
    calls: list[Written]
    #: Whether it is on a Java name, which the macro does not define.
    is_name: bool


class ParsedFile:
    def __init__(self, unit: Unit, tree: Tree) -> None:
        self.unit, self.file, self.root = unit, unit.text, Cursor(tree)
        self._macros = {macro.key: macro for macro in unit.language.macros}

    def span(self, start: int, end: int) -> tuple[int, int]:
        """From the parser's offsets to raw ones."""
        return self.file.raw_offset(start), self.file.raw_offset(max(start, end))

    @cached_property
    def calls(self) -> list[Written]:
        """In the order of the text, outer ones first."""
        return [call for _, call in self._calls_among(self._matches_of_macros)]

    @cached_property
    def _matches_of_macros(self) -> list[Cursor]:
        return list(self.root.of_macros()) if self._macros else []

    def _calls_among(self, matches: Sequence[Cursor]) -> list[tuple[Cursor, Written]]:
        return [
            (each, Written(self._macros[each.kind.key], each.start, each.stop))
            for each in matches
            if each.kind.key in self._macros and each.kind.role == "rule"
        ]

    def path_to(self, offset: int) -> list[Cursor]:
        """The matches around an offset, outermost first. One that ends there counts.

        The spacing after a match is not part of it, but may hold a call.
        """
        raw, path = self.file.raw_offset, [self.root]
        while before := [kid for kid in path[-1].kids() if kid.start < kid.end and raw(kid.start) <= offset]:
            path.append(before[-1])
        return [each for each in path if each is self.root or offset <= raw(each.stop)]

    def calls_at(self, offset: int) -> list[Written]:
        """The calls around an offset that have a body to run, outermost first."""
        return [call for _, call in self._calls_among(self.path_to(offset)) if call.is_expanded]

    def pointed_at(self, offset: int) -> Pointed | None:
        """The statements and members in a call are not the call, nor is the Java in a whole-file macro."""
        path = self.path_to(offset)
        if not (found := self._calls_among(path)):
            return None
        match, innermost = found[-1]
        inside = {each.kind.key for each in path[path.index(match) :]}
        if not inside.isdisjoint(_STATEMENTS_AND_MEMBERS):
            return None
        if innermost.macro.parent in FILE_RULES and path[-1].kind.builtin and "annotation" not in inside:
            return None
        return Pointed([call for _, call in reversed(found)], {"identifier", "primaryExpression"} <= inside)

    def own_words(self) -> Iterator[tuple[int, int]]:
        """The span of each piece of the macros' fixed text, other than brackets and separators."""
        patterns = {macro: _literal_pattern(macro) for macro in {call.macro for call in self.calls}}
        for match, call in self._calls_among(self._matches_of_macros):
            for stretch in _own_stretches(match):
                found = patterns[call.macro].finditer(self.file.text, *stretch)
                yield from (self.span(*each.span()) for each in found if each[0].strip("(){}[];,"))

    def active_text(self) -> str | None:
        """For a file that a macro such as `#if` takes as mere text: what it keeps, with spaces for the rest.

        Only that text parses to the other calls in such a file, and it has the same offsets. None if there
        is no such macro, or it does more than leave text out. Raises the macro's errors.
        """
        root, file = self.root, self.file
        if root.kind.action not in self.unit.language.file_macros:
            return None
        if any(root.found(lambda each: each.rule == "prelude")):
            return None
        kept, at = [], 0
        for piece in self.unit.expanded(root.tree).pieces(trimmed=False):
            origin, start, end = piece
            if origin.file is file and start >= at:
                kept += [blanked(file.raw_slice(at, start)), file.raw_slice(start, end)]
                at = end
            elif text_of([piece]).strip():
                return None
        text = "".join([*kept, blanked(file.raw_slice(at, len(file.text)))])
        return None if text == file.raw else text


def blanked(text: str) -> str:
    return re.sub(r"[^\r\n]", " ", text)


def _literal_pattern(macro: Macro) -> re.Pattern[str]:
    texts = {part.text for part in e.walk(macro.rule.expression) if isinstance(part, e.Literal)}
    options = [
        (r"(?<![\w$])" if tokens.is_word(text[0]) else "") + re.escape(text)
        for text in sorted(texts, key=len, reverse=True)
        if text.strip()
    ]
    return re.compile("|".join(options) or "(?!)")


def _own_stretches(match: Cursor) -> Iterator[tuple[int, int]]:
    """The text that a rule's own syntax matched, rather than a rule that it refers to."""
    at = match.start
    for kid in match.kids():
        yield at, kid.start
        if kid.kind.role in ("capture", "run"):
            yield from _own_stretches(kid)
        at = kid.end
    yield at, match.end
