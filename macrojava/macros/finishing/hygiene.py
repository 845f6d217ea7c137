"""The pass that keeps every name meaning what it meant where it was written.

One resolution of the draft serves three policies:

- renaming.py gives quoted locals, labels and local types other names where they would clash;
- captures.py leads inserted code past the members of a quoted class;
- quoted_names.py keeps the types of `java.lang` and the packages that a quotation names.
"""

from __future__ import annotations

from bisect import bisect_left

from macrojava.macros.finishing.captures import CaptureGuard
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.foreign_classes import foreign_words, quoted_bodies
from macrojava.macros.finishing.needs import numbered_names
from macrojava.macros.finishing.quoted_names import QuotedNames
from macrojava.macros.finishing.renaming import Renamer
from macrojava.names.resolver import focus_on, resolve
from macrojava.trees.origins import Splice


def keep_names_apart(draft: Draft) -> list[Splice]:
    needs = draft.needs
    if not needs.has_names:
        return []
    quoted = QuotedNames(draft)
    bodies = quoted_bodies(draft) if needs.has_bodies else []
    names = (needs.declared | quoted.names | foreign_words(bodies)) - {"_"}
    focus = focus_on(draft.source, names, generated_only=True)
    at = focus.everywhere
    inside = (at[bisect_left(at, body.start) : bisect_left(at, body.stop)] for body in bodies)
    focus = focus._replace(members=sorted(set(focus.members).union(*inside)))
    if not focus.members:
        return []
    resolution = resolve(draft.parsed(focus.members), focus)
    renamer = Renamer(draft.shared_fields, needs.fresh.made, quoted.is_outer)
    renamer.decide(resolution)
    edits = [*CaptureGuard(draft, renamer).edits(resolution), *quoted.edits(resolution, renamer)]
    taken = numbered_names(draft.source.text)
    return [*edits, *renamer.edits(lambda name: needs.fresh.make(name, taken))]
