"""All that the questions of one build share: javac, the other files, and the time spent."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from macrojava.files.dependencies import Dependency
from macrojava.java.declarations import declarations_of
from macrojava.java.files import JavaFile
from macrojava.macros.authoring.context import ctx
from macrojava.macros.running.time_limit import Clock
from macrojava.text import charsets
from macrojava.text.diagnostics import MacroError
from macrojava.translation.asking.neighbours import Neighbours
from macrojava.translation.asking.rehearsal import Script
from macrojava.translation.asking.rounds import Rounds
from macrojava.translation.asking.sights import ProjectSight
from macrojava.translation.asking.written import declaration_in
from macrojava.translation.java_file import Unit
from macrojava.types.java_type import JavaType
from macrojava.types.javac import Javac, JavacMessage, Platform, Sight
from macrojava.types.probes import Probe, ProbeText


class Session:
    def __init__(
        self,
        neighbours: Neighbours,
        new_unit: Callable[[JavaFile], Unit],
        javac: Javac,
        charset: str,
        release: int | None,
        clock: Clock,
    ) -> None:
        self.neighbours, self._new_unit, self.javac = neighbours, new_unit, javac
        self._charset, self._clock = charset, clock
        #: Spent on questions.
        self.seconds = 0.0
        self._is_waiting = False
        #: By name: the first script of a file that asks, and the rounds that settled an open one.
        self.scripts: dict[str, Script] = {}
        self.settled: dict[str, tuple[Rounds, ProjectSight]] = {}
        javac.use(
            Platform(neighbours.search.classes, release, neighbours.fingerprint(Dependency("platform", "")))
        )
        javac.jvm.forgive()

    def problems(self, name: str, text: str) -> list[JavacMessage]:
        """javac's diagnostics for the expanded text of a file such as `Main`. The others are expanded."""
        sight = ProjectSight(self.neighbours, JavaFile(name, text), None)
        return self.javac.problems(name, declarations_of(name, text).package, text, sight)

    def probes(self, sight: ProjectSight) -> Callable[[ProbeText], Probe]:
        return lambda text: Probe(self.javac, text, sight, self)

    def rounds(self, script: Script, sight: ProjectSight) -> Rounds:
        """With the answers for the calls among members."""
        rounds = Rounds(script, lambda: self.unit(sight.own, sight.read), self.probes(sight))
        rounds.settle_members()
        return rounds

    def unit(self, file: JavaFile, inputs: dict[Dependency, str]) -> Unit:
        """One that notes in `inputs` what its macros depend on."""
        unit = self._new_unit(file)
        unit.uses.dependencies = inputs
        return unit

    def file(self, name: str) -> JavaFile:
        """A source of the search path. What cannot be read of it is left for its own turn to report."""
        try:
            found = self.neighbours.search.find(name)
            assert found is not None
            charset = charsets.in_library(found.data, self._charset) if found.in_library else self._charset
            return JavaFile(found.path, charsets.decode(found.data, charset, found.path, lenient=True))
        except MacroError:
            return JavaFile(name, "")

    # As the one whom types are for

    @contextmanager
    def waiting(self) -> Iterator[None]:
        """Neither javac's time nor that of other bodies counts against the limit of the one that asks."""
        started, is_outermost = time.perf_counter(), not self._is_waiting
        self._is_waiting = True
        try:
            with self._clock.paused():
                yield
        finally:
            if is_outermost:
                self._is_waiting = False
                self.seconds += time.perf_counter() - started

    def resolve(self, name: Any) -> JavaType | None:
        return ctx.resolve(name)

    def source(self, type: JavaType, binary_name: str | None, sight: Sight) -> Any:
        assert isinstance(sight, ProjectSight)
        own = declarations_of("", sight.own.text).package
        package = (binary_name or "").rpartition(".")[0]
        path = type.name.removeprefix(f"{package}.").split(".")
        if binary_name is None:
            return declaration_in(self.unit(sight.own, {}), path[-1:], is_local=True)
        declared = sight.declaring(binary_name)
        if package == own and (declared is None or declared.file.name == stem(sight.own.path)):
            return declaration_in(self.unit(sight.own, {}), path)
        if declared is None:
            return None
        sight.note(Dependency("file", declared.owner))  # with its bodies, which the author can now read
        return declaration_in(self.unit(self.file(declared.owner), sight.read), path)


def stem(path: str) -> str:
    return re.split(r"[/\\]", path)[-1].removesuffix(".java")
