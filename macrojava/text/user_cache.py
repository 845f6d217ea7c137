"""The user's cache folder, which all projects and processes share, and the compiled code that is kept in it.

An entry is named for a digest of all that it was made from, so none is ever out of date. It is put in
place by a rename and carries a checksum; one that is missing, torn or misplaced is simply made again.
Entries are code that will run, so a folder that another user could write to is not used at all.
"""

from __future__ import annotations

import marshal
import os
import pickle
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from hashlib import sha256
from pathlib import Path
from types import CodeType
from typing import Any, TypeVar, cast

from macrojava.version import __version__

T = TypeVar("T")
#: Past this many entries, of a few KB each, the older half goes.
MOST_ENTRIES = 20_000
_DIGEST_BYTES = 20
#: The packages that make entries. Their source is part of every key.
_MAKERS = ("engine", "engine/codegen", "java", "macros/language", "macros/loading")


def cache_folder() -> Path | None:
    """None if there is no folder that this user, and no other, can write to."""
    return _folder_for(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "")


def _folder_for(given: str) -> Path | None:
    try:
        usual = "Library/Caches" if sys.platform == "darwin" else ".cache"
        folder = (Path(given) if Path(given).is_absolute() else Path.home() / usual) / "macrojava"
        folder.mkdir(0o700, parents=True, exist_ok=True)
        if sys.platform == "win32":  # which has no modes, but keeps other users out of a profile
            return folder if folder.resolve().is_relative_to(Path.home().resolve()) else None
        return folder if folder.lstat().st_uid == os.geteuid() and is_private(folder.stat()) else None
    except (OSError, RuntimeError):  # the second for a user without a home
        return None


def is_private(status: os.stat_result) -> bool:
    """Whether only this user can have written a file of the cache folder."""
    if sys.platform == "win32":
        return True
    return status.st_uid == os.geteuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


def put(path: Path, content: bytes) -> None:
    """Writes a file of the cache folder whole, or not at all."""
    partial = path.with_name(f"{path.name}.{os.urandom(4).hex()}")
    try:
        path.parent.mkdir(0o700, exist_ok=True)
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.write(content)
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()


@cache
def _makers() -> str:
    """Bytecode belongs to one build of Python and its `-O`. A checkout changes while its version stays."""
    state = sha256(f"{sys.version} {sys.flags.optimize} {__version__}".encode())
    for folder in _MAKERS:
        for file in sorted((Path(__file__).parents[1] / folder).glob("[a-z]*.p[ye]*"), key=str):
            state.update(file.read_bytes())
    return state.hexdigest()


def key_of(*parts: str) -> str:
    joined = "".join([f"{len(part)}:{part}" for part in (_makers(), *parts)])
    return sha256(joined.encode("utf-8", "surrogatepass")).hexdigest()[: 2 * _DIGEST_BYTES]


def _checksum(key: str, payload: bytes) -> bytes:
    return sha256(key.encode() + payload).digest()[:_DIGEST_BYTES]


@lru_cache(maxsize=1)
def _entries_under(*_: str | None) -> Path | None:
    """The folder is checked once for each value of the variables that choose it."""
    folder = cache_folder()
    return folder and folder / "code"


def _entries() -> Path | None:
    return _entries_under(*map(os.environ.get, ("XDG_CACHE_HOME", "LOCALAPPDATA", "HOME")))


def recall(key: str) -> Any:
    """What was kept under a key, or None."""
    if (folder := _entries()) is None:
        return None
    try:
        with open(f"{folder}{os.sep}{key}", "rb", buffering=0) as file:  # noqa: PTH123
            status = os.fstat(file.fileno())
            content = file.read(status.st_size) if is_private(status) else b""
    except OSError:
        return None
    payload = content[_DIGEST_BYTES:]
    return marshal.loads(payload) if content[:_DIGEST_BYTES] == _checksum(key, payload) else None


def keep(key: str, value: Any) -> None:
    """`value` is plain data or code, as `marshal` can write."""
    if folder := _entries():
        payload = marshal.dumps(value)
        put(folder / key, _checksum(key, payload) + payload)
        if key.startswith("00"):  # so once in 256 times
            prune(folder, MOST_ENTRIES)


def remembered(key: str, make: Callable[[], T]) -> T:
    """What `make` gives, or gave to an earlier process. It must be a value that `pickle` can copy."""
    if (kept := recall(key)) is not None:
        return cast(T, pickle.loads(kept))
    keep(key, pickle.dumps(value := make()))
    return value


def prune(folder: Path, most: int) -> None:
    with suppress(OSError):  # another process is at it too
        entries = list(folder.iterdir())
        if len(entries) > most:
            for each in sorted(entries, key=lambda each: each.stat().st_mtime)[: len(entries) // 2]:
                each.unlink()


def compiled_python(source: str, path: str) -> CodeType:
    """As `compile` of a module."""
    code = recall(key := key_of("python", path, source))
    if not isinstance(code, CodeType):
        keep(key, code := compile(source, path, "exec", dont_inherit=True))
    return code
