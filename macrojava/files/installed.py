"""The macro libraries that pip has installed.

`importlib.metadata` takes longer to import and ask than an unchanged build takes to run, so the
entry points are read here. A library is a real folder, and so its metadata is in one too.
"""

from __future__ import annotations

import os
import re
import sys
from importlib.util import find_spec
from pathlib import Path

from macrojava.text.diagnostics import Diagnostic, Location, Note

ENTRY_POINT_GROUP = "macrojava.libraries"
_SECTION = re.compile(rf"^\s*\[{re.escape(ENTRY_POINT_GROUP)}\][^\n]*((?:\n(?!\s*\[)[^\n]*)*)", re.M)
_ENTRY = re.compile(r"^[ \t]*([^#;=\s][^=\n]*?)[ \t]*=[ \t]*([\w.]*)", re.M)


def installed_libraries() -> tuple[list[Path], list[Diagnostic]]:
    """Their folders, in the order of the entry points' names, and a warning for each that is broken."""
    folders, warnings = list[Path](), []
    for name, module, path in sorted(_entry_points()):
        try:
            spec = find_spec(module)
        except Exception:  # finding `a.b` runs `a`
            spec = None
        if spec and spec.submodule_search_locations:
            folders += map(Path, spec.submodule_search_locations)
        else:
            message = f"the installed library `{name}` is left out: `{module}` is not a package"
            note = Note(f"a `{ENTRY_POINT_GROUP}` entry point names the package that holds the macro files")
            warnings.append(Diagnostic(message, Location(path), (note,), "warning"))
    return list(dict.fromkeys(folders)), warnings


def _entry_points() -> list[tuple[str, str, str]]:
    """Of two copies of a distribution, the first on `sys.path` counts."""
    entries, seen = [], set()
    for folder in sys.path:
        try:
            names = sorted(n for n in os.listdir(folder or ".") if n.endswith((".dist-info", ".egg-info")))  # noqa: PTH208
        except OSError:
            continue
        for name in names:
            distribution = re.sub(r"[_.]+", "_", name.rpartition(".")[0].partition("-")[0]).lower()
            if distribution not in seen:
                seen.add(distribution)
                path = os.path.join(folder, name, "entry_points.txt")  # noqa: PTH118
                entries += [(library, module, path) for library, module in _ENTRY.findall(_section(path))]
    return entries


def _section(path: str) -> str:
    try:
        with open(path, encoding="utf-8", errors="replace") as file:  # noqa: PTH123
            found = _SECTION.search(file.read())
    except OSError:
        return ""
    return found[1] if found else ""
