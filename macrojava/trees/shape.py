"""Keeps a tree's text meaning what the tree means.

Whenever a child is replaced, its parent looks at it and adds the parentheses or braces that its
place needs. So the text of every tree is right at all times, and is never parsed to find out.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, TypeAlias

from macrojava.java.grammar import java_kind
from macrojava.java.hooks import EFFECTS
from macrojava.text.diagnostics import error
from macrojava.trees.origins import location_of
from macrojava.trees.tree import CODE, SLOT, Edit, Tree, around

Category: TypeAlias = Literal["expression", "statement", "member", "name"]

_BINARY = (
    "conditionalOrExpression", "conditionalAndExpression", "bitwiseOrExpression", "bitwiseExclusiveOrExpression",
    "bitwiseAndExpression", "equalityExpression", "relationalExpression", "shiftExpression", "additiveExpression",
    "multiplicativeExpression",
)  # fmt: skip
_LAMBDA, _ASSIGNMENT, _CONDITIONAL = range(3)
_UNARY, _POSTFIX, PRIMARY = range(3 + len(_BINARY), 6 + len(_BINARY))
_PREFIXED = ("unaryExpression", "typeCast", "preIncrementExpression", "preDecrementExpression")
LITERALS = frozenset(
    {
        "literal",
        "integerLiteral",
        "floatLiteral",
        "stringLiteral",
        "textBlock",
        "charLiteral",
        "booleanLiteral",
    }
    | {"nullLiteral"}
)
#: How tightly each kind of expression binds.
_RANKS = {
    **dict.fromkeys(("expression", "lambdaExpression", "statementExpression", "constantExpression"), _LAMBDA),
    **dict.fromkeys(("assignmentExpression", "assignment"), _ASSIGNMENT),
    "conditionalExpression": _CONDITIONAL,
    **{name: _CONDITIONAL + 1 + index for index, name in enumerate(_BINARY)},
    **dict.fromkeys((*_PREFIXED, "switchExpression"), _UNARY),
    **dict.fromkeys(("postfixExpression", "postIncrementExpression", "postDecrementExpression"), _POSTFIX),
    **dict.fromkeys(("suffixedPrimaryExpression", "primaryExpression", "parExpression", *LITERALS), PRIMARY),
    **dict.fromkeys(("primaryMethodInvocation", "voidClass"), PRIMARY),
}
EXPRESSIONS = frozenset(_RANKS)
#: Statements that end in one other statement.
_OPEN_ENDED = frozenset(
    {"ifStatement", "whileStatement", "forStatement", "forEachStatement", "labeledStatement"}
)
_DECLARATIONS = frozenset({"localVariableDeclarationStatement", "localClassDeclaration"})
STATEMENTS = _OPEN_ENDED | _DECLARATIONS | {
    "blockStatement", "statement", "block", "returnStatement", "throwStatement", "doWhileStatement", "breakStatement",
    "continueStatement", "switchStatement", "tryStatement", "tryWithResourcesStatement", "synchronizedBlock",
    "assertion", "yieldStatement", "emptyStatement", "expressionStatement",
}  # fmt: skip
BLOCKS = frozenset({"block", "methodBody", "constructorBody"})
CATEGORIES: dict[str, Category] = {
    **dict.fromkeys(EXPRESSIONS, "expression"),
    **dict.fromkeys(STATEMENTS | BLOCKS, "statement"),
    "classMemberDeclaration": "member",
    "identifier": "name",
}
#: Rules that are one thing to their surroundings, though a single child may cover all their text.
_OPAQUE = frozenset({"type", "referenceType", "classType", "qualifiedIdentifier", "classMemberDeclaration"})


def inner(tree: Tree) -> Tree | None:
    """The child that covers all of a tree's text, if one does."""
    _, start, end, kids = tree.node
    if len(kids) == 1 and kids[0][1] == start and kids[0][2] == end and kids[0][0].role != "skipped":
        return tree.kid(0)
    return None


def chain(tree: Tree) -> list[Tree]:
    """A tree, and those below it that cover the same text. It ends at a macro call."""
    found = [tree]
    while tree.kind.action is None and (below := inner(tree)) is not None:
        found.append(tree := below)
    return found


