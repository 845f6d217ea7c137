"""Each example prints its expected.txt, and its macros are tried on other programs.

In accepted/NAME.txt and refused/NAME.txt, a program follows each `=== name` line. An accepted one
ends with its output, after `-- prints --`. In a refused one, a comment such as `//   ^ error: words`
says that a message with those words points at the character above the caret; no other may appear.
"""

import re
from pathlib import Path

import pytest

from macrojava import MacroError, build
from tests.support.jdk import write_files

EXAMPLES = Path(__file__).parents[2] / "examples"
NAMES = sorted(each.parent.name for each in EXAMPLES.glob("*/expected.txt"))
MARK = re.compile(r"// *(\^) (error|warning): (.+)")


def programs(folder):
    for path in sorted(Path(__file__).with_name(folder).glob("*.txt")):
        parts = re.split(r"^=== (.+)\n", path.read_text("utf-8"), flags=re.M)
        for name, program in zip(parts[1::2], parts[2::2], strict=True):
            yield pytest.param(path.stem, program, id=f"{path.stem}/{name}")


def marks(program):
    """The place, severity and words of each message that a program expects."""
    code_line = 0
    for number, line in enumerate(program.splitlines(), 1):
        if mark := MARK.match(line):
            yield (code_line, mark.start(1) + 1), mark[2], mark[3]
        else:
            code_line = number


@pytest.mark.parametrize("name", [each for each in NAMES if each != "aspectj"])  # which needs its weaver
@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_an_example_prints_what_it_should(name, layout, tmp_path, java):
    assert build(EXAMPLES / name / "src", tmp_path, layout=layout).warnings == ()
    printed, expected = java.run(tmp_path), (EXAMPLES / name / "expected.txt").read_text("utf-8")
    if layout == "pretty":  # which moves lines
        printed, expected = (re.sub(r"on line \d+", "", each) for each in (printed, expected))
    assert printed == expected


@pytest.mark.parametrize(("name", "case"), list(programs("accepted")))
def test_an_example_serves_other_programs(name, case, tmp_path, java):
    program, expected = case.split("-- prints --\n")
    build(
        [write_files(tmp_path / "src", {"Sample.java": program}), EXAMPLES / name / "src"], tmp_path / "out"
    )
    assert java.run(tmp_path / "out", "Sample") == expected


@pytest.mark.parametrize(("name", "program"), list(programs("refused")))
def test_an_example_points_at_a_mistake(name, program, tmp_path):
    source = write_files(tmp_path / "src", {"Mistake.java": program})
    try:
        reported = build([source, EXAMPLES / name / "src"], tmp_path / "out").warnings
    except MacroError as failure:
        reported = failure.diagnostics
    reported, expected = sorted(reported, key=lambda each: each.location), list(marks(program))
    shown = "\n".join(map(str, reported))
    assert expected
    assert len(reported) == len(expected), shown
    for message, (place, severity, words) in zip(reported, expected, strict=True):
        assert Path(message.location.path).name == "Mistake.java", shown
        assert (message.location[1:3], message.severity) == (place, severity), shown
        assert words in message.message, shown


def test_the_readme_lists_every_example():
    listed = re.findall(r"^\| \[([\w-]+)\]\(\1\)", (EXAMPLES / "README.md").read_text("utf-8"), flags=re.M)
    assert set(NAMES) <= set(listed)
    assert all((EXAMPLES / each).is_dir() for each in listed)
