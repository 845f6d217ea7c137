import pytest

import macrojava
from macrojava.engine import expressions as e
from macrojava.engine.interpreter import Interpreter
from macrojava.engine.notation import read_expression
from macrojava.engine.rules import define
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser, java_rules
from tests.engine.support import compiled, interpreted, nodes, plain
from tests.java.support import javac_verdicts
from tests.java.tables import INVALID, VALID
from tests.support.jdk import major_version, newest_jdk

# Appendix A of the caxap thesis, without its rules for the modifiers of each kind of declaration.
THESIS_RULES = """
ifStatement hexDigit whiteSpace multiLineComment singleLineComment spacing aspacing fspacing afspacing
letter letterOrDigit _true _false booleanLiteral _null _boolean _byte _char _double _float _int _long
primitiveType lexNonTypeKeyword lexLiteralWord keyword identifier hexDigits hexNumeral binaryNumeral
octalNumeral decimalNumeral integerLiteral hexSignificand digits binaryExponent hexFloat exponent
decimalFloat floatLiteral octalEscape escape charLiteralNoQuotes charLiteral stringLiteralContent
stringLiteral literal lAnBra lCuBra lPar lSqBra rAnBra rCuBra rPar rSqBra plus minus star slash percent
plusEq minusEq starEq slashEq modEq plusPlus minusMinus pipe and hat hatEq sl sr bsr pipeEq andEq slEq srEq
bsrEq tilde bang andAnd orOr eqEq notEq ge gt le lt at colon comma dot ellipsis eq qMark semi _abstract
_assert _break _case _catch _class _continue _default _do _else _enum _extends _finally _final _for _if
_implements _import _interface _instanceof _native _new _package _private _protected _public _return _static
_strictfp _super _switch _synchronized _this _throw _throws _transient _try _void _volatile _while square
diamond qualifiedIdentifier arrayType referenceType typeArgument typeArguments nonWildcardTypeArguments
classType nonGenericClassType typeBound typeParameter typeParameters type parExpression arguments
qualifiedMethodName instanceSpecifier thisInstanceSpecifier instantiatedMethodName primaryMethodInvocation
qualifiedSuperConstructorInvocation unqualifiedConstructorInvocation constructorInvocation
instantiatedFieldAccess regularFieldAccess variableInitializer arrayInitializer squareExpr arrayCreator
diamondCreator nonDiamondCreator nonArrayCreator creator voidClass typeClass primaryExpression
arrayAccessExpression methodInvocationSuffix innerCreatorSuffix primaryExpressionSuffix
suffixedPrimaryExpression innerCreator nonPrimaryMethodInvocation nonPrimaryLeftHand leftHandSide
preIncrementExpression preDecrementExpression postIncrementExpression postDecrementExpression
incrementExpression typeCast unaryExpression multiplicativeOperator multiplicativeExpression
additiveOperator additiveExpression shiftOperator shiftExpression comparisonOperator relationalExpression
equalityOperator equalityExpression bitwiseAndExpression bitwiseExclusiveOrExpression bitwiseOrExpression
conditionalAndExpression conditionalOrExpression conditionalExpression assignmentOperator assignment
assignmentExpression expression elementValueArrayInitializer elementValue elementValuePair normalAnnotation
singleElementAnnotation markerAnnotation annotation variableDeclaratorId variableDeclarationPrefix
variableDeclarator localVariableDeclaration methodInvocation statementExpression blockStatement block
formalParameter forInit forUpdate forStatement forEachStatement whileStatement doWhileStatement catchBlock
finallyBlock tryStatement resourceDeclaration tryWithResourcesStatement assertion constantExpression
enumConstantName switchLabel switchBlockStmtGroup switchStatement synchronizedBlock returnStatement
throwStatement breakStatement continueStatement labeledStatement statement ellipsisParameter
formalParameterList methodBody methodDeclarationPrefix methodDeclaration abstractMethodDeclaration
constructorBody constructorDeclaration fieldDeclaration accessibilityModifier nestedTypeDeclaration
interfaceTypeDeclaration topLevelTypeDeclaration interfaceFieldDeclaration interfaceMethodDeclaration
interfaceMemberDeclaration interfaceBody interfaceDeclaration annotationAttributeDeclaration
annotationTypeMemberDeclaration annotationTypeBody annotationTypeDeclaration classFieldDeclaration
classMethodDeclaration nativeMethodDeclaration classConstructorDeclaration classMemberDeclaration classBody
classDeclaration abstractClassMemberDeclaration abstractClassBody abstractClassDeclaration enumConstant
enumConstructorDeclaration enumMemberDeclaration enumBody enumDeclaration packageDeclaration
importDeclaration prelude compilationUnit starryIdentifier staticRequire macroRequire regularRequire
requireDeclaration
"""


def line_of(case):
    return case.line[:60]


