"""All that the questions of one build share: javac, the other files' views, and the making of those."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager, suppress
from typing import Any

from macrojava.files.dependencies import Dependency
from macrojava.java.declarations import BareFile, declarations_of
from macrojava.java.files import JavaFile
from macrojava.macros.authoring.context import ctx
from macrojava.macros.running.time_limit import Clock
from macrojava.text import charsets
from macrojava.text.diagnostics import MacroError
from macrojava.translation.asking import settling
from macrojava.translation.asking.neighbours import Neighbours
from macrojava.translation.asking.rehearsal import Script
from macrojava.translation.asking.rounds import Rounds, first_script
from macrojava.translation.asking.sights import ProjectSight
from macrojava.translation.asking.views import View
from macrojava.translation.asking.written import declaration_in
from macrojava.translation.java_file import Unit
from macrojava.types.java_type import JavaType
from macrojava.types.javac import Javac, JavacMessage, Platform, Sight
from macrojava.types.probes import Probe, ProbeText

#: Rehearsals that are kept for their own files' turn, which in a small edit of a large project never comes.
_KEPT = 1000
_HOLE_NUMBER = re.compile(r"(?<=\$hole)\d+|(?<=\$hole\()\d+")
_MACRO_REQUIRE = re.compile(r"\brequire macro [^;]*;")
_REQUIRE = re.compile(r"\brequire (?=static |[\w$]+\.)")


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
        self.neighbours, self.new_unit, self.javac = neighbours, new_unit, javac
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

    def rounds(
        self, file: JavaFile, script: Script, promoted: Set[str] | None
    ) -> tuple[Rounds, ProjectSight]:
        """With the answers for the calls among members."""
        sight = ProjectSight(self.neighbours, file, promoted)
        rounds = Rounds(script, lambda: self._unit_for(sight, file), self.probes(sight))
        rounds.settle_members()
        return rounds, sight

    def _unit_for(self, sight: ProjectSight, file: JavaFile) -> Unit:
        unit = self.new_unit(file)
        unit.uses.dependencies = sight.read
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

    # As the maker of views

    def sketch(self, name: str) -> View:
        file, inputs = self.file(name), {Dependency("file", name): ""}
        with suppress(MacroError):
            inputs[Dependency("file", name)] = self.neighbours.fingerprint(Dependency("file", name))
        script = self._script(file, name, inputs)
        if script and script.holes:
            _keep(self.scripts, name, script)
        # Where a body is at fault, the declarations may still expand without it.
        bare = JavaFile(file.path, declarations_of("", file.text).text) if script is None else file
        script = script or self._script(bare, name, inputs)
        texts = (
            script.texts
            if script
            else [(stem(name), _REQUIRE.sub("import ", _MACRO_REQUIRE.sub("", bare.text)))]
        )
        return View(_declarations(texts), bool(script and script.is_open), tuple(sorted(inputs.items())))

    def _script(self, file: JavaFile, name: str, inputs: dict[Dependency, str]) -> Script | None:
        unit = self.new_unit(file)
        unit.uses.dependencies = inputs
        try:
            return first_script(unit, stem(name))
        except MacroError:
            return None

    def requires_any(self, name: str, macro_files: set[str]) -> bool:
        unit = self.new_unit(self.file(name))
        with suppress(MacroError):
            unit.is_plain()  # follows the requires
        return any(each.name in macro_files for each in unit.uses.dependencies)

    def settle(self, name: str, keep: Callable[[str, View], None]) -> None:
        neighbours, stamp = self.neighbours, os.urandom(8).hex()
        attempts: dict[str, tuple[Rounds, ProjectSight]] = {}
        inputs: dict[str, dict[Dependency, str]] = {}

        def attempt(name: str, promoted: Set[str]) -> tuple[set[str], set[str]]:
            file, read = (
                self.file(name),
                inputs.setdefault(name, dict(neighbours.view(name, "sketch").inputs)),
            )
            script = self.scripts.get(name) or self._script(file, name, read)
            if script is None:
                return set(), set()
            rounds, sight = attempts[name] = self.rounds(file, script, promoted)
            guessed = sight.open_in_its_packages() if rounds.has_gaps else set()
            read.update(sight.read)
            read.update(each for each in sight.seen.items() if each[0].kind != "declarations")
            return sight.unsettled, guessed

        def finish(name: str, standing: settling.Standing) -> None:
            files = neighbours.view(name, "sketch").files
            if name in attempts:
                files = _declarations(attempts[name][0].script.texts)
                _keep(self.settled, name, attempts.pop(name))
            promoted = sorted(standing.promoted)
            awaited = [(each, neighbours.view(each, "declarations").stamp) for each in promoted]
            awaited += [(each, stamp) for each in sorted(standing.in_cycle)]
            read = tuple(sorted(inputs.pop(name).items()))
            keep(name, View(files, False, read, tuple(awaited), tuple(promoted), stamp))

        settling.settle(name, attempt, neighbours.has_declarations, finish)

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
        package, _, _ = (binary_name or "").rpartition(".")
        path = type.name.removeprefix(f"{package}.").split(".")
        if binary_name is None:
            return declaration_in(self.new_unit(sight.own), path[-1:], is_local=True)
        declared = sight.declaring(binary_name)
        if package == own and (declared is None or declared.file.name == stem(sight.own.path)):
            return declaration_in(self.new_unit(sight.own), path)
        if declared is None:
            return None
        sight.note(Dependency("file", declared.owner))  # with its bodies, which the author can now read
        return declaration_in(self._unit_for(sight, self.file(declared.owner)), path)


def stem(path: str) -> str:
    return re.split(r"[/\\]", path)[-1].removesuffix(".java")


def _declarations(texts: list[tuple[str, str]]) -> tuple[BareFile, ...]:
    """Holes lose their numbers, which shift when a body gains one."""
    files = (declarations_of(name, _HOLE_NUMBER.sub("0", text)) for name, text in texts)
    return tuple(
        each._replace(types=tuple(type for type in each.types if "$hole" not in type)) for each in files
    )


def _keep(kept: dict[str, Any], name: str, value: object) -> None:
    kept[name] = value
    if len(kept) > _KEPT:
        del kept[next(iter(kept))]
