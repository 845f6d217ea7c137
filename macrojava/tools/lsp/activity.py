"""Lets the server see which macro a worker is running, even if the worker hangs or has died.

The two share a page of memory, so a call costs no message.
"""

from __future__ import annotations

import json
import mmap
from pathlib import Path

from macrojava.analysis.announcing import Activity
from macrojava.text.diagnostics import Location

BOARD_BYTES = 16_384


class Board:
    def __init__(self, path: Path) -> None:
        with path.open("r+b") as file:
            self._page = mmap.mmap(file.fileno(), BOARD_BYTES)

    def write(self, activity: Activity | None) -> None:
        data = json.dumps(activity).encode()[: BOARD_BYTES - 1] + b"\0"
        self._page[: len(data)] = data

    def read(self) -> Activity | None:
        """None also while it is being written."""
        try:
            what, location, *rest = json.loads(self._page[:].partition(b"\0")[0])
            return Activity(what, Location(*location), *rest)
        except (ValueError, TypeError):
            return None

    def close(self) -> None:
        self._page.close()