@pytest.mark.parametrize("case", VALID, ids=line_of)
def test_valid_java_parses_and_gives_back_its_source(case):
    assert macrojava.parse(case.text).original_string() == case.text
    text, parser = JavaFile("", case.text).text, java_parser()
    assert plain(compiled(parser, "compilationUnit", text)) == plain(
        interpreted(parser, "compilationUnit", text)
    )


@pytest.mark.parametrize("case", INVALID, ids=line_of)
def test_a_syntax_error_is_refused(case):
    with pytest.raises(macrojava.MacroError) as raised:
        macrojava.parse(case.text)
    assert raised.value.diagnostics[0].location is not None


@pytest.mark.parametrize("release", [8, 17, 25])
def test_javac_accepts_what_the_table_calls_valid(release):
    release = min(release, major_version(newest_jdk()))
    cases = [case for case in VALID if case.release == release or (release > 17 and case.release == 17)]
    verdicts = javac_verdicts([case.text for case in cases], release)
    assert [
        (case.line, verdict) for case, verdict in zip(cases, verdicts, strict=True) if verdict != "ok"
    ] == []


@pytest.mark.extended
def test_javac_refuses_what_the_table_calls_invalid():
    verdicts = javac_verdicts([case.text for case in INVALID])
    assert [case.line for case, verdict in zip(INVALID, verdicts, strict=True) if verdict == "ok"] == []


LETTERS = """class Main { public static void main(String[] none) {
    StringBuilder kinds = new StringBuilder();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++)
        kinds.append(Character.isJavaIdentifierStart(c) ? 's'
            : Character.isJavaIdentifierPart(c) ? 'p' : '-');
    System.out.print(kinds);
} }"""


def test_no_java_letter_is_refused(java):
    kinds = java.run({"Main.java": LETTERS})
    for rule, wanted in {"letter": "s", "letterOrDigit": "sp"}.items():
        rules = java_rules()
        rules.define(define("run", e.Repeat(e.Reference(rule), "*")))
        text = "".join(chr(code) for code, kind in enumerate(kinds) if kind in wanted)
        assert len(text) > 100_000
        assert ascii(text[compiled(rules.parser, "run", text)[2] :][:1]) == "''"


def test_the_rules_of_the_thesis_keep_their_names():
    assert set(THESIS_RULES.split()) - set(java_parser().program.rules) == set()


class Spans(Interpreter):
    """Notes where each rule matched, silent ones too."""

    def __init__(self, text, found):
        super().__init__(java_parser().program, text)
        self._found = found

    def call(self, name, p, grows):
        if node := super().call(name, p, grows):
            self._found.setdefault(name, {})[self.text, p, node[2]] = None
        return node


@pytest.fixture(scope="module")
def spans():
    found = {}
    requires = "require macro a.B:*; require static a.B::c; require a.B; class A {}"
    operators = "class A { int a = b -= c *= d /= e %= f &= g ^= h >>= i <= j != k / l % m & n ^ o || p; }"
    words = "class A { protected transient volatile short a; private byte b; float c; double d; boolean e; }"
    rest = "class A { void f() { while (true) { a = false; a--; a = 'a'; break; } } }"
    for text in [*(JavaFile("", case.text).text for case in VALID), requires, operators, words, rest]:
        tree = Spans(text, found).parse("compilationUnit")
        for kind, start, end, _ in nodes(tree):
            found.setdefault(kind.key, {})[text, start, end] = None
    return found


def java_rule_names():
    """All that a Java file can hold. A macro on the first two is tried apart, on the whole file."""
    rules = list(java_parser().program.rules)
    # These are only ever looked ahead at.
    words = ("keyword", "lexLiteralWord", "lexNonTypeKeyword", "operatorStart")
    apart = {"compilationUnit", "prelude", *words, *rules[rules.index("macroDefinition") :]}
    return [name for name in rules if name not in apart]


@pytest.mark.parametrize("name", java_rule_names())
def test_every_rule_can_be_extended(name, spans):
    """Somewhere, the call of a new macro can stand in the place of a match of the rule."""
    rules = java_rules()
    call = "§" if name == "octalEscape" else "\\§"  # something that the rule does not match already
    rules.define(define("New", e.Literal(call, token=rules.rules[name].kind.builtin)))
    rules.add(name, e.Reference("New"))
    extended = next(key for key, rule in rules.rules.items() if rule.added != (0, 0))
    for text, start, end in sorted(spans[extended], key=lambda span: len(span[0])):
        tree = compiled(rules.parser, "compilationUnit", text[:start] + call + text[end:])
        if tree and any(node[0].key == "New" for node in nodes(tree)):
            return
    pytest.fail(f"a macro as `{name}` never matches")


def test_a_statement_macro_may_follow_the_arrow_of_a_case():
    rules = java_rules()
    rules.define(define("Unless", read_expression('"unless" expression block')))
    rules.add("statement", e.Reference("Unless"))
    assert compiled(rules.parser, "switchBlock", "{ case 1 -> unless x { } }")
    assert not compiled(rules.parser, "switchBlock", "{ case 1 -> while (y) unless x { } }")
