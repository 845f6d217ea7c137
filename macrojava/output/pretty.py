"""The `pretty` layout."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava.output.lines import Segment
from macrojava.text.files import TextFile
from macrojava.trees.origins import Piece


def lay_out(pieces: Sequence[Piece], file: TextFile) -> list[Segment]:
    return [Segment(piece[0].file.raw_slice(*piece[1:]), piece) for piece in pieces]
