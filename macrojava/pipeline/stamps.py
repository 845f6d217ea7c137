"""Stamps: what `stat` says of a file, as evidence that its content is still the same.

A stamp holds the change time and the inode as well as the size and the modification time. No
program can set those two, so an edit that restores the others still shows. The empty stamp is no
evidence, and sends its reader to the content.
"""

from __future__ import annotations

import os

_SECOND = 10**9


def stamp(status: os.stat_result) -> str:
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}:{status.st_ino}"


def stamp_of(path: str | os.PathLike[str]) -> str:
    try:
        return stamp(os.stat(path))
    except OSError:
        return ""


def is_settled(status: os.stat_result, now_ns: int) -> bool:
    """Whether any edit after `now_ns` must change this file's stamp.

    File times advance in ticks, of up to two seconds where they have no fraction, and a second edit
    in the same tick leaves them equal. Windows reports the creation time as the change time.
    """
    changed = status.st_ctime_ns
    return now_ns - changed > (_SECOND // 20 if changed % _SECOND else 2 * _SECOND) and os.name != "nt"
