"""Parsing takes linear time. Work is counted in Python calls, never timed."""

import sys
from graphlib import TopologicalSorter

import pytest

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.analysis import callees
from macrojava.engine.notation import read_expression
from macrojava.engine.parser import TooDeep
from macrojava.engine.rules import Operator, Restriction, define
from macrojava.java.grammar import java_parser, java_rules
from macrojava.java.skipping import SMALL_TEXT, Trigger, find_triggers
from tests.engine.support import rules_of

#: Each is nested or repeated by putting it in the place of its own `@@`, and the last `@@` becomes `x`.
EXPRESSIONS = [
    "(@@)", "(T) @@", "(T) (@@)", "((T) @@)", "(@@) - 1", "f(@@)", "a[@@]", "@@ + 1", "@@.f()",
    "- @@", "a = @@", "a ? @@ : b", "a ? b : @@", "a < @@", "a < (@@)", "f(a < b, @@)",
    "a -> @@", "(a, b) -> @@", "() -> { return @@; }", "() -> { T t = @@; }", "() -> { f(@@); }",
    "new T(@@)", "new T<>(@@) {}", "@@.f", "@@[0]",
    "new T() { int x = @@; }", "new T() { T f() { return @@; } }", "new int[@@]", "new int[] { @@ }",
    "(@A(@@) T) y", "a instanceof @A(@@) T", "switch (@@) {}", "switch (a) { case T t when @@ -> 1; }",
    "switch (a) { case (@@) -> 1; }", "switch (a) { default: yield @@; }", "a.<@A(@@) T>f()",
    "() -> { for (T t : @@) {} }", "() -> { try (T t = @@) {} }", "(@A(@@) T a) -> b",
]  # fmt: skip
SHAPES = [
    *(("class A { Object o = @@; }", each, "x") for each in EXPRESSIONS),
    *(
        ("class A { @@ f() { return (@@) x; } }", each, "T")
        for each in ("L<@@>", "L<? extends @@>[]", "a.@@")
    ),
    ("class A { @@ int x; @@ void f(@@ int y) { @@ class B {} } }", "@A(a = { @@ })", "@B"),
    ("@@ class A {}", "@A(@@)", "@B"),
    ("class A { boolean b = x instanceof @@; }", "R(@@, var _)", "T t"),
    *(("@@", each, "") for each in ("class A { @@ }", "enum E { A { @@ } }", "record R() { R { @@ } }")),
    *(
        ("class A { void f() { @@ } }", each, ";")
        for each in ("{ @@ }", "if (a) ; else @@", "if (a) @@", "l: @@", "try { @@ } finally {}", "f(); @@")
    ),
]


def with_macros():
    """Each of these starts as Java does, and fails only at its end."""
    rules = java_rules()
    for index, (parent, syntax) in enumerate(
        [
            ("statement", 'statement "unless" expression'),
            ("statement", 'expression "times" block'),
            ("primaryExpression", '"(" expression "|" "|" "|" expression ")"'),
            ("primaryExpression", 'identifier arguments "!!"'),
            ("unaryExpression", 'typeCast "!!"'),
            ("type", 'classType "?!"'),
            ("classMemberDeclaration", 'modifier* classDeclaration "!!"'),
            ("arguments", '"(" expression "..." ")"'),
            ("annotation", '"@" identifier "(" elementValue "!!"'),
        ]
    ):
        rules.define(define(name := f"M{index}", read_expression(syntax)))
        rules.add(parent, e.Reference(name), first=index > 0)
        if index > 0:
            rules.prioritise(name)
    rules.define(define("Choose", read_expression('expression "?" expression "!!" expression')))
    rules.add_operator(Operator("Choose", "right", "above", "conditionalExpression"))
    rules.restrict(Restriction("reserve", "identifier", "lambdaExpression", "reserved", "it"))
    return rules.parser


@pytest.fixture(scope="module", params=[java_parser, with_macros])
def parser(request):
    return request.param()


def nested(frame, step, core, depth):
    before, after = step.split("@@")
    return frame.replace("@@", before * depth + core + after * depth)


def calls_made(work, most=2_000_000):
    count = 0

    def counting(frame, event, argument):
        nonlocal count
        count += 1
        assert count < most, "this looks exponential"

    sys.setprofile(counting)
    try:
        work()
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("broken", [False, True], ids=["sound", "broken"])
@pytest.mark.parametrize(("frame", "step", "core"), SHAPES, ids=[step for _, step, _ in SHAPES])
def test_four_times_the_nesting_is_four_times_the_work(parser, frame, step, core, broken):
    small, large = (nested(frame, step, "#" if broken else core, depth) for depth in (12, 48))
    assert (parser.parse("compilationUnit", small) is None) == broken
    base = calls_made(lambda: parser.parse("compilationUnit", small))
    assert calls_made(lambda: parser.parse("compilationUnit", large), most=20 * base) < 4.5 * base


def test_every_cycle_of_rules_passes_a_memo(parser):
    """Except that of the operator table, whose operands are parsed once and handed on."""
    procedures = parser.program.lowered.procedures
    graph = {
        name: callees(each.body) - ({name} if isinstance(each.body, c.Table) else set())
        for name, each in procedures.items()
        if not each.memo
    }
    TopologicalSorter(graph).prepare()  # raises CycleError, which names the rules of a cycle


def test_indirect_left_recursion_grows_in_linear_time():
    parser = rules_of('a ::= b "-" | c "!" | [x] ; b ::= c "+" | a ; c ::= a "*" | b ;').parser

    def work(count):
        text = "x" + "*+-!" * count
        assert parser.parse("a", text).node[2] == len(text)
        return calls_made(lambda: parser.parse("a", text))

    assert work(40) < 4.5 * work(10)


def test_skipping_looks_at_nested_bodies_only_once():
    def work(depth):
        text = nested(
            "class A { void f() { @@ } }", "if (a) { g(); } else { g(); h(); @@ g(); }", "hit();", depth
        )
        text += " " * SMALL_TEXT
        scanners = find_triggers(text, [Trigger("hit")]).scanners
        return calls_made(lambda: java_parser().parse("compilationUnit", text, 0, scanners))

    work(2)
    assert work(80) < 4.5 * work(20)


@pytest.mark.parametrize(
    ("step", "depth"), [("@@ + 1", 20_000), ("(@@)", 400), ("() -> { return @@; }", 150)]
)
def test_deep_trees_are_normal(step, depth):
    assert java_parser().parse("compilationUnit", nested("class A { Object o = @@; }", step, "x", depth))


def test_nesting_past_the_limit_is_refused_with_a_place():
    with pytest.raises(TooDeep) as raised:
        java_parser().parse("expression", "(" * 100_000)
    assert 400 < raised.value.at < 100_000
