"""Left recursion, for both engines.

A left-recursive rule first matches with its recursive calls failing. That match is the seed. Then
its alternatives are tried with those calls giving the seed, and the first to get further becomes
the seed, until none does. The order of the alternatives therefore never hides a recursive one.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from macrojava.engine.rules import Node

Attempt = Callable[[int], Node | None]


class Seeds:
    """The growing matches of one parse."""

    def __init__(self) -> None:
        self._growing: dict[int, dict[str, Node | None]] = {}
        self._grown: dict[tuple[str, int, object, bool], Node | None] = {}

    def growing_at(self, at: int) -> bool:
        return bool(self._growing.get(at))

    def match(
        self,
        name: str,
        at: int,
        state: object,
        cycle: frozenset[str],
        first: Attempt,
        options: Sequence[Attempt],
    ) -> Node | None:
        """With no `options` the seed is the result. `state` is whatever else a match depends on."""
        growing = self._growing.setdefault(at, {})
        if name in growing:
            return growing[name]
        key = (name, at, state, not options)
        alone = cycle.isdisjoint(growing)  # otherwise the result depends on another rule's seed
        if alone and key in self._grown:
            return self._grown[key]
        growing[name] = None
        seed = first(at)
        while seed is not None:
            growing[name] = seed
            for option in options:
                longer = option(at)
                if longer is not None and longer[2] > seed[2]:
                    seed = longer
                    break
            else:
                break
        del growing[name]
        if alone:
            self._grown[key] = seed
        return seed
