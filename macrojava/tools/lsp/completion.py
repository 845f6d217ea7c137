"""Completion. It reads only the text before the cursor and the requires, so the buffer need not parse."""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from macrojava.analysis import documentation
from macrojava.analysis import macro_outline as outline
from macrojava.analysis.documentation import signature
from macrojava.analysis.macro_outline import OutlineEntry
from macrojava.analysis.opening_words import opening_words
from macrojava.java import tokens
from macrojava.tools.lsp.messages import Proposal, Question
from macrojava.tools.lsp.open_files import OpenFile

_REQUIRE = re.compile(r"(?:^|;)\s*require\s+(?:(macro|static)\s+)?([\w$.]*)(?:(::?)([\w$]*))?$")
_UNCLOSED = re.compile(rf"{tokens.OPAQUE.pattern}|(?P<open>/\*.*|\"\"\".*|\"[^\r\n]*\Z)", re.S)


class Item(NamedTuple):
    label: str
    kind: str
    detail: str = ""
    documentation: str = ""
    #: How many characters before the cursor it replaces, if not the word there.
    typed: int | None = None


def complete(document: OpenFile, question: Question) -> list[Proposal]:
    offset = document.positions.offset(question.range[0])
    line = document.text[document.positions.offset((question.range[0][0], 0)) : offset]
    word = len(re.split(r"[^\w$]", line)[-1])
    items = {item.label: item for item in _items(document, offset, line, offset - word)}
    return [
        Proposal(label, kind, document.positions.range(offset - (typed or word), offset), detail, text)
        for label, kind, detail, text, typed in items.values()
    ]


def _items(document: OpenFile, offset: int, line: str, word_start: int) -> Iterator[Item]:
    if found := _REQUIRE.search(line):
        yield from _requires(document, found)
        return
    definition = document.outline.definition_at(offset) if document.is_macro_file else None
    if definition and definition.body is not None and definition.body <= offset:
        yield from _in_body(document, definition, definition.body, offset, line)
    elif not _is_in_text(document.text[definition.start if definition else 0 : offset]):
        after = document.prelude[-1].end() if document.prelude else 0
        if not document.code[after:word_start].strip():
            yield Item("require macro", "Keyword")
        if document.is_macro_file:
            yield from _in_definition(document, definition, word_start, line)
        else:
            yield from _openings(document, line)


def _is_in_text(before: str) -> bool:
    """Whether the text ends inside a comment or a string."""
    last = next((found for found in _UNCLOSED.finditer(before) if found.end() == len(before)), None)
    return last is not None and bool(last["open"] or last[0].startswith("//"))


def _requires(document: OpenFile, found: re.Match[str]) -> Iterator[Item]:
    kind, target, colons, _ = found.groups()
    search, is_macro = document.translator.search, kind == "macro"
    if colons:
        file = document.load(target.replace(".", "/") + ".javam") if is_macro else None
        for macro in file.macros.values() if file else ():
            yield Item(macro.name, "Function", signature(macro), macro.documentation)
        yield Item("*", "Operator", "all of them")
        return
    if not kind and "." not in target:
        yield from _keywords(["macro", "static"])
    ending = ".javam" if is_macro else ".java"
    files = {name for place in search.places() for name in place.names("", recursive=True)}
    for name in sorted(each for each in files if each.endswith(ending) and each != document.name):
        dotted = name.removesuffix(ending).replace("/", ".")
        if all(map(tokens.is_name, dotted.split("."))) and (is_macro or "." in dotted):
            yield Item(dotted, "Module", name, typed=len(target))
            if is_macro:
                yield Item(f"{dotted}:*", "Module", f"all the macros of {name}", typed=len(target))


def _openings(document: OpenFile, line: str, *, defining: bool = False) -> Iterator[Item]:
    after_dot = re.search(r"\.[\w$]*$", line[-200:]) is not None
    for macro in document.macros:
        if (macro.parent or macro.operator) and (macro.parent == "macroDefinition") == defining:
            for word in opening_words(macro):
                if word.startswith(".") == after_dot:
                    typed = max(n for n in range(len(word) + 1) if line.endswith(word[:n]))
                    signed = typed if not tokens.is_word(word[0]) else None
                    yield Item(word, "Keyword", signature(macro), macro.documentation, signed)


def _in_definition(document: OpenFile, definition: OutlineEntry | None, at: int, line: str) -> Iterator[Item]:
    if definition and definition.syntax is not None and definition.syntax <= at:
        yield from _rules(document)
        return
    before = re.findall(r"[\w$]+|[,\"]", document.code[definition.start : at]) if definition else []
    last = before[-1] if before else ""
    if (last in outline.BEFORE_RULE and before[0] != "reserve") or last == "in":
        yield from _rules(document)
    elif not before:
        yield from _keywords([*outline.OPENERS, *outline.MARKS[:2]])
        yield from _openings(document, line, defining=True)
    elif last in outline.MARKS:
        yield from _keywords(["prioritary", "macro", "operator"] if last == "raw" else ["macro"])
    elif last in outline.ASSOCIATIVITIES:
        yield from _keywords(outline.RELATIONS)
    elif before[-2:-1] in (["macro"], ["operator"]):
        yield from _keywords(outline.STRATEGIES if before[-2] == "macro" else outline.ASSOCIATIVITIES)
    elif last not in outline.OPENERS[:4]:
        yield from _keywords(["in"])


def _in_body(
    document: OpenFile, definition: OutlineEntry, body: int, offset: int, line: str
) -> Iterator[Item]:
    captures = [Item(name, "Variable", "capture") for name in definition.variables]
    if definition.syntax is not None:
        captures.append(Item("input", "Variable", "the whole call"))
    line, unclosed = line[-200:], document.outline.unclosed(body, offset)
    if re.search(rf"(?:(?<!\])`|{outline.RULE_ARGUMENT})\w*$", line):
        yield from _rules(document)
    elif re.search(r"""get_captures\(\s*["']\w*$""", line):
        every = (token for each in document.outline.definitions for token in each.captures)
        yield from (Item(each.text, "Variable", "capture") for each in every)
    elif re.search(r"\bctx\.\w*$", line):
        yield from _members(documentation.context_members().items())
    elif unclosed == "quotation":
        yield from captures if re.search(r"#(?:@(?:\|.*\|)?\s*)?\w*$", line) else _openings(document, line)
    elif unclosed not in ('"', "'") and not re.search(r"\.\w*$", line):
        yield from captures
        yield from _members(documentation.names_in_bodies().items())


def _members(members: Iterable[tuple[str, object]]) -> Iterator[Item]:
    for name, value in members:
        yield Item(name, "Function" if callable(value) else "Property", "", inspect.getdoc(value) or "")


def _rules(document: OpenFile) -> Iterator[Item]:
    yield from (
        Item(name, "Class", documentation.syntax_of(rule))
        for name, rule in documentation.java_rules().items()
    )
    yield from (Item(name, "Function") for name in document.outline.names)
    for macro in document.macros:
        yield Item(macro.name, "Function", signature(macro), macro.documentation)


def _keywords(keywords: Iterable[str]) -> Iterator[Item]:
    return (Item(each, "Keyword") for each in keywords)
