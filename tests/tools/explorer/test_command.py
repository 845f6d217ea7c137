import json
import re

import pytest

from macrojava.tools.cli import main as command_line
from tests.support.jdk import write_files
from tests.tools.lsp.library import LIBRARY, main

FACTS = """package m;
python {
    import helper
    depth = inherited(0)
    broken = chained(0)

    @depth.on("block")
    def deeper(match, above):
        return above + 1

    @broken.on("stringLiteral")
    def fail(match, before):
        return 1 / 0
}
macro Facts as primaryExpression : "@facts" { return literal(depth.of(input)) }
"""
HELPER = """from macrojava import synthesized
strings = synthesized(lambda a, b: a + b, 0)
strings.on("stringLiteral")(lambda match, below: 1)
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(write_files(tmp_path, {**LIBRARY, "src/m/Facts.javam": FACTS, "src/helper.py": HELPER}))
    return tmp_path


def explored(project, text, status=0):
    write_files(project, {"src/Main.java": text})
    assert command_line(["explore", "src/Main.java"]) == status
    page = (project / "Main.html").read_text("utf-8")
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])


def cut(text, start, end):
    return text.encode("utf-16-le")[2 * start : 2 * end].decode("utf-16-le")


def test_each_link_joins_equal_texts(project):
    body = 'String s = "😀\\u0041";\nunless s == "😀" {\n    swap s, s;\n}\nboth! @next;'
    data = explored(project, main(body).replace("\n", "\r\n"))
    files = [*(each["text"] for each in data["quoting"]), data["source"]["text"]]
    pairs = [
        (cut(data["expansion"]["text"], start, end), cut(files[file], first, last))
        for start, end, _, file, first, last in data["links"]
        if first < last
    ]
    assert {"if (!", 's == "😀"'} <= {made.strip() for made, _ in pairs}
    assert [pair for pair in pairs if pair[0] != pair[1]] == []
    steps = [(each["macro"], each["maker"]) for each in data["steps"]]
    assert steps == [("Swap", -1), ("Unless", -1), ("Next", -1), ("Both", -1), ("Say", 3), ("Say", 3)]


def test_attributes_have_a_value_or_an_error_at_every_match(project):
    tree = explored(project, main('{ f(@facts, "a", "b"); }', "require macro m.Facts;\n"))["tree"]
    names = [tree["rules"][kind]["name"] for kind in tree["kinds"]]
    values = {each["name"]: [each["texts"][n] for n in each["values"]] for each in tree["attributes"]}
    assert {len(each) for each in values.values()} == {len(names)}
    assert values["depth"][names.index("Facts")] == "2"
    assert values["strings"][0] == "2"
    assert values["broken"][0] == "0" and "ZeroDivisionError" in values["broken"][-1]


def test_the_tree_of_a_filtered_file_has_its_calls(project):
    text = main(
        "#if OFF\nnot Java\n#else\nunless a { }\n#endif",
        "require macro std.Conditional;\nrequire macro m.Unless;\n",
    )
    assert "Unless" in [each["name"] for each in explored(project, text)["tree"]["rules"]]


def test_a_failed_expansion_keeps_its_steps(project, capsys):
    data = explored(project, main("say! 1;\nclass Local { int n = @doubled{1}; }"), status=1)
    assert [each["macro"] for each in data["steps"]] == ["Say", "Doubled"]
    assert "only inside one" in data["diagnostics"] and "only inside one" in capsys.readouterr().err


def test_a_file_that_does_not_parse_gives_errors_and_no_page(project, capsys):
    write_files(project, {"src/Main.java": main("unless a { }", "")})
    assert command_line(["explore", "src/Main.java"]) == 1
    assert "require macro m.Unless;" in capsys.readouterr().err
    assert not (project / "Main.html").exists()


def test_only_its_own_pages_are_overwritten(project):
    write_files(project, {"src/Main.java": main("say! 1;"), "Main.html": "mine"})
    assert command_line(["explore", "src/Main.java"]) == 2
    assert (project / "Main.html").read_text() == "mine"
    for output in ("pages", "pages/Main.html", "pages/other.html"):
        assert command_line(["explore", "src/Main.java", "-o", output]) == 0
    assert (project / "pages/Main.html").read_bytes() == (project / "pages/other.html").read_bytes()


@pytest.mark.parametrize("name", ["src/m/Unless.javam", "src/Gone.java"])
def test_wrong_usage(name):
    assert command_line(["explore", name]) == 2
