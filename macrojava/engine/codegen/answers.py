"""Questions about procedures, each worked out once, with a record of the procedures that it rests on.

That record is what lets a derived program keep the answers, and the code, of its base. A name in it
stands for what a caller sees of a procedure, and `inside_of(name)` for the whole of its body.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar, cast

from macrojava.engine import core as c
from macrojava.engine.analysis import Analysis
from macrojava.engine.codegen.generated import inside_of

_T = TypeVar("_T")


class Answers:
    def __init__(self, analysis: Analysis, base: Answers | None = None) -> None:
        self._analysis = analysis
        self.known: dict[tuple[str, str], tuple[object, set[str]]] = {}
        self._shared: dict[tuple[str, str], tuple[object, set[str]]] = base.known if base else {}
        #: The procedures that all answers since this was last replaced have depended on.
        self.read: set[str] = set()
        #: What differs from the base, in the same terms.
        self.changed = {*analysis.changed, *map(inside_of, analysis.changed)}

    def ask(self, topic: str, name: str, answer: Callable[[c.Operation | c.Table], _T], meanwhile: _T) -> _T:
        """`meanwhile` is what a question gets that recursion brings up again: it must always be safe."""
        key, changed = (topic, name), self.changed
        known = self.known.get(key)
        if known is None:
            known = self._shared.get(key)
            if known is None or not changed.isdisjoint(known[1]):
                known = self._worked_out(key, answer, meanwhile)
                if changed.isdisjoint(known[1]):
                    self._shared[key] = known
            self.known[key] = known
        self.read |= known[1]
        return cast(_T, known[0])

    def _worked_out(
        self, key: tuple[str, str], answer: Callable[[c.Operation | c.Table], object], meanwhile: object
    ) -> tuple[object, set[str]]:
        outer, self.read = self.read, {key[1]}
        self.known[key] = (meanwhile, {key[1]})
        try:
            return answer(self._analysis.procedures[key[1]].body), self.read
        finally:
            del self.known[key]
            self.read = outer

    def start(self, operation: c.Operation | c.Table) -> int:
        return self._analysis.start(operation, self.read)
