"""Writes expressions back in the notation."""

from __future__ import annotations

from macrojava.engine import expressions as e
from macrojava.engine.rules import short_name

CHOICE, SEQUENCE, BINARY, PREFIX, SUFFIX, PRIMARY = range(6)
_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f", "\\": "\\\\"}


def show(expression: e.Expression, least: int = CHOICE) -> str:
    """In parentheses when it binds less tightly than `least`."""
    level, text = _written(expression)
    return text if level >= least else f"({text})"


def quoted(text: str) -> str:
    return '"' + "".join(_char(c, '"') for c in text) + '"'


def _written(expression: e.Expression) -> tuple[int, str]:
    match expression:
        case e.Literal(text, token):
            return PRIMARY, quoted(text) + ("" if token else "-")
        case e.CharClass(ranges, negated):
            inside = "".join("-".join(_char(chr(c), "]-") for c in dict.fromkeys(ends)) for ends in ranges)
            return PRIMARY, "_" if negated and not ranges else f"{'^' if negated else ''}[{inside}]"
        case e.Reference(name, check):
            return PRIMARY, short_name(name) + (f"<{check}>" if check else "")
        case e.Scanner(name):
            return PRIMARY, f"<{name}>"
        case e.Sequence(items):
            return SEQUENCE, " ".join(show(item, BINARY) for item in items)
        case e.Choice(items):
            return CHOICE, " | ".join(show(item, SEQUENCE) for item in items)
        case e.Repeat(item, operator):
            return SUFFIX, show(item, PRIMARY) + operator
        case e.Lookahead(item, negated):
            return PREFIX, ("!" if negated else "&") + show(item, SUFFIX)
        case e.Capture(name, item):
            inner = show(item, PREFIX)
            inner = f"({inner})" if inner.startswith(":") else inner
            return PREFIX, f":{name}" if inner == name else f"{name}:{inner}"
        case e.Binary(item, operator, other):
            return BINARY, f"{show(item, PREFIX)} {operator} {show(other, PREFIX)}"


def _char(c: str, special: str) -> str:
    if c in _ESCAPES or c in special:
        return _ESCAPES.get(c, "\\" + c)
    return c if c.isprintable() else f"\\u{ord(c):04X}" if ord(c) < 0x10000 else f"\\U{ord(c):08X}"
