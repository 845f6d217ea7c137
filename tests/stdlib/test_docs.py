"""Each example of docs/stdlib.md expands as the page shows, and the expansions compile."""

import re
import textwrap
from pathlib import Path

import pytest

from tests.support.expanding import Workshop
from tests.support.jdk import write_files

PAGE = Path(__file__).parents[2] / "docs/stdlib.md"
STD = Path(__file__).parents[2] / "stdlib_macros/std"
CODE = r"```java\n((?:(?!```).)*)```"
EXAMPLES = re.findall(rf"{CODE}\n\nbecomes\n\n{CODE}", PAGE.read_text("utf-8"), re.S)


def in_a_class(members):
    return f"import java.util.*;\n\nclass Example {{\n{textwrap.indent(members, '    ')}}}\n"


@pytest.fixture(scope="module")
def expansion_of(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("src"), {"greeting.txt": 'Say "hello"\n'})
    defines = {"DEBUG": "true", "API": "21"}
    plain, typed = (
        Workshop(folder, {}, requires=(each,), defines=defines, layout="pretty").translator
        for each in ("std.*", "std.typed.Operators:*")
    )

    def expansion(members):
        translator = typed if "BigDecimal" in members else plain
        return translator.translate(folder / "Example.java", in_a_class(members).encode()).data.decode()

    return expansion


@pytest.mark.parametrize(("written", "shown"), EXAMPLES, ids=[each.split("\n")[0] for each, _ in EXAMPLES])
def test_an_example_expands_as_shown(written, shown, expansion_of, java):
    # White space is the layout's business, and has its own tests.
    assert "".join(expansion_of(written).split()) == "".join(in_a_class(shown).split())
    java.run({"Example.java": in_a_class(shown)}, None, ["-Xlint:all", "-Werror", "--release", "17"])


def test_every_file_of_std_has_a_section_with_an_example():
    sections = re.split(r"^## ", PAGE.read_text("utf-8"), flags=re.M)
    shown = {each.split()[0] for each in sections if "\nbecomes\n" in each}
    files = {f"std.{each.stem}" for each in STD.glob("*.javam")} - {"std.Lombok"}
    assert shown == files | {"std.typed.Operators"}
