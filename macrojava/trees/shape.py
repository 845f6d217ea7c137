"""Keeps a tree's text meaning what the tree means.

Whenever a child is replaced, its parent looks at it and adds the parentheses or braces that its
place needs. So the text of every tree is right at all times, and is never parsed to find out.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, TypeAlias

from macrojava.java.grammar import java_kind
from macrojava.java.hooks import EFFECTS, TYPE_DECLARATIONS
from macrojava.text.diagnostics import error
from macrojava.trees.origins import Piece, location_of
from macrojava.trees.tree import CODE, SLOT, Edit, Tree, around

Category: TypeAlias = Literal["expression", "statement", "member", "name"]

_BINARY = (
    "conditionalOrExpression", "conditionalAndExpression", "bitwiseOrExpression",
    "bitwiseExclusiveOrExpression", "bitwiseAndExpression", "equalityExpression", "relationalExpression",
    "shiftExpression", "additiveExpression", "multiplicativeExpression",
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
_NEED_A_BLOCK = _DECLARATIONS | TYPE_DECLARATIONS
STATEMENTS = _OPEN_ENDED | _DECLARATIONS | {
    "blockStatement", "statement", "block", "returnStatement", "throwStatement", "doWhileStatement",
    "breakStatement", "continueStatement", "switchStatement", "tryStatement", "tryWithResourcesStatement",
    "synchronizedBlock", "assertion", "yieldStatement", "emptyStatement", "expressionStatement",
}  # fmt: skip
BLOCKS = frozenset({"block", "methodBody", "constructorBody"})
_MENDED_SLOTS = (EXPRESSIONS | BLOCKS | {"statement"}) - {"expression"}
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
    while tree.node[0].action is None and (below := inner(tree)) is not None:
        found.append(tree := below)
    return found


def core(tree: Tree) -> Tree:
    """The last of the `chain`."""
    while tree.node[0].action is None and (below := inner(tree)) is not None:
        tree = below
    return tree


def category(tree: Tree) -> Category | None:
    """Several statements, or none, count as a statement."""
    found = _own_category(tree)
    stack = [tree] if found == "several" else []
    while stack:
        for part in parts(core(stack.pop())):
            if (own := _own_category(part)) not in ("statement", "several"):
                return None
            if own == "several":
                stack.append(part)
    return "statement" if found == "several" else found


def _own_category(tree: Tree) -> Category | Literal["several"] | None:
    while True:
        kind = tree.node[0]
        if kind.builtin and (kind.name in CATEGORIES or kind.name in _OPAQUE):
            return CATEGORIES.get(kind.name)
        if kind.action is not None or (below := inner(tree)) is None:
            break
        tree = below
    if is_list(tree) and _only_spacing_between(tree):
        return "several"
    if kind.action and tree.returned and kind.action.is_operator:
        return "expression"  # as text, it would be read as a new call of the same operator
    return CATEGORIES.get(kind.action.parent or "") if kind.action else None


def is_list(tree: Tree) -> bool:
    """Whether it only holds its children together, as do a list of results and a `new_match`."""
    kind, _, _, kids = tree.node
    return kind.role in ("group", "run", "skipped") or bool(kids and kids[0][0] is SLOT and not tree.mended)


def parts(tree: Tree) -> list[Tree]:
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
        if is_list(top):
            stack += reversed(parts(top))
        else:
            found.append(top)
    return found


def bare(tree: Tree) -> Tree:
    """Without the mending, and the hidden nodes, that served its old place."""
    while tree.reshaped or tree.mended or tree.node[0].role != "rule":
        found = chain(tree)
        mended = [index for index, each in enumerate(found) if each.mended]
        index = (
            mended[0] + 1 if mended else next((i for i, t in enumerate(found) if t.node[0].role == "rule"), 0)
        )
        marks = [mark for each in found[:index] for mark in each.marks]
        tree = (found[index - 1].kid(0) if mended else found[index]).marked(marks)
        if not mended:
            break
    if tree.returned and not tree.pending:  # the expander must come back to make plain Java of it
        tree = tree.copy()
        tree.pending = True
    return tree


def as_kind(tree: Tree, key: str) -> Tree | None:
    """The match of a rule that covers all of a tree's text."""
    marks: tuple[Piece, ...] = ()
    while tree.node[0].key != key or tree.node[0].role != "rule":
        if tree.node[0].action is not None or (below := inner(tree)) is None:
            return None
        tree, marks = below, marks + tree.marks
    return tree.marked(marks)


def rank(tree: Tree) -> int:
    """A macro call counts as primary: its result is mended when it arrives."""
    tree = core(tree)
    name = tree.kind.name
    if name == "typeCast" and tree.kind.builtin:
        operand = tree
        while operand.kind.name == "typeCast":
            operand = core(operand.kid(operand.count - 1))
        return _LAMBDA if operand.kind.name == "lambdaExpression" else _UNARY
    return _RANKS.get(name, PRIMARY) if tree.kind.builtin else PRIMARY


