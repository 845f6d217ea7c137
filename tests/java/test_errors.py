"""Everyday mistakes. Each ‸ marks where an error is reported."""

import re

import pytest

from macrojava.engine import expressions as e
from macrojava.engine.notation import read_expression
from macrojava.engine.rules import define
from macrojava.java.errors import syntax_faults
from macrojava.java.grammar import java_parser, java_rules
from tests.java.test_linear_time import calls_made

NO_STATEMENT = "this is not a statement; only a call, an assignment, `++`, `--` or `new` can stand alone"
NO_VALUE = "expected an expression, found `;`"
IN_METHODS = [
    ("int x = ‸;", NO_VALUE),
    ("f(a, b‸;", 'expected "," or ")", found `;`'),
    ("f(a,‸);", "expected an expression, found `)`"),
    ("f()‸);", 'expected ";", found `)`'),
    ("if ‸a > b { f(); }", 'expected "(", found `a`'),
    ("for (int i = 0; i < ‸; i++) { f(); }", NO_VALUE),
    ("x = a ? b‸;", 'expected ":", found `;`'),
    ("‸x + 1;", NO_STATEMENT),
    ("‸else { f(); }", 'expected a statement or "}", found `else`'),
    ("int ‸class = 1;", "expected a name, found `class`"),
    ("try { f(); } ‸g();", 'expected "catch" or "finally", found `g`'),
    ("switch (a) { ‸f(); }", 'expected "case" or "}", found `f`'),
    ("switch (a) { case 1 -> ‸return; }", 'expected a block, an expression or "throw", found `return`'),
    ("f(‸“a”);", 'expected an expression or ")", found `“`'),
    ("x = ‸\0;", "expected an expression, found U+0000"),
    ("x = ‸09;", "`09` is not a number"),
    ('s = "C:‸\\dir";', "`\\d` is no escape; write `\\\\` for a backslash"),
    ('s = ‸"""a""";', "a text block's text must start on a new line"),
    ('s = ‸"""\n a;', "this text block is never closed"),
    ("‸/* a", "this comment is never closed"),
    (
        "‸void g() { } void h() { }",
        'a method cannot be declared among statements; a "}" may be missing before it',
    ),
    # Parsing goes on after each of these.
    ("a = ‸; b = ‸;", NO_VALUE, NO_VALUE),
    ('s = ‸"a;\n y = ‸;', "this string is never closed, or is malformed", NO_VALUE),
    ("f()\n ‸y = ‸;", 'expected ";", found `y`', NO_VALUE),
    ("if (a ‸{ f(); } else { g(); } y = ‸;", 'expected ")", found `{`', NO_VALUE),
    ("f(() -> { a = ‸; b = ‸; }); c = ‸;", NO_VALUE, NO_VALUE, NO_VALUE),
]
IN_FILES = [
    ("class ‸{ }", "expected a name, found `{`"),
    ("class A { void f() { }‸\n", 'expected a member or "}", found the end of the text'),
    ("class A { int x = ‸;\n", NO_VALUE),
    ("enum E { A ‸B }", 'expected "," or "}", found `B`'),
    ("class A { void f(int a ‸b) { } int y = ‸; }", 'expected "," or ")", found `b`', NO_VALUE),
    (
        "package a\n‸import b\n‸class A { int y = ‸; }",
        *(f'expected ";", found `{w}`' for w in ("import", "class")),
        NO_VALUE,
    ),
    ("class A { void f() { x = ‸; } } class B { void g() { y = ‸; } }", NO_VALUE, NO_VALUE),
]


@pytest.mark.parametrize(
    ("marked", "messages"),
    [(f"class A {{ void f() {{ {text} }} }}", messages) for text, *messages in IN_METHODS]
    + [(text, messages) for text, *messages in IN_FILES],
)
def test_each_mistake_is_reported_once_at_its_place(marked, messages):
    places = [found.start() - index for index, found in enumerate(re.finditer("‸", marked))]
    faults = syntax_faults(java_parser(), "compilationUnit", marked.replace("‸", ""))
    assert [(each.start, each.message) for each in faults] == list(zip(places, messages, strict=True))


def test_a_missing_semicolon_is_also_shown_where_it_belongs():
    text = "class A { void f() { g() // first\n h(); } }"
    assert syntax_faults(java_parser(), "compilationUnit", text)[0].semicolon == text.index(" //")


@pytest.mark.parametrize(
    ("call", "done"), [("until ;", 1), ("until done() return;", 2), ("until a > b return;", 2)]
)
def test_an_unfinished_macro_says_how_far_it_got(call, done):
    rules = java_rules()
    rules.define(define("Until", read_expression('"until" expression block')))
    rules.add("statement", e.Reference("Until"))
    fault = syntax_faults(rules.parser, "compilationUnit", f"class A {{ void f() {{ {call} }} }}")[0]
    assert (fault.unfinished.rule, fault.unfinished.done) == ("Until", done)


def test_an_explained_member_is_not_explained_again_for_each_later_error():
    def work(count):
        text = f"class A {{ {'void f() { x = ; }' * count} }}"
        return calls_made(lambda: syntax_faults(java_parser(), "compilationUnit", text))

    work(1)
    assert work(8) < 5 * work(2)
