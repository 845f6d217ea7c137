"""The reference engine: what each operation means, written to be read.

It is slow, and runs only in tests and to explain a parse that failed.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import cast

from macrojava.engine import core as c
from macrojava.engine.growth import Attempt, Seeds
from macrojava.engine.parser import NO_SCANNERS, as_node
from macrojava.engine.program import Program
from macrojava.engine.rules import Kind, Node, Scan

FAILED = -1


class Interpreter:
    def __init__(
        self, program: Program, text: str, scanners: Mapping[str, Scan] = NO_SCANNERS, inside: int = 0
    ) -> None:
        self.program, self.text, self.scanners, self.inside = program, text, scanners, inside
        self._lowered = program.lowered
        self._memo: dict[Hashable, Node | None] = {}
        self._seeds = Seeds()
        self.lefts: list[Node] = []

    def parse(self, rule: str, at: int = 0) -> Node | None:
        result = self.call(rule, at, grows=True)
        return result and as_node(self.program, rule, result)

    def state(self) -> Hashable:
        """All that a procedure's result depends on, besides its position."""
        return self.inside

    def call(self, name: str, p: int, grows: bool) -> Node | None:
        body, _, _, leaves = self._lowered.procedures[name]
        assert not isinstance(body, c.Table)
        if self.inside & leaves:
            outer, self.inside = self.inside, self.inside & ~leaves
            result = self.call(name, p, grows)
            self.inside = outer
            return result
        if cycle := self._lowered.analysis.cycles.get(name):
            growing = self._lowered.analysis.growing_options(name) if grows else []
            attempts = [self._attempt(each) for each in (body, *growing)]
            return self._seeds.match(name, p, self.state(), cycle, attempts[0], attempts[1:])
        key = (name, p, self.state())
        if key not in self._memo:
            self._memo[key] = self._result(body, p)
        return self._memo[key]

    def _attempt(self, body: c.Operation) -> Attempt:
        return lambda p: self._result(body, p)  # unlike a partial, a lambda uses no C stack

    def _result(self, body: c.Operation, p: int) -> Node | None:
        nodes: list[Node] = []
        end = self.match(body, p, nodes)
        if end == FAILED:
            return None
        return nodes[0] if c.yields_one(body) else (cast(Kind, None), p, end, nodes)

    def match(self, operation: c.Operation, p: int, nodes: list[Node]) -> int:
        """The end of the match, whose nodes are added to `nodes`; or FAILED, with `nodes` as it was."""
        match operation:
            case c.Invoke(name, closes):
                result = self.call(name, p, grows=closes not in self._lowered.analysis.cycles.get(name, ()))
                if result is None:
                    return FAILED
                nodes += result[3] if cast("Kind | None", result[0]) is None else [result]
                return result[2]
            case c.Series():
                return self.series(operation, p, nodes)
            case c.Label():
                return self.match(operation.item, p, nodes)
            case c.Text(text):
                return p + len(text) if self.text.startswith(text, p) else FAILED
            case c.FirstOf(items):
                for item in items:
                    if (end := self.match(item, p, nodes)) != FAILED:
                        return end
                return FAILED
            case c.Chars(ranges):
                code = ord(self.text[p]) if p < len(self.text) else -1
                return p + 1 if any(low <= code <= high for low, high in ranges) else FAILED
            case c.Build(kind, item, after_left):
                below: list[Node] = []
                if (end := self.match(item, p, below)) != FAILED:
                    nodes.append((kind, self.lefts[-1][1] if after_left else p, end, below))
                return end
            case c.Loop(item, minimum):
                at = p
                while (end := self.round(item, at, found := list[Node](), at > p or not minimum)) > at:
                    nodes += found
                    at = end
                return at if at > p or not minimum else FAILED
            case c.Peek(item, negated):
                return p if (self.match(item, p, []) == FAILED) == negated else FAILED
            case c.Left():
                nodes.append(self.lefts[-1])
                return p
            case c.Climb():
                return self._yield(self._operand(operation, p), nodes)
            case c.Convert(item, function):
                result = None if self.match(item, p, found := list[Node]()) == FAILED else found[0]
                return self._yield(result and function(result, self.text), nodes)
            case c.Scanned(name):
                end = self.scanners[name](self.text, p) if name in self.scanners else FAILED
                return end if end > p else FAILED
            case c.Enter(context, item):
                outer, self.inside = self.inside, self.inside | context
                end = self.match(item, p, nodes)
                self.inside = outer
                return end
            case c.Inside(context):
                return p if self.inside & context else FAILED
            case c.Refuse():
                return FAILED

    def series(self, series: c.Series, p: int, nodes: list[Node]) -> int:
        count = len(nodes)
        for index in range(len(series.items)):
            if (p := self.step(series, index, p, nodes)) == FAILED:
                del nodes[count:]
                break
        return p

    def step(self, series: c.Series, index: int, p: int, nodes: list[Node]) -> int:
        return self.match(series.items[index], p, nodes)

    def round(self, item: c.Operation, p: int, nodes: list[Node], optional: bool) -> int:
        return self.match(item, p, nodes)

    def _yield(self, node: Node | None, nodes: list[Node]) -> int:
        if node is None:
            return FAILED
        nodes.append(node)
        return node[2]

    def _operand(self, climb: c.Climb, p: int) -> Node | None:
        if climb.table in self._lowered.analysis.cycles and self._seeds.growing_at(p):
            return self._climb(climb, p)
        key = (climb.table, climb.least, climb.loose, p, self.state())
        if key not in self._memo:
            self._memo[key] = self._climb(climb, p)
        return self._memo[key]

    def _climb(self, climb: c.Climb, p: int) -> Node | None:
        table = cast(c.Table, self._lowered.procedures[climb.table].body)
        found: list[Node] = []
        for form in table.heads:
            allowed = form.rank >= climb.least or (climb.loose and form.prefix)
            if allowed and self.match(form.body, p, found) != FAILED:
                break
        else:
            return None
        while True:
            left, rank = found[-1], form.gives
            for form in table.tails:
                if form.rank >= climb.least and self.tail(form, left, rank, found) > left[2]:
                    break
            else:
                return left

    def tail(self, form: c.Form, left: Node, rank: int, nodes: list[Node]) -> int:
        if rank < form.needs:
            return FAILED
        self.lefts.append(left)
        end = self.round(form.body, left[2], nodes, optional=True)
        self.lefts.pop()
        return end
