"""What a file declares, and how its operators nest: read from our tree, and from javalang's."""

from collections import Counter

import javalang
from javalang import tree as theirs

from tests.engine.support import nodes
from tests.java.support import code_tokens

_DECLARED = {
    "classDeclaration": theirs.ClassDeclaration,
    "interfaceDeclaration": theirs.InterfaceDeclaration,
    "enumDeclaration": theirs.EnumDeclaration,
    "annotationTypeDeclaration": theirs.AnnotationDeclaration,
    "enumConstant": theirs.EnumConstantDeclaration,
    "constructorDeclaration": theirs.ConstructorDeclaration,
    "methodDeclarationPrefix": (theirs.MethodDeclaration, theirs.AnnotationMethod),
    "variableDeclarator": theirs.VariableDeclarator,
    "typeParameter": theirs.TypeParameter,
}
_LEVELS = (
    "conditionalOr conditionalAnd bitwiseOr bitwiseExclusiveOr bitwiseAnd equality relational shift additive"
)
_BINARY = {f"{level}Expression" for level in [*_LEVELS.split(), "multiplicative"]}
_WRAPPERS = {"expression", "primaryExpression", "parExpression", "assignmentExpression"}
_OPERANDS = ("operandl", "operandr", "expressionl", "value", "condition", "if_false")
_STATEMENTS = {
    "ifStatement": theirs.IfStatement,
    "whileStatement": theirs.WhileStatement,
    "returnStatement": theirs.ReturnStatement,
    "throwStatement": theirs.ThrowStatement,
    "switchStatement": theirs.SwitchStatement,
    "lambdaExpression": theirs.LambdaExpression,
    "typeCast": theirs.Cast,
}


def our_outline(tree, text):
    """Each operator comes with those at the top of its operands, which settles how all of them nest."""

    def top(node):
        while node[0].name in _WRAPPERS and len(node[3]) == 1:
            node = node[3][0]
        if node[0].name == "unaryExpression" and node[3][0][0].name == "unaryOperator":
            return top(node[3][1])  # javalang keeps signs as a note on their operand
        if node[0].name == "conditionalExpression":
            return "?"
        return (
            code_tokens(text[node[3][0][2] : node[2]])[0] if node[0].name in {*_BINARY, "assignment"} else ""
        )

    found = Counter()
    for node in nodes(tree):
        name, kids = node[0].name, node[3]
        if name in _DECLARED:
            kids = kids[0][3] if name == "variableDeclarator" else kids
            _, start, end, _ = next(kid for kid in kids if kid[0].name == "identifier")
            found[name, code_tokens(text[start:end])[0]] += 1
        elif name in _STATEMENTS:
            found[name] += 1
        elif name in _BINARY or name == "assignment" or (name == "conditionalExpression" and len(kids) == 3):
            found[top(kids[0]), top(node), top(kids[-1])] += 1
    return found


class Parenthesised(theirs.Primary):
    attrs = ("expression",)


class KeepingParentheses(javalang.parser.Parser):
    """With no node for them, javalang loses the `[i]` of `(a[i])`."""

    def parse_par_expression(self):
        return Parenthesised(expression=super().parse_par_expression())


def javalang_outline(text):
    def top(node):
        while isinstance(node, Parenthesised) and not node.selectors:
            node = node.expression
        if isinstance(node, theirs.BinaryOperation):
            return node.operator
        return (
            node.type
            if isinstance(node, theirs.Assignment)
            else "?" * isinstance(node, theirs.TernaryExpression)
        )

    found, stack = Counter(), [KeepingParentheses(javalang.tokenizer.tokenize(text)).parse()]
    while stack:
        node = stack.pop()
        if isinstance(node, list | tuple):
            stack += node
        elif isinstance(node, theirs.Node):
            stack += vars(node).values()
            each = node.control if isinstance(node, theirs.ForStatement) else None
            if isinstance(each, theirs.EnhancedForControl):  # whose variable is a parameter for us
                found["variableDeclarator", each.var.declarators[0].name] -= 1
            found.update((name, node.name) for name, kind in _DECLARED.items() if isinstance(node, kind))
            found.update(name for name, kind in _STATEMENTS.items() if isinstance(node, kind))
            if not isinstance(node, Parenthesised) and top(node):
                operands = (vars(node).get(each) for each in _OPERANDS)
                left, right = (each for each in operands if each is not None)
                found[top(left), top(node), top(right)] += 1
    return +found
