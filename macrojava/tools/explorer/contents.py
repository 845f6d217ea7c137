"""All that the page shows of an expansion, as data for its script."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from macrojava.output.layout import text_of
from macrojava.text.diagnostics import render
from macrojava.text.files import TextFile
from macrojava.tools.calls import all_calls, own_words
from macrojava.tools.explorer.matches import match_tree
from macrojava.tools.explorer.texts import COLOURS, PageText, holder_of
from macrojava.tools.stepping import Change, Layout, Recording
from macrojava.translation.java_file import Unit
from macrojava.trees.tree import Tree

_NONE = -1
#: Of a call, before or after. Else deep nesting would make the page grow with the square of the file.
_CHARACTERS_SHOWN = 4_000


def contents(
    recording: Recording, readings: Sequence[tuple[Unit, Tree]], layout: Layout
) -> dict[str, object]:
    """`readings` are the file as written, and as a macro that filters its text leaves it, if one does."""
    source = PageText(recording.unit.text.raw)
    words = [
        (unit.text.raw_offset(start), unit.text.raw_offset(end))
        for unit, tree in readings
        for start, end in own_words(all_calls(tree, unit.language.macros), unit.text.text)
    ]
    links = _Links(recording, source)
    expansion = PageText("" if recording.failed else text_of(recording.segments(layout)))
    return {
        "colours": COLOURS,
        "source": source.coloured(words),
        "expansion": expansion.coloured(),
        "links": [] if recording.failed else list(links.of(expansion, layout)),
        "quoting": [{"name": Path(file.path).name, "text": file.raw} for file in links.quoting],
        "steps": [links.step(change) for change in recording.changes],
        "tree": match_tree(*readings[-1], source),
        "failed": recording.failed,
        "diagnostics": "\n".join(map(render, recording.diagnostics)),
    }


class _Links:
    def __init__(self, recording: Recording, source: PageText) -> None:
        self._recording, self._source, self._file = recording, source, recording.unit.text
        self._steps = {change.call: change.number - 1 for change in recording.changes}
        #: The macro files that hold the quotations used.
        self.quoting: dict[TextFile, tuple[int, PageText]] = {}

    def of(self, expansion: PageText, layout: Layout) -> Iterator[list[int]]:
        """For each stretch of the expansion: its start and end, the step that made it, the macro file that
        holds it, and its start and end there. The user's text has no step, and its offsets are the source's.
        """
        at = 0
        for text, piece, _ in self._recording.segments(layout):
            span, at = expansion.span(at, at + len(text)), at + len(text)
            if piece is None or not text:
                continue
            origin, (holder, start, end) = piece[0], holder_of(piece[0].file, *piece[1:])
            step = self._steps.get(origin.call, _NONE) if origin.call else _NONE
            if origin.file is self._file:
                yield [*span, _NONE, _NONE, *self._source.span(start, end)]
            elif origin.quoted and step != _NONE:
                if holder not in self.quoting:
                    self.quoting[holder] = (len(self.quoting), PageText(holder.raw))
                index, quoting = self.quoting[holder]
                yield [*span, step, index, *quoting.span(start, end)]
            elif step != _NONE:
                yield [*span, step, _NONE, 0, 0]

    def step(self, change: Change) -> dict[str, object]:
        made = change.call.site[0].call or (None if change.is_written else change.call.parent)
        return {
            "macro": change.macro.name,
            "about": change.macro.documentation,
            "line": change.location.line,
            "span": self._source.span(*map(self._file.raw_offset, change.span)),
            "maker": self._steps.get(made, _NONE) if made else _NONE,
            "before": _shown(change.before),
            "after": _shown(change.after),
            "additions": [[where, _shown(text)] for where, text in change.additions],
        }


def _shown(code: str) -> dict[str, object]:
    return PageText(code[:_CHARACTERS_SHOWN] + (" …" if len(code) > _CHARACTERS_SHOWN else "")).coloured()
