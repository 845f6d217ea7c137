"""The classes that test_against_lombok.py compares, as far as they can be checked without Lombok."""

from pathlib import Path

import pytest

CORPUS = Path(__file__).with_name("corpus")


@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_the_output_needs_no_jar_and_has_no_warning(build, java, layout):
    java.run(build(CORPUS, layout=layout), main=None, options=["-Xlint:all", "-Werror", "--release", "17"])


def test_without_val_and_records_the_output_is_java_8(build, java):
    sources = {"src/Inheriting.java": (CORPUS / "plain/Inheriting.java").read_bytes()}
    sources["src/A.java"] = "class A { class B { @lombok.SneakyThrows void f() { throw new Exception(); } } }"
    java.run(build(sources), main=None, options=["--release", "8", "-Xlint:-options"])
