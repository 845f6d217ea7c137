"""A whole grammar, lowered and analysed.

One that is derived from a base shares every procedure, and all the analysis, that its changes
leave true. That is why a new set of macros costs milliseconds.
"""

from __future__ import annotations

from collections.abc import Mapping

from macrojava.engine import core as c
from macrojava.engine.analysis import Analysis
from macrojava.engine.codegen.knowledge import Knowledge
from macrojava.engine.lowering import Lowering
from macrojava.engine.precedence import TableLowering, group_of, table_name
from macrojava.engine.priority import prioritised
from macrojava.engine.rules import Description, GrammarError, Rule


class Lowered:
    def __init__(self, description: Description, base: Lowered | None) -> None:
        self.description, self.rules = description, description.rules
        lowering = Lowering(self.rules, description.restrictions, description.checks)
        self.contexts, self.marks_spacing = lowering.contexts, lowering.marks_spacing
        on_top = base is not None and _only_defines_more(description, base.description)
        if base and not on_top and (base.special or _loses_alternatives(self.rules, base.rules)):
            base = None
        #: False where it had to start afresh.
        self.shares = base is not None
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


def _only_defines_more(new: Description, old: Description) -> bool:
    """Then nothing that the base has can lead to a new rule, and all of it stays as it is."""
    return new[1:] == old[1:] and all(new.rules[name] is rule for name, rule in old.rules.items())


def _loses_alternatives(new: Mapping[str, Rule], old: Mapping[str, Rule]) -> bool:
    """Start sets that are taken from a base can only grow."""
    changed = ((rule, new[name]) for name, rule in old.items() if new[name] is not rule)
    return not all(set(before.alternatives) <= set(after.alternatives) for before, after in changed)
