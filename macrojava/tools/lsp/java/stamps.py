"""A look at the disk. Few editors report the changes to files that are not open."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from macrojava.java.tokens import is_name
from macrojava.pipeline.folder import PRIVATE
from macrojava.tools.lsp.java.questions import JavaProject

Stamps: TypeAlias = dict[str, tuple[int, int]]

#: A root that is only a guess may be someone's home folder.
_MOST_GUESSED_FOLDERS = 2_000


def stamps_of(paths: Iterable[str]) -> Stamps:
    """Of those that exist."""
    found = {}
    for path in paths:
        with suppress(OSError, ValueError):
            status = Path(path).stat()
            found[path] = (status.st_mtime_ns, status.st_size)
    return found


def files_below(folders: Iterable[Path], project: JavaProject) -> list[str]:
    """Those that may bear on an expansion. A folder whose name no package can have holds none."""
    found: list[str] = []
    left, seen = [str(each) for each in folders], set[object]()
    while left and not (project.is_guessed and len(seen) > _MOST_GUESSED_FOLDERS):
        folder = left.pop()
        with suppress(OSError):
            status = Path(folder).stat()
            if (identity := (status.st_dev, status.st_ino or folder)) in seen:  # a link may lead back up
                continue
            seen.add(identity)
            entries = list(os.scandir(folder))
            if not any(each.name == PRIVATE for each in entries):  # or it is the output of a build
                found += [each.path for each in entries if each.name.endswith((".java", ".javam", ".py"))]
                left += [each.path for each in entries if is_name(each.name) and each.is_dir()]
    return found
