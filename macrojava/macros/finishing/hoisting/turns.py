"""When a `for` loop's update can keep its line, by taking turns with the body.

    for (i; c; u) B      for (i; ; turn = !turn) {
                             if (!turn) { …; if (!(c)) break; }
                             if (turn) { …; u; } else B }

All text stays in its order, and a `continue` needs no change. But Java no longer sees what follows what.
"""

from __future__ import annotations

from macrojava.macros.finishing.hoisting.added import key_of
from macrojava.names import flow, scopes, visible
from macrojava.names.expressions import changed_variables
from macrojava.names.spelling import name_of
from macrojava.text.files import NEWLINE
from macrojava.trees.cursor import Cursor


def span_lines(first: Cursor, last: Cursor) -> bool:
    """If so, one of them loses its line where they change places."""
    return bool(NEWLINE.search(first.tree.source.text, first.start, last.end))


def can_take_turns(loop: Cursor, test: Cursor | None) -> bool:
    """Not if a pattern variable or a first value must pass from one part to the next.

    Nor if the condition may be a constant, by which Java would know that the loop does not end.
    """
    body, changed = loop.children()[-1], [name for _, name in changed_variables(loop)]
    if test and not (flow.is_true(test) or _varies(test, set(map(name_of, changed)))):
        return False
    if test and (scopes.patterns_when(test, True) or scopes.patterns_when(test, False)):
        return False
    for name in changed:
        text, owner = key_of(name)
        found = visible.look_up(name, "variable", text, (owner, None))
        holder = found.declarator.above() if found and found.declarator and not found.is_member else None
        is_blank = holder is not None and holder.rule == "variableDeclarator" and len(holder.children()) == 1
        if holder and is_blank and holder.start < body.start:
            return False
    return True


def _varies(test: Cursor, changed: set[str]) -> bool:
    parts = test.found(lambda each: each.rule in ("arguments", "identifier"))
    return any(each.rule == "arguments" or name_of(each) in changed for each in parts)
