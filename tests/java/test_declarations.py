# ruff: noqa: E501
import pytest

from macrojava.java.declarations import declarations_of, with_bodies_that_hold


@pytest.mark.parametrize(
    ("source", "text", "types"),
    [
        ("class A { /* } */ int f() { return '}' + \"}\"; } // {\n}", "class A { int f() {} }", "A"),
        ("class A { enum B { C { class D {} }; } } record E<T>(int x) {}", "class A { enum B { C {}; } } record E<T>(int x) {}", "A A$B E"),
        ("@X({1, 2}) @Y(a = {A.class}) class A {}", "@X({1, 2}) @Y(a = {A.class}) class A {}", "A"),
        ("@interface A { int[] a() default {1}; }", "@interface A { int[] a() default {1}; }", "A"),
        ("enum A { B(() -> { f(); }, new C() { int d; }) }", "enum A { B(() -> {}, new C() {}) }", "A"),
        ("class A { Object o = A.class; int[] b = {1}; }", "class A { Object o = A.class; int[] b = {}; }", "A"),
        ("class A { void record(int a) { g(); } Record record; }", "class A { void record(int a) {} Record record; }", "A"),
        ("class Ä { static final int N = 8 >> 1; String s = \"a  b\"; }", "class Ä { static final int N = 8 >> 1; String s = \"a  b\"; }", "Ä"),
        ("class A { interface B { void f() { if (", "class A { interface B { void f() {}", "A A$B"),
        ("} ) class A {", "} ) class A {", "A"),
    ],
)  # fmt: skip
def test_bodies_and_comments_go_and_all_else_stays(source, text, types):
    found = declarations_of("A", source)
    assert (found.text, " ".join(found.types)) == (text, types)


@pytest.mark.parametrize(
    ("source", "package"),
    [
        ("/** The package of a; */ package a . b;", "a.b"),
        ('@A("package c;") package a;', "a"),
        ('class A { String s = " package c;"; }', ""),
    ],
)
def test_the_package_is_that_of_its_line(source, package):
    assert declarations_of("A", source).package == package


def test_only_the_bodies_with_a_word_are_kept_and_no_offset_moves():
    source = "class A { int[] a = {1}; { b(); } void c() { ask(); } @D(e = 1) void f() { g(); } void h() { i("
    kept = "class A { int[] a = {1}; {      } void c() { ask(); } @D(e = 1) void f() {      } void h() { i("
    assert with_bodies_that_hold("ask", source) == kept
