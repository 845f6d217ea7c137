"""What to say when javac has no answer."""

from __future__ import annotations

from macrojava import JavaType, Match, ctx


def known(answer: JavaType | None, what: str, at: Match | None = None) -> JavaType:
    if answer is None:
        ctx.error(f"javac cannot tell {what}; if it comes from a jar, give that with `--class-path`", at)
    return answer
