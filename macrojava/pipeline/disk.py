"""The two things that safe writing needs of the system: atomic replacement and a lock."""

from __future__ import annotations

import errno
import os
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

#: Naming a size spares `open` a question to the system.
_BUFFER = 2**13
#: The pauses between tries at a file that another program holds open: about three seconds in all.
_PAUSES = [0.01 * 2**each for each in range(8)] if sys.platform == "win32" else []


def patiently(change: Callable[..., None], *paths: str | Path) -> None:
    """Windows refuses to replace or delete a file while an editor, an indexer or a virus scanner reads it."""
    for pause in _PAUSES:
        try:
            return change(*paths)
        except PermissionError:
            time.sleep(pause)
    return change(*paths)


def write_atomically(path: str, data: bytes | Iterable[bytes], temporary: str) -> None:
    """Readers see the old content or the new. `temporary` is a free name on the same file system."""
    try:
        with open(temporary, "xb", buffering=_BUFFER) as file:
            file.writelines([data] if isinstance(data, bytes) else data)
        patiently(os.replace, temporary, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def write_named(path: Path, data: bytes) -> None:
    """Writes a file that the user named, outside the output folder, unless it has this content already."""
    if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
        path.write_bytes(data)
    elif not path.exists() or path.read_bytes() != data:
        path.parent.mkdir(parents=True, exist_ok=True)
        real = os.path.realpath(path)
        write_atomically(real, data, f"{real}.{os.urandom(4).hex()}.tmp")


def lock(path: str, waiting: Callable[[], None]) -> int:
    """Takes an exclusive lock, which lasts until the descriptor returned is closed or the process dies.

    Calls `waiting` if another holds it. The `filelock` package takes longer to import than an
    unchanged build takes to run.
    """
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666)
    try:
        if not _take(descriptor, wait=False):
            waiting()
            while not _take(descriptor, wait=True):
                pass
    except BaseException:
        os.close(descriptor)
        raise
    return descriptor


def unlock(descriptor: int) -> None:
    """Releases the lock even if a process that a macro forked still has the descriptor."""
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_UN)
    os.close(descriptor)


def _take(descriptor: int, *, wait: bool) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_LOCK if wait else msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except OSError as failure:
        if failure.errno in (errno.EAGAIN, errno.EACCES, errno.EDEADLK):
            return False
        raise
    return True
