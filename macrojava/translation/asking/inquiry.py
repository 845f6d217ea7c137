"""The oracle of a file's real expansion. It is made at the first question, and rehearses the file then."""

from __future__ import annotations

from collections.abc import Mapping

from macrojava.files.dependencies import Dependency
from macrojava.files.jdk import find_tool
from macrojava.java.declarations import declarations_of
from macrojava.java.files import JavaFile
from macrojava.macros.expansion.holes import ANY_NAME
from macrojava.macros.language.model import Uses
from macrojava.macros.running.questions import Made, Outdated, TypeQuestion
from macrojava.names.imports import Import
from macrojava.text.diagnostics import Location, MacroError
from macrojava.translation.asking.rehearsal import Keys
from macrojava.translation.asking.rounds import Rounds, first_script
from macrojava.translation.asking.session import Session, stem
from macrojava.translation.asking.sights import ProjectSight
from macrojava.translation.asking.surprises import Surprises
from macrojava.trees.origins import Call
from macrojava.types.java_type import JavaType
from macrojava.types.jvm import HelperLost
from macrojava.types.probes import Probe, ProbeText


class Inquiry:
    def __init__(self, session: Session, file: JavaFile, uses: Uses) -> None:
        self._session, self._file, self._uses = session, file, uses
        self._keys = Keys()
        self._surprises, self._made = Surprises(file.text), list[Made]()
        self._sights = [ProjectSight(session.neighbours, file, None)]
        self._rounds: Rounds | None = None
        self._failure: MacroError | None = None
        self._earlier_loss = session.javac.jvm.last_loss

    def answer(self, question: TypeQuestion) -> JavaType | None:
        if self._failure:
            raise self._failure
        try:
            with self._session.waiting():
                self._rounds = self._rounds or self._begin()
                self._surprises.note_names(question.code.text if question.code else "")
                return self._rounds.answer(question, self._keys)
        except MacroError as failure:
            self._failure = failure
            raise

    def _begin(self) -> Rounds:
        try:
            find_tool("javac")
        except MacroError as failure:
            first = failure.diagnostics[0]
            raise MacroError(
                first._replace(message=f"a question about types needs a JDK; {first.message}")
            ) from None
        session, file, name = self._session, self._file, self._name_in_project()
        # A file of the project gets the very answers that its neighbours see it with.
        view = session.neighbours.view(name, "declarations") if name else None
        script = session.scripts.pop(name, None) if name else None
        if name in session.settled:
            rounds, sight = session.settled.pop(name)
        else:
            script = script or first_script(session.unit(file, {}), stem(file.path))
            sight = ProjectSight(session.neighbours, file, frozenset(view.promoted) if view else None)
            rounds = session.rounds(script, sight)
        if name and session.neighbours.view(name, "sketch").is_open:
            sight.note(Dependency("promoted", name))
        self._sights.append(sight)
        rounds.turn_to_bodies(session.probes(self._sights[0]))
        self._surprises.note_names(rounds.script.texts[0][1])
        return rounds

    def _name_in_project(self) -> str:
        """Empty for a text that the search path does not have, such as one from standard input."""
        file, search = self._file, self._session.neighbours.search
        folders = filter(None, declarations_of("", file.text).package.split("."))
        name = "/".join([*folders, f"{stem(file.path)}.java"])
        return name if search.place_of(name) and self._session.file(name).raw == file.raw else ""

    def probe_of(self, text: str) -> Probe | None:
        source = ProbeText(stem(self._file.path), declarations_of("", text).package, text)
        probe = self._session.probes(self._sights[0])(source)
        try:
            probe.open()
        except HelperLost:
            raise
        except MacroError:
            return None
        return probe

    def hear(self, made: Made) -> None:
        self._made.append(made)

    def _learn(self, rounds: Rounds, imports: Mapping[Import, Call]) -> bool:
        """Whether some call has declared more than its hole said."""
        importers = set(self._surprises.importers(imports, has_gaps=rounds.has_gaps))
        is_news = False
        for made in self._made:
            if holes := list(filter(rounds.has_waited, self._keys.behind(made.call))):
                words = self._surprises.words_of(made) | ({ANY_NAME} if made.call in importers else set())
                for each in holes:
                    is_news |= rounds.learn(each, words)
        return is_news

    def conclude(self, failure: MacroError | None, imports: Mapping[Import, Call]) -> None:
        if self._rounds and not self._failure and self._learn(self._rounds, imports):
            with self._session.waiting():
                self._rounds.forget_bodies()
            self._keys, self._made = Keys(), []
            raise Outdated
        for sight in self._sights:
            self._uses.dependencies.update(sight.read | sight.seen)
        loss = self._session.javac.jvm.last_loss
        if failure and self._failure:  # every later question has failed in the same way
            message = self._failure.diagnostics[0].message
            repeats = [each for each in failure.diagnostics if each.message == message][1:]
            raise MacroError(*(each for each in failure.diagnostics if each not in repeats)) from None
        if not failure and loss and loss is not self._earlier_loss:
            raise MacroError(
                *(each._replace(location=Location(self._file.path)) for each in loss.diagnostics)
            )
