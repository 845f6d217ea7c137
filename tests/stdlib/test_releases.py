"""The cases print the same for every release. `macrojava test` runs them for the default one."""

import shutil

import pytest

from macrojava import MacroError, build, expand
from tests.stdlib.programs import CASES, DEFINES, NEIGHBOURS, PROGRAMS, main_of, printed_by
from tests.support.jdk import newest_jdk, write_files

#: These are written in Java 17 themselves.
MODERN = ("Modern", "OnlyText", "PlainJava")


@pytest.mark.extended
@pytest.mark.parametrize("release", [8, 11, 15, 17, 25])
def test_the_cases_run(release, tmp_path, java, monkeypatch):
    if release > java.version:
        pytest.skip(f"there is no JDK {release}")
    monkeypatch.setenv("JAVA_HOME", str(newest_jdk()))
    programs = [each for each in PROGRAMS if release >= 17 or each.stem not in MODERN]
    files = {each.name: each.read_bytes() for each in [*programs, *NEIGHBOURS, *CASES.rglob("*.javam")]}
    source = write_files(tmp_path / "src", files | {"Main.java": main_of(programs)})
    shutil.copytree(CASES / "embed/data", source / "data")
    built = build(source, tmp_path / "out", requires=["std.*"], defines=DEFINES, release=release)
    assert built.warnings == ()
    options = ["-Xlint:all,-options", "-Werror", "--release", str(release)]
    assert java.run(tmp_path / "out", options=options) == printed_by(programs)


def test_java_8_needs_no_jdk_where_the_file_tells_the_types(tmp_path, java, without_jdk):
    text = """public class Main {
        interface Table { java.util.Map<String, Integer> SIZES = ["s": 1]; }
        class Inner { String rest = field[1:]; }
        static String field = "abc", other = field ?? "none";
        static String none() { return null; }
        public static void main(String[] args) {
            check! field?.length() == null || field.length() > 2;
            for (var i in 0..2)
                System.out.print(i + (none() ?? other) + Table.SIZES + new Main().new Inner().rest);
        }
    }"""
    expanded = expand(text, tmp_path, path="Main.java", requires=["std.*"], release=8)
    printed = java.run({"Main.java": expanded}, options=["-Xlint:all,-options", "-Werror", "--release", "8"])
    assert printed == "0abc{s=1}bc1abc{s=1}bc"


def test_a_type_that_java_8_needs_and_nobody_knows_is_an_error_at_the_call(tmp_path, without_jdk):
    text = 'class Main { void f() { f(Other.make() ?? "none"); } }'
    with pytest.raises(MacroError, match="1:27: error: Java 8 has no `var`, and the type of `Other"):
        expand(text, tmp_path, path="Main.java", requires=["std.*"], release=8)
