"""Code that a call adds away from itself.

An addition is carried out once all calls are expanded, since only then is it known where its call
has ended up: another macro may have put it in a loop, or dropped it. Until then an empty piece
marks the call's place, and travels with its text. What is added may hold marks of its own, so this
goes on in rounds.
"""

from __future__ import annotations

from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.hoisting import Hoisting
from macrojava.macros.finishing.insertions import Insertion, insert
from macrojava.macros.finishing.members import Members
from macrojava.macros.finishing.needs import Addition


def carry_out_additions(draft: Draft) -> None:
    members = Members(draft)
    while draft.needs.errands and (marks := _marks_in(draft)):
        root, insertions = draft.parsed(sorted(at for at, _ in marks)), list[Insertion]()
        hoisting = Hoisting(root, draft.warn)
        for at, addition in marks:
            if addition.is_member:
                insertions += members.insertions(root, at, addition)
            else:
                hoisting.add(at, addition)
        insert(draft, [*insertions, *hoisting.insertions.values()])


def _marks_in(draft: Draft) -> list[tuple[int, Addition]]:
    """With their offsets, in the order in which they were asked for."""
    found = [(at, each) for at, piece in draft.source.placed() if (each := draft.needs.errand_of(piece))]
    return sorted(found, key=lambda mark: mark[1].serial)
