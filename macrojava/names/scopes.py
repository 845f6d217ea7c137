"""Java's rules for where a name is in scope (JLS 6.3), as three questions about the tree.

    for (int i = 0; i < n; i++) { int twice = 2 * i; use(twice); }

`entering(parent, child)` gives the names that are in scope in that child only. `leaving(parent, child)`
gives those that the child declares for the children after it: `i` for the `forInit`, and `twice` for the
block's first statement. `members(body)` gives those that are in scope in all of a type's body.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple, TypeAlias

from macrojava.java.hooks import BODIES, HOLDERS, TYPE_DECLARATIONS
from macrojava.java.tokens import tokens_in
from macrojava.names import flow
from macrojava.trees.cursor import Cursor, OfRules

#: Names of different spaces never hide each other.
Space: TypeAlias = Literal["variable", "label", "method", "type"]
#: A `component` is a record's field where a compact constructor has it as a parameter.
BindingKind: TypeAlias = Literal[
    "local", "field", "component", "label", "method", "local type", "member type", "type parameter"
]
_SPACES: dict[BindingKind, Space] = {
    "local": "variable", "field": "variable", "component": "variable", "label": "label", "method": "method",
    "local type": "type", "member type": "type", "type parameter": "type",
}  # fmt: skip
MEMBER_KINDS = ("field", "method", "member type")

METHODS = ("methodDeclaration", "abstractMethodDeclaration", "annotationAttributeDeclaration")
CONSTRUCTORS = ("constructorDeclaration", "compactConstructorDeclaration")
#: A compact source file is the body of a class, and any file is where its types are members.
MEMBER_HOLDERS = BODIES | {"compilationUnit"}
#: The parents of the identifiers that declare a variable, a label or a type.
_IS_BINDER = OfRules(
    "variableDeclaratorId", "lambdaParameters", "ellipsisParameter", "labeledStatement", "recordComponent",
    "typeParameter", *TYPE_DECLARATIONS,
)  # fmt: skip
#: Rules that declare, for what follows them, all that their children declare.
_PASSING = frozenset(
    {"blockStatement", "statement", "localVariableDeclarationStatement", "forInit", "resourceDeclaration"}
    | {"formalParameterList", "lambdaParameters", "methodDeclarationPrefix", "labeledStatement"}
)
#: In a macro's syntax, these are taken to declare for the rest of the call.
_DECLARING = (
    "blockStatement", "statement", "formalParameter", "formalParameterList", "localVariableDeclaration",
    "variableDeclaratorId", "lambdaParameters",
)  # fmt: skip
_GENERIC = TYPE_DECLARATIONS | {*METHODS, "constructorDeclaration", "methodDeclarationPrefix"}
#: The rules that `entering` has anything to say of.
_INTRODUCING = _GENERIC | {
    "compactConstructorDeclaration", "labeledStatement", "forEachStatement", "catchBlock",
    "tryWithResourcesStatement", "conditionalAndExpression", "conditionalOrExpression",
    "conditionalExpression", "ifStatement", "whileStatement", "forStatement", "switchRule",
    "switchBlockStmtGroup", "switchLabel", "localClassDeclaration",
}  # fmt: skip
#: Of Java's rules, those that `leaving` has anything to say of, unless a call's result takes their place.
_LEAVING = _PASSING | set(flow.TESTED_LOOPS) | {
    "variableDeclaratorId", "variableDeclarator", "switchBlockStmtGroup", "localVariableDeclaration",
    "formalParameter", "typePattern", "ellipsisParameter", "localClassDeclaration", "ifStatement",
}  # fmt: skip

#: For `&&` and `||`, the outcome of the left operand after which the right one is evaluated.
CHAINS = {"conditionalAndExpression": True, "conditionalOrExpression": False}


class Binding(NamedTuple):
    name: Cursor
    kind: BindingKind
    #: A variable's declared type, and the match that has any brackets after its name.
    type: Cursor | None = None
    declarator: Cursor | None = None

    @property
    def space(self) -> Space:
        return _SPACES[self.kind]

    @property
    def is_member(self) -> bool:
        return self.kind in MEMBER_KINDS

    @property
    def initializers(self) -> list[Cursor]:
        """The `variableInitializer` of its declaration, or none."""
        holder = self.declarator.above() if self.declarator else None
        return holder.named("variableInitializer") if holder else []


def binders(root: Cursor) -> list[Cursor]:
    """The identifiers that declare a variable, a label or a type, even where they get no scope."""
    found, stack = [], list(root.found(_IS_BINDER))[::-1]
    while stack:
        found += (holder := stack.pop()).named("identifier")
        stack += [each for child in holder.children() for each in child.found(_IS_BINDER)][::-1]
    return found


def method_names(root: Cursor) -> list[Cursor]:
    headers = root.found(OfRules("methodDeclarationPrefix"))
    return [name for header in headers for name in header.named("identifier")]


def entering(parent: Cursor, child: Cursor) -> list[Binding]:
    if (rule := parent.rule) not in _INTRODUCING:
        return []
    children = parent.children()
    if rule in _GENERIC:
        return _type_parameters(parent) if child.rule not in ("modifier", "methodDeclarationPrefix") else []
    if rule == "localClassDeclaration":
        return list(_declared(parent))
    if rule == "compactConstructorDeclaration" and child is children[-1]:
        body = parent.above()
        return [each._replace(kind="component") for each in _components(body and body.above())]
    if rule == "labeledStatement" and child is not children[0]:
        return [Binding(children[0], "label")]
    if rule in ("forEachStatement", "catchBlock") and child is children[-1]:
        return list(_declared(children[0])) if rule == "forEachStatement" else [_caught(children)]
    if rule == "tryWithResourcesStatement" and child.rule not in ("catchBlock", "finallyBlock"):
        earlier = children[: children.index(child)]
        return [each for resource in earlier if resource.rule != "expression" for each in _declared(resource)]
    if rule in CHAINS and child is not children[0]:
        return patterns_when(children[0], CHAINS[rule])
    if rule in ("conditionalExpression", "ifStatement") and child is not children[0]:
        return patterns_when(children[0], child is children[1])
    if rule in ("whileStatement", "forStatement") and child.rule in ("statement", "forUpdate"):
        return [each for test in flow.conditions(parent) for each in patterns_when(test, True)]
    if rule in ("switchRule", "switchBlockStmtGroup") and child is not children[0]:
        guards = [each for guard in children[0].named("guard") for each in patterns_when(guard.child(), True)]
        return [*_label_patterns(children[0]), *guards]
    if rule == "switchLabel" and child.rule == "guard":
        return _label_patterns(parent)
    return []


def leaving(parent: Cursor, child: Cursor) -> list[Binding]:
    rule, own = parent.rule, child.rule
    if rule == "lambdaParameters":
        return [Binding(child, "local")] if own == "identifier" else []
    if own and own not in _LEAVING and child.current() is child:
        return []
    if rule == "variableDeclarator" and own == "variableDeclaratorId":
        holder = parent.above()
        is_local = holder is not None and holder.rule == "localVariableDeclaration"
        return [_variable(child, holder.child())] if holder and is_local else []
    if rule == "localVariableDeclaration" and own == "variableDeclarator":
        return [_variable(child.child(), parent.child())]
    if own == "switchBlockStmtGroup":
        later = (each for statement in child.children()[1:] for each in _declared(statement, patterns=False))
        return [each for each in later if each.kind == "local"]
    if rule in ("forEachStatement", "tryWithResourcesStatement"):
        return []
    if not rule and own == "variableDeclaratorId":
        return [Binding(child.child(), "local")] if child.children() else []
    is_sequence = rule in ("block", "constructorBody", "switchBlockStmtGroup") or not rule
    if own in ("statement", "formalParameter") and not (is_sequence or rule in _PASSING):
        return []
    return list(_declared(child)) if rule or own in _DECLARING else []


def declared_by(statement: Cursor) -> list[Binding]:
    """For the statements after it: its variables, its local type, and pattern variables that outlive it."""
    return list(_declared(statement))


def members(body: Cursor, among: Iterable[Cursor] | None = None) -> list[Binding]:
    """A record's components come first. `among` limits the others to some of the body's children."""
    return [*_components(body.above()), *declared_members(body.children() if among is None else among)]


def declared_members(declarations: Iterable[Cursor]) -> Iterator[Binding]:
    stack = list(declarations)[::-1]
    while stack:
        member = stack.pop().current()
        if member.rule in HOLDERS or member.kind.role == "group":
            stack += member.children()[::-1]
        elif member.rule == "enumConstant":
            yield from (Binding(name, "field") for name in member.named("identifier"))
        elif member.rule == "fieldDeclaration":
            for written in member.named("type"):
                for declarator in member.named("variableDeclarator"):
                    yield _variable(declarator.child(), written, "field")
        elif member.rule in METHODS:
            for header in member.named("methodDeclarationPrefix"):
                yield from (Binding(name, "method") for name in header.named("identifier"))
        elif member.rule in TYPE_DECLARATIONS:
            yield from (Binding(name, "member type") for name in member.named("identifier"))


def _declared(declaration: Cursor, patterns: bool = True) -> Iterator[Binding]:
    stack = [declaration]
    while stack:
        cursor = stack.pop().current()
        rule = cursor.rule
        if rule == "lambdaParameters" and cursor.named("identifier"):
            yield from (Binding(each, "local") for each in cursor.children())
        elif rule in _PASSING or cursor.kind.role == "group":
            stack += reversed(cursor.children())
        elif rule == "localVariableDeclaration":
            yield from (
                _variable(each.child(), cursor.child()) for each in cursor.named("variableDeclarator")
            )
        elif rule in ("formalParameter", "typePattern", "ellipsisParameter"):
            yield _variable(cursor.children()[-1], cursor.child())
        elif rule == "localClassDeclaration":
            yield from (Binding(name, "local type") for name in cursor.children()[-1].named("identifier"))
        elif patterns and rule == "ifStatement":
            yield from _after_if(cursor)
        elif patterns and rule in flow.TESTED_LOOPS:
            after = [each for test in flow.conditions(cursor) for each in patterns_when(test, False)]
            yield from after if after and not flow.has_break(cursor) else ()


def _variable(declarator: Cursor, prefix: Cursor, kind: Literal["local", "field"] = "local") -> Binding:
    name = declarator if declarator.rule == "identifier" else (declarator.children() or [declarator])[0]
    types = [prefix] if prefix.rule == "type" else prefix.named("type")
    return Binding(name, kind, types[0] if types else None, declarator)


def _caught(children: list[Cursor]) -> Binding:
    """A union of types has no one type."""
    binding = _variable(children[-2], children[0])
    return binding if len(children) == 3 else binding._replace(type=None)


def _components(declaration: Cursor | None) -> Iterator[Binding]:
    for header in declaration.named("recordHeader") if declaration else ():
        for component in header.named("recordComponent"):
            yield from (
                _variable(component.children()[-1], each, "field") for each in component.named("type")
            )


def _type_parameters(declaration: Cursor) -> list[Binding]:
    headers = [declaration, *declaration.named("methodDeclarationPrefix")]
    parameters = (
        each for header in headers for own in header.named("typeParameters") for each in own.children()
    )
    return [Binding(name, "type parameter") for each in parameters for name in each.named("identifier")]


def is_variadic(declaration: Cursor) -> bool:
    """Of a parameter or a record's component. The dots have no node, and stand right before the name."""
    if declaration.rule != "recordComponent":
        return declaration.rule == "ellipsisParameter"
    kids, (*_, before, name) = declaration.tree.written_kids(), declaration.children()
    between = tokens_in(declaration.tree.source.text, kids[before.index].stop, kids[name.index].start)
    return any(token[0] == "." for token in between)


