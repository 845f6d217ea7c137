"""Lowers a precedence group, with the operators and macros that joined it, to one table.

Each alternative of a level becomes a form. One that starts with an operand is a tail, and any
other a head. An alternative that only names a rule is looked into, so `assignment` or a macro can
be an operator and still have its own node.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.converters import picked, wrapped_in
from macrojava.engine.lowering import Lowering
from macrojava.engine.rules import (
    Associativity,
    GrammarError,
    Operator,
    Precedence,
    Rule,
    short_name,
)

#: A level is a path: the index of a declared level, then a step up or down for each operator.
_Path = tuple[int, ...]
_STEPS = {"left": 1, "nonassoc": 2, "right": 3}
_PRIORITARY, _OPERATOR, _DECLARED, _APPENDED = range(4)


class _Entry(NamedTuple):
    order: int
    #: The rules that get a node around the alternative, outermost first.
    owners: tuple[Rule, ...]
    alternative: e.Expression
    rank: int
    associativity: Associativity | None


def table_name(group: Precedence) -> str:
    return f"{group.name} table"


def group_of(name: str, groups: Sequence[Precedence], operators: Mapping[str, Operator]) -> Precedence:
    """The group that an operator's chain of anchors leads to."""
    path = [name]
    while name in operators:
        name = operators[name].anchor
        if name in path:
            cycle = (operators[each] for each in path[path.index(name) :])
            told = ", ".join(f"{short_name(o.rule)} is {o.relation} {short_name(o.anchor)}" for o in cycle)
            raise GrammarError(f"contradictory precedence: {told}", rule=name)
        path.append(name)
    for group in groups:
        if any(level == name for level, _ in group.levels):
            return group
    raise GrammarError(f"`{short_name(name)}` is neither a precedence level nor an operator", rule=path[-2])


