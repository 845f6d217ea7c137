"""The passes that come after the errands. They share one parse, and each gives the changes that it wants."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import itemgetter

from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.hygiene import keep_names_apart
from macrojava.macros.finishing.imports import add_imports, import_what_cannot_be_qualified
from macrojava.macros.finishing.quoted_names import unqualify_hidden_imports
from macrojava.trees.origins import Splice


def _check_syntax(draft: Draft) -> list[Splice]:
    if draft.needs.unchecked:
        draft.parsed([at for at, (origin, _, _) in draft.source.placed() if not origin.anchored])
    return []


#: Hygiene finds the qualifiers that are obscured, and these may become imports.
_PASSES: Sequence[Callable[[Draft], list[Splice]]] = (
    _check_syntax,
    keep_names_apart,
    import_what_cannot_be_qualified,
    add_imports,
)


def settle_names(draft: Draft) -> None:
    unqualify_hidden_imports(draft)
    edits = [edit for each in _PASSES for edit in each(draft)]
    draft.rewrite(sorted(edits, key=itemgetter(0, 1)))
