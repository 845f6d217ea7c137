"""The names that a macro file can use without importing them."""

from __future__ import annotations

from macrojava.macros.building import literal, new_match, quote
from macrojava.macros.context import ctx
from macrojava.trees import views
from macrojava.trees.attributes import chained, inherited, synthesized
from macrojava.trees.match import Match
from macrojava.trees.specs import Spec, any_spec, expr, has, peg, rule, string


def in_bodies() -> dict[str, object]:
    functions = (literal, new_match, quote, chained, inherited, synthesized, expr, has, peg, rule, string)
    classes = (Match, Spec, *views.VIEWS)
    return {"ctx": ctx, "any_spec": any_spec, **{each.__name__: each for each in (*functions, *classes)}}
