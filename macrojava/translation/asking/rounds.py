"""Answers a file's questions in rounds: a rehearsal, and then one run of javac on its script.

    var a = first!{ x };  int b = second!{ y };  third!{ a };

All three calls are holes in the first script. javac gives the types of `x` and `y`, and says that `a` waits
for the first hole. In the second script only the third call is a hole. So a file takes as many rounds as
its longest chain of dependent questions, however many it asks.

Questions may also wait for each other, as in `f(zero!, zero!)` for an overloaded `f`. Then the first of them
takes javac's present answer, and the others see what comes of it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Set
from typing import NamedTuple

from macrojava.engine.parser import Parsed
from macrojava.java.declarations import declarations_of, with_bodies_that_hold
from macrojava.macros.expansion.holes import marker
from macrojava.macros.running.questions import TypeQuestion
from macrojava.text.diagnostics import error
from macrojava.translation.asking.knots import knots
from macrojava.translation.asking.rehearsal import (
    Key,
    Keys,
    Rehearsal,
    Script,
    Waiting,
    is_below,
    is_operand,
    part_key,
)
from macrojava.translation.asking.sparing import Sparing
from macrojava.translation.java_file import Unit
from macrojava.types.java_type import JavaType
from macrojava.types.probes import Answer, Probe, ProbeText

_CANONICAL = re.compile(r"[\w$]+(?:\.[\w$]+)+|boolean|byte|char|double|float|int|long|short|void")


class _Tentative(NamedTuple):
    """An answer that other calls could still change."""

    key: Key
    in_body: bool
    answer: Answer


def first_script(unit: Unit, name: str) -> Script:
    """With no answers at all, so that it needs no JDK."""
    return Rehearsal(unit, lambda question, keys: None, {}, frozenset(), {}, None).script(name)


class Rounds:
    def __init__(
        self, script: Script, new_unit: Callable[[], Unit], new_probe: Callable[[ProbeText], Probe]
    ) -> None:
        self.script, self._new_unit, self._new_probe = script, new_unit, new_probe
        #: Whether javac had no type for some question.
        self.has_gaps = False
        self._numbers = {key: each.number for key, each in script.holes.items()}
        self._answers: dict[Key, JavaType | None] = {}
        self._for_bodies: list[Key] = []
        self._probes: dict[str, Probe] = {}
        self._first_parse: list[Parsed] = []
        self._lost: set[int] = set()
        #: By call in a body that has been a hole: the names that it is known to declare.
        self._words: dict[Key, set[str]] = {}
        #: None while other files may come to see the script, and after a question about a spared statement.
        self._sparing: Sparing | None = None
        self._noted: Script | None = None
        #: By hole, in the order of the last rehearsal.
        self._tentative: dict[int, _Tentative] = {}
        self._answers_bodies, self._idle_rounds = False, 0
        self._progress = self._progress_now()

    def settle_members(self) -> None:
        """Calls in bodies get answers now only if a call among members waits for one."""
        while self.script.is_open:
            self._advance()
        self._first_parse = []  # a file may wait long for its turn

    def turn_to_bodies(self, new_probe: Callable[[ProbeText], Probe]) -> None:
        """They see more of the other files, so what they have been told so far is asked again."""
        self._new_probe, self._probes, self._answers_bodies = new_probe, {}, True
        self._sparing = Sparing()
        if self._for_bodies:
            self.forget_bodies()

    def forget_bodies(self) -> None:
        while self._for_bodies:
            del self._answers[self._for_bodies.pop()]
        self._sparing = self._sparing and Sparing()
        self._probes, self._answers_bodies, self._idle_rounds = {}, False, 0
        self.script, self._answers_bodies = self._rehearsed(), True

    def has_waited(self, call: Key) -> bool:
        """Whether the call was a hole when some question in a body was answered."""
        return call in self._words

    def learn(self, call: Key, words: Set[str]) -> bool:
        """Whether it is news that such a call declares these names."""
        is_news = not words <= self._words[call]
        self._words[call] |= words
        return is_news

    def answer(self, question: TypeQuestion, keys: Keys) -> JavaType | None:
        """For the real expansion."""
        while (found := self._consult(question, keys)) is None:
            self._advance()
        return found[0]

    def _rehearsed(self) -> Script:
        self._tentative = {}
        unit = self._new_unit()
        unit.first_parse = self._first_parse
        rehearsal = Rehearsal(
            unit, self._consult, self._numbers, frozenset(self._lost), self._words, self._sparing
        )
        return rehearsal.script(self.script.texts[0][0])

    def _advance(self) -> None:
        old, self.script = self.script, self._rehearsed()
        if (old.texts, old.needs_bodies) != (self.script.texts, self.script.needs_bodies):
            self._probes = {}
        self._cut_knots()
        before, self._progress = self._progress, self._progress_now()
        self._idle_rounds = self._idle_rounds + 1 if before == self._progress else 0
        if self._idle_rounds > 1:
            raise error("a macro asks other questions about types each time that its body runs for this file")

    def _progress_now(self) -> object:
        waiting = {key: each.asks for key, each in self.script.holes.items()}
        return len(self._answers), len(self._lost), self._answers_bodies, self._sparing, waiting

    def _cut_knots(self) -> None:
        tentative, failed = self._tentative, self.script.failed
        # A call that failed, or is held back, waits for the holes in its input.
        waits = {each.number: each.inside - failed for each in self.script.holes.values() if not each.asks}
        waits |= {number: each.answer.waits - failed - {number} for number, each in tentative.items()}
        turns = {number: turn for turn, number in enumerate(tentative)}
        for knot in knots(waits):
            if asking := knot & turns.keys():
                first = min(asking, key=lambda each: (tentative[each].answer.holds_hole, turns[each]))
                self._accept(tentative[first])

    def _consult(self, question: TypeQuestion, keys: Keys) -> tuple[JavaType | None] | None:
        key = keys.of_question(question)
        hole = self.script.holes.get(keys.of_call(question.call))
        if key not in self._answers and hole and (self._answers_bodies or not hole.in_body):
            if question.code and self.script.has_spared(question.code):
                self._sparing = None
                return None
            answer = self._look_up(question, key, hole)
            if answer:
                self._weigh(_Tentative(key, hole.in_body, answer), hole)
            elif key in hole.parts and hole.number not in self.script.sought:
                self._lost.add(hole.number)  # a call around it has dropped it
            elif key in hole.parts:
                self._accept(_Tentative(key, hole.in_body, Answer(None, frozenset(), False, True)))
        return (self._answers[key],) if key in self._answers else None

    def _weigh(self, found: _Tentative, hole: Waiting) -> None:
        if not (waits := found.answer.waits - {hole.number} - self.script.failed):
            self._accept(found)
            return
        self._tentative[hole.number] = found
        if not self._answers_bodies:
            self._answers_bodies = any(
                each.in_body and each.number in waits for each in self.script.holes.values()
            )

    def _accept(self, found: _Tentative) -> None:
        key, in_body, answer = found
        if in_body and self._noted is not self.script:
            self._noted = self.script
            for call, hole in self.script.holes.items():
                if hole.in_body:
                    self._words.setdefault(call, set()).update(hole.words)
        is_known = not (answer.holds_hole or answer.waits & self.script.failed)
        self._answers[key] = answer.type if is_known else None
        self.has_gaps |= self._answers[key] is None
        if in_body:
            self._for_bodies.append(key)

    def _look_up(self, question: TypeQuestion, key: Key, hole: Waiting) -> Answer | None:
        """None if the script does not have what the question is about."""
        probe, code, is_type = self._probe_with(hole.number), question.code, question.kind == "resolve"
        if code is None:
            return probe.expected(hole.number)
        if question.in_place:
            return probe.in_place(hole.number) if key in hole.parts else None
        index = hole.parts.get(part_key(code, is_type), hole.parts.get(key))
        stretch = (
            None if is_operand(question) and index is not None else self._stretch_of(question, key, hole)
        )
        if stretch and (found := probe.stretch(*stretch, is_type=is_type)):
            return found
        if index is not None:
            return probe.part(hole.number, index, is_type=is_type)
        return (
            probe.canonical(code.text, hole.number) if is_type and _CANONICAL.fullmatch(code.text) else None
        )

    def _stretch_of(self, question: TypeQuestion, key: Key, hole: Waiting) -> tuple[int, int] | None:
        """The user's code means what it means where it stands, which need not be at the call."""
        assert question.code is not None
        pieces = [piece for piece in question.code.tree.pieces() if piece[1] < piece[2]]
        if not pieces or marker(hole.number) not in self.script.texts[0][1]:
            return None
        own = question.call.written.site[0].file
        if not all(origin.written and origin.file is own for origin, _, _ in (pieces[0], pieces[-1])):
            return hole.stretches.get(key)
        if len(pieces) > 1 and not is_below(question.code, question.input):
            return None
        first, last = self.script.offset_of(pieces[0][1]), self.script.offset_of(pieces[-1][2] - 1)
        return None if first is None or last is None else (first, last + 1)

    def _probe_with(self, number: int) -> Probe:
        texts = self.script.texts
        name, text = next((each for each in texts[1:] if marker(number) in each[1]), texts[0])
        if text not in self._probes:
            shown = text if self.script.needs_bodies else with_bodies_that_hold("$hole", text)
            self._probes[text] = self._new_probe(ProbeText(name, declarations_of(name, text).package, shown))
            due = (each for each in self.script.holes.values() if self._answers_bodies or not each.in_body)
            self._probes[text].prepare([each.place for each in due if each.place and len(texts) == 1])
        return self._probes[text]
