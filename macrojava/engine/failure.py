"""Explains a failed parse: how far it got, what could have come next, and which rule was unfinished."""

from __future__ import annotations

import sys
from collections.abc import Collection, Hashable, Mapping
from functools import lru_cache
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.interpreter import FAILED, Interpreter
from macrojava.engine.printing import quoted, show
from macrojava.engine.program import Program
from macrojava.engine.rules import Node, Scan

_EVERYWHERE = sys.maxsize


class Unfinished(NamedTuple):
    """A rule that had matched `done` of its steps."""

    rule: str
    steps: tuple[e.Expression, ...]
    done: int


class Refusal(NamedTuple):
    start: int
    end: int
    reason: str


class Failure:
    def __init__(self, at: int = -1, refusal: Refusal | None = None) -> None:
        self.at, self.refusal = at, refusal
        #: What could have come next, each with whether the text so far could do without it.
        self.expected: dict[str, bool] = {}
        self.unfinished: Unfinished | None = None
        #: The innermost item in progress, as its rule and start.
        self.item: tuple[str, int] | None = None


@lru_cache(maxsize=4096)
def _in_words(operation: c.Text | c.Chars) -> str:
    if isinstance(operation, c.Text):
        return quoted(operation.text)
    negated = c.complement(operation.ranges)
    wide = operation.ranges and operation.ranges[-1][1] == c.LAST_CHARACTER
    shown = show(e.CharClass(negated, True) if wide else e.CharClass(operation.ranges))
    return "any character" if shown == "_" else shown


class Explainer(Interpreter):
    """Notes the farthest failure. `items` are the rules that lists are made of, such as statements."""

    def __init__(
        self, program: Program, text: str, scanners: Mapping[str, Scan], items: Collection[str] = ()
    ) -> None:
        super().__init__(program, text, scanners)
        self.failure = Failure()
        self._items = items
        self._muted_to = self._optional_at = self._reach = -1
        self._peeking = False
        self._open_items: list[tuple[str, int]] = []
        self._progress: list[tuple[Unfinished, int]] = []
        self._reaches: dict[Hashable, int] = {}
        self._here = 0

    def state(self) -> Hashable:
        muted = 2 if self._muted_to == _EVERYWHERE else self._muted_to >= self._here
        return (self.inside, self._peeking, muted, self._optional_at == self._here)

    def call(self, name: str, p: int, grows: bool) -> Node | None:
        is_item = name in self._items
        if is_item:
            self._open_items.append((name, p))
        self._here = p
        key = (name, p, self.state())
        outer, self._reach = self._reach, self._reaches.get(key, -1)
        if self._reach == self.failure.at:
            self._note_rules()  # the memo will answer, but the rules in progress are new
        before = self.failure, [what for what, optional in self.failure.expected.items() if not optional]
        result = super().call(name, p, grows)
        if result and p < result[2] == self.failure.at:
            self._excuse(before[1] if before[0] is self.failure else [])
        self._reaches[key] = self._reach
        self._reach = max(outer, self._reach)
        if is_item:
            self._open_items.pop()
        return result

    def _excuse(self, needed: list[str]) -> None:
        """A rule has matched up to the failure, so it can do without all that it expected there."""
        self.failure.expected = {what: what not in needed for what in self.failure.expected}

    def match(self, operation: c.Operation, p: int, nodes: list[Node]) -> int:
        self._here = p
        saved = self._muted_to, self._optional_at, self._peeking
        expected = None
        if isinstance(operation, c.Label):
            expected = operation.text
            self._muted_to = max(self._muted_to, _EVERYWHERE if operation.atomic else p)
        elif isinstance(operation, c.Text | c.Chars):
            expected = _in_words(operation)
        elif isinstance(operation, c.Peek):
            self._peeking = True
        elif isinstance(operation, c.FirstOf) and operation.items and operation.items[-1] is c.EMPTY:
            self._optional_at = p
        elif isinstance(operation, c.Build) and operation.kind.action is not None:
            self._muted_to = min(self._muted_to, p)  # a macro in a token or in spacing speaks for itself
        elif isinstance(operation, c.Refuse):
            self._refuse(operation.item, p, operation.reason)
        end = super().match(operation, p, nodes)
        self._muted_to, self._optional_at, self._peeking = saved
        if end == FAILED and expected:
            self.expect(expected, p)
        return end

    def step(self, series: c.Series, index: int, p: int, nodes: list[Node]) -> int:
        if series.written is None:
            return super().step(series, index, p, nodes)
        self._progress.append((Unfinished(*series.written, index), p))
        end = super().step(series, index, p, nodes)
        self._progress.pop()
        return end

    def round(self, item: c.Operation, p: int, nodes: list[Node], optional: bool) -> int:
        outer, self._optional_at = self._optional_at, p if optional else self._optional_at
        end = super().round(item, p, nodes, optional)
        self._optional_at = outer
        return end

    def tail(self, form: c.Form, left: Node, rank: int, nodes: list[Node]) -> int:
        if form.refusal and rank == form.rank < form.needs:
            self.lefts.append(left)
            self._refuse(form.body, left[2], form.refusal)
            self.lefts.pop()
        outer, self._muted_to = self._muted_to, max(self._muted_to, left[2])
        end = super().tail(form, left, rank, nodes)
        self._muted_to = outer
        return end

    def _refuse(self, item: c.Operation, p: int, reason: str) -> None:
        if not self._peeking:
            self._peeking = True
            end = self.match(item, p, [])
            self._peeking = False
            known = self.failure.refusal
            if end != FAILED and (known is None or end > known.end):
                self.failure.refusal = Refusal(p, end, reason)

    def expect(self, what: str, p: int) -> None:
        if self._peeking or p <= self._muted_to:
            return
        self._reach = max(self._reach, p)
        if p > self.failure.at:
            self.failure = Failure(p, self.failure.refusal)
        if p == self.failure.at:
            own = bool(self._progress) and self._progress[-1][1] == p and self._progress[-1][0].done > 0
            optional = self._optional_at == p and not own
            self.failure.expected[what] = optional and self.failure.expected.get(what, True)
            self._note_rules()

    def _note_rules(self) -> None:
        failure = self.failure
        begun = next((item for item in reversed(self._open_items) if item[1] < failure.at), None)
        if begun and (failure.item is None or begun[1] > failure.item[1]):
            failure.item = begun
        for progress, start in reversed(self._progress):
            if begun and begun[1] >= start:
                break
            if known := failure.unfinished:
                if known.steps == progress.steps and known.done < progress.done and start == failure.at:
                    failure.unfinished = progress  # the step before could have gone on, but did match
                continue
            parts = (part for step in progress.steps[: progress.done] for part in e.walk(step))
            if any(isinstance(part, e.Literal | e.CharClass) for part in parts):
                failure.unfinished = progress
