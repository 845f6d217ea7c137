"""Which of the files that macros add may be written."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from macrojava.pipeline.folder import stays_inside
from macrojava.text.diagnostics import Diagnostic, Location, Note

#: By name in the output folder: the content's digest and the call that added it.
Claims = Mapping[str, tuple[str, Location]]


def collisions(added: Claims, sources: Collection[str], earlier: Claims) -> list[Diagnostic]:
    """The same content from several calls is one file, and no collision."""
    faults = []
    for name, (content, call) in added.items():
        subject = f"the added file `{name}`"
        if not stays_inside(name) or name.startswith("."):
            faults.append(Diagnostic(f"{subject} would be outside the output folder's sources", call))
        elif name in sources:
            faults.append(Diagnostic(f"{subject} collides with the source file of that name", call))
        elif name in earlier and earlier[name][0] != content:
            other = Note("the other one is added here", earlier[name][1])
            faults.append(Diagnostic(f"{subject} collides with a different one of that name", call, (other,)))
    return faults