class TableLowering:
    def __init__(self, lowering: Lowering, group: Precedence, operators: Sequence[Operator]) -> None:
        self._lowering, self._rules, self._group = lowering, lowering.rules, group
        self._name = table_name(group)
        self._operators = {each.rule: each for each in operators}
        self._paths: dict[str, _Path] = {name: (index,) for index, (name, _) in enumerate(group.levels)}
        for each in operators:
            self._place(each.rule)
        width = max(map(len, self._paths.values()))
        padded = {name: path + (0,) * (width - len(path)) for name, path in self._paths.items()}
        ordered = sorted(set(padded.values()))
        self._ranks = {name: ordered.index(path) for name, path in padded.items()}
        self._top = len(ordered) - 1
        self._entries = list(self._all_entries())

    def _place(self, name: str) -> _Path:
        if name not in self._paths:
            _, associativity, relation, anchor = self._operators[name]
            step = {"above": (_STEPS[associativity],), "below": (-_STEPS[associativity],), "with": ()}
            self._paths[name] = self._place(anchor) + step[relation]
        return self._paths[name]

    def _all_entries(self) -> Iterator[_Entry]:
        for name, associativity in self._group.levels:
            rule = self._rules[name]
            front, back = rule.added[0], len(rule.alternatives) - rule.added[1]
            for index, alternative in enumerate(rule.alternatives):
                order = _PRIORITARY if index < front else _DECLARED if index < back else _APPENDED
                yield from self._opened(_Entry(order, (rule,), alternative, self._ranks[name], associativity))
        for name, each in self._operators.items():
            rule = self._rules[name]
            for alternative in rule.alternatives:
                entry = _Entry(_OPERATOR, (rule,), alternative, self._ranks[name], each.associativity)
                yield from self._opened(entry)

    def _opened(self, entry: _Entry) -> list[_Entry]:
        """The alternatives of the rule that an entry names, if one of them takes an operand."""
        name = entry.alternative.name if isinstance(entry.alternative, e.Reference) else None
        rule = self._rules.get(name or "")
        if rule is None or name in self._ranks or any(rule is owner for owner in entry.owners):
            return [entry]
        owners = (*entry.owners, rule)
        inner = [self._opened(entry._replace(owners=owners, alternative=each)) for each in rule.alternatives]
        # No macro may open a predefined rule: that would change the shape of all its other matches.
        deciding = inner[rule.added[0] : len(inner) - rule.added[1]] if rule.predefined else inner
        if any(self._left(each) is not None or self._right(each) for each in chain(*deciding)):
            return list(chain(*inner))
        return [entry]

    def _left(self, entry: _Entry) -> int | None:
        """The rank named at the left edge, if that makes the entry a tail."""
        steps = e.steps(entry.alternative)
        name = e.referenced(steps[0])
        if len(steps) == 1 or name not in self._ranks or name in self._operators:
            return None
        return None if entry.order == _PRIORITARY and self._ranks[name] > entry.rank else self._ranks[name]

    def _right(self, entry: _Entry) -> bool:
        """Whether the right edge is an operand. In a plain macro it is one only if it mirrors the left."""
        steps = e.steps(entry.alternative)
        name = e.referenced(steps[-1])
        if len(steps) == 1 or name is None:
            return False
        if entry.order in (_OPERATOR, _DECLARED):
            return name == self._group.name
        return (
            self._left(entry) is not None
            and name == e.referenced(steps[0])
            and self._ranks[name] <= entry.rank
        )

    def procedures(self) -> dict[str, c.Procedure]:
        self._check_associativity()
        entries = sorted(self._entries, key=lambda entry: entry.order)
        heads = [entry for entry in entries if self._left(entry) is None]
        tails = [entry for entry in entries if self._left(entry) is not None]
        tails.sort(key=lambda entry: (entry.order, -entry.rank))  # `List<T>::size` is no comparison
        table = c.Table(
            tuple(self._form(each, heads) for each in heads), tuple(self._form(t, tails) for t in tails)
        )
        extended = any(entry.order != _DECLARED or not entry.owners[0].kind.builtin for entry in entries)
        found = {self._name: c.Procedure(table, memo=extended)}
        for entry in entries:
            for rule in entry.owners:
                if rule.kind.key not in found:
                    found[rule.kind.key] = self._by_name(
                        rule, c.Convert(self._climb(entry), partial(picked, rule.kind))
                    )
        for name, _ in self._group.levels:
            rule, climb = self._rules[name], c.Climb(self._name, self._ranks[name], loose=False)
            wrapped = (
                c.Convert(climb, partial(wrapped_in, rule.kind))
                if rule.alternatives
                else c.Build(rule.kind, climb)
            )
            found[name] = self._by_name(
                rule, wrapped if rule.alternatives else self._lowering.restricted(rule, wrapped)
            )
        found[self._group.name] = found[self._group.name]._replace(leaves=c.MODE)
        return found

    def _climb(self, entry: _Entry) -> c.Climb:
        return c.Climb(self._name, entry.rank, loose=False)

    def _by_name(self, rule: Rule, body: c.Operation) -> c.Procedure:
        body = self._lowering.labelled(self._rules[self._group.name], body)
        return c.Procedure(body, True, (body,))

    def _form(self, entry: _Entry, rivals: list[_Entry]) -> c.Form:
        left, right, rank = self._left(entry), self._right(entry), entry.rank
        tighter = rank + 1
        last: c.Operation | None = None
        if right:
            same = entry.associativity == "right" if left is not None else entry.associativity != "nonassoc"
            least = min(rank if same else tighter, self._top)
            last = c.Climb(self._name, 0 if same and self._loosest(rank) else least, loose=True)
            last = self._lowering.labelled(self._rules[self._group.name], last)
        body = self._lowering.series(
            entry.alternative, entry.owners[-1], None if left is None else c.Left(), last
        )
        if longer := self._longer_tokens(entry, rivals):
            body = c.Series((c.Peek(c.FirstOf(tuple(map(c.Text, longer))), negated=True), body))
        for owner in reversed(entry.owners):
            body = self._lowering.restricted(owner, body)
            if not self._is_bare_operand(body, owner):
                body = c.Build(owner.kind, body, after_left=left is not None)
        if left is None:
            return c.Form(body, rank, gives=rank, prefix=right)
        chains = entry.associativity != "nonassoc"
        needs = rank if chains and (entry.associativity != "right" or not right) else tighter
        refusal = f"`{entry.owners[-1].kind.name}` is non-associative; add parentheses to chain it"
        gives = max(rank, self._top - 1) if chains and self._closed(entry) else rank
        return c.Form(body, rank, gives, left if left > rank else needs, refusal=None if chains else refusal)

    def _is_bare_operand(self, body: c.Operation, owner: Rule) -> bool:
        """Every operand of a built-in group would have a node of the tightest level, so none does."""
        tightest = owner.kind.builtin and owner.kind.key == self._group.levels[-1][0]
        return tightest and isinstance(body, c.Invoke) and not self._rules[body.name].silent

    def _loosest(self, rank: int) -> bool:
        return rank == self._ranks[self._group.levels[1][0]]

    def _closed(self, entry: _Entry) -> bool:
        return e.referenced(e.steps(entry.alternative)[-1]) not in self._ranks

    def _longer_tokens(self, entry: _Entry, rivals: list[_Entry]) -> list[str]:
        """Where an operator is involved, the longest token wins, as it does in a lexer."""
        if not self._operators:
            return []
        own = self._tokens(entry)
        others = {t for each in rivals if _OPERATOR in (entry.order, each.order) for t in self._tokens(each)}
        return sorted(t for t in others - own if any(t.startswith(s) and not s[-1].isalnum() for s in own))

    def _tokens(self, entry: _Entry) -> set[str]:
        stack, found, seen = (
            [e.steps(entry.alternative)[self._left(entry) is not None]],
            set(),
            set(self._ranks),
        )
        while stack:
            match stack.pop():
                case e.Literal(text) if text:
                    found.add(text)
                case e.Reference(name) if name not in seen and name in self._rules:
                    seen.add(name)
                    stack += self._rules[name].alternatives
                case e.Choice(items):
                    stack += items
                case e.Sequence((item, *_)) | e.Capture(_, item):
                    stack.append(item)
        return found

    def _check_associativity(self) -> None:
        """Infix operators of one level must agree, or a chain of them has no meaning."""
        settled: dict[int, _Entry] = {}
        for entry in self._entries:
            if entry.associativity and self._left(entry) is not None and self._right(entry):
                other = settled.setdefault(entry.rank, entry)
                if other.associativity != entry.associativity:
                    raise GrammarError(
                        f"contradictory precedence: `{entry.owners[0].kind.name}` is {entry.associativity},"
                        f" but shares its level with `{other.owners[0].kind.name}`, "
                        f"which is {other.associativity}",
                        rule=entry.owners[0].kind.key,
                    )
