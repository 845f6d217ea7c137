"""Finding one's way among the matches of Java's rules."""

import re
from collections.abc import Iterator

from macrojava import Match, ctx

TYPE_BODIES = ("classBody", "interfaceBody", "enumBody", "recordBody", "annotationTypeBody")
_WRAPPERS = re.compile(r"expression|literal|variableInitializer|(?!\w*[cC]rement|lambda)[a-z]\w*Expression")


def kind(match: Match) -> str:
    """The name of a match's rule."""
    return str(match.expression())


def core(expression: Match) -> Match:
    """Without its parentheses, and the rules that only wrap it."""
    while _is_wrapper(expression):
        expression = expression.child()
    return expression


def _is_wrapper(match: Match) -> bool:
    return bool(_WRAPPERS.fullmatch(kind(match))) and len(match.children()) == 1


def surroundings() -> Iterator[Match]:
    """The matches around the call, innermost first, without those that `core` passes."""
    seen: list[Match] = []
    ctx.enclosing(seen.append)
    return (match for match in seen if not _is_wrapper(match))
