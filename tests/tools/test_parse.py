import json

import pytest

from tests.pipeline.project import run, save
from tests.tools.workbench import cli, program

__all__ = ["cli"]


def test_a_tree_shows_rules_captures_places_and_text(cli):
    assert cli("parse", "--rule", "statement", "--require", "m.M:*", "--text", " swap a,\nb; // c")[:2] == (
        0,
        "statement > Swap  1:2  swap a, b;\n  a: identifier  1:7  a\n  b: identifier  2:1  b\n",
    )


def test_json_has_the_same_tree(cli):
    save({"src/A.java": program("A", "swap é, b;")})
    found, stack = [], [json.loads(cli("parse", "src/A.java", "--format", "json")[1])["tree"]]
    while stack:
        found.append(stack.pop())
        stack += found[-1]["children"]
    (call,) = (each for each in found if each.get("macro") == "m.M:Swap")
    assert (call["rule"], call["start"], call["end"]) == ("Swap", [4, 9], [4, 19])
    assert [(each["capture"], each["children"][0]["text"]) for each in call["children"]] == [
        ("a", "é"),
        ("b", "b"),
    ]


def test_a_folder_is_parsed_in_full_past_each_error(cli):
    save({"src/A.java": program("A", "int x = ;"), "src/p/B.java": program("B", "unless a { }", header="")})
    save({"src/C.java": program("C", "int x = twice!(null);"), "src/D.javam": "macro D as"})
    status, out, errors = cli("parse", "--quiet", "src")
    places = [line.partition(": error")[0] for line in errors.splitlines() if ": error" in line]
    assert (status, out, places) == (1, "", ["src/A.java:4:17", "src/D.javam:1:11", "src/p/B.java:4:18"])
    assert "add `require macro m.M:Unless;`" in errors
    assert cli("parse", "-q", "src/C.java", "src/m") == (0, "", "")


def test_a_macro_file_has_a_tree(cli):
    assert cli("parse", "src/m/M.javam")[1].count("macroDefinition > macroDeclaration") == 4


@pytest.mark.parametrize("format", ["text", "json"])
def test_a_deep_tree_takes_space_in_proportion(cli, format):
    status, out, _ = cli("parse", "--rule", "expression", "--text", "1" + "+1" * 3000, "--format", format)
    assert status == 0 and out.count("additiveExpression") == 3000 and len(out) < 600 * 3000


@pytest.mark.parametrize(
    ("rule", "text", "options", "first"),
    [
        ("statement", "require macro m.M:Unless;\nunless a { }", "", "statement > Unless  2:1"),
        ("statement", "unless a { }", "--in src/A.java", "statement > Unless  1:1"),
        ("statement", "unless a { }", "--in src/m/M.javam", "statement > Unless  1:1"),
        ("Unless", "unless a { }", "", "Unless  1:1"),
        ("importDeclaration", "require macro m.M:Unless;", "", "importDeclaration > requireDeclaration"),
        ("multiLineComment", "/* a */\n", "", "multiLineComment  1:1"),
        ("macroDefinition", 'macro A called : "a";', "", "macroDefinition > macroDeclaration"),
    ],
)
def test_fragments(cli, rule, text, options, first):
    save({"src/A.java": program("A")})
    status, out, errors = cli("parse", "--rule", rule, "--text", text, *options.split())
    assert (status, errors) == (0, "") and out.startswith(first)


def test_a_fragment_on_standard_input_must_match_to_its_end(cli):
    done = run("parse", "--rule", "expression", input="a + b c\n")
    assert done.returncode == 1 and done.stderr.startswith("<stdin>:1:7: error: expected the end")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--rule statment --text ;", "did you mean `statement`?"),
        ("--text ; src", "either files or --text"),
        ("--trace src/m/M.javam", "cannot be traced"),
        ("nowhere", "does not exist"),
        ("src/m/M.javam:3", "FILE:LINE is for --trace"),
        ("--only Unless --text ;", "no macro `Unless` is active here"),
    ],
)
def test_wrong_usage(cli, words, message):
    status, _, errors = cli("parse", *words.split())
    assert status == 2 and message in errors


