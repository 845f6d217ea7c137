"""Hints that files may have changed: from the system's file events, or from the clock."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from watchdog import events
from watchdog.observers import Observer

from macrojava.pipeline.folder import PRIVATE
from macrojava.pipeline.scan import SUFFIXES, is_within

if TYPE_CHECKING:
    from watchdog.observers.api import BaseObserver

_POLL_SECONDS = 0.3
#: A burst is over after this much quiet. An editor's save is a burst of a few milliseconds.
_QUIET_SECONDS = 0.015
_LONGEST_BURST_SECONDS = 1.0
#: A program that is deleting the output would fail if files came back before it had finished.
_CLEANING_SECONDS = 0.25
#: Not opens and reads, of which each scan makes thousands. Some kinds exist only in newer watchdogs.
_KINDS = [
    getattr(events, f"{kind}Event")
    for kind in (
        *(f"File{change}" for change in ("Created", "Deleted", "Moved", "Modified", "Attrib", "Closed")),
        *(f"Dir{change}" for change in ("Created", "Deleted", "Moved", "Attrib")),
        "EventsLost",
    )
    if hasattr(events, f"{kind}Event")
]


class Hints(events.FileSystemEventHandler):
    """Watches folders, and falls back to polling for good if the system refuses."""

    def __init__(self, *, poll: bool, falling_back: Callable[[str], None]) -> None:
        self._poll, self._falling_back = poll, falling_back
        self._observer: BaseObserver | None = None
        self._watched: object = None
        self._output, self._last_loss = "", float("-inf")
        self._event = threading.Event()
        self._source_touched = self._folders_changed = False

    def watch(self, folders: Mapping[str, bool], output: str) -> None:
        """`folders` says of each real path whether to watch below it too."""
        self._output = output
        wanted = {folder: (below, _inode(folder)) for folder, below in folders.items()}
        if self._poll or (wanted == self._watched and not self._folders_changed):
            return
        # watchdog adds the watches of new folders itself, but cannot tell us if they run out.
        self.close()
        self._watched, self._folders_changed = wanted, False
        self._observer = Observer()
        try:
            self._observer.start()
            for folder, below in folders.items():
                self._observer.schedule(self, folder, recursive=below, event_filter=_KINDS)
        except FileNotFoundError:  # gone since it was listed, so the list is about to change
            self._watched = None
        except (OSError, RuntimeError) as failure:
            self.close()
            self._poll = True
            self._falling_back(getattr(failure, "strerror", None) or str(failure))
        self._event.set()  # for whatever happened while nothing was watching

    def wait(self) -> bool:
        """Returns after a hint: true if a source was touched, false if it may well be nothing."""
        if self._poll:
            time.sleep(_POLL_SECONDS)
            return False
        while not self._event.wait(1):  # on Windows, an endless wait is deaf to Ctrl-C
            pass
        deadline = time.monotonic() + _LONGEST_BURST_SECONDS
        self._event.clear()
        while time.monotonic() < deadline and self._event.wait(_QUIET_SECONDS):
            self._event.clear()
        while time.monotonic() < self._last_loss + _CLEANING_SECONDS:
            time.sleep(_QUIET_SECONDS)
        touched, self._source_touched = self._source_touched, False
        return touched

    def on_any_event(self, event: events.FileSystemEvent) -> None:
        """Runs on watchdog's thread."""
        for path in map(os.fsdecode, filter(None, (event.src_path, event.dest_path))):
            if is_within(path, self._output):
                self._on_output(event, path)
            else:
                if event.is_directory and event.event_type in ("created", "moved", "deleted"):
                    self._folders_changed = True
                elif path.endswith(SUFFIXES) and not os.path.basename(path).startswith("."):
                    self._source_touched = True
                self._event.set()

    def _on_output(self, event: events.FileSystemEvent, path: str) -> None:
        """Builds write there all the time, so only a loss is a hint."""
        is_lost = event.event_type in ("deleted", "moved") and path == os.fsdecode(event.src_path)
        if is_lost and not is_within(path, os.path.join(self._output, PRIVATE)):
            self._folders_changed |= event.is_directory
            self._last_loss = time.monotonic()
            self._event.set()

    def close(self) -> None:
        if self._observer is not None:
            observer, self._observer = self._observer, None
            observer.stop()
            if observer.is_alive():
                observer.join()


def _inode(path: str) -> int | None:
    try:
        return os.stat(path).st_ino
    except OSError:
        return None
