"""The names that a macro file can use without importing them."""

from __future__ import annotations

from macrojava.macros.authoring import views
from macrojava.macros.authoring.attributes import chained, inherited, synthesized
from macrojava.macros.authoring.constructors import literal, new_match, quote
from macrojava.macros.authoring.context import ctx
from macrojava.macros.authoring.match import Match, Spec
from macrojava.macros.authoring.specs import any_spec, expr, has, peg, rule, string
from macrojava.types.java_type import JavaType


def in_bodies() -> dict[str, object]:
    functions = (literal, new_match, quote, chained, inherited, synthesized, expr, has, peg, rule, string)
    classes = (Match, Spec, JavaType, *views.VIEWS)
    return {"ctx": ctx, "any_spec": any_spec, **{each.__name__: each for each in (*functions, *classes)}}
