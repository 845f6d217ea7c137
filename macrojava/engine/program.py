"""A grammar at one moment: lowered, analysed, and compiled a procedure at a time.

A program derived from a base shares every procedure, and all compiled code, that its changes
leave true. That is why a new set of macros costs milliseconds.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine.analysis import Analysis
from macrojava.engine.compiler import generate
from macrojava.engine.knowledge import Knowledge
from macrojava.engine.lowering import Lowering
from macrojava.engine.precedence import TableLowering, group_of, table_name
from macrojava.engine.priority import prioritised
from macrojava.engine.rules import Check, GrammarError, Operator, Precedence, Restriction, Rule
from macrojava.engine.writing import Source


class Description(NamedTuple):
    rules: Mapping[str, Rule]
    groups: tuple[Precedence, ...]
    operators: tuple[Operator, ...]
    restrictions: tuple[Restriction, ...]
    #: Rules that win wherever they may begin; a later one beats an earlier one.
    prioritary: tuple[str, ...]
    checks: Mapping[str, Check]


class Program:
    def __init__(self, description: Description, base: Program | None = None) -> None:
        self.description, self.rules = description, description.rules
        lowering = Lowering(self.rules, description.restrictions, description.checks)
        self.contexts, self.marks_spacing = lowering.contexts, lowering.marks_spacing
        #: The rules that this program lowered in a way of its own.
        self._special = set(lowering.special)
        self._base = base if base and not base._special and self._only_adds_to(base) else None
        self._tables: dict[str, dict[str, c.Procedure]] = {}
        procedures = self._lower(lowering)
        self.analysis: Analysis = Analysis(procedures, self._base.analysis if self._base else None)
        rewritten = prioritised(description.prioritary, self.analysis)
        procedures.update(rewritten)
        self.analysis.changed.update(rewritten)
        self._special.update(rewritten)
        self.procedures = procedures
        self._check_tables()
        self._knowledge: Knowledge = Knowledge(self.analysis, self._base._knowledge if self._base else None)
        self._sources: dict[str, Source] = {}

    def _only_adds_to(self, base: Program) -> bool:
        """The base's start sets can only grow, so they are no good once a rule has lost an alternative."""
        changed = ((old, self.rules[name]) for name, old in base.rules.items() if self.rules[name] is not old)
        return all(set(old.alternatives) <= set(new.alternatives) for old, new in changed)

    def _lower(self, lowering: Lowering) -> dict[str, c.Procedure]:
        old = self._base.rules if self._base else {}
        fresh = {name for name, rule in self.rules.items() if rule is not old.get(name)} | self._special
        procedures = dict(self._base.procedures) if self._base else {}
        groups, operators = self.description.groups, {each.rule: each for each in self.description.operators}
        joined = [(group_of(name, groups, operators), each) for name, each in operators.items()]
        for group in groups:
            name, own = table_name(group), [each for owner, each in joined if owner is group]
            table = self._base._tables.get(name) if self._base else None
            if table is None or own or not fresh.isdisjoint(table) or self._opens_new_rules(fresh, table):
                fresh.update(each for each in table or () if each in self.rules)
                table = TableLowering(lowering, group, own).procedures()
            self._tables[name] = table
        for table in self._tables.values():
            procedures.update(table)
            fresh.difference_update(table)
        procedures.update(
            {name: lowering.procedure(rule) for name, rule in self.rules.items() if name in fresh}
        )
        return procedures

    def _opens_new_rules(self, fresh: set[str], table: dict[str, c.Procedure]) -> bool:
        """A rule of the user's own that a level names may have gained an operand."""
        return any(not self.rules[name].kind.builtin for name in table if name in self.rules) and bool(fresh)

    def _check_tables(self) -> None:
        for name, table in self._tables.items():
            if name in self.analysis.left_calls_of(name):
                culprit = next((each.rule for each in reversed(self.description.operators)), None)
                raise GrammarError(
                    "a prefix operator must consume something before its operand",
                    rule=culprit if culprit in table else name.removesuffix(" table"),
                )

    def source(self, name: str) -> Source:
        if name not in self._sources:
            shared = self._base._sources if self._base else {}
            found = shared.get(name)
            if found is None or not self.analysis.changed.isdisjoint(found.read):
                found = generate(name, self._knowledge)
                if self.analysis.changed.isdisjoint(found.read):
                    shared[name] = found
            self._sources[name] = found
        return self._sources[name]


@lru_cache(maxsize=4096)
def compiled(source: str) -> CodeType:
    return compile(source, "<generated parser>", "exec")
