"""Finding files in the source roots and libraries, and noticing when an answer would change."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from macrojava.text import limits
from macrojava.text.diagnostics import Location, Note, error

if TYPE_CHECKING:
    from zipfile import ZipFile

ENTRY_POINT_GROUP = "macrojava.libraries"


class Dependency(NamedTuple):
    """A question that an expansion asked of the file system.

    `file`: the content of a name such as `a/F.javam` in the roots and libraries. `exists`: only
    whether there is one, and whether in a library. `package`: which macro and Java files a folder
    such as `a/b` has. `read`: the content of a path.
    """

    kind: Literal["file", "exists", "package", "read"]
    name: str


class Found(NamedTuple):
    """A file of a root or a library. `path` names it in diagnostics."""

    name: str
    path: str
    in_library: bool
    data: bytes


class Folder:
    def __init__(self, path: Path, in_library: bool, overlay: Mapping[Path, bytes]) -> None:
        self.path, self.in_library, self._overlay = path, in_library, overlay

    def path_of(self, name: str) -> str:
        return str(self.path / name)

    def has(self, name: str) -> bool:
        path = self.path / name
        return os.path.isfile(path) or bool(self._overlay and path.resolve() in self._overlay)  # noqa: PTH113

    def read(self, name: str) -> bytes:
        return read_file(self.path / name, self._overlay)

    def names(self, package: str, recursive: bool = False) -> list[str]:
        names = []
        for folder, _, files in os.walk(self.path / package):
            names += [Path(folder, file).relative_to(self.path).as_posix() for file in files]
            if not recursive:
                break
        return names


class Jar:
    in_library = True

    def __init__(self, path: Path) -> None:
        self.path = path

    def _open(self) -> ZipFile:
        """Opened for each use, so that forked workers never share a file position."""
        import zipfile

        try:
            return zipfile.ZipFile(self.path)
        except (OSError, zipfile.BadZipFile) as failure:
            raise error(f"cannot read this library: {failure}", Location(str(self.path))) from None

    @cached_property
    def _sizes(self) -> dict[str, int]:
        with self._open() as archive:
            return {each.filename: each.file_size for each in archive.infolist() if not each.is_dir()}

    def path_of(self, name: str) -> str:
        return f"{self.path}!/{name}"

    def has(self, name: str) -> bool:
        return name in self._sizes

    def read(self, name: str) -> bytes:
        import zipfile
        import zlib

        check_size(self._sizes[name], self.path_of(name))
        try:
            with self._open() as archive:
                return archive.read(name)
        except (OSError, zipfile.BadZipFile, zlib.error, RuntimeError) as failure:
            raise error(f"cannot read this file: {failure}", Location(self.path_of(name))) from None

    def names(self, package: str, recursive: bool = False) -> list[str]:
        prefix = f"{package}/" if package else ""
        inside = [name for name in self._sizes if name.startswith(prefix)]
        return inside if recursive else [name for name in inside if "/" not in name[len(prefix) :]]


class SearchPath:
    """The roots, then the `--library` folders and jars, then the installed libraries.

    Answers are remembered, so one build sees one state of each file. `overlay` holds unsaved
    content by resolved path.
    """

    def __init__(
        self,
        roots: Sequence[Path],
        libraries: Sequence[Path] = (),
        overlay: Mapping[Path, bytes] | None = None,
    ) -> None:
        self.overlay = overlay or {}
        self._given: list[Folder | Jar] = [Folder(root, False, self.overlay) for root in roots]
        self._given += [Jar(at) if at.is_file() else Folder(at, True, self.overlay) for at in libraries]
        self._found: dict[str, Found | None] = {}
        self._packages: dict[str, list[str]] = {}

    @cached_property
    def _installed(self) -> list[Folder]:
        from importlib.metadata import entry_points
        from importlib.util import find_spec

        folders = []
        for entry in sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda each: each.name):
            try:
                spec = find_spec(entry.module)
            except (ImportError, ValueError):
                spec = None
            if spec is None or not spec.submodule_search_locations:
                raise error(
                    f"the installed library `{entry.name}` names `{entry.module}`, which is not a package",
                    None,
                    Note(f"a `{ENTRY_POINT_GROUP}` entry point names the package that holds the macro files"),
                )
            folders += [Folder(Path(at), True, self.overlay) for at in spec.submodule_search_locations]
        return folders

    def places(self) -> Iterator[Folder | Jar]:
        """In search order. Installed packages are slow to list, so they are listed only when reached."""
        yield from self._given
        yield from self._installed

    def place_of(self, name: str) -> Folder | Jar | None:
        return next((place for place in self.places() if place.has(name)), None)

    def find(self, name: str) -> Found | None:
        if name not in self._found:
            place = self.place_of(name)
            found = Found(name, place.path_of(name), place.in_library, place.read(name)) if place else None
            self._found[name] = found
        return self._found[name]

    def at_path(self, path: str) -> Found | None:
        """The file that diagnostics call `path`, which may be inside a jar."""
        for place in self.places():
            name = path.removeprefix(place.path_of("_")[:-1]).replace(os.sep, "/")
            if place.path_of(name) == path and not Path(name).is_absolute() and place.has(name):
                return Found(name, path, place.in_library, place.read(name))
        return None

    def package(self, package: str) -> list[str]:
        """The `.java` and `.javam` files right in a folder such as `a/b`, in name order."""
        if package not in self._packages:
            names = {name for place in self.places() for name in place.names(package)}
            self._packages[package] = sorted(name for name in names if name.endswith((".java", ".javam")))
        return self._packages[package]

    def macro_files(self) -> list[str]:
        names = {name for place in self.places() for name in place.names("", recursive=True)}
        return sorted(name for name in names if name.endswith(".javam"))

    def fingerprint(self, dependency: Dependency) -> str:
        """Equal fingerprints mean that the question has the same answer."""
        kind, name = dependency
        if kind == "exists":
            place = self.place_of(name)
            return "" if place is None else "library" if place.in_library else "root"
        if kind == "package":
            return digest("\n".join(self.package(name)).encode(errors="surrogatepass"))
        if kind == "file":
            found = self.find(name)
            return digest(found.data) if found else ""
        return digest(read_file(Path(name), self.overlay)) if Path(name).is_file() else ""


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def read_file(path: Path, overlay: Mapping[Path, bytes] | None = None) -> bytes:
    if overlay and (unsaved := overlay.get(path.resolve())) is not None:
        return unsaved
    try:
        check_size(path.stat().st_size, str(path))
        return path.read_bytes()
    except OSError as failure:
        raise error(f"cannot read this file: {failure.strerror}", Location(str(path))) from None


def check_size(size: int, path: str) -> None:
    if size > limits.FILE_BYTES:
        raise error(f"this file is over the file size limit of {limits.FILE_BYTES >> 20} MiB", Location(path))
