"""Groups the marks of added statements by the place that is to be rewritten for them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from macrojava.java.hooks import BODIES
from macrojava.macros.finishing.needs import Addition, Unfolding
from macrojava.macros.finishing.rewriting import descend
from macrojava.names import flow
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call

_STATEMENTS = ("statement", "blockStatement")
_CONDITIONAL = "it runs only under a condition"
_REPEATED = "it may run more than once"
#: Why nothing can be added after a statement from inside these, and whether the first child is exempt.
_BARRIERS = {
    "conditionalAndExpression": (_CONDITIONAL, True),
    "conditionalOrExpression": (_CONDITIONAL, True),
    "conditionalExpression": (_CONDITIONAL, True),
    "switchBlock": (_CONDITIONAL, False),
    "assertion": ("it runs only when assertions are enabled", False),
    "whileStatement": (_REPEATED, False),
    "doWhileStatement": (_REPEATED, False),
    "tryWithResourcesStatement": ("it runs under the protection of its `try`", False),
}


class Mark(NamedTuple):
    at: int
    errand: Addition | Unfolding
    #: The innermost match that holds it.
    place: Cursor
    #: Whether a jump from here may have to cross a switch expression.
    in_switch: bool
    #: Whether it is in a switch's braces but in none of its statements or results, as a guard is.
    in_guard: bool


@dataclass(eq=False)
class Site:
    """A statement with its labels, or the expression that is the body of a lambda or of a `case ->`."""

    whole: Cursor
    #: In the order of the text. Those of `ctx.add_after` are apart.
    marks: list[Mark] = field(default_factory=list)
    after: list[Mark] = field(default_factory=list)

    @property
    def call(self) -> Call:
        return (self.marks or self.after)[0].errand.call

    @property
    def additions(self) -> list[tuple[int, Addition]]:
        """Of those that go before their calls, with the marks' offsets."""
        return [(mark.at, mark.errand) for mark in self.marks if isinstance(mark.errand, Addition)]

    @property
    def core(self) -> Cursor:
        """Without its labels, and the matches that only wrap a statement."""
        core = self.whole
        while core.rule in (*_STATEMENTS, "labeledStatement"):
            core = core.children()[-1]
        return core


class NoRewrite(Exception):
    """Says why a site cannot be rewritten without changing its meaning."""


class _Way(NamedTuple):
    """What lies between a match and the innermost site around it."""

    site: Cursor | None = None
    #: Why nothing can be added after the site, if that is so.
    barrier: str | None = None
    in_switch: bool = False
    in_guard: bool = False


def sites_of(
    root: Cursor, marks: Iterable[tuple[int, Addition | Unfolding]]
) -> tuple[list[Site], list[tuple[Call, str]]]:
    """Also the calls that are refused at once, each with the reason. The marks are in order."""
    sites: dict[Cursor, Site] = {}
    refused, line, ways = [], [root], [_Way()]
    for at, errand in marks:
        del ways[descend(line, at) :]
        for parent, child in pairwise(line[len(ways) - 1 :]):
            ways.append(_way_into(child, parent, ways[-1]))
        whole, barrier, in_switch, in_guard = ways[-1]
        if whole is None:
            refused.append((errand.call, "adds a statement, so it can be used only inside one"))
            continue
        is_after = isinstance(errand, Addition) and errand.where == "after"
        if is_after and barrier:
            refused.append((errand.call, f"cannot add a statement after this one: {barrier}"))
        elif is_after and not flow.completes(whole):
            refused.append((errand.call, "cannot add a statement after this one: it would never be reached"))
        else:
            site = sites.setdefault(whole, Site(whole))
            (site.after if is_after else site.marks).append(Mark(at, errand, line[-1], in_switch, in_guard))
    return list(sites.values()), refused


def _way_into(child: Cursor, parent: Cursor, way: _Way) -> _Way:
    rule, above = child.rule, parent.rule
    if rule in BODIES or rule in ("annotation", "constantExpression"):
        return _Way()
    if above == "lambdaBody":
        return _Way(child, "it runs later, if at all")
    in_switch = way.in_switch or (rule == "switchBlock" and above == "switchExpression")
    if rule in _STATEMENTS:
        is_part = above in (*_STATEMENTS, "labeledStatement")
        return _Way(way.site if is_part else child, None, in_switch)
    if above == "switchRule" and rule != "switchLabel":
        return _Way(child, _CONDITIONAL if rule == "expression" else None, in_switch)
    reason, exempt = _BARRIERS.get(above, (None, False))
    if above == "forStatement" and rule != "forInit":
        reason = _REPEATED
    if exempt and child is parent.child():
        reason = None
    return _Way(way.site, way.barrier or reason, in_switch, way.in_guard or above == "switchBlock")
