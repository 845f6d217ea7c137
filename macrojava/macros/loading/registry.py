"""Loads macro files in dependency order, each once, and carries out requires."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from macrojava.files.dependencies import Dependency
from macrojava.files.search import SearchPath
from macrojava.macros.language.language import Language, Languages, plain_java
from macrojava.macros.language.model import Macro, MacroFile, Uses
from macrojava.macros.language.prelude import read_prelude
from macrojava.macros.language.requires import Require
from macrojava.macros.loading.python_imports import Importer
from macrojava.macros.quotations.skeletons import Skeletons
from macrojava.macros.running.environment import Environment
from macrojava.macros.running.time_limit import Clock
from macrojava.text import limits
from macrojava.text.charsets import decode, in_library
from macrojava.text.diagnostics import Location, MacroError, Note, error, suggestion
from macrojava.text.files import TextFile
from macrojava.trees.origins import Source, written

_MAX_CHAIN = 40


class Loader:
    def __init__(
        self,
        search: SearchPath,
        charset: str,
        defines: Mapping[str, str],
        macro_seconds: float,
        release: int,
        layout: str,
    ) -> None:
        self.environment = Environment(
            search, charset, defines, Languages(), Skeletons(), Clock(macro_seconds), release, layout
        )
        self._importer = Importer(search, self.load)
        self._files: dict[str, MacroFile] = {}
        self._failed: dict[str, tuple[MacroError, Uses]] = {}
        #: The files being loaded, each with the require that it is waiting for.
        self._open: dict[str, Location | None] = {}
        self._started: dict[tuple[Require, ...], Activation] = {}

    @property
    def search(self) -> SearchPath:
        return self.environment.search

    def refresh(self, search: SearchPath) -> None:
        """Moves on to a later state of the files, forgetting whatever it outdates."""

        def holds(uses: Uses) -> bool:
            try:
                return all(search.fingerprint(each) == seen for each, seen in uses.dependencies.items())
            except MacroError:
                return False

        self.environment = self.environment._replace(search=search)
        self._importer.search = search
        self._importer.modules = {
            name: each for name, each in self._importer.modules.items() if holds(each[1])
        }
        self._files = {name: file for name, file in self._files.items() if holds(file.uses)}
        self._failed, self._started = {}, {}
        self.environment.languages.keep_only(set(self._files.values()))

    def load(self, name: str, uses: Uses | None = None) -> MacroFile:
        """`name` must exist. What it depends on is added to `uses` even if it fails."""
        if name not in self._files and name not in self._failed:
            self._load(name)
        failure, own = self._failed.get(name) or (None, self._files[name].uses)
        if uses is not None:
            uses.include(own)
        if failure:
            raise MacroError(*failure.diagnostics)
        return self._files[name]

    def _load(self, name: str) -> None:
        from macrojava.macros.loading.macro_file import Loading  # plain Java needs none of that

        if name in self._open:
            raise self._cycle(name)
        uses = Uses()
        self._open[name] = None
        try:
            found = self.search.find(name)
            assert found is not None
            self._depend(uses, Dependency("file", name))
            if len(self._open) > _MAX_CHAIN:
                raise error(
                    f"macro files require each other past the limit of {_MAX_CHAIN} deep",
                    Location(found.path),
                )
            # A library cannot know its user's charset.
            charset = self.environment.charset
            text = decode(
                found.data, in_library(found.data, charset) if found.in_library else charset, found.path
            )
            file = MacroFile(name, TextFile(found.path, text))
            file.uses = uses
            source, activation = Source([written(file.text)]), Activation(self, uses, file)
            prelude = read_prelude(source, plain_java(), activation.follow)
            file.required, file.required_files = list(activation.language.macros), activation.files
            Loading(file, self.environment, self._importer).load(source, prelude)
            self._files[name] = file
            limits.count_as_old()
        except MacroError as failure:
            self._failed[name] = (failure, uses)
        finally:
            del self._open[name]

    def started_with(self, requires: tuple[Require, ...], uses: Uses) -> Activation:
        """What `--require` makes active. That is the same for every file, and is not to be changed."""
        if requires not in self._started:
            activation = Activation(self, Uses())
            try:
                for require in requires:
                    activation.follow(require)
            except MacroError:
                uses.include(activation.uses)
                raise
            self._started[requires] = activation
        uses.include(self._started[requires].uses)
        return self._started[requires]

    def _cycle(self, name: str) -> MacroError:
        """Told from its first file by name, so that it reads the same wherever it was entered."""
        names = list(self._open)[list(self._open).index(name) :]
        first = names.index(min(names))
        names = names[first:] + names[:first]
        steps = zip(names, names[1:] + names[:1], strict=True)
        notes = [Note(f"{one} requires {other}", self._open[one]) for one, other in steps]
        message = f"macro files require each other in a cycle: {' -> '.join([*names, names[0]])}"
        return error(message, notes[0].location, *notes[1:])

    def _depend(self, uses: Uses, dependency: Dependency) -> str:
        seen = uses.dependencies[dependency] = self.search.fingerprint(dependency)
        return seen

    def macro_files(self, require: Require, uses: Uses, requirer: MacroFile | None) -> list[MacroFile]:
        if requirer:
            self._open[requirer.name] = require.location
        if require.item is None:
            names = [
                n for n in self._package(require, uses, ".javam") if not (requirer and n == requirer.name)
            ]
        elif self._depend(uses, Dependency("file", require.file)):
            names = [require.file]
        else:
            known = [name.removesuffix(".javam").replace("/", ".") for name in self.search.macro_files()]
            message = f"there is no macro file {require.file} in the source roots or libraries"
            outer, _, last = require.target.rpartition(".")
            hint = suggestion(require.target, known, cutoff=0.8)
            if outer in known:
                hint = f"; for a macro of `{outer}`, write `{outer}:{last}`"
            elif self.search.place_of(require.file.removesuffix("m")):
                hint = f"; there is {require.file.removesuffix('m')}, but a macro file's name ends in .javam"
            raise error(message + hint, require.location)
        return [self.load(name, uses) for name in names]

    def java_files(self, require: Require, uses: Uses) -> None:
        """Checks that they exist, and notes those of libraries as needed in the output."""
        for name in self._package(require, uses, ".java") if require.item is None else [require.file]:
            place = self._depend(uses, Dependency("exists", name))
            if not place:
                known = [each.removesuffix(".java") for each in self.search.package(name.rpartition("/")[0])]
                hint = suggestion(require.target, (each.replace("/", ".") for each in known), cutoff=0.8)
                note = Note("`require` is for sources; for a compiled class, write `import`")
                if self.search.place_of(f"{name}m"):
                    hint, note = "", Note(f"there is {name}m; for its macros, write `require macro`")
                raise error(
                    f"there is no file {name} in the source roots or libraries{hint}", require.location, note
                )
            if place == "library":
                uses.needed[name] = None

    def _package(self, require: Require, uses: Uses, ending: str) -> list[str]:
        folder = require.target.replace(".", "/")
        self._depend(uses, Dependency("package", folder))
        names = [name for name in self.search.package(folder) if name.endswith(ending)]
        if not names:
            hint = ""
            if ending == ".javam" and self.search.place_of(f"{folder}.javam"):
                hint = f"; for all the macros of that file, write `{require.target}:*`"
            raise error(
                f"there is no {ending} file in the package `{require.target}`{hint}", require.location
            )
        return names


class Activation:
    """The macros that one file's requires have made active so far."""

    def __init__(self, loader: Loader, uses: Uses, requirer: MacroFile | None = None) -> None:
        self._loader, self.uses, self._requirer = loader, uses, requirer
        self.macros: list[Macro] = []
        self.files: list[MacroFile] = []
        self.language = plain_java()

    def start(self, requires: Sequence[Require]) -> Language:
        """With those that hold from the top."""
        given = self._loader.started_with(tuple(requires), self.uses)
        self.macros, self.files, self.language = given.macros.copy(), given.files.copy(), given.language
        return self.language

    def follow(self, require: Require) -> Language:
        if require.kind != "macro":
            self._loader.java_files(require, self.uses)
            return self.language
        for file in self._loader.macro_files(require, self.uses, self._requirer):
            if require.item not in (None, "*", *file.macros):
                hint = (
                    suggestion(require.item or "", file.macros)
                    or f"; `{file.dotted}:*` requires all that it has"
                )
                raise error(f"{file.name} defines no macro `{require.item}`{hint}", require.location)
            self.macros += (
                [file.macros[require.item]] if require.item in file.macros else file.macros.values()
            )
            self.files.append(file)
        self.language = self._loader.environment.languages.of(self.macros, self.files)
        return self.language
