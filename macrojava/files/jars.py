"""Jars as libraries, and the class paths that name them."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from macrojava.files.dependencies import check_size
from macrojava.text.diagnostics import Location, error

if TYPE_CHECKING:
    from zipfile import ZipFile

#: What the names of macro files, Java sources and Python helpers hold.
_SOURCE_ENDINGS = (b".java", b".py")
_DIRECTORY_END, _LONGEST_TRAILER = b"PK\x05\x06", 22 + 0xFFFF


def damage() -> tuple[type[Exception], ...]:
    """What `zipfile` raises for a file that is unreadable, damaged, encrypted or packed in an unknown way."""
    import struct
    import zipfile
    import zlib

    kinds: list[type[Exception]] = [OSError, EOFError, LookupError, ValueError, OverflowError, RuntimeError]
    for module, name in (("lzma", "LZMAError"), ("compression.zstd", "ZstdError")):
        with suppress(ImportError):
            kinds.append(getattr(import_module(module), name))
    return (*kinds, zipfile.BadZipFile, zlib.error, struct.error)


class Jar:
    in_library = True

    def __init__(self, path: Path) -> None:
        self.path = path

    def _open(self) -> ZipFile:
        """Opened for each use, so that forked workers never share a file position."""
        import zipfile

        try:
            return zipfile.ZipFile(self.path)
        except damage() as failure:
            raise error(f"cannot read this library: {failure}", Location(str(self.path))) from None

    @cached_property
    def _sizes(self) -> dict[str, int]:
        if not self._may_hold_sources():
            return {}
        with self._open() as archive:
            sizes = {each.filename: each.file_size for each in archive.infolist()}
        return {name: size for name, size in sizes.items() if not name.endswith("/")}

    def _may_hold_sources(self) -> bool:
        """Errs towards yes. Most jars of a class path hold only classes, and `zipfile` lists them slowly."""
        try:
            with self.path.open("rb") as file:
                start = file.seek(max(0, self.path.stat().st_size - _LONGEST_TRAILER))
                tail = file.read()
                end = tail.rfind(_DIRECTORY_END)
                size = int.from_bytes(tail[end + 12 : end + 16], "little")
                if end < 0 or size > start + end:
                    return True
                file.seek(start + end - size)
                directory = file.read(size)
        except OSError:
            return True
        return not directory.startswith(b"PK\x01\x02") or any(each in directory for each in _SOURCE_ENDINGS)

    def path_of(self, name: str) -> str:
        return f"{self.path}!/{name}"

    def has(self, name: str) -> bool:
        return name in self._sizes

    def read(self, name: str) -> bytes:
        check_size(self._sizes[name], self.path_of(name))
        try:
            with self._open() as archive:
                return archive.read(name)
        except damage() as failure:
            raise error(f"cannot read this file: {failure}", Location(self.path_of(name))) from None

    def names(self, package: str, recursive: bool = False) -> list[str]:
        prefix = f"{package}/" if package else ""
        inside = [name for name in self._sizes if name.startswith(prefix)]
        return inside if recursive else [name for name in inside if "/" not in name[len(prefix) :]]


def library_paths(text: str) -> list[str]:
    """The libraries that one `--library` names: a folder, a jar, or a class path as build tools give it.

    As for javac, `lib/*` is the jars of a folder, and an entry that is neither folder nor jar is passed over.
    """
    if os.path.exists(text) or (text and os.pathsep not in text and Path(text).name != "*"):  # noqa: PTH110
        return [text]
    entries = class_path_entries([text])
    return [each for each in entries if Path(each).is_dir() or _is_archive(Path(each))]


def _is_archive(path: Path) -> bool:
    return path.suffix.lower() in (".jar", ".zip") and path.is_file()


def class_path_entries(paths: Iterable[str]) -> list[str]:
    """Each entry of some class paths, once, with `lib/*` expanded."""
    entries = []
    for entry in (entry for path in paths for entry in path.split(os.pathsep) if entry):
        if Path(entry).name == "*":
            entries += sorted(str(jar) for jar in Path(entry).parent.glob("*.[jJ][aA][rR]"))
        else:
            entries.append(entry)
    return list(dict.fromkeys(entries))
