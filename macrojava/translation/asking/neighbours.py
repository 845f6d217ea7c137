"""The views of a project's files at one moment, and the types of its packages."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, Protocol

from macrojava.files.dependencies import Dependency, Kind
from macrojava.files.search import SearchPath
from macrojava.java.declarations import BareFile
from macrojava.text.diagnostics import MacroError
from macrojava.translation.asking.views import Stage, View, Views, digest_of

_NOTHING = View((), False, ())
_STAGES: dict[str, Stage] = {"sketched types": "sketch", "types": "declarations"}


class Maker(Protocol):
    """Expands files to make their views."""

    def sketch(self, name: str) -> View: ...

    def settle(self, name: str, keep: Callable[[str, View], None]) -> None:
        """Makes the `declarations` of an open file, and of those that it waits for."""

    def requires_any(self, name: str, macro_files: set[str]) -> bool: ...


class Declared(NamedTuple):
    #: The source that is, or adds, the file.
    owner: str
    file: BareFile


class Neighbours:
    """`kept` has the views of earlier builds, and gets the new ones."""

    def __init__(self, search: SearchPath, kept: Views, maker: Callable[[], Maker]) -> None:
        self.search, self._kept, self._maker = search, kept, maker
        #: Tells it from the same project at another moment.
        self.stamp = os.urandom(8).hex()
        #: Those made since a worker last sent them home.
        self.news: Views = {}
        self._current: Views = {}
        self._packages: dict[tuple[str, Stage], dict[str, Declared]] = {}
        self._fingerprints: dict[Dependency, str] = {}

    def view(self, name: str, stage: Stage) -> View:
        if stage == "declarations" and not self.view(name, "sketch").is_open:
            stage = "sketch"
        if (name, stage) not in self._current:
            if stage == "declarations":
                if not self.has_declarations(name):
                    self._maker().settle(name, lambda each, view: self._keep({(each, "declarations"): view}))
            elif self.search.place_of(name) is None:
                return _NOTHING
            elif not self._has_sketch(name):
                self._keep({(name, stage): self._maker().sketch(name)})
        return self._current[name, stage]

    def _keep(self, views: Views) -> None:
        for each in (self._current, self._kept, self.news):
            each.update(views)

    def _has_sketch(self, name: str) -> bool:
        if (kept := self._kept.get((name, "sketch"))) and self._inputs_hold(kept):
            self._current[name, "sketch"] = kept
        return (name, "sketch") in self._current

    def has_declarations(self, name: str) -> bool:
        """A kept one holds if its inputs do, and so do those of all the files that it waited for."""
        found: Views = {}
        left: list[tuple[str, str | None]] = [(name, None)]
        while left:
            other, stamp = left.pop()
            key: tuple[str, Stage] = other, "declarations"
            view = self._kept.get(key)
            if view is None or stamp not in (None, view.stamp):
                return False
            if key not in found and key not in self._current:
                if not self._inputs_hold(view):
                    return False
                found[key] = view
                left += view.awaited
        self._current.update(found)
        return True

    def _inputs_hold(self, view: View) -> bool:
        try:
            return all(self.fingerprint(question) == answer for question, answer in view.inputs)
        except (MacroError, OSError):
            return False

    def types_in(self, package: str, stage: Stage) -> dict[str, Declared]:
        """By binary name without the package."""
        if (package, stage) not in self._packages:
            found: dict[str, Declared] = {}
            for name in self.sources_of(package):
                for file in self.view(name, stage).files:
                    for type in file.types if file.package == package else ():
                        found.setdefault(type, Declared(name, file))
            self._packages[package, stage] = found
        return self._packages[package, stage]

    def sources_of(self, package: str) -> list[str]:
        """The files of its folder, and those that may add files to any package."""
        own = [each for each in self.search.package(package.replace(".", "/")) if _is_source(each)]
        return list(dict.fromkeys([*own, *self._adders]))

    @cached_property
    def _adders(self) -> list[str]:
        """Errs towards more. It spares most projects the expansion of every file for one answer."""
        names = sorted({name for place in self.search.places() for name in place.names("", recursive=True)})
        macro_files = {
            name for name in names if name.endswith((".javam", ".py")) and self._mentions(name, b"add_file")
        }
        sources = filter(_is_source, names) if macro_files else ()
        return [name for name in sources if self._requires_any(name, macro_files)]

    def _mentions(self, name: str, word: bytes) -> bool:
        try:
            found = self.search.find(name)
        except MacroError:
            return False
        return found is not None and word in found.data.replace(b"\0", b"")  # it may be in UTF-16

    def _requires_any(self, name: str, macro_files: set[str]) -> bool:
        if not self._has_sketch(name):
            return self._maker().requires_any(name, macro_files)
        return any(each.name in macro_files for each, _ in self._current[name, "sketch"].inputs)

    def fingerprint(self, dependency: Dependency) -> str:
        """For a dependency of any kind."""
        if dependency not in self._fingerprints:
            self._fingerprints[dependency] = self._fingerprint(*dependency)
        return self._fingerprints[dependency]

    def _fingerprint(self, kind: Kind, name: str) -> str:
        if kind == "sketch" or kind == "declarations":
            return self.view(name, kind).fingerprint
        if kind == "promoted":
            return digest_of(self.view(name, "declarations").promoted)
        if kind in _STAGES:
            # Whoever uses a member type has read its file, and depends on that.
            types = self.types_in(name, _STAGES[kind])
            outermost = [
                (type, each.owner)
                for type, each in types.items()
                if type.partition("$")[0] not in set(each.file.types) - {type}
            ]
            is_open = [each for each in self.sources_of(name) if self.view(each, _STAGES[kind]).is_open]
            return digest_of((outermost, is_open))
        return self.search.fingerprint(Dependency(kind, name))

    def behind(self, dependencies: Iterable[Dependency]) -> dict[Dependency, str]:
        """The questions to the file system that derived dependencies came down to, with the answers then."""
        found: dict[Dependency, str] = {}
        left = list(seen := set(dependencies))
        while left:
            for each, answer in self._next_behind(*left.pop()):
                if not each.is_derived:
                    found[each] = answer
                elif each not in seen:
                    seen.add(each)
                    left.append(each)
        return found

    def _next_behind(self, kind: Kind, name: str) -> Iterator[tuple[Dependency, str]]:
        if kind in _STAGES:
            yield (folder := Dependency("package", name.replace(".", "/"))), self.fingerprint(folder)
            yield from ((Dependency(_STAGES[kind], each), "") for each in self.sources_of(name))
            return
        sketch = self._kept.get((name, "sketch"), _NOTHING)
        yield from sketch.inputs
        if kind != "sketch" and sketch.is_open:
            view = self._kept.get((name, "declarations"), _NOTHING)
            yield from view.inputs
            yield from ((Dependency("declarations", each), "") for each, _ in view.awaited)


def _is_source(name: str) -> bool:
    """Hidden files are no sources, and the descriptors of modules and packages declare no type."""
    return name.endswith(".java") and not name.endswith("-info.java") and "/." not in f"/{name}"
