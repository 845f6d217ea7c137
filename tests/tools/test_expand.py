import json
from pathlib import Path

import pytest

from tests.pipeline.project import macro, read, run, save, user
from tests.tools.workbench import cli, program

__all__ = ["cli"]

CALLS = program("A", "int t = 1, u = 9 / quad!(1 + 2);", "unless t > 0 {", "    swap t, u;", "    t++;", "}")


@pytest.fixture(autouse=True)
def calls(cli):
    save({"src/A.java": CALLS})


@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_it_prints_what_a_build_writes_and_writes_nothing(cli, layout):
    status, out, errors = cli("expand", "src/A.java", "--layout", layout)
    assert (status, errors, Path("generated").exists()) == (0, "", False)
    cli("build", "--layout", layout)
    assert out == read("generated/A.java") and "if (!(t > 0))" in out


def test_steps_show_each_call_within_its_statement(cli):
    assert cli("expand", "src/A.java", "--step")[1] == (
        "step 1: Quad at src/A.java:4:28\n"
        "- int t = 1, u = 9 / quad!(1 + 2);\n"
        "+ int t = 1, u = 9 / twice!(twice!(1 + 2));\n\n"
        "step 2: Twice at src/A.java:4:28, from step 1\n"
        "- int t = 1, u = 9 / twice!(twice!(1 + 2));\n"
        "+ int t = 1, u = 9 / twice!(2 * (1 + 2));\n\n"
        "step 3: Twice at src/A.java:4:28, from step 1\n"
        "- int t = 1, u = 9 / twice!(2 * (1 + 2));\n"
        "+ int t = 1, u = 9 / (2 * (2 * (1 + 2)));\n\n"
        "step 4: Swap at src/A.java:6:13\n"
        "- swap t, u;\n"
        "+ { var t$1 = t; t = u; u = t$1; }\n\n"
        "step 5: Unless at src/A.java:5:9\n"
        "- unless t > 0 {\n"
        "+ if (!(t > 0)) {\n"
        "      { var t$1 = t; t = u; u = t$1; }\n"
        "      t++;\n"
        "  }\n\n"
    )


@pytest.mark.parametrize(
    ("words", "numbers"),
    [
        ("src/A.java --only Twice", [2, 3]),
        ("src/A.java --only m.M:Swap --only Quad", [1, 4]),
        ("src/A.java:4 --step", [1, 2, 3]),
        ("src/A.java:5 --step", [4, 5]),
        ("src/A.java:6:13 --step", [4]),
        ("src/A.java:7 --only Unless", [5]),
    ],
)
def test_steps_are_chosen_by_macro_and_by_line(cli, words, numbers):
    out = cli("expand", *words.split(), "--format", "json")[1]
    assert [json.loads(line)["step"] for line in out.splitlines()] == numbers


def test_a_line_shows_what_its_call_comes_to(cli):
    assert cli("expand", "src/A.java:4")[1] == "// Quad, at line 4, column 28\n2 * (2 * (1 + 2))\n"
    lines = cli("expand", "src/A.java:6", "--layout", "lines")[1]
    assert lines == "// Swap, at line 6, column 13\n{ var t$1 = t; t = u; u = t$1; }\n"


def test_a_line_shows_nothing_of_the_call_around_it(cli):
    Path("src/Loop.javam").write_text(
        'macro Loop as statement : "loop!" :block { return `statement[ for (;;) #block ]` }'
    )
    Path("src/Inner.java").write_text(
        "require macro Loop;\nclass Inner { void f() { loop! {\n loop! { a(); }\n b(); } } }"
    )
    shown = cli("expand", "src/Inner.java:3")[1]
    assert "a();" in shown
    assert "b();" not in shown


def test_an_operator_does_not_belong_to_the_call_that_is_its_left_operand(cli):
    definition = 'operator P right above multiplicativeExpression : a:expression "**" b:expression'
    save({"src/P.javam": definition + " { return `expression[ pow(#a, #b) ]` }"})
    header = "require macro m.M:*; require macro P;"
    save({"src/A.java": program("A", "int x = 1 +", "twice!(3) ** 2;", header=header)})
    assert cli("expand", "src/A.java:5")[1] == "// P, at line 5, column 9\npow(2 * 3, 2)\n"


def test_what_a_call_adds_elsewhere_is_shown(cli):
    body = (
        "ctx.add_import('java.util.List')\nctx.add_member('int added;')\n"
        "ctx.add_file('Made', 'class Made { }')\nreturn '1'"
    )
    save({"src/m/Value.javam": macro(body), "src/A.java": user("A")})
    assert cli("expand", "src/A.java", "--step")[1].endswith(
        "added import:\n+ import java.util.List;\nadded member:\n+ int added;\n"
        "added file Made.java:\n+ class Made { }\n\n"
    )
    for place in ("src/A.java", "src/A.java:3"):
        out = cli("expand", place)[1]
        assert "int added;" in out and "\n// ---- Made.java ----\nclass Made {" in out


def test_after_an_error_only_the_steps_so_far_are_printed(cli):
    save({"src/A.java": program("A", "int x = quad!(null);")})
    assert cli("expand", "src/A.java")[:2] == (1, "")
    status, out, errors = cli("expand", "src/A.java", "--step")
    assert status == 1 and out.count("step ") == 1 and "null is no number" in errors


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("src/Aa.java", 2, "`src/Aa.java` does not exist; did you mean `A.java`?"),
        ("src", 1, "src: error: cannot read this file"),
        (
            "src/A.java:2",
            1,
            "no macro call on line 2 of src/A.java\n  note: the lines with calls are 4, 5, 6",
        ),
        ("src/A.java --only Twise", 2, "did you mean `Twice`?"),
        ("src/m/M.javam --step", 2, "a macro file has no steps"),
    ],
)
def test_wrong_requests(cli, words, status, message):
    result = cli("expand", *words.split())
    assert result[:2] == (status, "") and message in result[2]


def test_a_file_outside_the_roots_sees_the_macros_beside_it(cli):
    save({"elsewhere/m/Value.javam": macro("return '7'"), "elsewhere/p/B.java": "package p;" + user("B")})
    assert "Object x = 7;" in cli("expand", "elsewhere/p/B.java")[1]


def test_a_macro_file_expands_to_python(cli):
    out = cli("expand", "src/m/M.javam")[1]
    compile(out, "M", "exec")
    assert "null is no number" in out


def test_standard_input_is_expanded_in_the_charset():
    text = program("B", "int é = twice!(1);")
    done = run("expand", "-", "--charset", "ISO-8859-1", input=text, encoding="latin-1")
    assert "int é = 2 * 1;" in done.stdout


DEBUGGED = "secret = 6 * 7\nprint('said')\nbreakpoint()\nreturn '1'"


def test_print_and_breakpoint_stay_out_of_the_expansion():
    save({"src/m/Value.javam": macro(DEBUGGED), "src/A.java": user("A")})
    done = run("expand", "src/A.java", input="p secret\nc\n")
    assert (done.returncode, done.stdout) == (0, "\nclass A {\n    Object x = 1;\n}\n")
    assert "said\n" in done.stderr and "-> return '1'" in done.stderr and "(Pdb) 42" in done.stderr


def test_breakpoint_works_in_a_build_with_workers():
    save({"src/m/Value.javam": macro(DEBUGGED), "src/B.java": user("B"), "src/C.java": user("C")})
    done = run("build", "-j", "2", input="p secret\nc\n" * 2)
    assert done.returncode == 0 and done.stderr.count("(Pdb) 42") == 2, done.stderr
    assert all(Path(f"generated/{name}.java").exists() for name in "ABC")
