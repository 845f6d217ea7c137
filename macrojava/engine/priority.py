"""Makes a prioritary rule win wherever it may begin, not only among its parent's alternatives.

A choice tries the options that may begin with the rule first, when the rule matches there. An
optional or repeated item stands back when what follows it may begin with the rule, and does.
Neither changes a start set or makes anything left-recursive, so the analysis stays true.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby

from macrojava.engine import core as c
from macrojava.engine.analysis import ANY, NULLABLE, Analysis, closure


def prioritised(names: Sequence[str], analysis: Analysis, among: Container[str]) -> dict[str, c.Procedure]:
    """The procedures of `among` that must change for these rules. A later rule beats an earlier one."""

    @cache
    def beginning(operation: c.Operation) -> tuple[int, set[str]]:
        return analysis.start(operation, calls := set[str]()), calls

    winners = [_Winner(name, analysis, beginning) for name in dict.fromkeys(reversed(names))]
    concerned: dict[str, list[_Winner]] = {}
    for winner in winners:
        users = {user for each in winner.leading for user in analysis.callers.get(each, ())}
        for user in users - winner.entered:
            if user in among:
                concerned.setdefault(user, []).append(winner)
    changed = {}
    for user, own in concerned.items():
        procedure = analysis.procedures[user]
        if (body := _body(procedure.body, own)) is not procedure.body:
            changed[user] = procedure._replace(body=body)
    return changed


class _Winner:
    """`beginning` gives an operation's start set and its left calls; all winners ask of the same ones."""

    def __init__(
        self, name: str, analysis: Analysis, beginning: Callable[[c.Operation], tuple[int, set[str]]]
    ) -> None:
        self.call, self._beginning = c.Invoke(name), beginning
        self._start = analysis.starts.get(name, 0) & ANY
        #: The procedures whose match may begin with the rule's.
        self.leading = closure([name], lambda each: analysis.left_callers.get(each, ()))
        #: Those in which looking for the rule would be a left recursion that nobody knows of.
        self.entered = closure([name], analysis.left_calls_of) - (analysis.cycles.get(name, set()) - {name})

    def _leads(self, operation: c.Operation) -> bool:
        return not self.leading.isdisjoint(self._beginning(operation)[1])

    def _rivals(self, operation: c.Operation) -> bool:
        return bool(self._beginning(operation)[0] & self._start) and not self._leads(operation)

    def favoured(self, options: Sequence[c.Operation]) -> list[int]:
        """The options that may begin with the rule, unless it is first or no rival comes before one."""
        leading = [index for index, option in enumerate(options) if self._leads(option)]
        if not leading or (
            isinstance(first := options[leading[0]], c.Invoke) and first.name == self.call.name
        ):
            return []
        return leading if any(map(self._rivals, options[: leading[-1]])) else []

    def displaces(self, item: c.Operation, rest: tuple[c.Operation, ...]) -> bool:
        optional = self._beginning(item)[0] & NULLABLE
        return bool(optional and self._rivals(item) and self._leads(c.Series(rest)))


def _present(winners: Sequence[_Winner], *, negated: bool = False) -> c.Operation:
    return c.Peek(c.options(tuple(each.call for each in winners)), negated)


def _favoured(
    options: Sequence[c.Operation], winners: list[_Winner]
) -> Iterator[tuple[c.Operation, list[int]]]:
    """Tests, each with the options to try first where it holds. Rules that agree share one, and its code."""
    chosen = [(indexes, each) for each in winners if (indexes := each.favoured(options))]
    for indexes, agreeing in groupby(chosen, key=lambda pair: pair[0]):
        yield _present([each for _, each in agreeing]), indexes


def _body(body: c.Operation | c.Table, winners: list[_Winner]) -> c.Operation | c.Table:
    if not isinstance(body, c.Table):
        return _rewritten(body, winners)
    heads, tails = (tuple(f._replace(body=_rewritten(f.body, winners)) for f in forms) for forms in body)
    early = [
        heads[index]._replace(body=c.Series((test, heads[index].body)))
        for test, indexes in _favoured([form.body for form in body.heads], winners)
        for index in indexes
    ]
    table = c.Table((*early, *heads), tails)
    return body if table == body else table


def _rewritten(operation: c.Operation, winners: list[_Winner]) -> c.Operation:
    if isinstance(operation, c.Series | c.FirstOf):
        old = operation.items
        items = tuple(_rewritten(item, winners) for item in old)
        if isinstance(operation, c.Series):
            items = tuple(
                _standing_back(
                    item, [each for each in winners if each.displaces(old[index], old[index + 1 :])]
                )
                for index, item in enumerate(items)
            )
        else:
            early = (
                c.Series((test, c.options(tuple(items[index] for index in indexes))))
                for test, indexes in _favoured(old, winners)
            )
            items = (*early, *items)
        return operation if items == old else replace(operation, items=items)
    if isinstance(operation, c.Loop | c.Build | c.Label | c.Convert | c.Enter):
        item = _rewritten(operation.item, winners)
        return operation if item is operation.item else replace(operation, item=item)
    return operation


def _standing_back(item: c.Operation, winners: list[_Winner]) -> c.Operation:
    if winners and isinstance(item, c.Loop):
        return c.Loop(c.Series((_present(winners, negated=True), item.item)), item.minimum)
    if winners and isinstance(item, c.FirstOf) and item.items[-1] is c.EMPTY:
        return c.FirstOf((c.Series((_present(winners, negated=True), c.options(item.items[:-1]))), c.EMPTY))
    return item
