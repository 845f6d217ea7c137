"""Which of the files that macros add may be written."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from macrojava.pipeline.folder import stays_inside
from macrojava.text.diagnostics import Diagnostic, Location, Note

#: On a name in the output folder: the content's digest and the call that added it.
Claim = tuple[str, Location]


def collisions(
    added: Mapping[str, Claim], is_source: Callable[[str], bool], earlier: dict[str, Claim]
) -> list[Diagnostic]:
    """The same content from several calls is one file, and no collision."""
    faults = []
    for name, (content, call) in added.items():
        subject = f"the added file `{name}`"
        if not stays_inside(name) or name.startswith("."):
            faults.append(Diagnostic(f"{subject} would be outside the output folder's sources", call))
        elif is_source(name):
            faults.append(Diagnostic(f"{subject} collides with the source file of that name", call))
        elif name in earlier and earlier[name][0] != content:
            other = Note("the other one is added here", earlier[name][1])
            faults.append(Diagnostic(f"{subject} collides with a different one of that name", call, (other,)))
    return faults
