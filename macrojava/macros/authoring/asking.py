"""From what a body gives `ctx.resolve` and `ctx.type_of` to a question, and its answer."""

from __future__ import annotations

from typing import Literal

from macrojava.macros.authoring.match import cursor_of, one_match
from macrojava.macros.language.language import plain_java
from macrojava.macros.running.invocation import CallSite, Invocation
from macrojava.macros.running.questions import TypeQuestion
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import computed
from macrojava.types.java_type import JavaType


def ask(
    invocation: Invocation,
    site: CallSite,
    kind: Literal["type_of", "resolve", "expected_type"],
    given: object = None,
    *,
    in_place: bool = False,
) -> JavaType | None:
    code = None if kind == "expected_type" else _code(invocation, kind, given)
    answer = invocation.caller.oracle.answer(
        TypeQuestion(kind, code, site.call, site.input, len(invocation.asked), in_place)
    )
    option = ", in_place=True" if in_place else ""
    question = kind if code is None else f"{kind}({shape.abridged(code.text)}{option})"
    invocation.asked.append((question, str(answer)))
    return answer


def _code(invocation: Invocation, kind: str, given: object) -> Cursor:
    rule, wanted = ("type", "a type") if kind == "resolve" else ("expression", "an expression")
    if isinstance(given, str):
        parts = invocation.strings.restored(computed(given, invocation.filling.call))
        tree = invocation.filling.try_fill(rule, parts, invocation.language)
        code = Cursor(tree) if tree else None
    else:
        code = cursor_of(one_match(given, f"ctx.{kind}"))  # type: ignore[arg-type]
        # A name is both, whichever rule matched it.
        fits = code.rule == rule or shape.category(code.tree) == rule
        if not fits and not invocation.filling.try_fill(rule, [shape.bare(code.tree)], plain_java()):
            code = None
    if code is None:
        raise ValueError(f"ctx.{kind} takes {wanted}, and `{shape.abridged(str(given))}` is none")
    return code
