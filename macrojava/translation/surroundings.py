"""What finishing may learn of the build around one file. Each answer becomes a dependency."""

from __future__ import annotations

from typing import TYPE_CHECKING

from macrojava.files.dependencies import Dependency
from macrojava.java.platform import JAVA_LANG
from macrojava.macros.running.environment import CallingFile

if TYPE_CHECKING:
    from macrojava.types.probes import Probe


class Surroundings:
    """For the calling file, or for a file in `package` that it adds."""

    def __init__(
        self, caller: CallingFile, package: str, *, is_rehearsal: bool, has_shared_macros: bool
    ) -> None:
        self.is_rehearsal, self.has_shared_macros = is_rehearsal, has_shared_macros
        self._caller, self._package, self.release = caller, package, caller.environment.release

    def has_source(self, name: str) -> bool:
        return self.declarations_in(name) is not None

    def has_neighbour(self, name: str) -> bool:
        folder = self._package.replace(".", "/")
        if name in JAVA_LANG:  # a file may declare more types than the one that it is named for
            search, dependency = self._caller.environment.search, Dependency("type names", folder)
            self._caller.uses.dependencies[dependency] = search.fingerprint(dependency)
            if name in search.redeclared_in(folder):
                return True
        return self.has_source(f"{folder}/{name}.java".lstrip("/"))

    def declarations_in(self, name: str) -> str | None:
        search, dependency = self._caller.environment.search, Dependency("signatures", name)
        self._caller.uses.dependencies[dependency] = search.fingerprint(dependency)
        return search.signatures(name)

    def probe_of(self, text: str) -> Probe | None:
        return self._caller.oracle.probe_of(text)
