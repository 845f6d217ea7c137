"""Valid Java keeps its meaning when all of std is required."""

from pathlib import Path

import pytest

from benchmarks.corpus import jdk_sources
from tests.support.expanding import Workshop


@pytest.mark.parametrize("full", [False, True], ids=["skipping", "parsed in full"])
def test_java_that_resembles_calls_expands_to_itself(full, tmp_path):
    text = (Path(__file__).parent / "cases/together/PlainJava.java").read_text("utf-8")
    assert Workshop(tmp_path, {}, requires=("std.*",), full=full).expand(text) == text


@pytest.mark.parametrize("name", ["Control", "Strings", "Null", "Accessors", "Conditional", "Check", "Embed"])
def test_ordinary_code_is_not_even_parsed(name, tmp_path):
    """A syntax error would be reported if it were. Brackets and parameters have no rare text to look for."""
    text = "class A { int f(int[] a) { switch (a[0]) { case 1: default: return a == null ? 1 : + ; } } }"
    assert Workshop(tmp_path, {}, requires=(f"std.{name}:*",)).expand(text) == text


@pytest.mark.extended
@pytest.mark.parametrize("full", [False, True], ids=["skipping", "parsed in full"])
def test_a_sample_of_the_jdk_expands_to_itself(full, tmp_path):
    workshop = Workshop(tmp_path, {}, requires=("std.*",), full=full)
    sample = dict(jdk_sources(every=40, first=20 * full))
    assert len(sample) > 100
    assert [name for name, text in sample.items() if workshop.expand(text) != text] == []
