"""A grammar at one moment: lowered, analysed, and compiled a procedure at a time.

A program derived from a base shares every procedure, and all compiled code, that its changes
leave true. That is why a new set of macros costs milliseconds.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property, lru_cache
from types import CodeType
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine.analysis import Analysis
from macrojava.engine.codegen.answers import inside_of
from macrojava.engine.codegen.compiler import generate
from macrojava.engine.codegen.knowledge import Knowledge
from macrojava.engine.codegen.stored import store, stored
from macrojava.engine.codegen.writing import Generated
from macrojava.engine.lowering import Lowering
from macrojava.engine.precedence import TableLowering, group_of, table_name
from macrojava.engine.priority import prioritised
from macrojava.engine.rules import Check, GrammarError, Operator, Precedence, Restriction, Rule
from macrojava.text.user_cache import compiled_python, key_of


class Description(NamedTuple):
    rules: Mapping[str, Rule]
    groups: tuple[Precedence, ...]
    operators: tuple[Operator, ...]
    restrictions: tuple[Restriction, ...]
    #: Rules that win wherever they may begin; a later one beats an earlier one.
    prioritary: tuple[str, ...]
    checks: Mapping[str, Check]


class Program:
    def __init__(self, description: Description, base: Program | None = None, identity: str = "") -> None:
        """With an `identity`, or a base that has one, its code is kept in the user's cache."""
        self._first_identity, self._origin = identity, base
        self.description, self.rules = description, description.rules
        lowering = Lowering(self.rules, description.restrictions, description.checks)
        self.contexts, self.marks_spacing = lowering.contexts, lowering.marks_spacing
        on_top = base is not None and _only_defines_more(description, base.description)
        if base and not on_top and (base.special or _loses_alternatives(self.rules, base.rules)):
            base = None
        self._base = base
        self.table_procedures: dict[str, dict[str, c.Procedure]] = dict(base.table_procedures) if base else {}
        self.procedures: dict[str, c.Procedure] = dict(base.procedures) if base else {}
        old = base.rules if base else {}
        fresh = {name for name, rule in self.rules.items() if rule is not old.get(name)}
        self._lower(lowering, fresh if on_top else fresh | lowering.special, tables=not on_top)
        self.analysis: Analysis = Analysis(self.procedures, base.analysis if base else None)
        rewritten = prioritised(description.prioritary, self.analysis, fresh if on_top else self.procedures)
        self.procedures.update(rewritten)
        self.analysis.changed.update(rewritten)
        #: Whether some rule was lowered in a way that depends on more than itself.
        self.special: bool = bool(lowering.special or description.prioritary)
        self._check_tables()
        self.knowledge: Knowledge = Knowledge(self.analysis, base.knowledge if base else None)
        self.generated: dict[str, Generated] = {}

    def _lower(self, lowering: Lowering, fresh: set[str], *, tables: bool) -> None:
        groups, operators = self.description.groups, {each.rule: each for each in self.description.operators}
        joined = [(group_of(name, groups, operators), each) for name, each in operators.items()]
        for group in groups if tables else ():
            name, own = table_name(group), [each for owner, each in joined if owner is group]
            table = self.table_procedures.get(name)
            if table is None or own or not fresh.isdisjoint(table) or self._may_open_more(table, fresh):
                fresh.update(table or ())
                self.table_procedures[name] = TableLowering(lowering, group, own).procedures()
        for table in self.table_procedures.values() if tables else ():
            self.procedures.update(table)
            fresh.difference_update(table)
        for name, rule in self.rules.items():
            if name in fresh:
                self.procedures[name] = lowering.procedure(rule)

    def _may_open_more(self, table: dict[str, c.Procedure], fresh: set[str]) -> bool:
        """A rule of the user's own that a level names may have gained an operand."""
        return bool(fresh) and any(not self.rules[name].kind.builtin for name in table if name in self.rules)

    def _check_tables(self) -> None:
        for name, table in self.table_procedures.items():
            if name in self.analysis.left_calls_of(name):
                culprit = next((each.rule for each in reversed(self.description.operators)), None)
                raise GrammarError(
                    "a prefix operator must consume something before its operand",
                    rule=culprit if culprit in table else name.removesuffix(" table"),
                )

    @cached_property
    def identity(self) -> str:
        """The same for all programs of the same grammar, in any process. Empty if that cannot be known."""
        if self._origin is None or not self._origin.identity:
            return self._first_identity
        old = self._origin.rules
        own = (rule for name, rule in self.rules.items() if rule is not old.get(name))
        rules = [(r.kind.key, r.kind.role, r.kind.builtin, r.kind.action is None, r[1:]) for r in own]
        return key_of(self._origin.identity, repr(rules), repr(self.description[1:-1]))

    def source(self, name: str) -> Generated:
        """Code that rests on nothing that this program has changed belongs to its base."""
        base, changed = self._base, self.knowledge.answers.changed
        if name not in self.generated:
            found = base.recalled(name) if base and inside_of(name) not in changed else None
            if found and changed.isdisjoint(found.read):
                self.generated[name] = found
            elif not self.recalled(name):
                self.generated[name] = found = generate(name, self.knowledge)
                (base if base and changed.isdisjoint(found.read) else self).remember(name, found)
        return self.generated[name]

    def recalled(self, name: str) -> Generated | None:
        """Code that this process, or an earlier one, has generated."""
        if name not in self.generated and self.identity:
            found = stored(self.identity, name, self.procedures[name])
            self.generated.update({name: found} if found else {})
        return self.generated.get(name)

    def remember(self, name: str, source: Generated) -> None:
        self.generated[name] = source
        if self.identity:
            store(self.identity, name, self.procedures[name], source)


def _only_defines_more(new: Description, old: Description) -> bool:
    """Then nothing that the base has can lead to a new rule, and all of it stays as it is."""
    return new[1:] == old[1:] and all(new.rules[name] is rule for name, rule in old.rules.items())


def _loses_alternatives(new: Mapping[str, Rule], old: Mapping[str, Rule]) -> bool:
    """Start sets that are taken from a base can only grow."""
    changed = ((rule, new[name]) for name, rule in old.items() if new[name] is not rule)
    return not all(set(before.alternatives) <= set(after.alternatives) for before, after in changed)


@lru_cache(maxsize=4096)
def compiled(source: str, *, kept: bool) -> CodeType:
    name = "<generated parser>"
    return compiled_python(source, name) if kept else compile(source, name, "exec")
