"""How a file is indented and ends its lines, so that generated code can do the same."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import Counter
from typing import NamedTuple

from macrojava.text.files import NEWLINE, TextFile

INDENT = re.compile(r"[ \t]*")
#: A line that opens a brace, with its indentation and what the next line adds to that.
_STEP = re.compile(r"^([ \t]*+)[^\s*/].*?(?<=\{)[ \t]*\n+\1([ \t]+)[^\s*]|^([ \t]*+)\{\n+\3([ \t]+)\S", re.M)
_SAMPLE = 1 << 16
#: Deeper code is indented no further, or the output would grow with the square of its nesting.
_DEEPEST = 400


class Style(NamedTuple):
    newline: str
    #: Columns to a level.
    step: int
    tabs: bool

    def columns(self, indentation: str) -> int:
        return len(indentation.expandtabs(self.step if self.tabs else 8))

    def indentation(self, columns: int) -> str:
        columns = max(0, min(columns, _DEEPEST))
        return "\t" * (columns // self.step) + " " * (columns % self.step) if self.tabs else " " * columns

    def margin(self, file: TextFile, offset: int) -> tuple[int, bool]:
        """The indentation of the line at an offset, and whether nothing else comes before the offset."""
        at, starts = file.raw_offset(offset), file.line_starts
        found = INDENT.match(file.raw, starts[bisect_right(starts, at) - 1])
        assert found
        return self.columns(found[0]), found.end() >= at


def style_of(file: TextFile) -> Style:
    """What most of the file does; four spaces and LF where it gives no sign."""
    sample = file.raw[:_SAMPLE]
    newlines = Counter(NEWLINE.findall(sample))
    steps = Counter(found[2] or found[4] for found in _STEP.finditer(NEWLINE.sub("\n", sample)))
    step = max(steps, key=steps.__getitem__, default="\t" if "\n\t" in sample else "    ")
    newline = max(newlines, key=newlines.__getitem__, default="\n")
    if "\t" in step:
        return Style(newline, 4, tabs=sample.count("\n\t") >= sample.count("\n  "))
    return Style(newline, min(len(step), 8), tabs=False)
