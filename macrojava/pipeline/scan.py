"""Listing the source roots."""

from __future__ import annotations

import os
import stat
import time
from collections.abc import Callable, Sequence
from itertools import chain
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from macrojava.pipeline.settings import CONFIG_NAME, Settings, usage_error
from macrojava.pipeline.stamps import is_settled, stamp
from macrojava.text.diagnostics import Diagnostic, Location, Note

SUFFIXES = (".java", ".javam")
_Identity = tuple[int, int]
_NAME = attrgetter("name")


class SourceFile(NamedTuple):
    """A file to translate. `name` is its place below its root, with `/` between folders."""

    name: str
    path: str
    stamp: str = ""
    #: Whether the stamp can stand for the content in later builds.
    settled: bool = False
    in_library: bool = False


def check_folders(settings: Settings, *, writing: bool) -> None:
    """Refuses missing roots, and an output folder in which a source could be overwritten."""
    for root in settings.sources:
        if not os.path.isdir(root):
            state = "is not a folder" if os.path.exists(root) else "does not exist"
            above = next((each for each in Path.cwd().parents if (each / CONFIG_NAME).is_file()), None)
            advice = (
                f"the project is in {os.path.relpath(above)}; run it there"
                if above and not settings.config
                else ""
            )
            raise usage_error(
                f"the source root `{root}` {state}", None, Note(advice or "name the roots with --source")
            )
    settings.search_path()
    if not writing or not os.path.exists(settings.output):
        return
    if not os.path.isdir(settings.output):
        raise usage_error(f"the output folder `{settings.output}` is a file")
    inputs = [("source root", each) for each in settings.sources]
    inputs += [("library", each) for each in settings.libraries if os.path.isdir(each)]
    for kind, folder in inputs:
        real = folder.resolve()
        for above in (real, *real.parents):
            if above.samefile(settings.output):
                verb = "is" if above == real else "holds"
                raise usage_error(
                    f"the output folder `{settings.output}` {verb} the {kind} `{folder}`",
                    None,
                    Note("give the output a folder of its own with --output"),
                )


def is_within(path: str, folder: str) -> bool:
    """Compares the spelling only, so both should be real paths."""
    return path == folder or path.startswith(folder.rstrip(os.sep) + os.sep)


class Listing:
    """The `.java` and `.javam` files of the roots, at one moment.

    Links are followed, except back into a folder above them. Hidden names are no Java names, and
    editors keep their lock files under them, so they are skipped. So are the output folder and a
    root that lies inside another.
    """

    def __init__(self, settings: Settings) -> None:
        #: In name order.
        self.sources: dict[str, SourceFile] = {}
        #: By name: why a file or a folder cannot be built.
        self.faults: dict[str, Diagnostic] = {}
        self.folders: list[str] = []
        #: The real paths that links lead to.
        self.linked: list[str] = []
        self._now = time.time_ns()
        self._output = os.path.realpath(settings.output)
        roots: dict[_Identity | None, str] = {}
        for root in settings.sources:
            roots.setdefault(_identity(root), str(root))
        self._roots = list(roots.values())
        for root_path in self._roots:
            self._walk(root_path, frozenset([*roots, _identity(settings.output)]))
        self.sources = dict(sorted(self.sources.items()))

    def _walk(self, root: str, skipped: frozenset[_Identity | None]) -> None:
        pending = [(root, "", skipped)]
        while pending:
            folder, package, skipped = pending.pop()
            try:
                with os.scandir(folder) as listing:
                    entries = sorted((each for each in listing if each.name[0] != "."), key=_NAME)
            except FileNotFoundError:
                continue
            except OSError as failure:
                self._fault(package or folder, folder, f"cannot list this folder: {failure.strerror}")
                continue
            self.folders.append(folder)
            prefix = "" if folder == "." else os.path.join(folder, "")
            for entry in entries:
                name, path = package + entry.name, prefix + entry.name
                if entry.is_symlink() and not self._follows(name, path):
                    continue
                if entry.is_dir():
                    if (identity := _identity(path)) not in skipped:
                        pending.append((path, name + "/", skipped | {identity}))
                elif name.endswith(SUFFIXES):
                    self._add(name, path)

    def _follows(self, name: str, path: str) -> bool:
        is_folder = os.path.isdir(path)
        if not is_folder and not name.endswith(SUFFIXES):
            return False
        target = os.path.realpath(path)
        if is_within(target, self._output):
            if not is_folder:
                self._fault(name, path, "this source is a link into the output folder")
            return False
        self.linked.append(target)
        if not os.path.exists(path):
            self._fault(name, path, "cannot read this file: it is a link that leads nowhere")
            return False
        return True

    def _add(self, name: str, path: str) -> None:
        try:
            status = os.stat(path)
        except FileNotFoundError:
            return
        except OSError as failure:
            return self._fault(name, path, f"cannot read this file: {failure.strerror}")
        if not stat.S_ISREG(status.st_mode):
            self._fault(name, path, "cannot read this file: it is not a regular file")
        elif len(self._roots) > 1 and (earlier := self.sources.get(name)):
            del self.sources[name]
            other = Note("the other one is here", Location(earlier.path))
            self._fault(name, path, f"two source roots have a file named `{name}`", other)
        elif name not in self.faults:
            found = stamp(path, status)
            self.sources[name] = SourceFile(name, path, found, is_settled(found, self._now))

    def _fault(self, name: str, path: str, message: str, *notes: Note) -> None:
        self.faults[name] = Diagnostic(message, Location(path), notes)

    def __contains__(self, name: str) -> bool:
        return name in self.sources or name in self.faults

    def has_stamps_of(self, other: Listing) -> bool:
        pairs = zip(self.sources.values(), other.sources.values(), strict=True)
        return len(self.sources) == len(other.sources) and all(
            ours.stamp == theirs.stamp and ours.path == theirs.path for ours, theirs in pairs
        )

    def select(self, paths: Sequence[str | os.PathLike[str]]) -> set[str]:
        """The names of the given files, and of those below the given folders."""
        names = set[str]()
        for path in [os.fspath(each) for each in paths]:
            if not os.path.lexists(path):
                raise usage_error(f"`{path}` does not exist")
            places = self._places(path)
            if os.path.isdir(path) and places:
                below = "" if places[0] == "." else places[0] + "/"
                names.update(name for name in chain(self.sources, self.faults) if name.startswith(below))
            elif name := next((place for place in places if place in self), None):
                names.add(name)
            elif places:
                raise usage_error(f"`{path}` is not a `.java` or `.javam` file of the sources")
            else:
                roots = Note(f"the roots are {', '.join(self._roots)}; name others with --source")
                raise usage_error(f"`{path}` is not in a source root", None, roots)
        return names

    def _places(self, path: str) -> list[str]:
        """Where a path lies below the roots, nearest root first, as spelt and with its links resolved."""
        places = []
        resolve: Callable[[str], str]
        for resolve in (os.path.abspath, os.path.realpath):
            whole = resolve(path)
            for root in sorted([resolve(each) for each in self._roots], key=len, reverse=True):
                if is_within(whole, root):
                    places.append(os.path.relpath(whole, root).replace(os.sep, "/"))
        return places


def _identity(path: str | os.PathLike[str]) -> _Identity | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_dev, status.st_ino
