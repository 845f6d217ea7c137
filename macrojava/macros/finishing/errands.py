"""The errands of a file: members and statements that calls add away from themselves, and closed words.

An errand is run once all calls are expanded, since only then is it known where its call has ended up:
another macro may have put it in a loop, repeated it or dropped it. Until then an empty piece marks the
place, and travels with its text. What is added may hold marks of its own, so this goes on in rounds.
"""

from __future__ import annotations

from macrojava.macros.finishing.closing import close_words
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.members.adding import Members
from macrojava.macros.finishing.needs import Addition, Closing


def run_errands(draft: Draft) -> None:
    """Members come before statements, whose types may depend on them.

    Closed words come before statements too, since hoisting rewrites the jumps that it finds.
    """
    members, hoisting = Members(draft), None
    while marks := draft.marks():
        if added := [(at, each) for at, each in marks if isinstance(each, Addition) and each.is_member]:
            members.run_round(added)
        elif closed := [(at, each) for at, each in marks if isinstance(each, Closing)]:
            close_words(draft, closed)
        else:
            from macrojava.macros.finishing.hoisting.planning import Hoisting  # large, and often not needed

            hoisting = hoisting or Hoisting(draft)
            hoisting.run_round([(at, each) for at, each in marks if not isinstance(each, Closing)])
