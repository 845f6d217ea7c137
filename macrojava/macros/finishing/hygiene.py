"""The pass that keeps every name meaning what it meant where it was written.

One resolution of the draft serves three policies:

- renaming.py gives quoted locals, labels and local types other names where they would clash;
- captures.py leads inserted code past the members of a quoted class;
- quoted_names.py keeps the types of `java.lang` and the packages that a quotation names.
"""

from __future__ import annotations

from bisect import bisect_left
from operator import itemgetter
from typing import NamedTuple

from macrojava.macros.finishing.captures import CaptureGuard
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.foreign_classes import foreign_words, quoted_bodies
from macrojava.macros.finishing.needs import numbered_names
from macrojava.macros.finishing.quoted_names import QuotedNames
from macrojava.macros.finishing.renaming import Renamer
from macrojava.names.resolver import Use, focus_on, resolve
from macrojava.trees.origins import Splice

#: A supertype's name may depend on what the class around it inherits, and so on. Real code needs one or two.
_DEPENDENT_ROUNDS = 8
_TYPES = ("classType", "referenceType", "type")
_CLAUSES = ("classExtends", "classImplements", "interfaceExtends")


class _Edits(NamedTuple):
    all: list[Splice]
    #: Those of types that the others depend on, for what a supertype gives or for a class's new name.
    first: list[Splice]


def keep_names_apart(draft: Draft) -> list[Splice]:
    """If some edits must come first, they are made, and the rest are found anew."""
    fresh = set(draft.needs.fresh.made)
    for _ in range(_DEPENDENT_ROUNDS):
        before = dict(draft.errors), dict(draft.uses.warnings)
        if not (edits := _edits(draft, draft.needs.fresh.made - fresh)).first:
            return edits.all
        (draft.errors, draft.uses.warnings), draft.obscured = before, []
        draft.rewrite(sorted(edits.first, key=itemgetter(0, 1)))
    return _edits(draft, draft.needs.fresh.made - fresh).all


def _edits(draft: Draft, renamed: set[str]) -> _Edits:
    """`renamed` are the names that an earlier round has given. They can clash with nothing."""
    needs = draft.needs
    if not needs.has_names:
        return _Edits([], [])
    quoted = QuotedNames(draft)
    bodies = quoted_bodies(draft) if needs.has_bodies else []
    names = (needs.declared | quoted.names | foreign_words(bodies)) - {"_", *renamed}
    focus = focus_on(draft.source, names, generated_only=True)
    at = focus.everywhere
    inside = (at[bisect_left(at, body.start) : bisect_left(at, body.stop)] for body in bodies)
    focus = focus._replace(members=sorted(set(focus.members).union(*inside)))
    if not focus.members:
        return _Edits([], [])
    resolution = resolve(draft.parsed(focus.members), focus)
    renamer = Renamer(draft.shared_fields, needs.fresh.made, quoted.is_outer)
    renamer.decide(resolution)
    qualifiers = [
        *CaptureGuard(draft, renamer).edits(resolution),
        *quoted.edits(resolution, renamer),
        *renamer.qualifiers(),
    ]
    taken = numbered_names(draft.source.text)
    renamings = renamer.renamings(lambda name: needs.fresh.make(name, taken))
    supertypes = {use.identifier.start for use in resolution.uses if bodies and _starts_a_supertype(use)}
    first = [each for each in qualifiers if each[0] in supertypes]
    must_wait = first or ((qualifiers or supertypes) and renamer.renames_a_type)
    return _Edits([*qualifiers, *renamings], [*first, *renamings] if must_wait else [])


def _starts_a_supertype(use: Use) -> bool:
    if use.space != "type":
        return False
    holder = next(each for each in use.identifier.ancestors() if each.rule not in _TYPES)
    return holder.rule in _CLAUSES or bool(holder.named("arguments") and holder.named("classBody"))