def rebuilt(tree: Tree, changes: Mapping[int, Edit]) -> Tree:
    """A copy of a tree with other children, each mended to keep its meaning there."""
    result = tree.edited(changes)
    mended = {}
    for index in changes:
        new, old = result.edits[index]
        if (old is not None or new.reshaped) and (better := _mended(tree, index, new)) is not new:
            mended[index] = Edit(better, None)
    return result.edited(mended) if mended else result


def fits(parent: Tree, index: int, kid: Tree) -> bool:
    """Whether a child is sure to keep its meaning in a place with no mending. It raises no error."""
    return parent.node[0].key != "statementExpression" and _mended(parent, index, kid) is kid


def _is_wrapper(tree: Tree) -> bool:
    """A wrapper's own parent does the mending, except where it needs a block."""
    kind = tree.node[0]
    needs_a_block = kind.name in ("lambdaBody", "initializer", "elementValue")
    return tree.wraps_one and kind.role != "capture" and not needs_a_block


def _mended(parent: Tree, index: int, kid: Tree) -> Tree:
    slot = parent.node[3][index][0]
    name = slot.name
    if parent.node[0].key == "statementExpression":
        return _as_statement_expression(kid)
    if not slot.builtin or name not in _MENDED_SLOTS or _is_wrapper(parent):
        return kid
    if name in BLOCKS:
        return braced(kid)
    if name == "statement" and parent.kind.key == "switchRule":
        is_allowed = [each.kind.key for each in items(kid)] in (["block"], ["throwStatement"])
        return kid if is_allowed else _in_braces(kid)
    if name == "statement" and parent.kind.builtin:
        before_else = parent.kind.name == "ifStatement" and _has_statement_after(parent, index)
        return (
            kid
            if is_one_statement(kid) and not (before_else and _ends_in_open_if(items(kid)[0]))
            else _in_braces(kid)
        )
    if name in _RANKS and _needs_parentheses(parent, index, kid, name):
        return _mending("parExpression", "(", kid, ")")
    return kid


def is_one_statement(tree: Tree) -> bool:
    return len(found := items(tree)) == 1 and found[0].kind.name not in _NEED_A_BLOCK


def _has_statement_after(tree: Tree, index: int) -> bool:
    return any(kid[0].name == "statement" for kid in tree.node[3][index + 1 :])


def _needs_parentheses(parent: Tree, index: int, kid: Tree, slot: str) -> bool:
    own, name = rank(kid), parent.kind.name
    if not parent.kind.builtin or name not in _RANKS or name == "parExpression":
        return own < _RANKS[slot]
    level, leftmost = _RANKS[name], index == 0
    if name == "suffixedPrimaryExpression":
        return own < PRIMARY or (_ends_in_dimension(kid) and _first_char(parent.kid(1)) == "[")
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


def _ends_in_dimension(tree: Tree) -> bool:
    """An index after `new int[2]` would be one more dimension."""
    creator = _outcome(tree)
    return creator.kind.name == "arrayCreator" and parts(creator)[-1].kind.name != "arrayInitializer"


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
        if not (tree.kind.builtin and (own := parts(tree))):
            return tree
        tree = own[-1]


def _as_statement_expression(tree: Tree) -> Tree:
    """`(f());` is no statement, so parentheses go; `a + b;` cannot be mended."""
    while (found := core(tree)).kind.name == "parExpression" and found.kind.builtin:
        tree = parts(found)[0].marked([mark for each in chain(tree) for mark in each.marks])
    kind = _outcome(tree).kind
    effect = kind.name in EFFECTS | {"nonDiamondCreator", "diamondCreator"}
    if effect or not kind.builtin:
        return tree
    raise error(
        f"`{abridged(tree.text())}` cannot be a statement:"
        " only a call, an assignment, `++`, `--` or `new` can",
        location_of(tree.first_piece()),
    )


def _ends_in_open_if(tree: Tree) -> bool:
    while tree.kind.builtin and tree.kind.name in _OPEN_ENDED:
        own = parts(tree)
        if tree.kind.name == "ifStatement" and len(own) < 3:
            return True
        tree = items(own[-1])[0]
    return False


def braced(tree: Tree) -> Tree:
    found = items(tree)
    is_block = len(found) == 1 and (found[0].kind.name in BLOCKS or not found[0].kind.builtin)
    return tree if is_block and (found[0].kind.builtin or _is_block_macro(found[0])) else _in_braces(tree)


def _is_block_macro(tree: Tree) -> bool:
    return tree.kind is CODE or (tree.kind.action is not None and tree.kind.action.parent in BLOCKS)


def _in_braces(tree: Tree) -> Tree:
    return _mending("block", "{ ", tree, " }" if items(tree) else "}")


def _mending(rule: str, before: str, tree: Tree, after: str) -> Tree:
    mended = around(java_kind(rule), [tree], before=before, after=after)
    mended.mended = True
    return mended


def abridged(text: str) -> str:
    text = " ".join(text[:400].split())
    return text if len(text) <= 60 else text[:57] + "..."
