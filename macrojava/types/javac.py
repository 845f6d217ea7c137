"""Gives javac a file, and the project's other files as it comes to need them.

A neighbour reaches javac as class files without code, which javac reads one by one and only when it must.
These stubs are made by javac too, from the neighbour's declarations and the headers of the types in them.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple, Protocol

from macrojava.java.declarations import BareFile
from macrojava.types.jvm import HelperJvm, Json

#: Stubs and headers that are kept. A long watch would otherwise keep every version of every file.
_KEPT = 20_000
#: With one header, so many more are made, of files so short that parsing them costs less than a request.
_HEADERS, _SMALL_FILE = 15, 3000


class Sight(Protocol):
    """What one file sees of the others. It hears of all that an answer depends on."""

    @property
    def view(self) -> str | None:
        """The same for sights whose packages have the same types. None if it is like no other."""

    def types_in(self, package: str) -> Sequence[str]:
        """The binary names, without the package, of the types that sources declare in a package."""

    def file_of(self, binary_name: str) -> BareFile | None:
        """The source that declares a type, if one does."""

    def beside(self, file: BareFile) -> Iterable[BareFile]:
        """Those of its package, each once. This is no dependency, so no answer may rest on it."""

    def plainer(self) -> Sight:
        """One that is cheaper to ask, and may lack some types that macros make."""


class Platform(NamedTuple):
    """What javac compiles against. `state` changes whenever one of its files does."""

    classes: Sequence[str]
    release: int | None
    state: str


class JavacMessage(NamedTuple):
    """One of javac's diagnostics."""

    severity: str
    message: str
    start: int
    end: int


class _Stubs(NamedTuple):
    #: Class files in Base64, by binary name.
    classes: dict[str, str]
    #: Whether a signature names a type that was not found.
    incomplete: bool
    #: What javac needed to make them, and got.
    inputs: list[tuple[str, str, Json]]


class Javac:
    """Lives as long as a build, a watch or an editor's session."""

    def __init__(self, jvm: HelperJvm) -> None:
        self.jvm = jvm
        self._platform: Json = {}
        self._stubs: dict[BareFile, _Stubs] = {}
        self._headers: dict[BareFile, str] = {}

    def use(self, platform: Platform) -> None:
        described = platform._asdict() | {
            "classes": [str(Path(each).absolute()) for each in platform.classes]
        }
        if described != self._platform or len(self._stubs) + len(self._headers) > _KEPT:
            self._platform, self._stubs, self._headers = described, {}, {}

    def request(self, message: Json, sight: Sight) -> Json:
        return self.jvm.request(message, lambda need, name: self._supply(need, name, sight))

    def task(self, purpose: str, name: str, package: str, text: str, sight: Sight) -> Json:
        """The request to start javac on one file. `name` is the file's, without its ending."""
        file = {"name": name, "package": package, "text": text}
        return {"do": purpose, "platform": self._platform, "view": sight.view, **file}

    def problems(self, name: str, package: str, text: str, sight: Sight) -> list[JavacMessage]:
        """What javac reports for a file of plain Java."""
        reply = self.request(self.task("check", name, package, text, sight), sight)
        return [JavacMessage(**each) for each in reply["diagnostics"]]

    def _supply(self, need: str, name: str, sight: Sight) -> Json:
        if need == "package":
            return {"types": sight.types_in(name)}
        file = sight.file_of(name)
        if need == "header":
            return {"text": self._header(file, sight) if file else ""}
        stubs = file and self._stubs_of(file, sight.plainer())
        if file and stubs and stubs.incomplete:
            stubs = self._stubs_of(file, sight)
        return {"bytes": stubs.classes.get(name) if stubs else None}

    def _header(self, file: BareFile, sight: Sight) -> str:
        if file not in self._headers:
            small = (each for each in sight.beside(file) if len(each.text) < _SMALL_FILE)
            others = islice((each for each in small if each not in self._headers and each != file), _HEADERS)
            files = [file, *others]
            reply = self.request({"do": "headers", "texts": [each.text for each in files]}, sight)
            self._headers.update(zip(files, reply["texts"], strict=True))
        return self._headers[file]

    def _stubs_of(self, file: BareFile, sight: Sight) -> _Stubs:
        """Asking for the inputs again both checks kept stubs, and tells the sight what they depend on."""
        kept = self._stubs.get(file)
        if kept and all(self._supply(need, name, sight) == given for need, name, given in kept.inputs):
            return kept
        inputs = []

        def supply(need: str, name: str) -> Json:
            inputs.append((need, name, given := self._supply(need, name, sight)))
            return given

        reply = self.jvm.request(self.task("stubs", file.name, file.package, file.text, sight), supply)
        self._stubs[file] = _Stubs(reply["classes"], reply["incomplete"], inputs)
        return self._stubs[file]
