"""`macrojava test` parses each case in full, with its own requires. Builds go other ways, to the same end."""

import re

import pytest

from macrojava.files.search import SearchPath
from macrojava.translation.translator import Options, Translator
from tests.stdlib import programs
from tests.stdlib.programs import CASES, DEFINES, main_of, printed_by

#: These need javac's types, and the others are built without them here. test_releases.py builds them all.
ASKING = (
    "Bounds",
    "Calculating",
    "Chaining",
    "Extending",
    "Inferring",
    "Jumping",
    "Lambdas",
    "Modern",
    "Named",
    "Namesakes",
)
ASKING += ("Targets", "Typed")
PROGRAMS = [each for each in programs.PROGRAMS if each.stem not in ASKING]


def translator(**options):
    return Translator(SearchPath([CASES]), Options(defines=DEFINES, requires=("std.*",), **options))


def expansion(translator, path, line_end=b"\n"):
    translation = translator.translate(path, line_end.join(re.split(rb"\r?\n", path.read_bytes())))
    assert [each for each in translation.diagnostics if each.severity == "error"] == []
    return translation.data


@pytest.fixture(scope="module")
def skipping():
    return translator()


def test_skipping_and_line_ends_change_nothing(skipping, without_jdk):
    full = translator(full=True)
    for path in PROGRAMS:
        expected = expansion(full, path)
        assert expansion(skipping, path) == expected, path
        assert expansion(skipping, path, b"\r\n") == expected.replace(b"\n", b"\r\n"), path


def test_with_all_of_std_required_each_program_prints_the_same(skipping, java, without_jdk):
    sources = {path.name: expansion(skipping, path) for path in PROGRAMS}
    sources["Main.java"] = main_of(PROGRAMS)
    printed = java.run(sources, options=["-Xlint:all", "-Werror", "--release", "17"])
    assert printed == printed_by(PROGRAMS)
