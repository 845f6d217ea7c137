"""A grammar at one moment, compiled a procedure at a time.

A program that is derived from a base shares all the compiled code that its changes leave true.
One that an earlier process has used finds its code, and its summary, in the user's cache. It is
then not lowered at all, unless it meets a procedure that was never compiled, or must explain an error.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from macrojava.engine.codegen.generated import Generated, inside_of
from macrojava.engine.codegen.stored import store, stored
from macrojava.engine.rules import Description
from macrojava.text.user_cache import keep, key_of, recall

if TYPE_CHECKING:
    from macrojava.engine.lowered import Lowered


class Summary(NamedTuple):
    """What is needed of a lowered grammar even when all its code is compiled. It is plain data."""

    #: The bit of each rule that is a context.
    contexts: dict[str, int]
    marks_spacing: bool
    #: What differs from the base, in the terms of `Generated.read`. None where nothing is shared.
    changed: set[str] | None


class Program:
    def __init__(self, description: Description, base: Program | None = None, identity: str = "") -> None:
        """With an `identity`, or a base that has one, its code is kept in the user's cache."""
        self.description, self.rules, self._base = description, description.rules, base
        #: The same for all programs of the same grammar, in any process. Empty if that cannot be known.
        self.identity: str = self._identity_beside(base) if base and base.identity else identity
        self.contexts, self.marks_spacing, self._changed = self._summary()
        self._generated: dict[str, Generated] = {}

    def _identity_beside(self, base: Program) -> str:
        own = (rule for name, rule in self.rules.items() if rule is not base.rules.get(name))
        rules = [(r.kind.key, r.kind.role, r.kind.builtin, r.kind.action is None, r[1:]) for r in own]
        return key_of(base.identity, repr(rules), repr(self.description[1:-1]))

    def _summary(self) -> Summary:
        """A grammar with a fault is never kept, so that is raised here."""
        if self.identity and (kept := recall(self.identity)):
            return Summary(*kept)
        lowered = self.lowered
        changed = lowered.knowledge.answers.changed if lowered.shares else None
        summary = Summary(lowered.contexts, lowered.marks_spacing, changed)
        if self.identity:
            keep(self.identity, tuple(summary))
        return summary

    @cached_property
    def lowered(self) -> Lowered:
        from macrojava.engine.lowered import Lowered

        return Lowered(self.description, self._base.lowered if self._base else None)

    def source(self, name: str) -> Generated:
        """Code that rests on nothing that this program has changed belongs to its base."""
        if name not in self._generated:
            base = self._base if self._is_as_in_base({inside_of(name)}) else None
            found = base.recalled(name) if base else None
            if found and self._is_as_in_base(found.read):
                self._generated[name] = found
            elif not self.recalled(name):
                from macrojava.engine.codegen.compiler import generate

                self._generated[name] = found = generate(name, self.lowered.knowledge)
                (base if base and self._is_as_in_base(found.read) else self).remember(name, found)
        return self._generated[name]

    def _is_as_in_base(self, read: set[str]) -> bool:
        return self._changed is not None and self._changed.isdisjoint(read)

    def recalled(self, name: str) -> Generated | None:
        """Code that this process, or an earlier one, has generated."""
        if name not in self._generated and self.identity:
            found = stored(self.identity, name, self.description)
            self._generated.update({name: found} if found else {})
        return self._generated.get(name)

    def remember(self, name: str, source: Generated) -> None:
        self._generated[name] = source
        if self.identity:
            store(self.identity, name, self.description, source)
