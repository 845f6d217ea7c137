"""Hover and go to definition: both start from what the cursor is on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macrojava.java import tokens
from macrojava.java.hooks import BODIES
from macrojava.macros.language.language import FILE_RULES
from macrojava.macros.language.model import Macro
from macrojava.macros.loading.body_compiler import variable_for
from macrojava.text.diagnostics import Location
from macrojava.tools import descriptions
from macrojava.tools.calls import Written, calls_among, path_to
from macrojava.tools.expansions import with_added_files
from macrojava.tools.lsp.documents import Document, RequireLine
from macrojava.tools.lsp.messages import FileRange, Hover, Question
from macrojava.tools.lsp.outline import OutlineToken
from macrojava.tools.stepping import record

_LINES_SHOWN, _CHARACTERS_SHOWN = 60, 8_000


class Subject(NamedTuple):
    start: int
    end: int
    markdown: str
    definitions: Sequence[FileRange]
    #: The calls around it, innermost first.
    calls: Sequence[Written] = ()


def hover(document: Document, question: Question) -> Hover | None:
    subject = _subject(document, document.positions.offset(question.range[0]))
    if subject is None or not subject.markdown:
        return None
    markdown = subject.markdown
    if subject.calls and question.may_expand and (text := _expansion(document, subject.calls)) is not None:
        shown = "\n".join(text[:_CHARACTERS_SHOWN].split("\n")[:_LINES_SHOWN])
        code = descriptions.fenced(shown + ("\n// …" if shown != text else ""), "java")
        markdown += "\n\n---\n\n" + (f"Expands to:\n\n{code}" if text else "Expands to nothing.")
    return Hover(markdown, document.positions.range(subject.start, subject.end))


def _expansion(document: Document, calls: Sequence[Written]) -> str | None:
    """As `macrojava expand FILE:LINE` gives it. If another call fails, the body's own result must do."""
    assert document.mended is not None
    recording = record(document.unit(document.mended[0].raw))
    written = [each for each in recording.changes if each.is_written]
    for call in calls:  # a raw macro may take the calls inside it apart, rather than let them expand
        if own := [c for c in written if c.macro is call.macro and c.span[0] == call.start]:
            change = own[min((abs(c.span[1] - call.end), n) for n, c in enumerate(own))[1]]
            break
    else:
        return None
    stretches = [] if recording.failed else list(dict.fromkeys(recording.outcome(change)))
    text = "\n// ...\n".join(stretches) or change.after
    return with_added_files(text, recording.added_files(change)).strip()


def definition(document: Document, question: Question) -> list[FileRange]:
    subject = _subject(document, document.positions.offset(question.range[0]))
    return list(subject.definitions) if subject else []


def _subject(document: Document, offset: int) -> Subject | None:
    if line := next((each for each in document.requires if each.start <= offset <= each.end), None):
        return _required(document, line)
    if document.is_macro_file:
        token = document.outline.token_at(offset)
        return (token and _named(document, token)) or _by_word(document, offset)
    if document.mended and not document.mended[0].raw[offset : offset + 1].isspace():
        return _called(document, offset)
    return _by_word(document, offset) or _called(document, offset)


def _of_macro(document: Document, macro: Macro, start: int, end: int) -> Subject:
    return Subject(start, end, descriptions.described(macro), [document.place(macro.location)])


def _required(document: Document, line: RequireLine) -> Subject | None:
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


def _called(document: Document, offset: int) -> Subject | None:
    """A call's statements and members are not the call, and the names in it are defined elsewhere."""
    if not (document.macros and document.mended):
        return None
    file, tree = document.mended
    path = path_to(file, tree, offset)
    if not (calls := calls_among(path, tree, document.macros)):
        return None
    innermost = calls[-1]
    start = next(index for index, node in enumerate(path) if node is innermost.node)
    inside = {node[0].key for node in path[start:]}
    if not inside.isdisjoint({"block", "statement", "blockStatement", *BODIES}):
        return None
    if innermost.macro.parent in FILE_RULES and path[-1][0].builtin and "annotation" not in inside:
        return None
    call = next((each for each in reversed(calls) if each.is_expanded), None)
    documented = (each for each in reversed(calls) if each.macro.documentation or each is call)
    macro = next(documented, innermost).macro
    is_name = {"identifier", "primaryExpression"} <= inside
    return Subject(
        file.raw_offset(innermost.start),
        file.raw_offset(innermost.end),
        descriptions.described(macro),
        [] if is_name else [document.place(innermost.macro.location)],
        [each for each in reversed(calls) if each.is_expanded],
    )


def _named(document: Document, token: OutlineToken) -> Subject | None:
    """A name in a macro file."""
    start, end, role, name = token

    def own(target: OutlineToken) -> list[FileRange]:
        return [FileRange(document.path, document.positions.range(target.start, target.end))]

    if role == "variable" and (holder := document.outline.definition_at(start)):
        return Subject(start, end, "", own(next(c for c in holder.captures if variable_for(c.text) == name)))
    if role not in ("name", "rule", "captured rule"):
        return None
    named = [macro for macro in document.macros if macro.name == name]
    if target := document.outline.names.get(name):
        mine = (descriptions.described(macro) for macro in named if macro.file.name == document.name)
        return Subject(start, end, next(mine, ""), own(target))
    if named:
        return _of_macro(document, named[0], start, end)
    if rule := descriptions.java_rules().get(name):
        markdown = descriptions.fenced(f"{name} ::= {descriptions.syntax_of(rule)}", "javam")
        return Subject(start, end, markdown, [document.place(descriptions.java_rule_location(name))])
    return None


def _by_word(document: Document, offset: int) -> Subject | None:
    """For a call that has no tree: it is unfinished, or stands in a macro file."""
    return next(_openings_at(document, offset), None)


def _openings_at(document: Document, offset: int) -> Iterator[Subject]:
    text = document.text if document.is_macro_file else document.code
    for macro in document.macros:
        for word in descriptions.opening_words(macro):
            start = text.find(word, max(0, offset - len(word)), offset + len(word))
            edges = text[max(0, start - 1) : start] + text[start + len(word) : start + len(word) + 1]
            if start >= 0 and word not in tokens.KEYWORDS and not any(map(tokens.is_word, edges)):
                yield _of_macro(document, macro, start, start + len(word))
