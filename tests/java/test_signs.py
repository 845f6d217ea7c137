"""Macros that are made of Java's commonest tokens: all calls are found, and what resembles them is not."""

from pathlib import Path
from random import Random

import pytest

from macrojava.files.search import SearchPath
from macrojava.java.skipping import SMALL_TEXT
from macrojava.translation.translator import Options, Translator
from tests.support.jdk import write_files

MACROS = """
macro List as primaryExpression : "[" (expression +/ ",")? "]" { return '1' }
macro Pairs as primaryExpression : "[" (":" | expression ":" expression) "]" { return '2' }
macro Each as primaryExpression : "[" type? expression "for" identifier "in" expression "]" { return '3' }
macro Slice as suffixedPrimaryExpression : suffixedPrimaryExpression "[" expression? ":" "]" { return '4' }
macro Named as arguments : "(" (expression ",")* identifier colon expression ")" { return '(5)' }
macro Default as classMemberDeclaration
    : result identifier "(" (formalParameter ",")* formalParameter "=" expression ")" block
    { return 'int d;' }
macro Range as statement : "for" "(" identifier ":" expression ".." expression ")" statement { return ';' }
macro Open as statement : "open!" "door" { return ';' }
macro Unit as primaryExpression : "<" integerLiteral identifier ":" ">" { return '6' }
macro Raw as primaryExpression : "#"- "\\""- ^["]* "\\"" { return '7' }
macro Interval as primaryExpression : "%[" expression "," expression ")" { return '8' }
macro Wrapped called : "%%" | "(" Wrapped ")" ;
macro Unwrap as primaryExpression : Wrapped "!" { return '9' }
prioritary macro Ahead as primaryExpression : &(identifier "~" ":") identifier "~" ":" { return '10' }
"""
#: Each has a call that nothing else in the statement gives away.
CALLS = [
    "x = [1];", "return /* ; */ [];", "x = (List<T>) // )\n [1];", "f(a, [b]);", "x = a > [1];",
    "[1].f();", "if (a) [1].f(); else [2].f();", "switch (a) { case 1 -> [1].f(); }",
    "x = [:];", 'x = ["]": 1];', "x = [new int[] { 1 } for é in b];", "x = [T t for t in b];",
    "x = a[:];", "x = a[f(g(h(i(j(k(l(m(n[0])))))))):];", "x = a[']' /* [ */ + b[0] :];",
    "x = a[new T() { void g() { h(); } }.n :];", f"x = a[{' + '.join(['f(1)'] * 120)} :];",
    "f(a: 1);", "f(() -> { g(); }, größe: 1);", "f(1, // ,\n a /**/ : -1);",
    "class L { void f(int a = 1) { } }", "class L { int n; List<T>[] f(@A({1}) T b, Map<K, ?>[] a = 1) { } }",
    "for (i : 0..n) f();", "for (i : f(1)...5) f();", "open! door [1].f();", "x = <3px:>;",
    'x = #"\\"; g(); x = a[1:];', 'x = #"/*"; x = [1]; /* */', "x = a[%[1, 2) :];", "x = ((%%))!;",
    "x = a~:;", "class L { void f(int a[] = 1) { } }",
]  # fmt: skip
PLAIN = [
    "int[] a = new int[n]; a[0] = b[i][j];", "x = c ? a : b;", "f(c ? a : b, T::g);", "x = a[i] + f(1);",
    "for (T each : all) f(each == null);", "for (int i = 0; i < n; i++) { }", "try (R r = s) { }",
    "switch (a) { case A, B: { f(); } case C: default: }", "label: while ((n = in.read()) > 0) join();",
    "class L { @A(value = 1) void f(String... all) { } int n = 1; }", 'f("[1]", \'[\'); // = [1] #"\n',
    '/* f(a: 1) */ s = """\n x = [1] """;', "assert a : b;", "f(c ? 10L : 0);", "f(a = 1, b = 2);",
]  # fmt: skip


@pytest.fixture(scope="module")
def translators(tmp_path_factory):
    search = SearchPath([write_files(tmp_path_factory.mktemp("signs"), {"M.javam": MACROS})])
    return [Translator(search, Options(requires=("M:*",), full=each)) for each in (False, True)]


def in_a_class(statements):
    return f"class Main {{ void f() {{ {' '.join(statements)} }} }}" + "\n" * SMALL_TEXT


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[:40])
def test_skipping_changes_no_output(call, translators):
    random = Random(call)
    for count in (0, 2, 4):
        before, after = random.sample(PLAIN, count), random.sample(PLAIN + CALLS, count)
        data = in_a_class([*before, "{", *before, call, *after, "}"]).encode()
        quick, slow = (each.translate(Path("Main.java"), data) for each in translators)
        assert slow.calls and not slow.diagnostics
        assert (quick.data, quick.calls, quick.source_map) == (slow.data, slow.calls, slow.source_map)


@pytest.mark.parametrize("statement", PLAIN)
def test_plain_java_has_no_hit(statement, translators):
    assert translators[0].unit("Main.java", in_a_class([statement])).is_plain()


def test_a_trigger_that_a_look_ahead_finds_far_away(tmp_path):
    macro = """prioritary macro Far as literal : &(^[;] *+ "¡"-) "null" { return '11' }"""
    search = SearchPath([write_files(tmp_path, {"M.javam": MACROS + macro})])
    data = in_a_class([*PLAIN, "x = null /* ¡ */;", *PLAIN]).encode()
    quick, slow = (
        Translator(search, Options(requires=("M:*",), full=each)).translate(Path("Main.java"), data)
        for each in (False, True)
    )
    assert b"x = 11 " in slow.data and not slow.diagnostics
    assert (quick.data, quick.calls, quick.source_map) == (slow.data, slow.calls, slow.source_map)
