"""Asks javac for the types of some expressions of a draft, with the added statements in scope."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.hoisting.added import Added
from macrojava.macros.finishing.hoisting.in_place import InPlace
from macrojava.macros.finishing.hoisting.operands import Typing
from macrojava.macros.finishing.hoisting.sites import sites_of
from macrojava.macros.finishing.naming import settle_names
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.finishing.rewriting import Kept, Pieces, Rewrite
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Origin, Source, computed

if TYPE_CHECKING:
    from macrojava.types.probes import Probe


def answers_for(expressions: Iterable[Cursor], draft: Draft, added: Added) -> dict[Cursor, Typing]:
    """Empty if there is no JDK. Two comments stand round each expression until the text is complete."""
    edges = {each: (computed("/**/"), computed("/**/")) for each in expressions}
    changes = [
        Rewrite(each.start, each.stop, [Pieces([before]), Kept.of(each), Pieces([after])], None)
        for each, (before, after) in edges.items()
    ]
    scratch, root = draft.scratch_copy(), draft.parsed()
    while (marks := _statement_marks(scratch)) or changes:
        root = root if changes else scratch.parsed([at for at, _ in marks])
        in_place, sites = InPlace(root, marks, added), sites_of(root, marks)[0]
        placed = [change for site in sites for change in in_place.for_javac(site)]
        scratch.apply([*placed, *changes], marks)
        changes = []
    settle_names(scratch)  # or javac would take a quoted variable for the user's namesake
    comments = {piece[0] for both in edges.values() for piece in both}
    text = Source([piece for piece in scratch.pieces if piece[0] not in comments]).text
    if (probe := draft.project.probe_of(text)) is None:
        return {}
    offsets, at = dict[Origin, int](), 0
    for origin, start, end in scratch.pieces:
        offsets[origin] = at
        at += 0 if origin in comments else end - start
    return {
        each: _typing(probe, offsets[before[0]], offsets[after[0]]) for each, (before, after) in edges.items()
    }


def _statement_marks(draft: Draft) -> list[tuple[int, Addition]]:
    return [(at, each) for at, each in draft.marks() if isinstance(each, Addition) and not each.is_member]


def _typing(probe: Probe, start: int, end: int) -> Typing:
    if (answer := probe.stretch(start, end)) and answer.type:
        return Typing(answer.type, answer.is_exact, conversion=probe.conversion(start, end))
    answer = probe.stretch(start, end, is_type=True)
    return Typing(names_a_type=bool(answer and answer.type))
