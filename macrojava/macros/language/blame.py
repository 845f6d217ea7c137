"""Says which macro, and which chain of expansions, a diagnostic comes from."""

from __future__ import annotations

from macrojava.text.diagnostics import Diagnostic, MacroError, Note
from macrojava.trees.origins import Call, location_of

_CHAIN_SHOWN = 4


def failure_in(call: Call | None, failure: MacroError) -> MacroError:
    return failure if call is None else MacroError(*(blamed(each, call) for each in failure.diagnostics))


def blamed(diagnostic: Diagnostic, call: Call) -> Diagnostic:
    """With notes for the macro's definition, and for the chain of expansions that led to the call."""
    notes, location = list(diagnostic.notes), diagnostic.location or call.location
    places = [location, *(note.location for note in notes)]
    if not any(place and place.path == call.macro.location.path for place in places):
        notes.append(Note(f"`{call.macro.name}` is defined here", call.macro.location))
    chain = [call]
    while (maker := chain[-1].site[0].call) is not None:
        chain.append(maker)
    links = [Note(f"in this call of `{each.macro.name}`", location_of(each.site)) for each in chain]
    if len(links) > _CHAIN_SHOWN:
        links[2:-1] = [Note(f"... and {len(links) - 3:,} more expansions")]
    # The call that the user wrote needs no note when the error is already in it.
    inside = len(links) == 1 and location.path == call.location.path
    return diagnostic._replace(location=location, notes=(*notes, *([] if inside else links)))