# Pattern variables


def pattern_variables(pattern: Cursor) -> list[Binding]:
    simple = pattern.found(OfRules("typePattern"))
    return [each for one in simple for each in _declared(one)]


def _label_patterns(label: Cursor) -> list[Binding]:
    return [each for pattern in label.named("pattern") for each in pattern_variables(pattern)]


def patterns_when(condition: Cursor, outcome: bool) -> list[Binding]:
    """The pattern variables that a condition introduces when it has this outcome."""
    bindings, stack = [], [(condition, outcome)]
    while stack:
        cursor, outcome = stack.pop()
        if not cursor.current().may_hold("instanceof"):
            continue
        cursor = cursor.unwrapped()
        rule, children = cursor.rule, cursor.children()
        if rule == "parExpression":
            stack.append((children[0], outcome))
        elif rule == "unaryExpression" and children[0].text == "!":
            stack.append((children[1], not outcome))
        elif rule == ("conditionalAndExpression" if outcome else "conditionalOrExpression"):
            stack += [(children[-1], outcome), (children[0], outcome)]
        elif rule == "relationalExpression" and outcome and children[-1].rule == "pattern":
            bindings += pattern_variables(children[-1])
    return bindings


def operands(chain: Cursor) -> Iterator[tuple[Cursor, list[Binding]]]:
    """Those of a run of `&&` or of `||`, each with the variables that the one before it introduces."""
    backwards, left = [], chain
    while left.rule == chain.rule and len(left.children()) > 1:
        backwards.append(left.children()[-1])
        left = left.child()
    introduced: list[Binding] = []
    for operand in [*(left.children() if left is chain else [left]), *reversed(backwards)]:
        yield operand, introduced
        introduced = patterns_when(operand, CHAINS[chain.rule])


def _after_if(statement: Cursor) -> list[Binding]:
    test, then, *other = statement.children()
    when_true, when_false = patterns_when(test, True), patterns_when(test, False)
    if not (when_true or when_false):
        return []
    then_ends, else_ends = flow.completes(then), not other or flow.completes(other[0])
    return when_true if then_ends and not else_ends else when_false if else_ends and not then_ends else []
