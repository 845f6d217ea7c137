"""Finds the jumps that leave a statement."""

from macrojava import Match

from .rules import TYPE_BODIES, kind

_LOOPS = ("whileStatement", "doWhileStatement", "forStatement", "forEachStatement")
_JUMPS = ("returnStatement", "breakStatement", "continueStatement", "yieldStatement")
#: The jumps without a label that each rule keeps inside itself.
_TARGETS = {
    **dict.fromkeys(_LOOPS, ("breakStatement", "continueStatement")),
    "switchStatement": ("breakStatement",),
    "switchExpression": ("yieldStatement",),
}


def escaping_jump(statement: Match) -> Match | None:
    """The first `return`, `break`, `continue` or `yield` whose target is outside the statement."""
    stack: list[tuple[Match, tuple[str, ...]]] = [(statement, ())]
    while stack:
        match, inside = stack.pop()
        rule, children = kind(match), match.children()
        if rule in _JUMPS:
            labelled = children and kind(children[0]) == "identifier"
            if (f"{children[0]}:" if labelled else rule) not in inside:
                return match
        elif rule != "lambdaExpression" and rule not in TYPE_BODIES:
            inside += (f"{children[0]}:",) if rule == "labeledStatement" else _TARGETS.get(rule, ())
            stack += [(child, inside) for child in reversed(children)]
    return None
