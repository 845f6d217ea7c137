"""Small helpers for tests of the engine."""

from macrojava.engine.grammar import RuleSet
from macrojava.engine.interpreter import Interpreter
from macrojava.engine.notation import read_grammar


def rules_of(notation, *, builtin=False, checks=None):
    rules = RuleSet(checks=checks)
    rules.define_all(read_grammar(notation, builtin=builtin))
    return rules


def plain(node):
    """A tree as data that compares equal across programs."""
    if node is None:
        return None
    kind, start, end, kids = node
    return (kind.role, kind.key, start, end, [plain(kid) for kid in kids])


def nodes(tree):
    stack = [tree]
    while stack:
        yield (node := stack.pop())
        stack += reversed(node[3])


def compiled(parser, rule, text, at=0, **scanners):
    parsed = parser.parse(rule, text, at, scanners)
    return parsed and parsed.node


def interpreted(parser, rule, text, at=0, **scanners):
    return Interpreter(parser.program, text, scanners).parse(rule, at)


def bracketed(node, text):
    """The text, with brackets around each node that is longer than one character and than its children."""
    _, start, end, kids = node
    parts, at = [], start
    for kid in kids:
        parts += text[at : kid[1]], bracketed(kid, text)
        at = kid[2]
    inside = "".join(parts) + text[at:end]
    return inside if end - start < 2 or any(kid[1:3] == (start, end) for kid in kids) else f"[{inside}]"
