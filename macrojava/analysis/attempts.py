"""An interpreter that notes every attempt at a macro, and those that an earlier alternative forestalled.

When an alternative matches, a parser never tries the later ones. The tracer does, where they may
begin with a macro, to learn what would have happened; such a probe never changes the parse.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, cast

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.interpreter import FAILED, Interpreter
from macrojava.engine.program import Program
from macrojava.engine.rules import Kind, Node, Scan
from macrojava.java import tokens
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source
from macrojava.trees.tree import Tree


class Winner(NamedTuple):
    """An alternative that matched, from `start` to `end`, while the rule `inside` was being tried."""

    match: Cursor | None
    inside: str
    start: int
    end: int


@dataclass
class Attempt:
    operation: c.Build
    #: Where the operation was tried: for an operator, after its `left` operand.
    at: int
    left: Cursor | None
    contexts: int
    #: Set if the macro was only probed, because this took the text first.
    winner: Winner | None
    match: Cursor | None = None
    #: Whether some of the macro's own fixed text was there.
    begun: bool = False

    @property
    def start(self) -> int:
        return self.left.start if self.left else self.at

    @property
    def merit(self) -> tuple[bool, bool, bool]:
        """Of the attempts at one place, the greatest tells the most."""
        return self.match is not None, self.winner is None, self.begun


class Tracer(Interpreter):
    def __init__(
        self, program: Program, source: Source, scanners: Mapping[str, Scan], keys: Collection[str]
    ) -> None:
        super().__init__(program, source.text, scanners)
        #: By macro and `at`.
        self.attempts: dict[tuple[str, int], Attempt] = {}
        self.farthest = 0
        self._source, self._keys = source, keys
        self._rivals = _rivals(program, keys)
        self._rules: list[str] = []
        self._open: list[Attempt] = []
        self._winner: Winner | None = None

    def state(self) -> Hashable:
        return self.inside, self._winner and self._winner.start

    def call(self, name: str, p: int, grows: bool) -> Node | None:
        if self._winner is None:
            self.farthest = max(self.farthest, p)
        if name == "spacing" and not self.program.marks_spacing:
            # No macro extends it, and comments would take most of the time, a character at a time.
            return (cast(Kind, None), p, tokens.after_spacing(self.text, p), ())
        self._rules.append(name)
        result = super().call(name, p, grows)
        self._rules.pop()
        return result

    def match(self, operation: c.Operation, p: int, nodes: list[Node]) -> int:
        count = len(nodes)
        if (
            isinstance(operation, c.Build)
            and operation.kind.key in self._keys
            and operation.kind.role == "rule"
        ):
            end = self._attempt_macro(operation, p, nodes)
        else:
            end = super().match(operation, p, nodes)
        if end > p and self._winner is None and operation in self._rivals:
            taken = self._cursor(nodes[count]) if len(nodes) == count + 1 else None
            self._winner = Winner(taken, self._rules[-1], p, end)
            for rival in self._rivals[operation]:
                self.match(rival, p, [])
            self._winner = None
        return end

    def _cursor(self, node: Node) -> Cursor:
        return Cursor(Tree(node, self._source, pending=False))

    def _attempt_macro(self, operation: c.Build, p: int, nodes: list[Node]) -> int:
        attempt = Attempt(
            operation,
            p,
            self._cursor(self.lefts[-1]) if operation.after_left else None,
            self.inside,
            self._winner,
        )
        self._open.append(attempt)
        end = super().match(operation, p, nodes)
        self._open.pop()
        attempt.match = None if end == FAILED else self._cursor(nodes[-1])
        known = self.attempts.get(key := (operation.kind.key, p))
        if (self._winner is None or self._winner.start == p) and (not known or attempt.merit >= known.merit):
            self.attempts[key] = attempt
        return end

    def step(self, series: c.Series, index: int, p: int, nodes: list[Node]) -> int:
        end = super().step(series, index, p, nodes)
        if end > p and series.written and self._open:
            self._open[-1].begun |= any(map(self._is_fixed, e.walk(series.written[1][index])))
        return end

    def _is_fixed(self, part: e.Expression) -> bool:
        """Anything but a piece of Java, such as an expression, which many a text begins with."""
        if isinstance(part, e.Reference):
            rule = self.program.rules[part.name]
            return rule.silent or not rule.kind.builtin
        return isinstance(part, e.Literal | e.CharClass)


def _rivals(program: Program, keys: Collection[str]) -> dict[c.Operation, list[c.Operation]]:
    """For each alternative, the later ones that may begin with one of the macros."""
    analysis = program.lowered.analysis

    def holds(body: c.Operation | c.Table) -> bool:
        return any(isinstance(part, c.Build) and part.kind.key in keys for part in c.walk(body))

    waiting = [name for name, procedure in program.lowered.procedures.items() if holds(procedure.body)]
    leading = set(waiting)
    while waiting:
        callee = waiting.pop()
        for caller in set(analysis.callers.get(callee, ())) - leading:
            if caller in program.lowered.procedures and callee in analysis.left_calls_of(caller):
                leading.add(caller)
                waiting.append(caller)
    choices: list[tuple[c.Operation, ...]] = []
    for part in (
        part for procedure in program.lowered.procedures.values() for part in c.walk(procedure.body)
    ):
        if isinstance(part, c.FirstOf):
            choices.append(part.items)
        elif isinstance(part, c.Table):
            choices += [tuple(form.body for form in forms) for forms in part]
    rivals = {}
    for items in choices:
        leads = [holds(each) or not leading.isdisjoint(analysis.left_calls(each)) for each in items]
        for index, item in enumerate(items):
            if later := [items[other] for other in range(index + 1, len(items)) if leads[other]]:
                rivals[item] = later
    return rivals
