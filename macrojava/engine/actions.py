"""Where a parser matched rules that have an action, so that a walk can go straight to those matches."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from macrojava.engine.rules import Node


def recording(start: str, end: object) -> str:
    """The Python with which a compiled parser notes one match, given that for its start and its end."""
    return f"actions.append(2 * ({start}) + ({end} > {start}))"


class Actions:
    """It errs towards too many: it may also list matches that backtracking dropped.

    A match is kept as `2 * start + 1`, or `2 * start` if it is empty. So one bisection tells an empty
    match at the end of a stretch, which belongs to it, from a longer one, which belongs to the next.
    """

    __slots__ = ("_codes",)

    def __init__(self, recorded: Iterable[int] = ()) -> None:
        self._codes = sorted(recorded)

    @classmethod
    def joined(cls, parts: Iterable[Actions]) -> Actions:
        return cls(code for part in parts for code in part._codes)  # noqa: SLF001

    def __len__(self) -> int:
        return len(self._codes)

    def any_in(self, start: int, end: int) -> bool:
        codes = self._codes
        at = bisect_left(codes, 2 * start)
        return at < len(codes) and codes[at] <= 2 * end

    def holders(self, nodes: Sequence[Node]) -> list[int]:
        """The indexes of the nodes that have any. The nodes are in the order of the text."""
        codes, found, at = self._codes, [], 0
        for index, (_, start, end, _) in enumerate(nodes):
            if (at := bisect_left(codes, 2 * start, at)) == len(codes):
                break
            if codes[at] <= 2 * end:
                found.append(index)
        return found

    def extremes(self, start: int, end: int) -> tuple[int, int] | None:
        """Where the first and the last match in a stretch start. None if there is none, or one is empty."""
        codes = self._codes
        low, high = bisect_left(codes, 2 * start), bisect_right(codes, 2 * end)
        if low == high or not codes[low] & codes[high - 1] & 1:
            return None
        return codes[low] // 2, codes[high - 1] // 2


NO_ACTIONS = Actions()
