"""The pass that keeps every name meaning what it meant where it was written.

One resolution of the draft serves three policies:

- renaming.py gives quoted locals, labels and local types other names where they would clash;
- captures.py leads inserted code past the members of a quoted class;
- quoted_names.py keeps the types of `java.lang` and the packages that a quotation names.
"""

from __future__ import annotations

from bisect import bisect_left
from operator import itemgetter

from macrojava.macros.finishing.captures import CaptureGuard
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.foreign_classes import foreign_words, quoted_bodies
from macrojava.macros.finishing.needs import numbered_names
from macrojava.macros.finishing.quoted_names import QuotedNames
from macrojava.macros.finishing.renaming import Renamer
from macrojava.names.resolver import Use, focus_on, resolve
from macrojava.trees.origins import Splice

_TYPES = ("classType", "referenceType", "type")
_CLAUSES = ("classExtends", "classImplements", "interfaceExtends")


def keep_names_apart(draft: Draft) -> list[Splice]:
    """What a class inherits can be told only once the name of its supertype means the right type."""
    while True:
        before = dict(draft.errors), dict(draft.uses.warnings)
        qualifiers, renamings, supertypes = _edits(draft)
        first = [each for each in qualifiers if each[0] in supertypes]
        if not (first or any(supertypes.intersection(each[:2]) for each in renamings)):
            return [*qualifiers, *renamings]
        (draft.errors, draft.uses.warnings), draft.obscured = before, []
        draft.rewrite(sorted([*first, *renamings], key=itemgetter(0, 1)))


def _edits(draft: Draft) -> tuple[list[Splice], list[Splice], set[int]]:
    """Qualifiers and renamings. In a draft with quoted classes, also the edges of its supertypes' names."""
    needs = draft.needs
    if not needs.has_names:
        return [], [], set()
    quoted = QuotedNames(draft)
    bodies = quoted_bodies(draft) if needs.has_bodies else []
    names = (needs.declared | quoted.names | foreign_words(bodies)) - {"_"}
    focus = focus_on(draft.source, names, generated_only=True)
    at = focus.everywhere
    inside = (at[bisect_left(at, body.start) : bisect_left(at, body.stop)] for body in bodies)
    focus = focus._replace(members=sorted(set(focus.members).union(*inside)))
    if not focus.members:
        return [], [], set()
    resolution = resolve(draft.parsed(focus.members), focus)
    renamer = Renamer(draft.shared_fields, needs.fresh.made, quoted.is_outer)
    renamer.decide(resolution)
    edits = [*CaptureGuard(draft, renamer).edits(resolution), *quoted.edits(resolution, renamer)]
    taken = numbered_names(draft.source.text)
    names_of_supertypes = (use.identifier for use in resolution.uses if bodies and _starts_a_supertype(use))
    supertypes = {edge for each in names_of_supertypes for edge in (each.start, each.stop)}
    return edits, renamer.edits(lambda name: needs.fresh.make(name, taken)), supertypes


def _starts_a_supertype(use: Use) -> bool:
    if use.space != "type":
        return False
    holder = next(each for each in use.identifier.ancestors() if each.rule not in _TYPES)
    return holder.rule in _CLAUSES or bool(holder.named("arguments") and holder.named("classBody"))
