"""The order in which files get the answers for their members, where these ask about each other's.

A file first tries with the sketches of all others. If it has read some that are open, it waits for each in
turn, and tries again with their finished declarations. Say A waits for B, B for C, and C for B:

    stack A B C, and C waits for B:  B and C will see each other's sketch, and the stack goes back to A B

Each file waits for one other at a time, in an order of its own. So the same cycles come to light whichever
file is begun with, and no answer depends on the order of work.
"""

from __future__ import annotations

from collections.abc import Callable, Set
from dataclasses import dataclass, field


@dataclass
class Standing:
    #: The files whose finished declarations it sees.
    promoted: set[str] = field(default_factory=set)
    #: Those that it would wait for in vain.
    in_cycle: set[str] = field(default_factory=set)
    #: Those that it waits for only because they might make a type that it misses. A cycle gives way there.
    guessed: set[str] = field(default_factory=set)
    #: Last first.
    awaited: list[str] = field(default_factory=list)
    must_try: bool = True


def settle(
    first: str,
    attempt: Callable[[str, Set[str]], tuple[set[str], set[str]]],
    is_settled: Callable[[str], bool],
    finish: Callable[[str, Standing], None],
) -> None:
    """`attempt(name, promoted)` gives the open files whose sketches were read, and those that are guessed."""
    stack, standings = [first], {first: Standing()}
    while stack:
        standing = standings[name := stack[-1]]
        if standing.awaited:
            other = standing.awaited[-1]
            if is_settled(other):
                standing.promoted.add(standing.awaited.pop())
                standing.must_try = True
            elif other in stack:
                start = stack.index(other)
                cycle = [standings[each] for each in stack[start:]]
                for each in [each for each in cycle if each.awaited[-1] in each.guessed] or cycle:
                    each.in_cycle.add(each.awaited.pop())
                del stack[start + 1 :]
            else:
                standings.setdefault(other, Standing())
                stack.append(other)
        elif standing.must_try:
            read, guessed = attempt(name, frozenset(standing.promoted))
            standing.guessed = guessed - read
            standing.awaited = sorted(
                (read | guessed) - standing.promoted - standing.in_cycle - {name}, reverse=True
            )
            standing.must_try = False
        else:
            finish(stack.pop(), standing)
        if not stack:  # a cycle may have left files that nothing waits for any more
            stack += [each for each in standings if not is_settled(each)][:1]
