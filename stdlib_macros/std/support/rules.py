"""Finding one's way among the matches of Java's rules."""

import re
from itertools import pairwise
from typing import NamedTuple

from macrojava import Match, ctx

TYPE_BODIES = ("classBody", "interfaceBody", "enumBody", "recordBody", "annotationTypeBody")
_WRAPPERS = re.compile(r"expression|literal|variableInitializer|(?!\w*[cC]rement|lambda)[a-z]\w*Expression")


def kind(match: Match) -> str:
    """The name of a match's rule."""
    return str(match.expression())


def core(expression: Match) -> Match:
    """Without its parentheses, and the rules that only wrap it.

    It is for reading, not for inserting: the `creator` in `new A()` has no `new`.
    """
    while _is_wrapper(expression):
        expression = expression.child()
    return expression


def _is_wrapper(match: Match) -> bool:
    return bool(_WRAPPERS.fullmatch(kind(match))) and len(match.children()) == 1


def suffix_of(expression: Match) -> Match | None:
    """What follows `a` in `a.b`, `a.b()` or `a[i]`, which is the last child. `a` is the first."""
    last = expression.children()[-1:]
    if last and kind(last[0]) == "primaryExpressionSuffix":
        last = last[0].children()
    return last[0] if last and (kind(last[0]).endswith("Suffix") or kind(last[0]) == "squareExpr") else None


class Place(NamedTuple):
    """A match around the call, with its child that is or holds the call."""

    parent: Match
    child: Match

    @property
    def kind(self) -> str:
        return kind(self.parent)

    def among(self, matches: list[Match]) -> int | None:
        """Which of some of the parent's children holds the call. Generated ones all start at one place."""
        here = [index for index, each in enumerate(matches) if each.location[:3] == self.child.location[:3]]
        same = [index for index in here if len(here) > 1 and str(matches[index]) == str(self.child)]
        return next(iter(same or here), None)

    @property
    def position(self) -> int | None:
        return self.among(self.parent.children())


def places(call: Match) -> list[Place]:
    """The matches around the call, innermost first, without those that `core` passes."""
    seen = [call]
    ctx.enclosing(seen.append)
    return [Place(parent, child) for child, parent in pairwise(seen) if not _is_wrapper(parent)]


def reread(code: Match, rule: str = "expression") -> Match:
    """Code that holds a call, or is a changed copy of one, parsed with the calling file's macros."""
    found = code.parse_as(f"whole:{rule}")
    return found.get_captures("whole")[0] if found else code
