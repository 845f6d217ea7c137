"""What authors see of questions, and what the rest of macrojava can ask."""

import json
from pathlib import Path

import pytest

from macrojava.pipeline.settings import Settings
from macrojava.tools.cli import main
from tests.pipeline.project import build, macro, read, said, save, user
from tests.translation.asking.samples import asker

pytestmark = pytest.mark.usefixtures("shared_jvm")


def test_steps_the_explorer_and_timings_show_the_questions(capsys):
    save({"src/A.java": asker("A", "1 + 2L")})
    assert main(["expand", "src/A.java", "--step"]) == 0
    assert "\nasked type_of(1 + 2L): long\n" in capsys.readouterr().out
    assert main(["expand", "src/A.java", "--step", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["asked"] == [{"question": "type_of(1 + 2L)", "answer": "long"}]
    assert main(["build", "--timings"]) == 0
    assert "\ntypes " in capsys.readouterr().out
    assert main(["explore", "src/A.java"]) == 0
    assert '"asked":[["type_of(1 + 2L)",{"text":"long"' in read("A.html")


def test_an_expansion_that_is_repeated_shows_only_the_last_steps_and_warnings(capsys):
    body = "ctx.add_before(f'{ctx.type_of(\"1L\")} ' + 'it = 1;')\nctx.warn('once')\nreturn '0'"
    save({"src/m/Hide.javam": f'package m;\nmacro Hide as primaryExpression : "hide!" {{\n{body}\n}}'})
    members = "String it; void f() { int n = hide!; String s = typeOf!(it); }"
    save({"src/A.java": f"require macro m.Ask:*; require macro m.Hide:*; class A {{ {members} }}"})
    assert [each.message for each in build().diagnostics] == ["once"]
    assert main(["expand", "src/A.java", "--step", "--format", "json"]) == 0
    steps = map(json.loads, capsys.readouterr().out.splitlines())
    assert [each["asked"][0]["answer"] for each in steps] == ["long", "long"]


def test_a_rehearsal_prints_and_reports_nothing(capsys):
    save(
        {"src/m/Value.javam": macro("print('ran')\nctx.warn('once')\nreturn literal(str(ctx.expected_type))")}
    )
    save({"src/A.java": user("A")})
    assert [each.message for each in build().diagnostics] == ["once"]
    assert capsys.readouterr().out == "ran\n"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("ctx.resolve('a b')", "ctx.resolve takes a type, and `a b` is none"),
        ("ctx.type_of(`statement[ return; ]`)", "ctx.type_of takes an expression, and `return;` is none"),
        ("ctx.type_of(None)", "ctx.type_of takes one match, not None"),
        ("ctx.type_of('x' * (SEEN.append(1) or len(SEEN)))", "asks other questions about types each time"),
    ],
)
def test_a_question_that_makes_no_sense_is_an_error_at_the_call(body, message):
    save({"src/m/Value.javam": macro(body, header="python {\n    SEEN = []\n}"), "src/A.java": user("A")})
    told = said(build())
    assert told.startswith("src/A.java:3:16: error: ") and message in told


def test_a_neighbour_whose_members_never_get_their_answers_is_seen_as_written():
    restless = "ctx.resolve('X' * (SEEN.append(1) or len(SEEN)))\n    return []"
    definition = f'macro R as classMemberDeclaration : "r!" {{\n    {restless}\n}}'
    save({"src/R.javam": f"python {{\n    SEEN = []\n}}\n{definition}", "src/A.java": asker("A", "B.n")})
    save({"src/B.java": "require macro R; class B { static long n; r! }"})
    assert build().failed == ["B.java"]
    assert '"long"' in read("generated/A.java")


NAMES = """import static java.lang.Math.*;
class A extends java.util.ArrayList<String> {
    Object o = "😀" + new Thread() { void f() { g(java.util.List.of()); } };
    void g(java.util.List<Long> numbers) { }
}
class B extends Missing { int n = 1; }
"""


