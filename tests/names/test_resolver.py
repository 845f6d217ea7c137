"""In each text, a declaration is followed by a comment such as `/*1*/`, and a use by `/*=1*/`, or by
`/*=*/` if it is free."""

import re

import pytest

from macrojava.names.imports import Import, imports_in, package_in
from macrojava.names.resolver import resolve
from macrojava.names.spelling import occurrences
from tests.java.test_linear_time import calls_made
from tests.names.support import cursor

FILES = {
    "a local is in scope from its declarator on": """
        class A { int n/*1*/; void f() { g(n/*=1*/); int n/*2*/ = n/*=2*/; g(n/*=2*/); } }""",
    "a member is in scope in all of its body": """
        class A { int a = b/*=1*/ + b/*=2*/(); int b/*1*/; int b/*2*/() { return c/*=*/; } }""",
    "pattern variables follow the flow": """
        class A { void f(Object o) {
            if (!(o instanceof B s/*1*/) || s/*=1*/.b()) { g(s/*=*/); return; }
            g(s/*=1*/);
        } }""",
    "labels have their own space": """
        class A { void f(int l/*1*/) { l/*2*/: for (;;) { g(l/*=1*/); break l/*=2*/; } } }""",
    "types": """
        class A/*1*/<T/*2*/> { B/*=3*/ b; class B/*3*/ { }
            <U/*4*/> U/*=4*/ f(T/*=2*/ t, U/*=4*/ u) {
                B/*=3*/ x; record B/*5*/(B/*=5*/ next) { } B/*=5*/ y; @C/*=*/ A/*=1*/ a;
            }
        }""",
    "a qualifier is a variable, or else a type": """
        class A { class B/*1*/ { }
            void f() { B/*=1*/.g(); C B/*2*/; B/*=2*/.g(); java/*=*/.util.D.g(); } }""",
    "a compact source file": "int n/*1*/; void main() { g/*=2*/(n/*=1*/); } void g/*2*/(int m) { }",
    "a record's components": "record R(int n/*1*/) { R { g(n/*=1*/); } int m() { return n/*=1*/; } }",
    "ignorable characters": "class A { void f(int ab/*1*/) { g(a\u200bb/*=1*/, a\\u00ADb/*=1*/); } }",
}


def comment_after(identifier):
    found = re.match(r"/\*=?(\d*)\*/", identifier.tree.source.text[identifier.stop :])
    return found and found[1]


@pytest.mark.parametrize("name", FILES)
def test_each_use_has_the_declaration_that_java_gives_it(name):
    uses = resolve(cursor(FILES[name], "compilationUnit")).uses
    marked = [use for use in uses if comment_after(use.identifier) is not None]
    assert len(marked) == FILES[name].count("/*=")
    for use in marked:
        scope = use.scope or (use.as_type and use.as_type.scope)
        found = comment_after(scope.declaration.identifier) if scope else ""
        assert (use.name, found, use.is_free) == (use.name, comment_after(use.identifier), not found)


def test_a_name_after_a_dot_is_a_selection_and_no_use():
    resolution = resolve(cursor("this.a + b.c(d::e) + b.new F()", "expression"))
    assert [use.name for use in resolution.uses] == ["b", "d", "b"]
    selected = [(each.receiver.text, each.name, each.space) for each in resolution.selections]
    assert selected == [
        ("this", "a", "variable"),
        ("b", "c", "method"),
        ("d", "e", "method"),
        ("b", "F", "type"),
    ]


def test_occurrences_include_other_spellings():
    assert occurrences("ab abc a\u200bb é", {"ab"}) == [(0, 2), (7, 10)]


def test_a_prelude():
    prelude = cursor(
        "package a /* x */ . b; import static c.D . e; import f.*; import module g.h; import module.I;",
        "prelude",
    )
    assert package_in(prelude) == "a.b"
    expected = [Import("c.D", "e", static=True), Import("f", "*"), None, Import("module", "I")]
    assert [each for each, _ in imports_in(prelude)] == expected


@pytest.mark.parametrize("form", ["o instanceof T t{} &&", "!(o instanceof T t{}) ||"])
def test_a_chain_of_patterns_is_resolved_in_linear_time(form):
    def work(count):
        chain = " ".join(form.format(each) for each in range(count))
        root = cursor(f"class A {{ boolean b = {chain} t0.b(); }}", "compilationUnit")
        assert next(each for each in resolve(root).uses if each.name == "t0").scope
        return calls_made(lambda: resolve(root))

    assert work(80) < 4.5 * work(20)
