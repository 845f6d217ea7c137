"""`macrojava test` parses each case in full, with its own requires. Builds go other ways, to the same end."""

import re
import tomllib
from pathlib import Path

import pytest

from macrojava.files.search import SearchPath
from macrojava.translation.translator import Options, Translator

CASES = Path(__file__).parent / "cases"
PROGRAMS = sorted(each.with_suffix(".java") for each in CASES.rglob("*.stdout"))
DEFINES = tomllib.loads((CASES / "conditional/cases.toml").read_text("utf-8"))["define"]


def translator(**options):
    return Translator(SearchPath([CASES]), Options(defines=DEFINES, requires=("std.*",), **options))


def expansion(translator, path, line_end=b"\n"):
    translation = translator.translate(path, line_end.join(re.split(rb"\r?\n", path.read_bytes())))
    assert translation.diagnostics == []
    return translation.data


@pytest.fixture(scope="module")
def skipping():
    return translator()


def test_skipping_and_line_ends_change_nothing(skipping):
    full = translator(full=True)
    for path in PROGRAMS:
        expected = expansion(full, path)
        assert expansion(skipping, path) == expected, path
        assert expansion(skipping, path, b"\r\n") == expected.replace(b"\n", b"\r\n"), path


def test_with_all_of_std_required_each_program_prints_the_same(skipping, java):
    sources = {path.name: expansion(skipping, path) for path in PROGRAMS}
    calls = "".join(f"{path.stem}.main(args);" for path in PROGRAMS)
    sources["Main.java"] = (
        f"public class Main {{ public static void main(String[] args) throws Exception {{ {calls} }} }}"
    )
    printed = java.run(sources, options=["-Xlint:all", "-Werror", "--release", "17"])
    assert printed == "".join(path.with_suffix(".stdout").read_text("utf-8") for path in PROGRAMS)