@pytest.mark.parametrize(
    ("name", "kind", "place", "expected"),
    [
        ("getName", "method", "g(java", ("class", "java.lang.Thread", NAMES.index("new Thread"), True)),
        ("modCount", "variable", "g(java", ("class", "A", NAMES.index("class A"), True)),
        ("State", "type", "g(java", ("class", "java.lang.Thread", NAMES.index("new Thread"), True)),
        ("PI", "variable", "g(java", ("import", "java.lang.Math", None, True)),
        ("B", "type", "g(java", ("file", "B", None, True)),
        ("size", "variable", "g(java", (None, "None", None, True)),
        ("size", "variable", "1;", (None, "None", None, False)),
    ],
)
def test_a_probe_says_what_gives_a_name_its_meaning(name, kind, place, expected):
    translator = Settings().translator()
    probe = translator.unit("A.java", NAMES).oracle.probe_of(NAMES)
    found = probe.meaning(NAMES.index(place), name, kind)
    assert (found.given_by, str(found.type), found.is_certain) == (*expected[:2], expected[3])
    assert (found.start is None) == (expected[2] is None)
    assert found.start is None or expected[2] <= found.start < NAMES.index(place)


def test_a_probe_gives_an_expression_the_type_that_it_has_in_its_place():
    probe = Settings().translator().unit("A.java", NAMES).oracle.probe_of(NAMES)
    start = NAMES.index("java.util.List.of()")
    found = probe.stretch(start, start + len("java.util.List.of()"))
    assert (str(found.type), found.is_exact) == ("java.util.List<java.lang.Long>", True)
    assert not probe.stretch(NAMES.index("new Thread"), NAMES.index("};") + 1).is_exact


def test_there_is_no_probe_without_a_jdk(monkeypatch, helper):
    helper.close()
    monkeypatch.setenv("JAVA_HOME", str(Path("nowhere").absolute()))
    assert Settings().translator().unit("A.java", NAMES).oracle.probe_of(NAMES) is None


def test_javacs_diagnostics_see_the_members_that_macros_made():
    save({"src/B.java": "require macro m.Ask:*; class B { mirror! C; }", "src/C.java": "class C { long n; }"})
    text = "class A { long a = new B().n2; int b = new B().n2; }"
    (problem,) = Settings().translator().session.problems("A", text)
    assert (problem.severity, problem.start, problem.end) == ("error", text.rindex("new"), text.rindex(";"))
    assert "from long to int" in problem.message


def test_a_type_in_a_quotation_means_itself_whatever_is_declared(java):
    day = "day = ctx.resolve('shop.Day')\n"
    hidden = "return `expression[ new Object() { class Day { } #day day = #(day).MON; }.day ]`"
    body = "static Object f(int shop) { return value!; } public static void main(String[] a) { %s }"
    main = f"class Main {{ {body % 'System.out.print(f(1) + String.valueOf(Other.x));'} }}"
    save(
        {
            "src/shop/Day.java": "package shop; public enum Day { MON }",
            "src/Main.java": f"require macro m.Value; public {main}",
        }
    )
    save({"src/m/Value.javam": macro(day + "return `expression[ #(day).MON ]`")})
    save(
        {
            "src/m/Hide.javam": macro(day + hidden, "Hide"),
            "src/Other.java": user("Other", "m.Hide", "hide!").replace("Object x", "static Object x"),
        }
    )
    assert said(build()) == ""
    assert java.run(Path("generated")) == "MONMON"


@pytest.mark.parametrize("release", [8, 17])
def test_an_answer_sees_the_statements_that_a_call_adds_where_hoisting_needs_types_too(release):
    kept = """macro Kept as primaryExpression : "kept!" "(" e:expression ")" {
    ctx.add_before(`blockStatement[ long value = #e; ]`)
    ctx.add_before(`statement[ if (value < 0) return null; ]`)
    return `expression[ value ]`
}"""
    method = "String f(boolean b) { return typeOf!(b ? kept!(typeOf!(b).length()) : hashCode()); }"
    save(
        {
            "src/Kept.javam": kept,
            "src/A.java": f"require macro m.Ask:*; require macro Kept; class A {{ {method} }}",
        }
    )
    save(
        {
            "src/B.java": read("src/A.java")
            .replace("class A", "class B")
            .replace("return typeOf!(", "return f(b) + (")
        }
    )
    assert said(build(release=release)) == ""
    assert '"long"' in read("generated/A.java") and '"boolean"' in read("generated/B.java")
