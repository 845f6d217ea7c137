"""Makes a prioritary rule win wherever it may begin, not only among its parent's alternatives.

A choice tries the options that may begin with the rule first, when the rule matches there. An
optional or repeated item stands back when what follows it may begin with the rule, and does.
Neither changes a start set or makes anything left-recursive, so the analysis stays true.
"""

from __future__ import annotations

from dataclasses import replace

from macrojava.engine import core as c
from macrojava.engine.analysis import ANY, NULLABLE, Analysis


def prioritised(name: str, analysis: Analysis) -> dict[str, c.Procedure]:
    """The procedures that must change for the rule `name`."""
    rewriter = _Rewriter(name, analysis)
    changed = {}
    for user in sorted({user for each in rewriter.leading for user in analysis.callers.get(each, ())}):
        procedure = analysis.procedures.get(user)
        if procedure and user != name and (body := rewriter.body(procedure.body)) is not procedure.body:
            changed[user] = procedure._replace(body=body)
    return changed


class _Rewriter:
    def __init__(self, name: str, analysis: Analysis) -> None:
        self._analysis = analysis
        self._start = analysis.starts.get(name, 0) & ANY
        self._call = c.Call(name)
        #: The procedures whose match may begin with the rule's.
        self.leading = {name}
        stack = [name]
        while stack:
            fresh = set(analysis.left_callers.get(stack.pop(), ())) - self.leading
            self.leading |= fresh
            stack += fresh

    def _leads(self, operation: c.Operation) -> bool:
        return not self.leading.isdisjoint(self._analysis.left_calls(operation))

    def _rivals(self, operation: c.Operation) -> bool:
        return bool(self._analysis.start(operation, set()) & self._start) and not self._leads(operation)

    def _favoured(self, options: tuple[c.Operation, ...]) -> list[int]:
        """The options that may begin with the rule, unless no rival comes before any of them."""
        leading = [index for index, option in enumerate(options) if self._leads(option)]
        direct = (
            leading and isinstance(first := options[leading[0]], c.Call) and first.name == self._call.name
        )
        rivalled = leading and any(map(self._rivals, options[: leading[0 if direct else -1]]))
        return leading if rivalled and not direct else []

    def _if_present(self, operation: c.Operation) -> c.Operation:
        return c.Series((c.Peek(self._call, negated=False), operation))

    def body(self, body: c.Operation | c.Table) -> c.Operation | c.Table:
        if not isinstance(body, c.Table):
            return self._rewrite(body)
        heads, tails = (tuple(f._replace(body=self._rewrite(f.body)) for f in forms) for forms in body)
        favoured = [heads[index] for index in self._favoured(tuple(form.body for form in heads))]
        table = c.Table(
            (*(form._replace(body=self._if_present(form.body)) for form in favoured), *heads), tails
        )
        return body if table == body else table

    def _rewrite(self, operation: c.Operation) -> c.Operation:
        if isinstance(operation, c.Series | c.Options):
            items = tuple(map(self._rewrite, operation.items))
            if isinstance(operation, c.Series):
                items = tuple(self._yielding(item, items[index + 1 :]) for index, item in enumerate(items))
            elif favoured := self._favoured(items):
                items = (self._if_present(c.options(tuple(items[index] for index in favoured))), *items)
            return operation if items == operation.items else replace(operation, items=items)
        if isinstance(operation, c.Loop | c.Build | c.Label | c.Convert | c.Enter):
            item = self._rewrite(operation.item)
            return operation if item is operation.item else replace(operation, item=item)
        return operation

    def _yielding(self, item: c.Operation, rest: tuple[c.Operation, ...]) -> c.Operation:
        if not (
            self._analysis.start(item, set()) & NULLABLE
            and self._rivals(item)
            and self._leads(c.Series(rest))
        ):
            return item
        absent = c.Peek(self._call, negated=True)
        if isinstance(item, c.Loop):
            return c.Loop(c.Series((absent, item.item)), item.minimum)
        if isinstance(item, c.Options) and item.items[-1] is c.EMPTY:
            return c.Options((c.Series((absent, c.options(item.items[:-1]))), c.EMPTY))
        return item
