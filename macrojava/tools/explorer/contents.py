"""All that the page shows of an expansion, as data for its script."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from macrojava.analysis.document import Document
from macrojava.analysis.links import Link
from macrojava.analysis.stepping import Change, Layout, Recording
from macrojava.text.diagnostics import render
from macrojava.text.files import TextFile
from macrojava.tools.explorer.matches import match_tree
from macrojava.tools.explorer.texts import COLOURS, PageText

_NONE = -1
#: Of a call, before or after. Else deep nesting would make the page grow with the square of the file.
_CHARACTERS_SHOWN = 4_000


def contents(document: Document, layout: Layout) -> dict[str, object]:
    """Of a document whose text, as it is written, parses."""
    recording, source = document.recording, PageText(document.text)
    readings = [each.parsed for each in document.readings if each.parsed]
    expansion = PageText("" if recording.failed else recording.text(layout))
    links = document.links(layout).all
    quoting = dict.fromkeys(each.file for each in links if each.change and each.file)
    texts = {file: (index, PageText(file.raw)) for index, file in enumerate(quoting)}
    texts[recording.unit.text] = (_NONE, source)
    return {
        "colours": COLOURS,
        "source": source.coloured([span for parsed in readings for span in parsed.own_words()]),
        "expansion": expansion.coloured(),
        "links": [_link(each, expansion, texts) for each in links],
        "causes": {index: source.span(*each.cause) for index, each in enumerate(links) if each.cause},
        "quoting": [{"name": Path(file.path).name, "text": file.raw} for file in quoting],
        "steps": [_step(change, recording, source) for change in recording.changes],
        "tree": match_tree(readings[-1], source),
        "failed": recording.failed,
        "diagnostics": "\n".join(map(render, recording.diagnostics)),
    }


def _link(link: Link, expansion: PageText, texts: Mapping[TextFile, tuple[int, PageText]]) -> list[int]:
    """Its start and end, the step that made it, the macro file that holds it, and its start and end there.

    The user's text has no step and no macro file, and its offsets are the source's.
    """
    made = [*expansion.span(link.start, link.end), _index(link.change)]
    if link.file is None:
        return [*made, _NONE, 0, 0]
    index, text = texts[link.file]
    return [*made, index, *text.span(link.file_start, link.file_end)]


def _step(change: Change, recording: Recording, source: PageText) -> dict[str, object]:
    outer = None if change.is_written else recording.change_of(change.call.parent)
    return {
        "macro": change.macro.name,
        "about": change.macro.documentation,
        "line": change.location.line,
        "span": source.span(*map(change.file.raw_offset, change.span)),
        "maker": _index(recording.maker_of(change) or outer),
        "before": _shown(change.before),
        "after": _shown(change.after),
        "asked": [[question, _shown(answer)] for question, answer in change.asked],
        "additions": [[where, _shown(text)] for where, text in change.additions],
    }


def _index(change: Change | None) -> int:
    return change.number - 1 if change else _NONE


def _shown(code: str) -> dict[str, object]:
    return PageText(code[:_CHARACTERS_SHOWN] + (" …" if len(code) > _CHARACTERS_SHOWN else "")).coloured()
