"""Where the code that finishing inserted lies in a laid-out expansion.

Finishing notes its changes round by round, each in the offsets of the text before that round. A later
round moves what the earlier ones inserted. A layout then changes white space and comments, but no other
token, so tokens are counted to cross it.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from macrojava.analysis.stepping import Recording
from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.trees.origins import Splice, text_of

Span = tuple[int, int]

_TOKEN = re.compile(rf"(?P<comment>{tokens.COMMENT})|{tokens.OPAQUE.pattern}|[\w$]+|\S", re.S)


def inserted_spans(recording: Recording, laid_out: str) -> list[Span]:
    """In order, as raw offsets. Each goes from the first token of an insertion to its last."""
    assert recording.expansion is not None
    spans: list[Span] = []
    for splices in recording.unit.needs.rounds:
        spans = [*(_moved(each, splices) for each in spans), *_made_by(splices)]
    file = JavaFile("", laid_out)
    starts, placed = [start for start, _ in _tokens(text_of(recording.expansion.pieces))], _tokens(file.text)
    held = (placed[bisect_left(starts, start) : bisect_left(starts, end)] for start, end in spans)
    return sorted((file.raw_offset(some[0][0]), file.raw_offset(some[-1][1])) for some in held if some)


def _growth(splice: Splice) -> int:
    start, end, pieces = splice
    return sum(last - first for _, first, last in pieces) - (end - start)


def _made_by(splices: Sequence[Splice]) -> Iterator[Span]:
    shift = 0
    for splice in splices:
        start, end, _ = splice
        if start == end:
            yield start + shift, start + shift + _growth(splice)
        shift += _growth(splice)


def _moved(span: Span, splices: Sequence[Splice]) -> Span:
    start, end = span
    return (
        start + sum(_growth(each) for each in splices if each[1] <= start),
        end + sum(_growth(each) for each in splices if each[0] < end),
    )


def _tokens(text: str) -> list[Span]:
    return [each.span() for each in _TOKEN.finditer(text) if not each["comment"]]
