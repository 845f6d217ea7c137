"""A worker's answers as the protocol's objects, and what else takes knowing pygls."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from macrojava.files.dependencies import digest
from macrojava.tools.lsp.messages import FileRange, OfferedAction, Problem, Proposal, Range

SOURCE = "macrojava"
SUFFIXES = (".java", ".javam")
_MARKUP = re.compile(
    r"^(?P<fence>`{3,})\w*\n(?P<block>.*?)\n(?P=fence)$|(?P<ticks>`+)(?P<code>.+?)(?P=ticks)|^---\n+"
    r"|\*\*(?P<bold>\S[^\n]*?)\*\*|\[(?P<link>[^\]\n]*)\]\([^)\s]*\)|\\(?P<sign>[^\w\s]|_)",
    re.M | re.S,
)


def register(lsp: LanguageServer, method: str, handler: Callable[[Any], Any], options: object = None) -> None:
    """pygls sets attributes on a handler, which a bound method refuses."""

    async def awaited(params: Any) -> Any:
        return await handler(params)

    plain = lambda params: handler(params)  # noqa: E731
    lsp.feature(method, options)(awaited if inspect.iscoroutinefunction(handler) else plain)


def as_json(lsp: LanguageServer, value: object) -> dict[str, Any]:
    found: dict[str, Any] = lsp.protocol.fm.converter.unstructure(value)
    return found


def path_of(uri: str) -> str | None:
    """A buffer that has never been saved has no path, and so no project."""
    return to_fs_path(uri) if uri.startswith("file:") else None


def range_from(given: types.Range | types.Position) -> Range:
    start, end = (given.start, given.end) if isinstance(given, types.Range) else (given, given)
    return (start.line, start.character), (end.line, end.character)


def range_to(where: Range) -> types.Range:
    return types.Range(types.Position(*where[0]), types.Position(*where[1]))


def markup(markdown: str, is_wanted: bool) -> types.MarkupContent:
    """Markdown as it is if that is wanted, and else as plain text."""
    if is_wanted:
        return types.MarkupContent(types.MarkupKind.Markdown, markdown)

    def plain(found: re.Match[str]) -> str:
        return next(filter(None, found.group("block", "code", "bold", "link", "sign")), "")

    return types.MarkupContent(types.MarkupKind.PlainText, _MARKUP.sub(plain, markdown))


class Locations:
    """Spells an open file's URI as the editor did, and copies a jar's file to `folder` to give it one."""

    def __init__(self, uris: dict[str, str], folder: Path) -> None:
        self._uris, self._folder = uris, folder

    def of(self, place: FileRange) -> types.Location:
        path = Path(place.path)
        if place.content is not None:
            path = self._folder / digest(place.content) / path.name
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(place.content)
        return types.Location(self._uris.get(str(path)) or path.as_uri(), range_to(place.range))


def diagnostic(problem: Problem, locations: Locations) -> types.Diagnostic:
    related = [types.DiagnosticRelatedInformation(locations.of(at), text) for text, at in problem.related]
    return types.Diagnostic(
        range_to(problem.range),
        problem.message,
        types.DiagnosticSeverity.Error if problem.is_error else types.DiagnosticSeverity.Warning,
        source=SOURCE,
        related_information=related or None,
    )


def completion_item(proposal: Proposal, in_markdown: bool) -> types.CompletionItem:
    return types.CompletionItem(
        proposal.label,
        kind=types.CompletionItemKind[proposal.kind],
        detail=proposal.detail or None,
        documentation=markup(proposal.documentation, in_markdown) if proposal.documentation else None,
        text_edit=types.TextEdit(range_to(proposal.range), proposal.label),
    )


def code_action(action: OfferedAction, uri: str, shown: Sequence[types.Diagnostic]) -> types.CodeAction:
    edits = [types.TextEdit(range_to(where), text) for where, text in action.edits]
    edit = types.WorkspaceEdit(changes={uri: edits})
    if action.created:
        changes: list[types.TextDocumentEdit | types.CreateFile] = [_changes(uri, edits)]
        for path, text in action.created.items():
            new, content = Path(path).as_uri(), types.TextEdit(range_to(((0, 0), (0, 0))), text)
            changes += [types.CreateFile(new), _changes(new, [content])]
        edit = types.WorkspaceEdit(document_changes=changes)
    mended = [each for each in shown if each.source == SOURCE and range_from(each.range) == action.mends]
    return types.CodeAction(action.title, action.kind, diagnostics=mended or None, edit=edit)


def _changes(uri: str, edits: Sequence[types.TextEdit]) -> types.TextDocumentEdit:
    return types.TextDocumentEdit(types.OptionalVersionedTextDocumentIdentifier(uri, None), edits)
