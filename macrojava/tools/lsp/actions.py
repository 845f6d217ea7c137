"""Code actions: add a missing require, and replace a call by its expansion."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java.files import JavaFile
from macrojava.text.diagnostics import MacroError
from macrojava.tools.calls import calls_among, path_to
from macrojava.tools.descriptions import java_rules
from macrojava.tools.lsp.documents import Document
from macrojava.tools.lsp.inlining import inlined
from macrojava.tools.lsp.messages import Action, Question, Range
from macrojava.translation.error_hints import missing_macros
from macrojava.trees.parsing import SyntaxErrors
from macrojava.trees.tree import Tree


def actions(document: Document, question: Question) -> list[Action]:
    if document.is_macro_file:
        return list(_require_rules(document, question.range))
    parsed = document.parsed
    if isinstance(parsed, SyntaxErrors):
        return list(_add_requires(document, parsed, question.range))
    if isinstance(parsed, Tree) and question.may_expand:
        start, end = map(document.positions.offset, question.range)
        offset = end - len(document.text[start:end].lstrip())
        path = path_to(JavaFile(document.path, document.readings[-1][0]), parsed, offset)
        calls = [call for call in calls_among(path, parsed, document.macros) if call.is_expanded]
        if calls and (action := inlined(document, parsed, calls)):
            return [action]
    return []


def _add_requires(document: Document, failure: SyntaxErrors, asked: Range) -> Iterator[Action]:
    """For the errors whose statement or member touches the lines asked about."""
    unit, offered = document.unit(document.readings[-1][0]), set()
    try:
        unit.prelude  # noqa: B018 - reading it activates the file's macros
    except MacroError:
        return
    for diagnostic, fault in zip(failure.diagnostics, failure.faults, strict=True):
        first, last = (
            unit.text.position(at)[0] - 1
            for at in (fault.item[1] if fault.item else fault.start, fault.start)
        )
        if diagnostic.location and first <= asked[1][0] and asked[0][0] <= last:
            for macro in missing_macros(unit, fault):
                if macro not in offered:
                    offered.add(macro)
                    edit, mends = (
                        _insertion(document, macro.require),
                        document.positions.of(diagnostic.location),
                    )
                    yield Action(f"Add `{macro.require}`", "quickfix", [edit], mends=mends)


def _require_rules(document: Document, asked: Range) -> Iterator[Action]:
    """For the names in a macro file that are no rule here, but are macros of other files."""
    known = {*java_rules(), *document.outline.names, *(macro.name for macro in document.macros)}
    for start, end, role, name in document.outline.tokens:
        where = document.positions.range(start, end)
        if (
            role in ("rule", "captured rule")
            and name not in known
            and asked[0][0] <= where[0][0] <= asked[1][0]
        ):
            known.add(name)
            for file in map(document.load, document.translator.search.macro_files()):
                if file and (macro := file.macros.get(name)):
                    edit = _insertion(document, macro.require)
                    yield Action(f"Add `{macro.require}`", "quickfix", [edit], mends=where)


def _insertion(document: Document, require: str) -> tuple[Range, str]:
    """After the imports; else after the package line; else at the top, below a comment that stands apart."""
    text, newline = document.text, document.newline
    if not document.prelude:
        code = len(document.code) - len(document.code.lstrip())
        gap = text.rfind(f"*/{newline * 2}", 0, code)
        at = gap + len(f"*/{newline * 2}") if gap >= 0 else 0
        return document.positions.range(at, at), require + newline * 2
    last = document.prelude[-1]
    line = document.positions.position(last.end())[0]
    end = document.positions.offset((line, len(text) * 4))
    if document.code[last.end() : end].strip() or "/*" in text[last.end() : end]:
        return document.positions.range(last.end(), last.end()), f" {require}"
    return document.positions.range(end, end), newline * (2 if last["word"] == "package" else 1) + require
