"""The settings of a Maven module that uses the plugin, for the command line and the language server.

Each Maven build leaves a description in `target/macrojava/`. Until there is one, the POM gives all
but the jars of the class path, which only Maven can work out.
"""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from macrojava.pipeline.settings import config_in
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.tools.build_tools.description import ProjectDescription, read_description

if TYPE_CHECKING:
    from macrojava.tools.build_tools.poms import Pom

_Scope = Literal["main", "test"]
_SCOPES: tuple[_Scope, ...] = ("main", "test")
_OLDEST_RELEASE = 8


def module_around(path: Path) -> Module | None:
    """The module that a file or folder is in, unless a `macrojava.toml` makes a nearer project."""
    whole = Path(os.path.abspath(path))  # noqa: PTH100 (a link in a root belongs to that root)
    for folder in (whole, *whole.parents):
        if os.path.isfile(folder / "pom.xml"):  # noqa: PTH113 (it may not be ours to look into)
            from macrojava.tools.build_tools.poms import Pom

            module = Module(Pom(folder))
            # The plugin may also come from a profile, or from a parent in a repository.
            uses_plugin = module.pom.plugins() or module.last_built() is not None
            return module if uses_plugin and module.pom.has_sources else None
        if config_in(folder):
            break
    return None


class Module:
    def __init__(self, pom: Pom) -> None:
        self.pom = pom
        self._target = pom.value("build/directory") or "target"

    def description_file(self, scope: _Scope) -> Path:
        return self.pom.folder / self._target / "macrojava" / scope / "project.json"

    def files(self) -> list[Path]:
        """Those that the settings come from."""
        return [*self.pom.files, *map(self.description_file, _SCOPES)]

    def description_for(self, path: Path) -> ProjectDescription:
        """That of the tests for a path among them, and else that of the main sources."""
        main = self._stored("main") or self._from_pom()
        tests = self._stored("test") or self._tests_beside(main)
        is_test = any(path.resolve().is_relative_to(root.resolve()) for root in tests.paths("source"))
        chosen = tests if is_test else main
        # Another module may have been cleaned since.
        libraries = [each for each in chosen.listed("library") if (chosen.folder / each).exists()]
        return chosen._replace(table={**chosen.table, "library": libraries})

    def last_built(self) -> float | None:
        """When the plugin last ran here. It leaves an unchanged description untouched, but not its result."""
        results = [self.description_file(scope).with_name("result.json") for scope in _SCOPES]
        return max((each.stat().st_mtime for each in results if each.exists()), default=None)

    def roots(self) -> list[tuple[Path, Path]]:
        """The main and the test source roots, each with the folder that Maven compiles it to."""
        main = self._stored("main") or self._from_pom()
        both = {"classes": main, "test-classes": self._stored("test") or self._tests_beside(main)}
        target = self.pom.folder / self._target
        return [(root, target / name) for name, each in both.items() for root in each.paths("source")]

    def warnings(self) -> list[Diagnostic]:
        """Of a class path that is unknown or may be out of date."""
        built = self.last_built()
        if built is None:
            jars = self.pom.dependencies() - self.pom.modules().keys()
            message = "Maven has not built this module, so its class path is not known" if jars else ""
        elif any(each.stat().st_mtime > built for each in self.pom.files):
            message = "a POM has changed since Maven last built this module"
        else:
            message = ""
        place, advice = Location(str(self.pom.folder / "pom.xml")), Note("run `mvn test-compile`")
        return [Diagnostic(message, place, (advice,), "warning")] if message else []

    def _stored(self, scope: _Scope) -> ProjectDescription | None:
        path = self.description_file(scope)
        if not path.is_file():
            return None
        stored = read_description(path, self.pom.folder)
        if stored.config and (self.pom.folder / stored.config).is_file():
            return stored
        return stored._replace(config=self._config())  # one may have been made or deleted since

    def _from_pom(self) -> ProjectDescription:
        pom = self.pom
        siblings = [each for name, each in pom.modules().items() if name in pom.dependencies()]
        table: dict[str, object] = {
            "source": [_main_root(pom)],
            "output": f"{self._target}/macrojava/main/work",
            "library": [str(each.folder / _main_root(each)) for each in siblings],
            "define": pom.defines(),
        }
        if requires := pom.requires():
            table["require"] = requires
        if charset := pom.value("properties/project.build.sourceEncoding"):
            table["charset"] = charset
        releases = (pom.value(f"properties/maven.compiler.{name}") for name in ("release", "source"))
        if number := re.fullmatch(r"(?:1\.)?([0-9]{1,3})", next(filter(None, releases), "")):
            table["release"] = max(_OLDEST_RELEASE, int(number[1]))
        return ProjectDescription(pom.folder, self._config(), table)

    def _tests_beside(self, main: ProjectDescription) -> ProjectDescription:
        table = {
            "source": [self.pom.value("build/testSourceDirectory") or "src/test/java"],
            "output": f"{self._target}/macrojava/test/work",
            "library": [*main.listed("source"), *main.listed("library")],
            "class-path": [f"{self._target}/classes", *main.listed("class-path")],
        }
        return main._replace(table={**main.table, **table})

    def _folders(self) -> list[Path]:
        """From the module's up to that of the outermost parent around it, as the plugin searches them."""
        own = self.pom.folder.resolve()
        above, parents = [own, *own.parents], {each.parent.resolve() for each in self.pom.files}
        return above[: 1 + max((at for at, each in enumerate(above) if each in parents), default=0)]

    def _config(self) -> str | None:
        return next((str(found) for folder in self._folders() if (found := config_in(folder))), None)


def _main_root(pom: Pom) -> str:
    return pom.value("build/sourceDirectory") or "src/main/java"
