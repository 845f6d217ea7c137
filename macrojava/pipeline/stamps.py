"""Stamps: what `stat` says of a file, as evidence that its content is still the same.

A stamp holds the change time and the inode as well as the size and the modification time. No
program can set those two, so an edit that restores the others still shows. The empty stamp is no
evidence, and sends its reader to the content.
"""

from __future__ import annotations

import os
import sys

if sys.platform == "win32":
    from macrojava.pipeline.windows import change_time_ns

_SECOND = 10**9


def stamp(path: str, status: os.stat_result) -> str:
    changed = status.st_ctime_ns
    if sys.platform == "win32":  # where that is the time of creation
        changed = change_time_ns(path)
    return f"{status.st_size}:{status.st_mtime_ns}:{changed}:{status.st_ino}"


def stamp_of(path: str | os.PathLike[str]) -> str:
    try:
        return stamp(os.fspath(path), os.stat(path))
    except OSError:
        return ""


def is_settled(stamp: str, now_ns: int) -> bool:
    """Whether any edit after `now_ns` must change this stamp.

    File times advance in ticks, of up to two seconds where they have no fraction, and a second edit
    in the same tick leaves them equal. A file system that keeps no change time gives 0.
    """
    changed = int(stamp.split(":")[2])
    return changed != 0 and now_ns - changed > (_SECOND // 20 if changed % _SECOND else 2 * _SECOND)
