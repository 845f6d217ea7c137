from pathlib import Path

import pytest

from macrojava import MacroError

ENTRIES = Path(__file__).with_name("refusals.txt").read_text().strip().split("\n\n")[1:]


def test_each_misuse_is_refused_at_its_place(build):
    files, expected = {}, {}
    for number, entry in enumerate(ENTRIES):
        code, message = entry.split("\n")
        files[f"src/Case{number}.java"] = f"import java.util.*; import lombok.*;\n{code.replace('^', '')}"
        expected[f"Case{number}.java"] = (2, code.index("^") + 1, message)
    with pytest.raises(MacroError) as failure:
        build(files)
    found = {
        Path(each.location.path).name: (each.location.line, each.location.column, each.message)
        for each in failure.value.diagnostics
    }
    assert found == expected


def test_a_syntax_error_is_reported_as_in_any_file(build):
    with pytest.raises(MacroError) as failure:
        build({"src/A.java": "import lombok.Data;\n@Data class A {\n    int a = ;\n}\n"})
    assert [each.location.line for each in failure.value.diagnostics] == [3]
