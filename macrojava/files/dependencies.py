"""What an expansion asked of the file system, and the reading and hashing behind the answers."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from macrojava.text import limits
from macrojava.text.diagnostics import Location, error

Kind: TypeAlias = Literal[
    "file", "signatures", "exists", "package", "type names", "read", "platform",
    "sketch", "declarations", "sketched types", "types", "promoted",
]  # fmt: skip


class Dependency(NamedTuple):
    """A question that an expansion asked of the file system.

    `file`: the content of a name such as `a/F.javam` in the roots and libraries. `signatures`: that
    of a Java file as it is written, without its bodies. `exists`: only whether there is one, and whether
    in a library. `package`: which macro and Java files a folder such as `a/b` has. `type names`: which
    names of `java.lang` the roots' files in such a folder may declare again. `read`: the content of a path.
    `platform`: the JDK and the class path.

    The other kinds are *derived*: they are about files as macros leave them, and translation/asking
    answers them. `sketch` and `declarations`: those views of a file. `sketched types` and `types`:
    which types a package such as `a.b` has in them. `promoted`: whose declarations a file's members saw.
    """

    kind: Kind
    name: str

    @property
    def is_derived(self) -> bool:
        return self.kind not in ("file", "signatures", "exists", "package", "type names", "read", "platform")


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def read_file(path: Path | str, overlay: Mapping[Path, bytes] | None = None) -> bytes:
    if overlay and (unsaved := overlay.get(Path(path).resolve())) is not None:
        return unsaved
    try:
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123
            check_size(os.fstat(file.fileno()).st_size, str(path))
            return file.read()
    except OSError as failure:
        raise error(f"cannot read this file: {failure.strerror}", Location(str(path))) from None


def check_size(size: int, path: str) -> None:
    if size > limits.FILE_BYTES:
        raise error(f"this file is over the file size limit of {limits.FILE_BYTES >> 20} MiB", Location(path))
