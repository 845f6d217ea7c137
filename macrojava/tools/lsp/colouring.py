"""Semantic tokens: only for macro syntax, as the editor already colours Java."""

from __future__ import annotations

import re
from collections.abc import Iterator

from macrojava.java.files import JavaFile
from macrojava.tools.lsp.messages import TOKEN_TYPES, Question
from macrojava.tools.lsp.open_files import OpenFile

_OF_ROLE = {
    "keyword": "keyword",
    "name": "macro",
    "rule": "type",
    "capture": "parameter",
    "captured rule": "parameter",
    "variable": "parameter",
    "literal": "string",
    "class": "regexp",
    "operator": "operator",
}
_WORD = re.compile(r"[\w$]+")


def semantic_tokens(document: OpenFile, question: Question) -> list[int]:
    """In the protocol's form: five numbers a token, its place relative to the one before."""
    found = [*_in_requires(document), *(_in_definitions if document.is_macro_file else _in_calls)(document)]
    data: list[int] = []
    line = character = done = 0
    for start, end, kind in sorted(found):
        first, last = document.positions.range(start, end)
        if start >= done and first[0] == last[0]:
            step = first[1] - (character if first[0] == line else 0)
            data += (first[0] - line, step, last[1] - first[1], TOKEN_TYPES.index(kind), 0)
            (line, character), done = first, end
    return data


def _in_requires(document: OpenFile) -> Iterator[tuple[int, int, str]]:
    for start, _, target, require in document.requires:
        yield from ((*word.span(), "keyword") for word in _WORD.finditer(document.code, start, target[0]))
        for word in _WORD.finditer(document.code, *target):
            named = "macro" if require and require.kind == "macro" else "type"
            yield *word.span(), "namespace" if document.code.startswith(".", word.end()) else named


def _in_definitions(document: OpenFile) -> Iterator[tuple[int, int, str]]:
    return (
        (each.start, each.end, _OF_ROLE[each.role])
        for each in document.outline.tokens
        if each.role in _OF_ROLE
    )


def _in_calls(document: OpenFile) -> Iterator[tuple[int, int, str]]:
    if not document.macros:
        return
    for parsed in filter(None, [*(each.parsed for each in document.readings[:-1]), document.salvaged]):
        for start, end in parsed.own_words():
            word = JavaFile("", parsed.file.raw[start:end]).text
            yield start, end, "macro" if _WORD.search(word) or word in ("@", "#") else "operator"
