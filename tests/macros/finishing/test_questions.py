"""What hygiene asks of other files and of javac, and what it does without an answer."""

import subprocess

import pytest

from macrojava import MacroError, build
from macrojava.java import platform
from tests.support.jdk import newest_jdk, write_files

MACROS = """
macro Larger as primaryExpression : "larger!" { return `expression[ Math.max(1, 2) ]` }
macro Later as statement : "later!" b:block {
    return `statement[ new Runnable() { public void run() #b }.run(); ]`
}
macro Threaded as statement : "threaded!" b:block {
    return `statement[ new Thread() { public void run() #b }.run(); ]`
}
macro Try as primaryExpression : "try!" "{" e:expression "}" {
    ctx.add_before([`blockStatement[ var value = #e; ]`, `statement[ if (value == null) return; ]`])
    return `expression[ value ]`
}
"""


@pytest.fixture
def built(tmp_path):
    def built(body, **others):
        main = f"class Main extends Base {{ int n; void f(String s) {{ {body} }} }}"
        files = {"M.javam": MACROS, "Main.java": main, "Base.java": "class Base { }"}
        write_files(tmp_path / "src", files | {f"{name}.java": text for name, text in others.items()})
        result = build(tmp_path / "src", tmp_path / "out", requires=["M:*"])
        return result, (tmp_path / "out/Main.java").read_text()

    return built


@pytest.fixture
def no_jdk(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)


def test_what_the_file_settles_needs_no_jdk(built, no_jdk):
    result, output = built("later! { f(s); } n = n + try!{ s }.length() + larger!;")
    assert (result.warnings, "var saved$1 = n;" in output) == ((), True)


def test_without_a_jdk_a_guess_is_a_warning(built, no_jdk):
    result, output = built("threaded! { f(s); } g(s.trim(), try!{ s });")
    assert sorted(each.message for each in result.warnings) == [
        "`Threaded` puts this in a class whose members may hide `f`, and there is no JDK to tell",
        "`Try` must evaluate `s.trim()` first, and there is no JDK to tell its type",
    ]
    assert "var saved$1 = s.trim();" in output


def test_without_a_jdk_a_type_that_must_be_written_is_an_error(built, no_jdk):
    with pytest.raises(MacroError, match="there is no JDK to tell the type of `n > 0"):
        built("f(n > 0 ? try!{ s } : null);")


@pytest.mark.parametrize(
    "others",
    [
        {"Base": "class Base { static class Math { } }"},
        {"Math": "class Math { }"},
        {"Other": "class Other { }\nenum Math { }"},
    ],
    ids=lambda others: next(iter(others)),
)
def test_a_new_namesake_in_another_file_redoes_the_output(built, others):
    assert "= Math.max" in built("n = larger!;")[1]
    assert "= java.lang.Math.max" in built("n = larger!;", **others)[1]


def test_a_changed_body_of_a_supertype_redoes_nothing_else(built):
    built("n = larger!;", Base="class Base { void g() { } }")
    result, _ = built("n = larger!;", Base="class Base { void g() { g(); } }")
    assert [each.name for each in result.written] == ["Base.java"]


def test_what_is_known_by_heart_is_true(java):
    known = [*platform.KNOWN_SUPERTYPES, *(f"java.lang.{each}" for each in platform.java_lang(java.version))]
    listed = subprocess.run([newest_jdk() / "bin/javap", *known], capture_output=True, text=True)
    assert "not found" not in listed.stdout + listed.stderr
    main = """public class Main { public static void main(String[] args) throws Exception {
        for (String name : new String[] {%s}) {
            Class<?> type = Class.forName(name);
            System.out.print(name + " " + (type.getFields().length + type.getClasses().length));
            for (var each : type.getMethods())
                if (!java.lang.reflect.Modifier.isStatic(each.getModifiers()))
                    System.out.print(" " + each.getName());
            System.out.println();
        }
    } }"""
    names = ", ".join(f'"{each}"' for each in platform.KNOWN_SUPERTYPES)
    for name, others, *methods in map(str.split, java.run({"Main.java": main % names}).splitlines()):
        expected = (name, "0", set(platform.methods_inherited_from(name)))
        assert (name, others, set(methods) - platform.OBJECT_METHODS) == expected
