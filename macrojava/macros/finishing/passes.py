"""What is done to a file's text once no call is left.

The errands come first, since they bring text of their own. The other passes then share one parse of
the result as plain Java, and each gives the changes that it wants. A pass that has nothing to do asks
for no parse, so most files are not parsed again.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import itemgetter

from macrojava.macros.finishing.draft import Draft, Project
from macrojava.macros.finishing.hygiene import keep_names_apart
from macrojava.macros.finishing.imports import add_imports, import_what_cannot_be_qualified
from macrojava.macros.finishing.needs import Needs
from macrojava.macros.finishing.quoted_names import unqualify_hidden_imports
from macrojava.macros.language.model import Uses
from macrojava.text.diagnostics import MacroError
from macrojava.trees.origins import Piece, Splice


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


def finished(pieces: list[Piece], needs: Needs, uses: Uses, project: Project) -> Draft:
    """The draft's `errors` say what could not be done."""
    draft = Draft(pieces, needs, uses, project)
    try:
        if needs.errands:
            from macrojava.macros.finishing.errands import run_errands  # most builds never need it

            run_errands(draft)
        unqualify_hidden_imports(draft)
        edits = [edit for each in _PASSES for edit in each(draft)]
        draft.rewrite(sorted(edits, key=itemgetter(0, 1)))
    except MacroError as failure:
        draft.errors.update(dict.fromkeys(failure.diagnostics))
    return draft
