"""From pieces to the text of an output file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from macrojava.output import lines
from macrojava.output.lines import Segment
from macrojava.text.files import TextFile
from macrojava.trees.origins import Piece


def laid_out(pieces: Sequence[Piece], file: TextFile, layout: Literal["lines", "pretty"]) -> list[Segment]:
    if layout == "lines":
        return lines.lay_out(pieces, file)
    from macrojava.output import pretty

    return pretty.lay_out(pieces, file)


def text_of(segments: Sequence[Segment]) -> str:
    return "".join([segment.text for segment in segments])
