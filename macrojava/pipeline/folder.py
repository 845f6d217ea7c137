"""The output folder. Every change to it goes through here, and loses nothing that others wrote."""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path

from macrojava.files.dependencies import digest as digest_of
from macrojava.pipeline import disk
from macrojava.pipeline.record import Record
from macrojava.pipeline.stamps import stamp
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, error

PRIVATE = ".macrojava"
_EVERY_FILE_WOULD_FAIL = (errno.ENOSPC, errno.EDQUOT, errno.EROFS)


class RefusalError(MacroError):
    """One file cannot be written. The build goes on with the others."""


def map_name(name: str) -> str:
    """Where the source map of an output file is, relative to the output folder."""
    return f"{PRIVATE}/maps/{name}.json"


def stays_inside(name: str) -> bool:
    """Whether a name can only mean a file below the folder that it is joined to."""
    forbidden = "\0\\:" if os.name == "nt" else "\0"
    return not {"", ".", ".."} & set(name.split("/")) and not any(each in name for each in forbidden)


def _list(name: str, changes: set[str]) -> None:
    if not name.startswith(PRIVATE):
        changes.add(name)


def _same_file(one: str, other: str) -> bool:
    try:
        return os.path.samestat(os.lstat(one), os.lstat(other))
    except OSError:
        return False


