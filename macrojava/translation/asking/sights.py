"""What one file's questions see of the other files, and what they have looked at."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set

from macrojava.files.dependencies import Dependency
from macrojava.java.declarations import BareFile
from macrojava.java.files import JavaFile
from macrojava.translation.asking.neighbours import Declared, Neighbours
from macrojava.translation.asking.views import Stage


class ProjectSight:
    """Sees the `declarations` of the `promoted` files, or of all for None, and the others' sketches."""

    def __init__(self, neighbours: Neighbours, own: JavaFile, promoted: Set[str] | None) -> None:
        self.own, self._neighbours, self._promoted = own, neighbours, promoted
        self.seen: dict[Dependency, str] = {}
        #: What the macros that ran for it depend on.
        self.read: dict[Dependency, str] = {}
        #: The open files whose sketches it has read.
        self.unsettled: set[str] = set()
        self._packages: dict[str, dict[str, Declared]] = {}
        self._plainer: ProjectSight | None = None
        self.note(Dependency("platform", ""))

    @property
    def view(self) -> str | None:
        return None if self._promoted else f"{self._neighbours.stamp} {self._stage_of('')}"

    def note(self, dependency: Dependency) -> None:
        self.seen[dependency] = self._neighbours.fingerprint(dependency)

    def types_in(self, package: str) -> Sequence[str]:
        return list(self._types(package))

    def file_of(self, binary_name: str) -> BareFile | None:
        if (found := self.declaring(binary_name)) is None:
            return None
        stage = self._stage_of(found.owner)
        self.note(Dependency(stage, found.owner))
        if self._neighbours.view(found.owner, stage).is_open:
            self.unsettled.add(found.owner)
        return found.file

    def beside(self, file: BareFile) -> Iterable[BareFile]:
        return dict.fromkeys(each.file for each in self._packages.get(file.package, {}).values())

    def declaring(self, binary_name: str) -> Declared | None:
        package, _, name = binary_name.rpartition(".")
        return self._types(package).get(name)

    def plainer(self) -> ProjectSight:
        """Sketches are enough to tell what the names in a signature mean, unless one is not found."""
        if self._plainer is None:
            self._plainer = ProjectSight(self._neighbours, self.own, frozenset())
            self._plainer.seen = self.seen
        return self._plainer

    def open_in_its_packages(self) -> set[str]:
        """The files that may yet make a type which was looked for."""
        names = {name for package in self._packages for name in self._neighbours.sources_of(package)}
        return {name for name in names if self._neighbours.view(name, "sketch").is_open}

    def _stage_of(self, name: str) -> Stage:
        return "declarations" if self._promoted is None or name in self._promoted else "sketch"

    def _types(self, package: str) -> dict[str, Declared]:
        if package not in self._packages:
            is_whole = self._promoted is None
            self.note(Dependency("types" if is_whole else "sketched types", package))
            found = self._neighbours.types_in(package, "declarations" if is_whole else "sketch")
            if promoted := self._promoted:
                found = {type: each for type, each in found.items() if each.owner not in promoted}
                for name in sorted(promoted):
                    self.note(Dependency("declarations", name))
                    for file in self._neighbours.view(name, "declarations").files:
                        found |= dict.fromkeys(
                            file.types if file.package == package else (), Declared(name, file)
                        )
            self._packages[package] = found
        return self._packages[package]
