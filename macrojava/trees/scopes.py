"""Java's rules for where a name is in scope (JLS 6.3), as two questions about a parent and its child.

`entering` gives the names in scope in that child only; `leaving` gives those that the child
declares for the children after it. Hygiene and `ctx.variables` both build on these.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from macrojava.trees.finders import found
from macrojava.trees.match import Match
from macrojava.trees.trampoline import Walk, run

BODIES = frozenset({"classBody", "interfaceBody", "enumBody", "recordBody", "annotationTypeBody"})
_LOOPS = ("whileStatement", "doWhileStatement", "forStatement")
_JUMPS = ("returnStatement", "throwStatement", "breakStatement", "continueStatement", "yieldStatement")
_ENDING_AS_LAST = ("block", "synchronizedBlock", "catchBlock", "finallyBlock")
_BREAKABLE = (*_LOOPS, "forEachStatement", "switchStatement")
#: Rules that declare, for what follows them, all that their children declare.
_PASSING = frozenset(
    {"blockStatement", "statement", "localVariableDeclarationStatement", "forInit", "resourceDeclaration"}
    | {"formalParameterList", "lambdaParameters", "methodDeclarationPrefix", "labeledStatement"}
)
#: In a macro's syntax, these are taken to declare for the rest of the call.
_DECLARING = (
    "blockStatement",
    "statement",
    "formalParameter",
    "formalParameterList",
    "localVariableDeclaration",
)


class Binding(NamedTuple):
    name: Match
    #: A `component` is a record's field where a compact constructor has it as a parameter.
    kind: Literal["local", "field", "component", "label"]
    #: The declared type, and the match that has any brackets after the name.
    type: Match | None = None
    declarator: Match | None = None


def name_of(match: Match) -> str:
    """The rule's name, or nothing for a match of a macro's syntax."""
    kind = match._tree.node[0]
    return kind.name if kind.builtin else ""


def named(match: Match, *names: str) -> list[Match]:
    return [child for child in match._visible() if name_of(child) in names]


def unwrapped(match: Match) -> Match:
    """Down through the matches that cover the same text, as their calls have been expanded so far."""
    match = current(match)
    while len(below := match._visible()) == 1 and match._tree.node[3][0][1:3] == match._tree.node[1:3]:
        match = below[0]
    return match


def current(match: Match) -> Match:
    """As its calls have been expanded, if they have."""
    done = None if match._parent is None else match._parent._expanded
    return (
        Match(done[match._index].new, match._parent, match._index) if done and match._index in done else match
    )


def parent_of(match: Match) -> Match | None:
    parent = match._parent
    while parent is not None and parent._tree.kind.role != "rule":
        parent = parent._parent
    return parent


def entering(parent: Match, child: Match) -> list[Binding]:
    if (name := name_of(parent)) in BODIES or name == "block":
        return []
    children = parent._visible()
    if name_of(child) in BODIES:
        return [*_components(parent), *fields_of(child._visible())]
    if name == "compactConstructorDeclaration" and child is children[-1]:
        body = parent_of(parent)
        return [each._replace(kind="component") for each in _components(body and parent_of(body))]
    if name == "labeledStatement" and child is not children[0]:
        return [Binding(children[0], "label")]
    if name in ("forEachStatement", "catchBlock") and child is children[-1]:
        return list(_declared(children[0])) if name == "forEachStatement" else [_caught(children)]
    if name == "tryWithResourcesStatement" and name_of(child) not in ("catchBlock", "finallyBlock"):
        earlier = children[: children.index(child)]
        return [
            each for resource in earlier if name_of(resource) != "expression" for each in _declared(resource)
        ]
    if name in ("conditionalAndExpression", "conditionalOrExpression") and child is not children[0]:
        return _patterns(children[0], name == "conditionalAndExpression")
    if name in ("conditionalExpression", "ifStatement") and child is not children[0]:
        return _patterns(children[0], child is children[1])
    if name in ("whileStatement", "forStatement") and name_of(child) in ("statement", "forUpdate"):
        return [
            each for test in named(parent, "parExpression", "expression") for each in _patterns(test, True)
        ]
    if name in ("switchRule", "switchBlockStmtGroup") and child is not children[0]:
        guards = [each for guard in named(children[0], "guard") for each in _patterns(guard.child(), True)]
        return [*_label_patterns(children[0]), *guards]
    if name == "switchLabel" and name_of(child) == "guard":
        return _label_patterns(parent)
    return []


def leaving(parent: Match, child: Match) -> list[Binding]:
    name, own = name_of(parent), name_of(child)
    if name == "variableDeclarator" and own == "variableDeclaratorId":
        holder = parent_of(parent)
        local = holder is not None and name_of(holder) == "localVariableDeclaration"
        return [_variable(child, holder.child())] if holder and local else []
    if name == "localVariableDeclaration" and own == "variableDeclarator":
        return [_variable(child.child(), parent.child())]
    if own == "switchBlockStmtGroup":
        return [each for statement in child._visible()[1:] for each in _declared(statement, patterns=False)]
    if name in ("forEachStatement", "tryWithResourcesStatement") or (
        name == "lambdaParameters" and own != "identifier"
    ):
        return []
    if name == "lambdaParameters":
        return [Binding(child, "local")]
    is_sequence = name in ("block", "constructorBody", "switchBlockStmtGroup") or not name
    if own in ("statement", "formalParameter") and not (
        is_sequence or name in _PASSING | {"formalParameterList"}
    ):
        return []
    return list(_declared(child)) if name or own in _DECLARING else []


def _declared(declaration: Match, patterns: bool = True) -> Iterator[Binding]:
    stack = [declaration]
    while stack:
        match = current(stack.pop())
        name = name_of(match)
        if name == "lambdaParameters" and named(match, "identifier"):
            yield from (Binding(each, "local") for each in match._visible())
        elif name in _PASSING or match._tree.kind.role == "group":
            stack += reversed(match._visible())
        elif name == "localVariableDeclaration":
            yield from (_variable(each.child(), match.child()) for each in named(match, "variableDeclarator"))
        elif name in ("formalParameter", "typePattern", "ellipsisParameter"):
            yield _variable(match._visible()[-1], match.child())
        elif patterns and name == "ifStatement":
            yield from _after_if(match)
        elif patterns and name in _LOOPS:
            after = [
                each
                for test in named(match, "parExpression", "expression")
                for each in _patterns(test, False)
            ]
            yield from after if after and not _has_break(match) else ()


def _variable(declarator: Match, prefix: Match, kind: Literal["local", "field"] = "local") -> Binding:
    name = declarator if name_of(declarator) == "identifier" else (declarator._visible() or [declarator])[0]
    types = [prefix] if name_of(prefix) == "type" else named(prefix, "type")
    return Binding(name, kind, types[0] if types else None, declarator)


def _caught(children: list[Match]) -> Binding:
    """A union of types has no one type."""
    binding = _variable(children[-2], children[0])
    return binding if len(children) == 3 else binding._replace(type=None)


def _components(declaration: Match | None) -> Iterator[Binding]:
    for header in named(declaration, "recordHeader") if declaration else ():
        for component in named(header, "recordComponent"):
            yield from (
                _variable(component._visible()[-1], kind, "field") for kind in named(component, "type")
            )


def fields_of(members: list[Match]) -> Iterator[Binding]:
    stack = members[::-1]
    while stack:
        member = current(stack.pop())
        if name_of(member) == "classMemberDeclaration" or member._tree.kind.role == "group":
            stack += member._visible()[::-1]
        elif name_of(member) == "enumConstant":
            yield from (Binding(name, "field") for name in named(member, "identifier"))
        elif name_of(member) == "fieldDeclaration":
            for kind in named(member, "type"):
                yield from (_variable(d.child(), kind, "field") for d in named(member, "variableDeclarator"))


def _label_patterns(label: Match) -> list[Binding]:
    return [each for pattern in named(label, "pattern") for each in pattern_variables(pattern)]


def pattern_variables(pattern: Match) -> list[Binding]:
    return [
        each for simple in found(pattern, lambda m: name_of(m) == "typePattern") for each in _declared(simple)
    ]


def _patterns(test: Match, outcome: bool) -> list[Binding]:
    """The pattern variables that a condition introduces when it has this outcome."""
    bindings, stack = [], [(test, outcome)]
    while stack:
        match, outcome = stack.pop()
        if not _may_hold_pattern(match):
            continue
        match = unwrapped(match)
        name, children = name_of(match), match._visible()
        if name == "parExpression":
            stack.append((children[0], outcome))
        elif name == "unaryExpression" and children[0].string() == "!":
            stack.append((children[1], not outcome))
        elif name == ("conditionalAndExpression" if outcome else "conditionalOrExpression"):
            stack += [(children[-1], outcome), (children[0], outcome)]
        elif name == "relationalExpression" and outcome and name_of(children[-1]) == "pattern":
            bindings += pattern_variables(children[-1])
    return bindings


def _may_hold_pattern(match: Match) -> bool:
    tree = current(match)._tree
    return bool(tree.edits) or tree.source.text.find("instanceof", tree.node[1], tree.node[2]) >= 0


def _after_if(statement: Match) -> list[Binding]:
    test, then, *other = statement._visible()
    when_true, when_false = _patterns(test, True), _patterns(test, False)
    if not (when_true or when_false):
        return []
    then_ends, else_ends = completes(then), not other or completes(other[0])
    return when_true if then_ends and not else_ends else when_false if else_ends and not then_ends else []


def completes(statement: Match) -> bool:
    """Whether a statement can complete normally (JLS 14.22), taking only `true` as a constant condition."""
    return run(_completes(statement))


def _completes(statement: Match) -> Walk[bool]:
    statement = unwrapped(statement)
    name, children = name_of(statement), statement._visible()
    # It completes if any of these does.
    ways: list[Match] = children[-1:]
    if name in _JUMPS:
        return False
    if name in _LOOPS:
        tests = named(statement, "parExpression", "expression")
        if _has_break(statement):
            return True
        if name == "doWhileStatement" and "continue" not in statement.string():
            ways = named(statement, "statement")
            if not (yield _completes(ways[0])):
                return False
        return any(test.string().strip("() ") != "true" for test in tests)
    if name == "ifStatement" and len(children) == 3:
        ways = children[1:]
    elif name in ("tryStatement", "tryWithResourcesStatement"):
        for block in named(statement, "finallyBlock"):
            if not (yield _completes(block)):
                return False
        ways = named(statement, "block", "catchBlock")
    elif name == "switchStatement":
        cases = children[-1]._visible()
        if not any(map(_is_catch_all, cases)) or _has_break(statement):
            return True
        ways = [case._visible()[-1] for case in cases if name_of(case) == "switchRule" or case is cases[-1]]
    elif name == "labeledStatement":
        if _has_break(statement):
            return True
    elif not (children and (name in _ENDING_AS_LAST or statement._tree.kind.role == "group")):
        return True
    for way in ways:
        if (yield _completes(way)):
            return True
    return False


def _is_catch_all(case: Match) -> bool:
    """A switch with `default`, or with patterns, always takes a case."""
    label = case.child()
    return bool(named(label, "pattern")) or label.string().endswith("default")


def _has_break(statement: Match) -> bool:
    """Whether a `break` inside may leave it. Any labelled one is taken to."""
    stack = [(child, False) for child in statement._visible()]
    while stack:
        match, nested = stack.pop()
        tree = match._tree
        if name_of(match) == "breakStatement" and not (nested and match.empty()):
            return True
        if tree.edits or tree.source.text.find("break", tree.node[1], tree.node[2]) >= 0:
            stack += [(child, nested or name_of(match) in _BREAKABLE) for child in match._visible()]
    return False
