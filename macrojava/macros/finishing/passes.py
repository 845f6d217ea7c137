"""What is done to a file's text once no call is left.

The errands come first, since they bring text of their own. Then the names are settled. A pass that has
nothing to do asks for no parse, so most files are not parsed again.
"""

from __future__ import annotations

from macrojava.macros.finishing.draft import Draft, Project
from macrojava.macros.finishing.naming import settle_names
from macrojava.macros.finishing.needs import Needs
from macrojava.macros.language.model import Uses
from macrojava.text.diagnostics import MacroError
from macrojava.trees.origins import Piece


def finished(pieces: list[Piece], needs: Needs, uses: Uses, project: Project) -> Draft:
    """The draft's `errors` say what could not be done."""
    draft = Draft(pieces, needs, uses, project)
    try:
        if needs.errands:
            from macrojava.macros.finishing.errands import run_errands  # most builds never need it

            run_errands(draft)
        settle_names(draft)
    except MacroError as failure:
        draft.errors.update(dict.fromkeys(failure.diagnostics))
    return draft