def core(tree: Tree) -> Tree:
    return chain(tree)[-1]


def category(tree: Tree) -> Category | None:
    for each in chain(tree):
        kind = each.kind
        if kind.builtin and (kind.name in CATEGORIES or kind.name in _OPAQUE):
            return CATEGORIES.get(kind.name)
    if kind.role in ("group", "run") and _only_spacing_between(each):
        return "statement" if all(category(kid) == "statement" for kid in _parts(each)) else None
    return CATEGORIES.get(getattr(kind.action, "parent", None) or "")


def _parts(tree: Tree) -> list[Tree]:
    return [kid for kid in tree.kids() if kid.kind.role != "spacing"]


def _only_spacing_between(tree: Tree) -> bool:
    _, start, end, kids = tree.node
    edges = [start, *(edge for kid in kids for edge in kid[1:3]), end]
    return not any(
        tree.source.text[low:high].strip() for low, high in zip(edges[::2], edges[1::2], strict=True)
    )


def items(tree: Tree) -> list[Tree]:
    """The cores of the statements or members that a tree stands for: none, one or several."""
    found, stack = [], [tree]
    while stack:
        top = core(stack.pop())
        if top.kind.role in ("group", "run", "skipped"):
            stack += reversed(_parts(top))
        else:
            found.append(top)
    return found


def bare(tree: Tree) -> Tree:
    """Without the mending, and the hidden nodes, that served its old place."""
    while True:
        found = chain(tree)
        mended = next((index for index, each in enumerate(found) if each.mended), None)
        index = (
            next((i for i, each in enumerate(found) if each.kind.role == "rule"), 0)
            if mended is None
            else mended
        )
        marks = [mark for each in found[: index + (mended is not None)] for mark in each.marks]
        tree = (found[index] if mended is None else found[index].kid(0)).marked(marks)
        if mended is None:
            break
    if tree.returned and not tree.pending:  # the expander must come back to make plain Java of it
        tree = tree.copy()
        tree.pending = True
    return tree


def as_kind(tree: Tree, name: str) -> Tree | None:
    """The match of a rule that covers all of a tree's text."""
    marks = []
    for each in chain(tree):
        if each.kind.key == name:
            return each.marked(marks)
        marks += each.marks
    return None


def rank(tree: Tree) -> int:
    """A macro call counts as primary: its result is mended when it arrives."""
    tree = core(tree)
    name = tree.kind.name
    if name == "typeCast" and tree.kind.builtin:
        operand = tree
        while operand.kind.name == "typeCast":
            operand = core(operand.kid(len(operand) - 1))
        return _LAMBDA if operand.kind.name == "lambdaExpression" else _UNARY
    return _RANKS.get(name, PRIMARY) if tree.kind.builtin else PRIMARY


def rebuilt(tree: Tree, changes: Mapping[int, Edit]) -> Tree:
    """A copy of a tree with other children, each mended to keep its meaning there."""
    name = tree.kind.name if tree.kind.builtin else ""
    if name == "statementExpression":
        changes = {
            index: _instead(edit, _as_statement_expression(edit.new)) for index, edit in changes.items()
        }
    elif name != "expression" and (tree.kind.role == "capture" or not _is_wrapper(tree)):
        changes = {index: _instead(edit, _mended(tree, index, edit.new)) for index, edit in changes.items()}
    return tree.edited(changes)


def _instead(edit: Edit, tree: Tree) -> Edit:
    return edit if tree is edit.new else Edit(tree, edit.old)


def _is_wrapper(tree: Tree) -> bool:
    """A wrapper's own parent does the mending, except where it needs a block."""
    _, start, end, kids = tree.node
    same_text = len(kids) == 1 and kids[0][1] == start and kids[0][2] == end
    return same_text and tree.kind.name not in ("lambdaBody", "initializer", "elementValue")


def _mended(parent: Tree, index: int, kid: Tree) -> Tree:
    slot = parent.node[3][index][0]
    if slot is SLOT or not slot.builtin:
        return kid
    name = slot.name
    if name in BLOCKS:
        return braced(kid)
    if name == "statement" and parent.kind.builtin:
        before_else = parent.kind.name == "ifStatement" and _has_statement_after(parent, index)
        return (
            kid
            if is_one_statement(kid) and not (before_else and _ends_in_open_if(items(kid)[0]))
            else _in_braces(kid)
        )
    if name in _RANKS and name != "expression" and _needs_parentheses(parent, index, kid, name):
        return _mending("parExpression", "(", kid, ")")
    return kid


