"""What can be known of a grammar without any input.

Every answer errs towards "may": a start set holds at least the characters that a match can begin
with, and `NULLABLE` is set whenever a match can be empty. That is what makes optimisations safe.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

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
    found, stack = set(), [body]
    while stack:
        if isinstance(part := stack.pop(), c.Invoke):
            found.add(part.name)
        elif isinstance(part, c.Climb):
            found.add(part.table)
        else:
            stack += c.parts(part)
    return found


def closure(roots: Iterable[str], after: Callable[[str], Iterable[str]]) -> set[str]:
    """The roots, and all that they lead to."""
    found = set(roots)
    stack = list(found)
    while stack:
        fresh = set(after(stack.pop())) - found
        found |= fresh
        stack += fresh
    return found


class Analysis:
    """Start sets and left recursion.

    Given a `base`, only what differs from it is worked out. No procedure may match less than it does there.
    """

    def __init__(self, procedures: Mapping[str, c.Procedure], base: Analysis | None = None) -> None:
        self.procedures = procedures
        old = base.procedures if base else {}
        new = [name for name, procedure in procedures.items() if procedure is not old.get(name)]
        self.starts: dict[str, int] = dict(base.starts) if base else {}
        #: For each procedure, those that it may call before it has consumed anything.
        self.left_callees: dict[str, set[str]] = dict(base.left_callees) if base else {}
        #: The same the other way round.
        self.left_callers: dict[str, tuple[str, ...]] = dict(base.left_callers) if base else {}
        self._base, self._new = base, new
        settled, grown = self._settle(new)
        #: The procedures of which something differs from the base.
        self.changed = {*new, *grown}
        self._next: dict[str, set[str]] = {}
        old_cycles = base.cycles if base else {}
        #: For each left-recursive procedure, all that are left-recursive together with it.
        self.cycles: dict[str, frozenset[str]] = self._find_cycles([*settled, *old_cycles])
        self.changed.update(self.cycles, old_cycles)

    @cached_property
    def callers(self) -> dict[str, tuple[str, ...]]:
        found = dict(self._base.callers) if self._base else {}
        for name in self._new:
            for callee in callees(self.procedures[name].body):
                found[callee] = (*found.get(callee, ()), name)
        return found

    def _settle(self, names: list[str]) -> tuple[set[str], set[str]]:
        """Grows start sets to a fixed point. Gives the procedures that it looked at, and those that grew."""
        waiting, settled, grown = dict.fromkeys(reversed(names)), set(), set()
        while waiting:
            name, _ = waiting.popitem()
            known, calls = self.starts.get(name, 0), set[str]()
            found = known | self.start(self.procedures[name].body, calls)
            settled.add(name)
            for callee in calls.difference(self.left_callees.get(name, ())):
                self.left_callers[callee] = (*self.left_callers.get(callee, ()), name)
            self.left_callees[name] = calls
            if found != known:
                self.starts[name] = found
                grown.add(name)
                for caller in self.left_callers.get(name, ()):
                    if caller not in waiting:
                        waiting[caller] = None
        return settled, grown

    def start(self, operation: c.Operation | c.Table, calls: set[str]) -> int:
        """Adds to `calls` the procedures that the operation may call before it has consumed anything."""
        match operation:
            case c.Invoke():
                calls.add(operation.name)
                return self.starts.get(operation.name, 0)
            case c.Series():
                mask = 0
                for item in operation.items:
                    mask |= (found := self.start(item, calls))
                    if not found & NULLABLE:
                        return mask & ANY
                return mask | NULLABLE
            case c.Build() | c.Label() | c.Convert() | c.Enter():
                return self.start(operation.item, calls)
            case c.FirstOf():
                return self._any_of(operation.items, calls)
            case c.Text():
                return 1 << min(ord(operation.text[0]), 128) if operation.text else NULLABLE
            case c.Loop():
                return self.start(operation.item, calls) & ANY | (0 if operation.minimum else NULLABLE)
            case c.Chars():
                return mask_of(operation.ranges)
            case c.Peek():
                self.start(operation.item, calls)
                return NULLABLE
            case c.Left() | c.Inside():
                return NULLABLE
            case c.Climb():
                calls.add(operation.table)
                return self.starts.get(operation.table, 0)
            case c.Scanned():
                return ANY
            case c.Refuse():
                self.start(operation.item, calls)
                return 0
            case c.Table():
                mask = self._any_of([form.body for form in operation.heads], calls)
                tails = [form.body for form in operation.tails] if mask & NULLABLE else []
                return mask | self._any_of(tails, calls)

    def _any_of(self, operations: Iterable[c.Operation], calls: set[str]) -> int:
        mask = 0
        for each in operations:
            mask |= self.start(each, calls)
        return mask

    def left_calls(self, operation: c.Operation | c.Table) -> set[str]:
        self.start(operation, calls := set[str]())
        return calls

    def left_calls_of(self, name: str) -> set[str]:
        return self.left_callees[name]

    def growing_options(self, name: str) -> list[c.Operation]:
        """The alternatives of a left-recursive procedure that may make a longer match of its seed."""
        cycle = self.cycles[name]
        return [each for each in self.procedures[name].options if not cycle.isdisjoint(self.left_calls(each))]

    def _is_table(self, name: str) -> bool:
        return isinstance(self.procedures[name].body, c.Table)

    def _next_rules(self, name: str) -> set[str]:
        """As `left_calls_of`, but through a table only to the forms that its operand may begin with."""
        if name not in self._next:
            found = self._next[name] = set(self.left_callees[name])
            if any(map(self._is_table, found)):
                found -= {each for each in found if self._is_table(each)}
                seen, climbs = set(), self._left_climbs(self.procedures[name].body)
                while climbs:
                    if (key := ((climb := climbs.pop()).table, climb.least, climb.loose)) not in seen:
                        seen.add(key)
                        for form in self._first_forms(climb):
                            found.update(
                                each for each in self.left_calls(form.body) if not self._is_table(each)
                            )
                            climbs += self._left_climbs(form.body)
        return self._next[name]

    def _first_forms(self, climb: c.Climb) -> list[c.Form]:
        table = self.procedures[climb.table].body
        assert isinstance(table, c.Table)
        heads = [form for form in table.heads if form.rank >= climb.least or (climb.loose and form.prefix)]
        if not self.starts.get(climb.table, 0) & NULLABLE:
            return heads
        return heads + [form for form in table.tails if form.rank >= climb.least]

    def _left_climbs(self, operation: c.Operation | c.Table) -> list[c.Climb]:
        found = [operation] if isinstance(operation, c.Climb) else []
        for part in c.parts(operation):
            found += self._left_climbs(part)
            if isinstance(operation, c.Series) and not self.start(part, set()) & NULLABLE:
                break
        return found

    def _find_cycles(self, roots: list[str]) -> dict[str, frozenset[str]]:
        cycles: dict[str, frozenset[str]] = {}
        suspects = self._on_or_between_cycles(roots)
        reached = {name: self._reached(name, suspects) for name in suspects if not self._is_table(name)}
        for root, others in reached.items():
            if root in others and root not in cycles:
                rules = {name for name in others if root in reached[name]}
                tables = {
                    callee for name in rules for callee in self.left_callees[name] if self._is_table(callee)
                }
                cycles.update(dict.fromkeys(cycle := frozenset(rules | tables), cycle))
        return cycles

    def _on_or_between_cycles(self, roots: list[str]) -> set[str]:
        """Of the procedures that may begin with a root, what is left after peeling off those that end."""
        found = closure(roots, lambda name: self.left_callers.get(name, ()))
        onward = {name: self.left_callees[name] & found for name in found}
        stack = [name for name, callees in onward.items() if not callees]
        while stack:
            found.remove(name := stack.pop())
            for caller in self.left_callers.get(name, ()):
                if name in onward[caller]:
                    onward[caller].remove(name)
                    stack += [] if onward[caller] else [caller]
        return found

    def _reached(self, root: str, within: set[str]) -> set[str]:
        return closure(self._next_rules(root) & within, lambda name: self._next_rules(name) & within)
