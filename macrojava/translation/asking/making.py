"""Makes the views of files, by rehearsing them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Set
from contextlib import suppress
from typing import TypeVar

from macrojava.files.dependencies import Dependency
from macrojava.java.declarations import BareFile, declarations_of
from macrojava.java.files import JavaFile
from macrojava.text.diagnostics import MacroError
from macrojava.translation.asking import settling
from macrojava.translation.asking.rehearsal import Script
from macrojava.translation.asking.rounds import Rounds, first_script
from macrojava.translation.asking.session import Session, stem
from macrojava.translation.asking.sights import ProjectSight
from macrojava.translation.asking.views import View
from macrojava.types.jvm import HelperLost

T = TypeVar("T")
#: Rehearsals that are kept for their own files' turn, which in a small edit of a large project never comes.
_KEPT = 1000
_HOLE_NUMBER = re.compile(r"(?<=\$hole)\d+|(?<=\$hole\()\d+")
_MACRO_REQUIRE = re.compile(r"\brequire macro [^;]*;")
_REQUIRE = re.compile(r"\brequire (?=static |[\w$]+\.)")


class ViewMaker:
    """A file with errors still has a view. They are left for its own turn to report."""

    def __init__(self, session: Session) -> None:
        self._session, self._neighbours = session, session.neighbours

    def sketch(self, name: str) -> View:
        file, inputs = self._session.file(name), {Dependency("file", name): ""}
        with suppress(MacroError):
            inputs[Dependency("file", name)] = self._neighbours.fingerprint(Dependency("file", name))
        script = self._script(file, name, inputs)
        if script is None:  # where a body is at fault, the declarations may still expand without it
            file = JavaFile(file.path, declarations_of("", file.text).text)
            script = self._script(file, name, inputs)
        elif script.holes:
            _keep(self._session.scripts, name, script)
        texts = script.texts if script else [(stem(name), _without_requires(file.text))]
        return View(_bare(texts), script is not None and script.is_open, tuple(sorted(inputs.items())))

    def _script(self, file: JavaFile, name: str, inputs: dict[Dependency, str]) -> Script | None:
        try:
            return first_script(self._session.unit(file, inputs), stem(name))
        except MacroError:
            return None

    def requires_any(self, name: str, macro_files: set[str]) -> bool:
        inputs: dict[Dependency, str] = {}
        with suppress(MacroError):
            self._session.unit(self._session.file(name), inputs).is_plain()  # follows the requires
        return any(each.name in macro_files for each in inputs)

    def settle(self, name: str, keep: Callable[[str, View], None]) -> None:
        neighbours, stamp = self._neighbours, os.urandom(8).hex()
        attempts: dict[str, tuple[Rounds, ProjectSight] | None] = {}
        inputs: dict[str, dict[Dependency, str]] = {}

        def attempt(name: str, promoted: Set[str]) -> tuple[set[str], set[str]]:
            sight = ProjectSight(neighbours, self._session.file(name), promoted)
            rounds = self._answered(name, sight)
            attempts[name] = (rounds, sight) if rounds else None
            guessed = sight.open_in_its_packages() if rounds is None or rounds.has_gaps else set()
            read = inputs.setdefault(name, dict(neighbours.view(name, "sketch").inputs))
            read.update(each for each in (sight.read | sight.seen).items() if each[0].kind != "declarations")
            return sight.unsettled, guessed

        def finish(name: str, standing: settling.Standing) -> None:
            files = neighbours.view(name, "sketch").files
            if last := attempts.pop(name):
                files = _bare(last[0].script.texts)
                _keep(self._session.settled, name, last)
            promoted = sorted(standing.promoted)
            awaited = [(each, neighbours.view(each, "declarations").stamp) for each in promoted]
            awaited += [(each, stamp) for each in sorted(standing.in_cycle)]
            read = tuple(sorted(inputs.pop(name).items()))
            keep(name, View(files, False, read, tuple(awaited), tuple(promoted), stamp))

        settling.settle(name, attempt, neighbours.has_declarations, finish)

    def _answered(self, name: str, sight: ProjectSight) -> Rounds | None:
        script = self._session.scripts.get(name) or self._script(sight.own, name, sight.read)
        try:
            return script and self._session.rounds(script, sight)
        except HelperLost:
            raise
        except MacroError:
            return None


def _without_requires(bare_text: str) -> str:
    return _REQUIRE.sub("import ", _MACRO_REQUIRE.sub("", bare_text))


def _bare(texts: list[tuple[str, str]]) -> tuple[BareFile, ...]:
    """Holes lose their numbers, which shift when a body gains one."""
    files = (declarations_of(name, _HOLE_NUMBER.sub("0", text)) for name, text in texts)
    return tuple(
        each._replace(types=tuple(type for type in each.types if "$hole" not in type)) for each in files
    )


def _keep(kept: dict[str, T], name: str, value: T) -> None:
    kept[name] = value
    if len(kept) > _KEPT:
        del kept[next(iter(kept))]
