"""All that the compiler may ask of a program. Each question leaves its trace in `answers.read`."""

from __future__ import annotations

from macrojava.engine import core as c
from macrojava.engine.analysis import Analysis
from macrojava.engine.codegen.answers import Answers
from macrojava.engine.codegen.openings import Openings
from macrojava.engine.codegen.regexes import Patterns


class Knowledge:
    def __init__(self, analysis: Analysis, base: Knowledge | None = None) -> None:
        self.analysis = analysis
        self.answers: Answers = Answers(analysis, base.answers if base else None)
        self.patterns = Patterns(self.answers)
        self.openings = Openings(analysis, self.answers, self.patterns)
        self.start = self.answers.start
        if base:
            self.answers.changed -= {name for name in analysis.changed if self._looks_as_in(base, name)}

    def _looks_as_in(self, base: Knowledge, name: str) -> bool:
        """Whether callers can keep their code, as they can when a rule merely gains a macro."""
        outward = base._outward(name) if name in base.analysis.procedures else None
        return outward is not None and outward == self._outward(name)

    def _outward(self, name: str) -> object:
        """All that the code of a call rests on. None if the body itself may be part of that code."""
        body = self.analysis.procedures[name].body
        if self.patterns.called(name) or self.patterns.of_leaf(name):
            return None
        single = isinstance(body, c.Table) or c.yields_one(body)
        return self.analysis.starts.get(name), self.analysis.cycles.get(name), single

    def procedure(self, name: str) -> c.Procedure:
        self.answers.read.add(name)
        return self.analysis.procedures[name]

    def body(self, name: str) -> c.Operation:
        body = self.procedure(name).body
        assert not isinstance(body, c.Table), "a table is climbed, never called"
        return body

    def yields_one(self, operation: c.Operation) -> bool:
        return c.yields_one(self.body(operation.name) if isinstance(operation, c.Invoke) else operation)

    def rivals(self, options: tuple[c.Operation, ...]) -> list[int]:
        """For each option, the start set of those after it."""
        masks = [0]
        for option in options[:0:-1]:
            masks.append(masks[-1] | self.start(option))
        return masks[::-1][: len(options)]
