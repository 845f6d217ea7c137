"""std.Lombok passes over the members that cannot concern it, and over no others."""

import pytest

from macrojava.java.files import JavaFile

CHECKED = "if (s == null)"


@pytest.mark.parametrize(
    ("imports", "member", "expected"),
    [
        ("import lombok.NonNull;", "void f(@ NonNull String s) {}", CHECKED),
        ("import lombok.NonNull;", "void f(@/* why */NonNull String s) {}", CHECKED),
        ("import lombok.NonNull;", "void f(@ // why\n NonNull String s) {}", CHECKED),
        ("import lombok.NonNull;", r"void f(\u0040N\u006FnNull String s) {}", CHECKED),
        ("", "void f(@lombok . NonNull String s) {}", CHECKED),
        ("import lombok.*;", "Object o = new Object() { void f(@NonNull String s) {} };", CHECKED),
        ("import lombok.*;", "@Deprecated void g() { class B { B(@NonNull String s) {} } }", CHECKED),
        ("import lombok.*;", "record R(@NonNull String s) { R { } }", CHECKED),
        ("import lombok.Builder.*;", "@lombok.Builder static class B { @Default int b = 1; }", "$default$b"),
        (
            "import lombok.ToString.Include;",
            "@lombok.ToString class B { @Include int n() { return 1; } }",
            "n=",
        ),
        ("", "void f() { lombok.val a = 1; }", "final var a"),
        ("import lombok.val;", "void f() { val a = 1; }", "final var a"),
        ("import lombok.*;", "void f() {val a = 1; }", "final var a"),
        ("", "@lombok.experimental.UtilityClass static class B { void f() {} }", "static void f"),
        ("", "@lombok.Value static class B { int b; }", "private final int b"),
    ],
)
def test_a_member_is_changed_however_it_names_lombok(imports, member, expected, build):
    output = build({"src/A.java": f"{imports} class A {{ {member} }}"})
    assert expected in (output / "A.java").read_text("utf-8")


def test_a_written_method_without_annotations_still_keeps_one_from_being_generated(build):
    source = "@lombok.Getter class A { int a, b; int GETA() { return 0; } }"
    text = (build({"src/A.java": source}) / "A.java").read_text("utf-8")
    assert ("getA" in text, "getB" in text) == (False, True)


def test_a_body_with_only_other_annotations_is_left_to_javac(build):
    source = '@lombok.Getter class A { int a; void f() { @SuppressWarnings("all") var b = ; } }'
    assert "getA" in (build({"src/A.java": source}) / "A.java").read_text("utf-8")


def test_unicode_escapes_change_nothing(build):
    source = """import lombok.*;
    @Getter class A {
        static int a;
        final java.lang.@NonNull String b = "";
        /** @deprecated */ int c;
        void f(@NonNull String s, @NonNull String t) throws Exception {
            if (s == null) throw Lombok.sneakyThrow(new Exception());
            @Cleanup AutoCloseable d = null;
        }
    }"""
    escapes = {ord(each): f"\\u{ord(each):04x}" for each in "@=Lt"}
    plain, escaped = (
        JavaFile("", (build({"src/A.java": text}) / "A.java").read_text("utf-8")).text
        for text in (source, source.translate(escapes).replace(".*", r".\u002a"))
    )
    assert plain == escaped
    assert ("getA" in plain, "@Deprecated" in plain, "d.close()" in plain) == (False, True, True)
