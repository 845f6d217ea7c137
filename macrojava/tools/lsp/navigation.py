"""Hover and go to definition: both start from what the cursor is on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macrojava.analysis import Macro, documentation
from macrojava.analysis.calls import Written
from macrojava.analysis.document import RequireLine
from macrojava.analysis.macro_outline import OutlineToken
from macrojava.analysis.opening_words import opening_words
from macrojava.java import tokens
from macrojava.text.diagnostics import Location
from macrojava.tools.lsp.messages import FileRange, Hover, Question
from macrojava.tools.lsp.open_files import OpenFile

_LINES_SHOWN, _CHARACTERS_SHOWN = 60, 8_000


class Subject(NamedTuple):
    start: int
    end: int
    markdown: str
    definitions: Sequence[FileRange]
    #: The calls around it, innermost first.
    calls: Sequence[Written] = ()


def hover(document: OpenFile, question: Question) -> Hover | None:
    subject = _subject(document, document.positions.offset(question.range[0]))
    if subject is None or not subject.markdown:
        return None
    markdown = subject.markdown
    if subject.calls and question.may_expand and (text := document.expansion_of(subject.calls)) is not None:
        shown = "\n".join(text[:_CHARACTERS_SHOWN].split("\n")[:_LINES_SHOWN])
        code = documentation.fenced(shown + ("\n// …" if shown != text else ""), "java")
        markdown += "\n\n---\n\n" + (f"Expands to:\n\n{code}" if text else "Expands to nothing.")
    return Hover(markdown, document.positions.range(subject.start, subject.end))


def definition(document: OpenFile, question: Question) -> list[FileRange]:
    subject = _subject(document, document.positions.offset(question.range[0]))
    return list(subject.definitions) if subject else []


def _subject(document: OpenFile, offset: int) -> Subject | None:
    if line := next((each for each in document.requires if each.start <= offset <= each.end), None):
        return _required(document, line)
    if document.is_macro_file:
        token = document.outline.token_at(offset)
        return (token and _named(document, token)) or _by_word(document, offset)
    if document.salvaged and not document.salvaged.file.raw[offset : offset + 1].isspace():
        return _called(document, offset)
    return _by_word(document, offset) or _called(document, offset)


def _of_macro(document: OpenFile, macro: Macro, start: int, end: int) -> Subject:
    return Subject(start, end, documentation.described(macro), [document.place(macro.location)])


def _required(document: OpenFile, line: RequireLine) -> Subject | None:
    require, search = line.require, document.translator.search
    if require is None:
        return None
    names = [require.file]
    if require.item is None:
        ending = ".javam" if require.kind == "macro" else ".java"
        names = [each for each in search.package(require.target.replace(".", "/")) if each.endswith(ending)]
    files = [file for name in names if require.kind == "macro" and (file := document.load(name))]
    if files and require.item in files[0].macros:
        return _of_macro(document, files[0].macros[require.item], *line.target)
    listed = [
        f"- `{macro.name}` {' '.join(macro.documentation.partition(chr(10) * 2)[0].split())}"
        for file in files
        for macro in file.macros.values()
        if macro.strategy != "called"
    ]
    places = [document.place(Location(found.path, 1, 1, 0)) for name in names if (found := search.find(name))]
    return Subject(*line.target, "\n".join(listed), places)


def _called(document: OpenFile, offset: int) -> Subject | None:
    parsed = document.salvaged if document.macros else None
    if not (parsed and (pointed := parsed.pointed_at(offset))):
        return None
    innermost, expanded = pointed.calls[0], [each for each in pointed.calls if each.is_expanded]
    documented = (each for each in pointed.calls if each.macro.documentation or each.is_expanded)
    return Subject(
        *parsed.span(innermost.start, innermost.end),
        documentation.described(next(documented, innermost).macro),
        [] if pointed.is_name else [document.place(innermost.macro.location)],
        expanded,
    )


def _named(document: OpenFile, token: OutlineToken) -> Subject | None:
    """A name in a macro file."""
    start, end, role, name = token

    def own(target: OutlineToken) -> list[FileRange]:
        return [FileRange(document.path, document.positions.range(target.start, target.end))]

    if role == "variable" and (holder := document.outline.definition_at(start)):
        return Subject(start, end, "", own(holder.variables[name]))
    if role not in ("name", "rule", "captured rule"):
        return None
    named = [macro for macro in document.macros if macro.name == name]
    if target := document.outline.names.get(name):
        mine = (documentation.described(macro) for macro in named if macro.file.name == document.name)
        return Subject(start, end, next(mine, ""), own(target))
    if named:
        return _of_macro(document, named[0], start, end)
    if rule := documentation.java_rules().get(name):
        markdown = documentation.fenced(f"{name} ::= {documentation.syntax_of(rule)}", "javam")
        return Subject(start, end, markdown, [document.place(documentation.java_rule_location(name))])
    return None


def _by_word(document: OpenFile, offset: int) -> Subject | None:
    """For a call that has no tree: it is unfinished, or stands in a macro file."""
    return next(_openings_at(document, offset), None)


def _openings_at(document: OpenFile, offset: int) -> Iterator[Subject]:
    text = document.text if document.is_macro_file else document.code
    for macro in document.macros:
        for word in opening_words(macro):
            start = text.find(word, max(0, offset - len(word)), offset + len(word))
            edges = text[max(0, start - 1) : start] + text[start + len(word) : start + len(word) + 1]
            if start >= 0 and word not in tokens.KEYWORDS and not any(map(tokens.is_word, edges)):
                yield _of_macro(document, macro, start, start + len(word))
