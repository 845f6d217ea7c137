"""What an expansion asked of the file system, and the reading and hashing behind the answers."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from macrojava.text import limits
from macrojava.text.diagnostics import Location, error


class Dependency(NamedTuple):
    """A question that an expansion asked of the file system.

    `file`: the content of a name such as `a/F.javam` in the roots and libraries. `exists`: only
    whether there is one, and whether in a library. `package`: which macro and Java files a folder
    such as `a/b` has. `read`: the content of a path.
    """

    kind: Literal["file", "exists", "package", "read"]
    name: str


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def read_file(path: Path, overlay: Mapping[Path, bytes] | None = None) -> bytes:
    if overlay and (unsaved := overlay.get(path.resolve())) is not None:
        return unsaved
    try:
        with path.open("rb", buffering=0) as file:
            check_size(os.fstat(file.fileno()).st_size, str(path))
            return file.read()
    except OSError as failure:
        raise error(f"cannot read this file: {failure.strerror}", Location(str(path))) from None


def check_size(size: int, path: str) -> None:
    if size > limits.FILE_BYTES:
        raise error(f"this file is over the file size limit of {limits.FILE_BYTES >> 20} MiB", Location(path))
