"""Finding files in the source roots and libraries, and noticing when an answer would change."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from macrojava.files.dependencies import Dependency, digest, read_file
from macrojava.files.jars import Jar
from macrojava.text.charsets import decode
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note

#: Four patterns that each start with a word are several times faster than one.
_TYPE_NAMES = [re.compile(word + rb"\s+([A-Z]\w*)") for word in (b"class", b"interface", b"enum", b"record")]


class Found(NamedTuple):
    """A file of a root or a library. `path` names it in diagnostics."""

    name: str
    path: str
    in_library: bool
    data: bytes


class Folder:
    def __init__(self, path: Path, in_library: bool, overlay: Mapping[Path, bytes]) -> None:
        self.path, self.in_library, self._overlay = path, in_library, overlay
        #: A build asks for hundreds of names, and a `Path` is slow to make.
        self._prefix = str(path / "_")[:-1]
        self._listings: dict[str, set[str]] = {}

    def path_of(self, name: str) -> str:
        return self._prefix + name.replace("/", os.sep)

    def has(self, name: str) -> bool:
        if os.path.isfile(self.path_of(name)):  # noqa: PTH113
            return self._is_spelt_so(name)
        is_open = any(each.name == name.rpartition("/")[2] for each in self._overlay)
        return is_open and (self.path / name).resolve() in self._overlay

    def _is_spelt_so(self, name: str) -> bool:
        """Windows and macOS also find `m/Sql.javam` as `m/sql.javam`. A build must not differ there."""
        folder = ""
        for part in filter(None, _composed(name).split("/")):
            if part not in self._listings.get(folder, ()):  # or the listing is older than the file
                try:
                    self._listings[folder] = set(map(_composed, os.listdir(self.path_of(folder) or ".")))  # noqa: PTH208
                except OSError:  # it may be searched, but not listed
                    return True
                if part not in self._listings[folder]:
                    return False
            folder += f"{part}/"
        return True

    def read(self, name: str) -> bytes:
        return read_file(self.path_of(name), self._overlay)

    def names(self, package: str, recursive: bool = False) -> list[str]:
        if not (os.path.isdir(self.path / package) and self._is_spelt_so(package)):  # noqa: PTH112
            return []
        names = []
        for folder, _, files in os.walk(self.path / package):
            prefix = "".join(f"{each}/" for each in Path(folder).relative_to(self.path).parts)
            names += [prefix + file for file in files]
            if not recursive:
                break
        return names


def _composed(name: str) -> str:
    """macOS may list `é` as `e` and an accent."""
    return unicodedata.normalize("NFC", name)


class SearchPath:
    """The roots, then the `--library` folders and jars, then the installed libraries.

    Answers are remembered, so one build sees one state of each file. `overlay` holds unsaved
    content by resolved path. `classes` is the class path, for questions about types.
    """

    def __init__(
        self,
        roots: Sequence[Path],
        libraries: Sequence[Path] = (),
        overlay: Mapping[Path, bytes] | None = None,
        classes: Sequence[str] = (),
    ) -> None:
        self.overlay, self.classes = overlay or {}, classes
        self._given: list[Folder | Jar] = [Folder(root, False, self.overlay) for root in roots]
        self._given += [Jar(at) if at.is_file() else Folder(at, True, self.overlay) for at in libraries]
        self._found: dict[str, Found | None] = {}
        self._packages: dict[str, list[str]] = {}
        self._redeclared: dict[str, list[str]] = {}
        self._signatures: dict[str, str | None] = {}

    @cached_property
    def _installed(self) -> tuple[list[Folder], list[Diagnostic]]:
        from macrojava.files.installed import installed_libraries

        folders, warnings = installed_libraries()
        return [Folder(at, True, self.overlay) for at in folders], warnings

    def places(self) -> Iterator[Folder | Jar]:
        """In search order. Installed packages are listed only when reached."""
        yield from self._given
        yield from self._installed[0]

    def warnings(self, used: Iterable[Dependency]) -> list[Diagnostic]:
        """Of libraries that are broken, and of used files that hide a library's file of other content."""
        names = sorted({name for kind, name in used if kind in ("file", "exists")})
        if not names:
            return []
        libraries = [place for place in self.places() if place.in_library]
        return [*self._installed[1], *filter(None, (self._shadowing(name, libraries) for name in names))]

    def _shadowing(self, name: str, libraries: Sequence[Folder | Jar]) -> Diagnostic | None:
        try:
            holders = [place for place in libraries if place.has(name)]
            if not holders or (found := self.find(name)) is None:
                return None
            others = (place for place in holders if place.path_of(name) != found.path)
            paths = [place.path_of(name) for place in others if place.read(name) != found.data]
        except MacroError:  # whoever needs the file reports that
            return None
        message = f"this file shadows a library's `{name}`, which is different"
        notes = tuple(Note("this one is not used", Location(path)) for path in paths)
        return Diagnostic(message, Location(found.path), notes, "warning") if notes else None

    def place_of(self, name: str) -> Folder | Jar | None:
        return next((place for place in self.places() if place.has(name)), None)

    def find(self, name: str) -> Found | None:
        if name not in self._found:
            place = self.place_of(name)
            found = Found(name, place.path_of(name), place.in_library, place.read(name)) if place else None
            self._found[name] = found
        return self._found[name]

    def signatures(self, name: str) -> str | None:
        """A Java file's text without its bodies. Whatever its charset, its ASCII is right."""
        if name not in self._signatures:
            place, text = self.place_of(name), None
            if place:
                from macrojava.java.declarations import (
                    declarations_of,
                )  # a build with nothing to do may not need it

                text = declarations_of(name, decode(place.read(name), "UTF-8", name, lenient=True)).text
            self._signatures[name] = text
        return self._signatures[name]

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

    def redeclared_in(self, package: str) -> list[str]:
        """The names of `java.lang` that the roots' files in a folder may give to types of their own."""
        if package not in self._redeclared:
            from macrojava.java.platform import JAVA_LANG  # most builds with nothing to do never need it

            roots = (place for place in self._given if not place.in_library)
            texts = (
                root.read(name) for root in roots for name in root.names(package) if name.endswith(".java")
            )
            names = {name for text in texts for pattern in _TYPE_NAMES for name in pattern.findall(text)}
            self._redeclared[package] = sorted(JAVA_LANG.intersection(each.decode() for each in names))
        return self._redeclared[package]

    def macro_files(self) -> list[str]:
        names = {name for place in self.places() for name in place.names("", recursive=True)}
        return sorted(name for name in names if name.endswith(".javam"))

    def fingerprint(self, dependency: Dependency) -> str:
        """Equal fingerprints mean that the question has the same answer."""
        kind, name = dependency
        if kind == "platform":
            from macrojava.files.jdk import platform_state

            return platform_state(self.classes)
        if kind == "exists":
            place = self.place_of(name)
            return "" if place is None else "library" if place.in_library else "root"
        if kind == "signatures":
            text = self.signatures(name)
            return "" if text is None else digest(text.encode(errors="surrogatepass"))
        if kind == "type names":
            return " ".join(self.redeclared_in(name))
        if kind == "package":
            return digest("\n".join(self.package(name)).encode(errors="surrogatepass"))
        if kind == "file":
            found = self.find(name)
            return digest(found.data) if found else ""
        return digest(read_file(name, self.overlay)) if os.path.isfile(name) else ""  # noqa: PTH113
