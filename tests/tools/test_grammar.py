import json
from zipfile import ZipFile

import pytest

from macrojava.engine.notation import read_grammar
from macrojava.java.grammar import java_parser
from tests.pipeline.project import save
from tests.tools.workbench import MACROS, cli, program

__all__ = ["cli"]


def listed(cli, *words):
    return [each["macro"] for each in json.loads(cli("grammar", *words, "--format", "json")[1])["macros"]]


def test_the_printed_rules_read_back_as_the_grammar(cli):
    save({"src/A.java": "class A { }"})
    rules = read_grammar(cli("grammar", "--in", "src/A.java")[1], builtin=True).rules
    known = java_parser().program.rules
    printed = {each.kind.key: each.alternatives for each in rules}
    assert set(printed) == {key for key, rule in known.items() if not rule.skippable}
    written_out = {key for key, alternatives in printed.items() if alternatives != known[key].alternatives}
    assert {key.removesuffix("Body") for key in written_out} == {
        "block", "arrayInitializer", "class", "constructor", "enum", "record", "interface", "annotationType",
    }  # fmt: skip


def test_a_rule_comes_with_the_active_macros_that_extend_it(cli):
    save({"src/A.java": program("A")})
    out = cli("grammar", "statement", "--in", "src/A.java")[1]
    assert out.startswith("statement ::= Swap | block |") and "| Unless ;\n" in out
    assert "    Runs the block when the condition is false.\n" in out and "Twice" not in out
    assert listed(cli, "statement") == []
    assert listed(cli, "--require", "m.M:Unless") == ["m.M:Unless"]


def test_a_macro_comes_with_its_documentation_and_its_require(cli):
    assert cli("grammar", "m.M:Twice")[1] == (
        'prioritary macro Twice as primaryExpression : "twice!" "(" e:expression ")"\n'
        "    Doubles a number.\n\n    It reads its operand once.\n\n"
        "    require macro m.M:Twice;  // src/m/M.javam:13\n"
    )


@pytest.mark.parametrize("name", ["m", "m.*", "m.M", "m.M:*", "src/m/M.javam"])
def test_a_file_or_package_gives_all_its_macros(cli, name):
    assert listed(cli, name) == ["m.M:Unless", "m.M:Twice", "m.M:Quad", "m.M:Swap"]


def test_a_library_is_documented(cli):
    with ZipFile("lib.jar", "w") as jar:
        jar.writestr("lib/deep/L.javam", MACROS.replace("package m", "package lib.deep"))
    assert "// lib.jar!/lib/deep/L.javam:4" in cli("grammar", "lib", "--library", "lib.jar")[1]
    out = cli("grammar", "--macros", "--library", "lib.jar")[1]
    assert "require macro lib.deep.L:Swap;" in out and "classBody ::=" not in out


def test_operators_groups_parts_and_restrictions_are_shown(cli):
    save(
        {
            "src/G.javam": """
            /** Terms. */
            precedence Term { left Apply ::= Term Term ; Atom ::= identifier ; }
            macro Eval as statement : "eval" Term ";" { return [] }
            operator Pow right above multiplicativeExpression : expression "**" expression { return [] }
            disable assertion;
            """
        }
    )
    out = cli("grammar", "G")[1]
    assert "    left Apply ::= Term Term ;\n    Atom ::= identifier ;\n}\n    Terms.\n" in out
    assert "// `assertion` is disabled by G\n" in out
    assert listed(cli, "G:Eval") == ["G:Eval", "G:Term", "G:Apply", "G:Atom"]
    assert listed(cli, "additiveExpression", "--require", "G:*") == ["G:Pow"]


@pytest.mark.parametrize(
    ("name", "hint"),
    [("expresion", "`expression`?"), ("Twise", "`Twice`?"), ("switch", "switchLabel, switchRule")],
)
def test_a_wrong_name_gets_near_ones(cli, name, hint):
    status, out, errors = cli("grammar", name)
    assert (status, out) == (2, "") and hint in errors


def test_a_broken_file_is_reported_beside_the_others(cli):
    save({"src/m/Broken.javam": "macro"})
    status, out, errors = cli("grammar", "m")
    assert status == 1 and "macro Unless" in out and errors.startswith("src/m/Broken.javam:1:")
    assert cli("grammar", "Twice")[0] == 0


def test_a_rule_shows_the_children_that_its_matches_have(cli):
    assert cli("grammar", "block")[1].startswith("block ::= lCuBra blockStatement* rCuBra ;")
    assert "classMembers" not in cli("grammar")[1]
    assert "no match of its own" in cli("grammar", "classMembers")[1]
