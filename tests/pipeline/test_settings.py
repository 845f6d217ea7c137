import os
from pathlib import Path

import pytest

from macrojava.pipeline.settings import Settings, UsageError, load_settings
from tests.pipeline.project import save

EVERYTHING = """
source = ["main", "extra"]
output = "out"
charset = "ISO-8859-1"
require = ["a.B:*"]
library = "lib"
class-path = ["classes", "lib/*"]
release = 11
layout = "pretty"
jobs = 3
cache = false
macro-timeout = 2
format = "json"
dump = true

[define]
DEBUG = true
API = 21
NAME = "x"
"""


def test_the_file_holds_every_setting_with_paths_relative_to_itself():
    save({"p/macrojava.toml": EVERYTHING})
    assert load_settings(Path("p/macrojava.toml")) == Settings(
        sources=(Path("p/main"), Path("p/extra")),
        output=Path("p/out"),
        charset="ISO-8859-1",
        defines={"DEBUG": "true", "API": "21", "NAME": "x"},
        requires=("a.B:*",),
        libraries=(Path("p/lib"),),
        class_path=(Path("p/classes"), Path("p/lib/*")),
        release=11,
        layout="pretty",
        jobs=3,
        cache=False,
        macro_timeout=2.0,
        format="json",
        dump=True,
        config=Path("p/macrojava.toml"),
    )


def test_the_default_folders_are_beside_the_file():
    save({"p/macrojava.toml": ""})
    settings = load_settings(Path("p/macrojava.toml"))
    assert (settings.sources, settings.output) == ((Path("p/src"),), Path("p/generated"))


def test_given_values_replace_lists_and_override_defines_by_name():
    save({"macrojava.toml": EVERYTHING})
    settings = load_settings(Path("macrojava.toml"), sources=["other"], defines={"API": "8"}, jobs=None)
    assert settings.sources == (Path("other"),)
    assert settings.defines == {"DEBUG": "true", "API": "8", "NAME": "x"}
    assert settings.jobs == 3


def test_the_class_path_is_read_as_javac_reads_it(monkeypatch):
    save({"lib/a.jar": "", "lib/notes.txt": "", "macros.jar": ""})
    monkeypatch.setenv("CLASSPATH", "elsewhere")
    given = load_settings(
        None, class_path=[os.pathsep.join(["classes", "", "lib/*"])], libraries="macros.jar"
    )
    assert given.classes() == ["classes", str(Path("lib/a.jar")), "macros.jar"]
    assert load_settings(None).classes() == ["elsewhere"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('jobs = 1\nouput = "x"', "2:1: error: unknown setting `ouput`; did you mean `output`?"),
        ("\n[defines]\nA = 1", "2:2: error: unknown setting `defines`; did you mean `define`?"),
        ("jobs = 1\noutput = out", "2:10: error: this is not valid TOML: invalid value"),
        ('source = ["a",\n', "1:15: error: this is not valid TOML"),
        ("jobs = 0", "1:1: error: `jobs` must be a whole number, 1 or more"),
        ("jobs = true", "1:1: error: `jobs` must be a whole number, 1 or more"),
        ("source = []", "1:1: error: `source` must name at least one folder"),
        ("source = [1]", "1:1: error: `source` must be a path"),
        ('output = ""', "1:1: error: `output` must be a path"),
        ('charset = "EBCDIC-9"', "1:1: error: `charset` names an unknown charset `EBCDIC-9`"),
        ('layout = ["lines"]', "1:1: error: `layout` must be `lines` or `pretty`"),
        ("macro-timeout = nan", "1:1: error: `macro-timeout` must be a number of seconds above 0"),
        ('cache = "no"', "1:1: error: `cache` must be true or false"),
        ('define = ["A"]', "1:1: error: `define` must be a table"),
        ("define.A = [1]", "1:1: error: `define` must give `A` a string, a number or a boolean"),
        ("release = 1.8", "1:1: error: `release` must be the number of a Java release"),
        ("class-path = [1]", "1:1: error: `class-path` must be a path"),
        ("require = 1", "1:1: error: `require` must name macros"),
    ],
)
def test_a_mistake_in_the_file_is_reported_at_its_place(text, expected):
    save({"macrojava.toml": text})
    with pytest.raises(UsageError) as raised:
        load_settings(Path("macrojava.toml"))
    assert str(raised.value).startswith(f"macrojava.toml:{expected}")


def test_a_file_with_a_byte_order_mark_and_crlf_is_read():
    Path("macrojava.toml").write_bytes(b"\xef\xbb\xbfjobs = 2\r\n")
    assert load_settings(Path("macrojava.toml")).jobs == 2


def test_a_define_keeps_the_digits_of_a_version():
    save({"macrojava.toml": "macro-timeout = 1.50\n[define]\nENGINE = 1.20\nLIMIT = 1e3\n"})
    settings = load_settings(Path("macrojava.toml"))
    assert (settings.defines, settings.macro_timeout) == ({"ENGINE": "1.20", "LIMIT": "1000.0"}, 1.5)


@pytest.mark.parametrize(
    "text", ["jobs\u00a0= 2", "jobs =\u00a02", "jobs = 2\u00a0", "\u00a0jobs = 2", 'source = ["a",\u00a0"b"]']
)
def test_a_no_break_space_is_named(text):
    save({"macrojava.toml": text})
    with pytest.raises(UsageError, match=r"a no-break space \(U\+00A0\) here"):
        load_settings(Path("macrojava.toml"))