class OutputFolder:
    """Holds the folder's lock from its creation until `close`."""

    def __init__(self, path: Path, waiting: Callable[[], None]) -> None:
        self._prefix = os.path.join(path, "")
        #: Without the private files.
        self.written, self.removed = set[str](), set[str]()
        self.warnings: list[Diagnostic] = []
        self._real_folders = {""}
        #: The names that this build has written, or found up to date.
        self._current: set[str] = set()
        self._scratch = self.path_of(f"{PRIVATE}/tmp")
        self.temporary = os.path.join(self._scratch, "new")
        try:
            os.makedirs(path, exist_ok=True)
            self._make_folder(f"{PRIVATE}/tmp")
            self.lock = disk.lock(self.path_of(f"{PRIVATE}/lock"), waiting)
            try:
                self._clear_scratch()
                self.record = Record(self.path_of(f"{PRIVATE}/written.jsonl"), self.temporary)
            except BaseException:
                disk.unlock(self.lock)
                raise
        except OSError as failure:
            raise error(f"cannot use this output folder: {failure.strerror}", Location(str(path))) from None

    def close(self) -> None:
        try:
            with self.reporting(f"{PRIVATE}/written.jsonl", "write"):
                self._clear_scratch()
                self.record.close()
        finally:
            disk.unlock(self.lock)

    def path_of(self, name: str) -> str:
        return self._prefix + name

    def holds(self, name: str, digest: str) -> bool:
        """Whether the file is on record and has this content."""
        known = self.record.files.get(name)
        if known is None:
            return False
        try:
            found = self._stamp(name)
            is_known = known == (digest, found)
            if not is_known and self._content(name) != digest:
                return False
        except OSError:
            return False
        if not is_known:
            self.record.confirm(name, digest, found)
        self._current.add(name)
        return True

    def write(self, name: str, data: bytes, digest: str) -> None:
        """Leaves the file untouched if it has this content already."""
        path = self.path_of(name)
        with self.reporting(name, "write"):
            if name not in self.record.files:
                self._drop_other_spelling(name)
            self._make_folder(name.rpartition("/")[0])
            found = self._content(name)
            if found != digest:
                if found is not None and not self._is_ours(name, found):
                    self._make_way(name, found)
                self.record.announce(name, digest)
                disk.write_atomically(path, data, self.temporary)
                _list(name, self.written)
            self.record.confirm(name, digest, self._stamp(name))
            self._spellings[name.casefold()] = name
            self._current.add(name)

    def remove(self, name: str, *, has_source: bool = False) -> None:
        """Deletes a file if it is ours. An edited one stays, unless it could pass for a source's output."""
        if name not in self.record.files and not (self.record.damaged and has_source):
            return
        path, folder = self.path_of(name), name.rpartition("/")[0]
        with self.reporting(name, "remove"):
            found = self._content(name) if stays_inside(name) and self._is_real(folder) else None
            if found and self._is_ours(name, found):
                disk.patiently(os.unlink, path)
                _list(name, self.removed)
            elif found and has_source:
                self._make_way(name, found)
                _list(name, self.removed)
            elif found:
                self._warn(
                    name, "this file is no longer generated, but it was edited, so it is left in place"
                )
            self.record.forget(name)
        with suppress(OSError):  # raised at the first folder that is not empty
            while folder and stays_inside(folder) and self._is_real(folder):
                os.rmdir(self.path_of(folder))
                self._real_folders.discard(folder)
                folder = folder.rpartition("/")[0]

    def stage(self, data: bytes, digest: str) -> None:
        """Keeps content out of memory until it is known whether it is to be written."""
        with self.reporting(f"{PRIVATE}/tmp", "write"):
            disk.write_atomically(os.path.join(self._scratch, digest), data, self.temporary)

    def write_staged(self, name: str, digest: str) -> None:
        with self.reporting(name, "write"):
            data = Path(self._scratch, digest).read_bytes()
        self.write(name, data, digest)

    @contextmanager
    def reporting(self, name: str, action: str) -> Iterator[None]:
        try:
            yield
        except OSError as failure:
            kind = MacroError if failure.errno in _EVERY_FILE_WOULD_FAIL else RefusalError
            message = f"cannot {action} this file: {failure.strerror}"
            raise kind(Diagnostic(message, Location(self.path_of(name)))) from None

    def _stamp(self, name: str) -> str:
        return stamp(self._prefix + name, os.lstat(self._prefix + name))

    def _content(self, name: str) -> str | None:
        """The digest of a file; None if there is nothing; empty for a link, a folder or a device."""
        path = self.path_of(name)
        try:
            if not stat.S_ISREG(os.lstat(path).st_mode):
                return ""
            with open(path, "rb") as file:
                return digest_of(file.read())
        except FileNotFoundError:
            return None

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """The names on record, by their form without case."""
        return {name.casefold(): name for name in self.record.files}

    def _drop_other_spelling(self, name: str) -> None:
        """On a disk that ignores case, a new `URL.java` is the same file as an old `Url.java`."""
        other = self._spellings.get(name.casefold())
        if (
            other is None
            or other not in self.record.files
            or not _same_file(self.path_of(name), self.path_of(other))
        ):
            return
        if other in self._current:
            message = f"this file's name differs only in case from `{other}`, and this disk cannot hold both"
            raise RefusalError(Diagnostic(message, Location(self.path_of(name))))
        self.remove(other, has_source=True)

    def _is_ours(self, name: str, found: str) -> bool:
        return name.startswith(f"{PRIVATE}/") or self.record.lists(name, found)

    def _make_way(self, name: str, found: str) -> None:
        """Moves aside a file that was ours, or may have been, and is now different. Refuses any other."""
        if not found or not (name in self.record.files or self.record.damaged):
            raise RefusalError(
                Diagnostic(
                    f"macrojava did not write this {'file' if found else 'link or folder'}, "
                    "and will not overwrite it",
                    Location(self.path_of(name)),
                    (Note("move or delete it, or choose another folder with --output"),),
                )
            )
        # The suffix keeps the copy out of every `**/*.java`.
        kept = f"{PRIVATE}/edited/{name}.{found[:12]}"
        self._make_folder(kept.rpartition("/")[0])
        disk.patiently(os.replace, self.path_of(name), self.path_of(kept))
        reason = "was edited after macrojava wrote it" if name in self.record.files else "is not on record"
        self._warn(name, f"this file {reason}, and has been moved to {self.path_of(kept)}")

    def _warn(self, name: str, message: str) -> None:
        self.warnings.append(Diagnostic(message, Location(self.path_of(name)), (), "warning"))

    def _is_real(self, folder: str) -> bool:
        """Whether a folder exists and is reached through no link."""
        if folder not in self._real_folders:
            path = self.path_of(folder)
            if (
                not self._is_real(folder.rpartition("/")[0])
                or os.path.islink(path)
                or not os.path.isdir(path)
            ):
                return False
            self._real_folders.add(folder)
        return True

    def _make_folder(self, folder: str) -> None:
        if folder in self._real_folders:
            return
        self._make_folder(folder.rpartition("/")[0])
        with suppress(FileExistsError):
            os.mkdir(self.path_of(folder))
        if not self._is_real(folder):
            kind = "a link" if os.path.islink(self.path_of(folder)) else "a file"
            message = f"this is {kind}, where the output needs a folder of its own"
            raise RefusalError(Diagnostic(message, Location(self.path_of(folder))))

    def _clear_scratch(self) -> None:
        for name in os.listdir(self._scratch):
            os.unlink(os.path.join(self._scratch, name))
