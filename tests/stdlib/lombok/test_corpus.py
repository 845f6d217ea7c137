"""The classes that test_against_lombok.py compares, as far as they can be checked without Lombok."""

from pathlib import Path

import pytest

from macrojava import MacroError

CORPUS = Path(__file__).with_name("corpus")


@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_the_output_needs_no_jar_and_has_no_warning(build, java, layout):
    java.run(build(CORPUS, layout=layout), main=None, options=["-Xlint:all", "-Werror", "--release", "17"])


def test_only_the_features_that_need_types_need_a_jdk(build, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    source = "import lombok.*; @Data class A { int a; void f() { val b = getA(); } }"
    assert "final var b" in (build({"src/A.java": source}, release=10) / "A.java").read_text()
    with pytest.raises(MacroError, match="JDK"):
        build({"src/A.java": source}, release=9)


def test_without_val_and_records_the_output_is_java_8(build, java):
    sources = {"src/Inheriting.java": (CORPUS / "plain/Inheriting.java").read_bytes()}
    sources["src/A.java"] = "class A { class B { @lombok.SneakyThrows void f() { throw new Exception(); } } }"
    java.run(build(sources), main=None, options=["--release", "8", "-Xlint:-options"])