TRACED = """
macro Late as statement : "late" identifier "," identifier ";" { return [] }
macro Until as statement : "until" expression block { return [] }
macro Tag as primaryExpressionSuffix : "." identifier "!" { return [] }
macro Plus as additiveExpression : additiveExpression "+" identifier "!" { return [] }
macro Around as statement : "around" block { return [] }
prioritary macro Proceed as primaryExpression in Around : "proceed" "!" { return [] }
prioritary macro Label as primaryExpression : "label" { return [] }
operator Pow right above multiplicativeExpression : expression "**" expression { return [] }
"""


@pytest.mark.parametrize(
    ("statement", "expected", "told"),
    [
        ("until a > b { }", [("Until", "matched")], "`Until` matches `until a > b { }`"),
        ("until done() return;", [("Until", "failed")], "expected a block, found `return`"),
        (
            "until (a);",
            [("Until", "failed")],
            "not even tried: Java's `expressionStatement` took `until (a);`",
        ),
        ("late a, b;", [("Late", "forestalled")], "Java's `localVariableDeclarationStatement` took"),
        (
            "x = a.b!;",
            [("Tag", "forestalled")],
            "would match `.b!`, but Java's `fieldAccessSuffix` took `.b`",
        ),
        ("x = a + b!;", [("Plus", "forestalled")], "Java's `additiveExpression` took `a + b` first"),
        ("x = 2 ** ;", [("Pow", "failed")], 'matched: expression "**"\n    missing: expression'),
        ("x = proceed!;", [("Proceed", "failed")], "can be used only inside `Around`"),
        ("around { x = proceed!; }", [("Around", "matched"), ("Proceed", "matched")], "`proceed!`"),
        ("int until = 1;", [("Until", "untried")], "it stands for `statement`"),
        ('x = "until"; // until', [], "nothing like a call"),
    ],
)
def test_a_trace_tells_what_became_of_each_macro(cli, statement, expected, told):
    save({"src/T.javam": TRACED})
    save({"src/A.java": program("A", "x = 1 ** 2;", statement, header="require macro T:*;")})
    lines = cli("parse", "--trace", "src/A.java:5", "--format", "json")[1].splitlines()
    assert [(each["macro"][2:], each["verdict"]) for each in map(json.loads, lines)] == expected
    assert told in cli("parse", "--trace", "src/A.java:5")[1]


def test_a_trace_tells_of_a_match_that_was_dropped(cli):
    save({"src/T.javam": 'prioritary macro T as primaryExpression : "label" { return [] }'})
    out = cli("parse", "--trace", "--require", "T", "--rule", "statement", "--text", "label: ;")[1]
    assert "`T` matched `label`, but what is around it did not" in out


def test_tracing_a_line_passes_over_other_bodies_but_not_its_own(cli):
    save({"src/T.javam": 'macro T as statement : "t" identifier "rarely" ";" { return [] }'})
    save({"src/A.java": "require macro T; class A {\nvoid f() { int = ; }\nvoid g() {\nt x rare;\n} }"})
    assert 'expected "rarely", found `rare`' in cli("parse", "--trace", "src/A.java:4")[1]


def test_of_a_file_with_directives_the_active_text_is_parsed_and_traced(cli):
    text = "require macro std.Conditional;\nrequire macro m.M:*;\nclass A {\n#if X\nint = ;\n#endif\n"
    save({"src/A.java": text + "void f() { swap a, b; }\n}\n"})
    assert "Swap  7:12" in cli("parse", "src/A.java")[1]
    assert "`Swap` matches" in cli("parse", "--trace", "src/A.java:7")[1]
    status, _, said = cli("parse", "-q", "-DX", "src/A.java")
    assert (status, said.partition(" error")[0]) == (1, "src/A.java:5:5:")
