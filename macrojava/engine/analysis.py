"""What can be known of a grammar without any input.

Every answer errs towards "may": a start set holds at least the characters that a match can begin
with, and `NULLABLE` is set whenever a match can be empty. That is what makes optimisations safe.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from macrojava.engine import core as c
from macrojava.engine.expressions import Ranges

#: A start set has a bit for each ASCII character, one for all others, and one for the empty match.
NON_ASCII = 1 << 128
ANY = (1 << 129) - 1
NULLABLE = 1 << 129


def mask_of(ranges: Ranges) -> int:
    mask = 0
    for low, high in ranges:
        mask |= (2 << min(high, 128)) - (1 << min(low, 128))
    return mask


def callees(body: c.Operation | c.Table) -> set[str]:
    return {
        part.name if isinstance(part, c.Call) else part.table
        for part in c.walk(body)
        if isinstance(part, c.Call | c.Climb)
    }


class Analysis:
    """Start sets and left recursion. Given a `base`, only what differs from it is worked out."""

    def __init__(self, procedures: Mapping[str, c.Procedure], base: Analysis | None = None) -> None:
        self.procedures = procedures
        old = base.procedures if base else {}
        new = [name for name, procedure in procedures.items() if procedure is not old.get(name)]
        self.callers: dict[str, tuple[str, ...]] = dict(base.callers) if base else {}
        for name in new:
            for callee in callees(procedures[name].body):
                self.callers[callee] = (*self.callers.get(callee, ()), name)
        self.starts: dict[str, int] = dict(base.starts) if base else {}
        #: The procedures of which something differs from the base.
        self.changed = {*new, *self._settle_starts(new)}
        self._left_calls: dict[str, set[str]] = {}
        self._next: dict[str, set[str]] = {}
        #: For each left-recursive procedure, all that are left-recursive together with it.
        self.cycles = self._find_cycles([*self.changed, *(base.cycles if base else ())])
        self.changed.update(self.cycles, base.cycles if base else ())

    def _settle_starts(self, names: list[str]) -> set[str]:
        waiting, grown = dict.fromkeys(names), set()
        while waiting:
            name, _ = waiting.popitem()
            known = self.starts.get(name, 0)
            if name in self.procedures and (found := known | self.start(self.procedures[name].body)) != known:
                self.starts[name] = found
                grown.add(name)
                waiting.update(dict.fromkeys(self.callers.get(name, ())))
        return grown

    def start(self, operation: c.Operation | c.Table) -> int:
        match operation:
            case c.Call():
                return self.starts.get(operation.name, 0)
            case c.Series():
                mask = 0
                for item in operation.items:
                    mask |= (found := self.start(item))
                    if not found & NULLABLE:
                        return mask & ANY
                return mask | NULLABLE
            case c.Build() | c.Label() | c.Convert() | c.Enter():
                return self.start(operation.item)
            case c.Options():
                return self._any_of(operation.items)
            case c.Text():
                return 1 << min(ord(operation.text[0]), 128) if operation.text else NULLABLE
            case c.Loop():
                return self.start(operation.item) & ANY | (0 if operation.minimum else NULLABLE)
            case c.Chars():
                return mask_of(operation.ranges)
            case c.Peek() | c.Left() | c.Inside():
                return NULLABLE
            case c.Climb():
                return self.starts.get(operation.table, 0)
            case c.Scan():
                return ANY
            case c.Refuse():
                return 0
            case c.Table():
                heads = self._any_of(form.body for form in operation.heads)
                return heads | (
                    self._any_of(form.body for form in operation.tails) if heads & NULLABLE else 0
                )

    def _any_of(self, operations: Iterable[c.Operation]) -> int:
        mask = 0
        for each in operations:
            mask |= self.start(each)
        return mask

    def left_calls(self, operation: c.Operation | c.Table) -> set[str]:
        """The procedures that an operation may call before it has consumed anything."""
        return {each.name if isinstance(each, c.Call) else each.table for each in self._left_edge(operation)}

    def _left_edge(self, operation: c.Operation | c.Table) -> list[c.Call | c.Climb]:
        if isinstance(operation, c.Call | c.Climb):
            return [operation]
        parts = c.parts(operation)
        if isinstance(operation, c.Table) and not self.start(operation) & NULLABLE:
            parts = parts[: len(operation.heads)]
        found = []
        for part in parts:
            found += self._left_edge(part)
            if isinstance(operation, c.Series) and not self.start(part) & NULLABLE:
                break
        return found

    def left_calls_of(self, name: str) -> set[str]:
        if name not in self._left_calls:
            self._left_calls[name] = self.left_calls(self.procedures[name].body)
        return self._left_calls[name]

    def _next_rules(self, name: str) -> set[str]:
        """As `left_calls_of`, but through a table only to the heads that its operand may be."""
        if name not in self._next:
            found = self._next[name] = set()
            for each in self._left_edge(self.procedures[name].body):
                if isinstance(each, c.Call):
                    found.add(each.name)
                elif isinstance(table := self.procedures[each.table].body, c.Table):
                    for form in table.heads:
                        if form.rank >= each.least or (each.loose and form.prefix):
                            found |= self.left_calls(form.body) - {each.table}
        return self._next[name]

    def _find_cycles(self, roots: list[str]) -> dict[str, frozenset[str]]:
        cycles: dict[str, frozenset[str]] = {}
        reached: dict[str, set[str]] = {}

        def reach(root: str) -> set[str]:
            if root not in reached:
                found: set[str] = set()
                stack = [root]
                while stack:
                    fresh = self._next_rules(stack.pop()) - found
                    found |= fresh
                    stack += fresh
                reached[root] = found
            return reached[root]

        for root in roots:
            if root in self.procedures and root not in cycles and root in reach(root):
                rules = {name for name in reach(root) if root in reach(name)}
                called = {callee for name in rules for callee in self.left_calls_of(name)}
                cycle = frozenset(rules | {n for n in called if isinstance(self.procedures[n].body, c.Table)})
                cycles.update(dict.fromkeys(cycle, cycle))
        return cycles
