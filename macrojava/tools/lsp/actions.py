"""Code actions: add a missing require, and replace a call by its expansion."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from macrojava.analysis.documentation import java_rules
from macrojava.analysis.inlining import inlined
from macrojava.tools.lsp.messages import OfferedAction, Question, Range
from macrojava.tools.lsp.open_files import OpenFile


def actions(document: OpenFile, question: Question) -> list[OfferedAction]:
    if document.is_macro_file:
        return list(_require_rules(document, question.range))
    if not document.parsed:
        return list(_add_requires(document, question.range))
    return list(_inline(document, question.range)) if question.may_expand else []


def _inline(document: OpenFile, asked: Range) -> Iterator[OfferedAction]:
    start, end = map(document.positions.offset, asked)
    if found := inlined(document, end - len(document.text[start:end].lstrip())):
        edits = [(document.positions.range(each.start, each.end), each.text) for each in found.replacements]
        root = document.path.removesuffix(document.name)
        created = {str(Path(root, name)): text for name, text in found.files.items()}
        yield OfferedAction(found.title, "refactor.inline", edits, created)


def _add_requires(document: OpenFile, asked: Range) -> Iterator[OfferedAction]:
    offered = set()
    for macro, location in document.forgotten_macros(asked[0][0] + 1, asked[1][0] + 1):
        if macro not in offered:
            offered.add(macro)
            edit = _insertion(document, macro.require)
            yield OfferedAction(
                f"Add `{macro.require}`", "quickfix", [edit], mends=document.positions.of(location)
            )


def _require_rules(document: OpenFile, asked: Range) -> Iterator[OfferedAction]:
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
                    yield OfferedAction(f"Add `{macro.require}`", "quickfix", [edit], mends=where)


def _insertion(document: OpenFile, require: str) -> tuple[Range, str]:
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