def is_one_statement(tree: Tree) -> bool:
    return len(found := items(tree)) == 1 and found[0].kind.name not in _DECLARATIONS


def _has_statement_after(tree: Tree, index: int) -> bool:
    return any(kid[0].name == "statement" for kid in tree.node[3][index + 1 :])


def _needs_parentheses(parent: Tree, index: int, kid: Tree, slot: str) -> bool:
    own, name = rank(kid), parent.kind.name
    if not parent.kind.builtin or name not in _RANKS or name == "parExpression":
        return own < _RANKS[slot]
    level, leftmost = _RANKS[name], index == 0
    if name == "suffixedPrimaryExpression":
        return own < PRIMARY or (
            _outcome(kid).kind.name == "arrayCreator" and _first_char(parent.kid(1)) == "["
        )
    if name in _PREFIXED:
        if name != "typeCast":
            return own < _UNARY
        # `(Integer) -1` would subtract.
        signed = own == _UNARY and _outcome(kid).kind.name != "typeCast" and _first_char(kid) in "+-"
        primitive = any(core(each).kind.name == "primitiveType" for each in parent.kids()[:index])
        return (own < _UNARY and own != _LAMBDA) or (signed and not primitive)
    if name == "assignment":
        return leftmost and own < _POSTFIX
    if name == "conditionalExpression":
        return own <= level if leftmost else own == _ASSIGNMENT
    return own < level if leftmost else own <= level


def _first_char(tree: Tree) -> str:
    origin, start, _ = tree.first_piece()
    return origin.file.text[start : start + 1] or " "


def _outcome(tree: Tree) -> Tree:
    """As `hooks.outcome`, for a tree that may have edits."""
    while True:
        tree = core(tree)
        if tree.kind.name not in (
            "suffixedPrimaryExpression",
            "primaryExpressionSuffix",
            "primaryExpression",
        ):
            return tree
        if not (tree.kind.builtin and (parts := _parts(tree))):
            return tree
        tree = parts[-1]


def _as_statement_expression(tree: Tree) -> Tree:
    """`(f());` is no statement, so parentheses go; `a + b;` cannot be mended."""
    while (found := core(tree)).kind.name == "parExpression" and found.kind.builtin:
        tree = _parts(found)[0].marked([mark for each in chain(tree) for mark in each.marks])
    kind = _outcome(tree).kind
    effect = kind.name in EFFECTS | {"nonDiamondCreator", "diamondCreator"}
    if effect or not kind.builtin:
        return tree
    raise error(
        f"`{abridged(tree.text())}` cannot be a statement: only a call, an assignment, `++`, `--` or `new` can",
        location_of(tree.first_piece()),
    )


def _ends_in_open_if(tree: Tree) -> bool:
    while tree.kind.builtin and tree.kind.name in _OPEN_ENDED:
        parts = _parts(tree)
        if tree.kind.name == "ifStatement" and len(parts) < 3:
            return True
        tree = items(parts[-1])[0]
    return False


def braced(tree: Tree) -> Tree:
    found = items(tree)
    is_block = len(found) == 1 and (found[0].kind.name in BLOCKS or not found[0].kind.builtin)
    return tree if is_block and (found[0].kind.builtin or _is_block_macro(found[0])) else _in_braces(tree)


def _is_block_macro(tree: Tree) -> bool:
    return tree.kind is CODE or getattr(tree.kind.action, "parent", None) in BLOCKS


def _in_braces(tree: Tree) -> Tree:
    return _mending("block", "{ ", tree, " }" if items(tree) else "}")


def _mending(rule: str, before: str, tree: Tree, after: str) -> Tree:
    mended = around(java_kind(rule), [tree], before=before, after=after)
    mended.mended = True
    return mended


def abridged(text: str) -> str:
    text = " ".join(text[:400].split())
    return text if len(text) <= 60 else text[:57] + "..."
