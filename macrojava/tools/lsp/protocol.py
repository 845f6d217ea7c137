"""A worker's answers as the protocol's objects."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from lsprotocol import types

from macrojava.files.dependencies import digest
from macrojava.tools.lsp.messages import FileRange, Hover, OfferedAction, Problem, Proposal, Range

SOURCE = "macrojava"


def range_from(given: types.Range | types.Position) -> Range:
    start, end = (given.start, given.end) if isinstance(given, types.Range) else (given, given)
    return (start.line, start.character), (end.line, end.character)


def _range(where: Range) -> types.Range:
    return types.Range(types.Position(*where[0]), types.Position(*where[1]))


def _markdown(text: str) -> types.MarkupContent:
    return types.MarkupContent(types.MarkupKind.Markdown, text)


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
        return types.Location(self._uris.get(str(path)) or path.as_uri(), _range(place.range))


def diagnostic(problem: Problem, locations: Locations) -> types.Diagnostic:
    related = [types.DiagnosticRelatedInformation(locations.of(at), text) for text, at in problem.related]
    return types.Diagnostic(
        _range(problem.range),
        problem.message,
        types.DiagnosticSeverity.Error if problem.is_error else types.DiagnosticSeverity.Warning,
        source=SOURCE,
        related_information=related or None,
    )


def hover(answer: Hover) -> types.Hover:
    return types.Hover(_markdown(answer.markdown), _range(answer.range))


def completion_item(proposal: Proposal) -> types.CompletionItem:
    return types.CompletionItem(
        proposal.label,
        kind=types.CompletionItemKind[proposal.kind],
        detail=proposal.detail or None,
        documentation=_markdown(proposal.documentation) if proposal.documentation else None,
        text_edit=types.TextEdit(_range(proposal.range), proposal.label),
    )


def code_action(action: OfferedAction, uri: str, shown: Sequence[types.Diagnostic]) -> types.CodeAction:
    edits = [types.TextEdit(_range(where), text) for where, text in action.edits]
    edit = types.WorkspaceEdit(changes={uri: edits})
    if action.created:
        changes: list[types.TextDocumentEdit | types.CreateFile] = [_changes(uri, edits)]
        for path, text in action.created.items():
            new, content = Path(path).as_uri(), types.TextEdit(_range(((0, 0), (0, 0))), text)
            changes += [types.CreateFile(new), _changes(new, [content])]
        edit = types.WorkspaceEdit(document_changes=changes)
    mended = [each for each in shown if each.source == SOURCE and range_from(each.range) == action.mends]
    return types.CodeAction(action.title, action.kind, diagnostics=mended or None, edit=edit)


def _changes(uri: str, edits: Sequence[types.TextEdit]) -> types.TextDocumentEdit:
    return types.TextDocumentEdit(types.OptionalVersionedTextDocumentIdentifier(uri, None), edits)
