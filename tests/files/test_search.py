"""Libraries: folders, jars, class paths and entry points."""

import os
import zipfile
from itertools import product
from pathlib import Path

import pytest

from macrojava import MacroError
from macrojava.files.jars import library_paths
from macrojava.files.search import SearchPath
from macrojava.tools.cli import main
from tests.pipeline.project import build, built, macro, read, said, save, user


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save({"src/A.java": user("A"), "src/B.java": user("B")})


def jar(path, files, before=b"", comment=b""):
    Path(path).parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        archive.comment = comment
        for name, text in files.items():
            archive.writestr(name, text)
    Path(path).write_bytes(before + Path(path).read_bytes())


def value(number):
    return {"m/Value.javam": macro(f"return '{number}'")}


@pytest.fixture
def install(monkeypatch):
    def run(name, files, module=None):
        points = (
            f"[console_scripts]\nx = y:z\n\n[macrojava.libraries]\n{name} = {module or name}\n[z]\nq = r\n"
        )
        save({f"site/{name}-1.0.dist-info/entry_points.txt": points})
        save({f"site/{name}/{file}": text for file, text in files.items()})
        monkeypatch.syspath_prepend("site")

    return run


def test_a_class_path_is_a_list_of_libraries():
    jar("lib/classes.jar", {"a/B.class": ""})
    jar("lib/macros.jar", value(4))
    save({"lib/parent.pom": ""})
    entries = ["lib/classes.jar", "missing", "", "lib/parent.pom", "lib/macros.jar", "src"]
    assert library_paths(os.pathsep.join(entries)) == ["lib/classes.jar", "lib/macros.jar", "src"]
    assert main(["--library=", "--library", "lib/*"]) == 0
    assert "x = 4;" in read("generated/A.java")
    assert main(["--library", "missing.jar"]) == 2


@pytest.mark.parametrize(
    "extras",
    [{}, {"before": b"#!/bin/sh\n" * 9000}, {"comment": b"x" * 65535}],
    ids=["plain", "script", "comment"],
)
@pytest.mark.parametrize("name", ["m/F.javam", "m/C.java", "m/helper.py"])
def test_every_kind_of_source_is_found_in_every_kind_of_jar(name, extras):
    jar("lib/a.jar", {name: "text", "m/C.class": ""}, **extras)
    assert SearchPath([], [Path("lib/a.jar")]).find(name).data == b"text"


def test_a_jar_of_classes_is_not_listed(monkeypatch):
    jar("lib/a.jar", {"m/C.class": "C.java"})
    monkeypatch.delattr(zipfile, "ZipFile")
    assert SearchPath([], [Path("lib/a.jar")]).find("m/F.javam") is None


def test_a_damaged_jar_is_an_error():
    save({"a.jar": "not a zip file"})
    assert "a.jar: error: cannot read this library" in said(build(libraries=["a.jar"]))


def test_installed_libraries_come_last_and_in_name_order(install):
    install("second_macros", value(2))
    install("first_macros", value(1))
    assert "second_macros/m/Value.javam: note: this one is not used" in said(built())
    assert "x = 1;" in read("generated/A.java")
    jar("lib/a.jar", value(3))
    built(libraries=["lib/a.jar"])
    assert "x = 3;" in read("generated/A.java")


def test_a_broken_entry_point_does_not_stop_the_others(install):
    install("broken_macros", {}, module="no.such.package")
    install("good_macros", value(1))
    assert "warning: the installed library `broken_macros` is left out: `no.such.package`" in said(built())


def test_shadowing_is_reported_once_by_each_build_for_as_long_as_it_lasts():
    save({f"src/{name}": text for name, text in value(1).items()})
    jar("lib/a.jar", value(2))
    warning = (
        "src/m/Value.javam: warning: this file shadows a library's `m/Value.javam`, which is different\n"
        "lib/a.jar!/m/Value.javam: note: this one is not used"
    )
    assert [said(built(libraries=["lib/a.jar"])) for _ in range(2)] == [warning, warning]
    jar("lib/a.jar", value(1))
    assert said(built(libraries=["lib/a.jar"])) == ""


def test_helpers_and_required_classes_can_be_shadowed_but_unused_files_cannot():
    header = "require m.Used;\npython { from m import helper }"
    files = {"m/helper.py": "", "m/Used.java": "package m; class Used {}", "m/Unused.javam": ""}
    jar("lib/a.jar", {**files, "m/Value.javam": macro("return '1'", header=header)})
    save({f"other/{name}": f"{text}\n" for name, text in files.items()})
    found = [each.location.path for each in built(libraries=["lib/a.jar", "other"]).diagnostics]
    assert found == ["lib/a.jar!/m/Used.java", "lib/a.jar!/m/helper.py"]


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_damage_at_any_byte_of_a_jar_is_an_error_in_that_jar(method):
    with zipfile.ZipFile("whole.jar", "w", method) as archive:
        archive.writestr("m/é.javam", "text " * 20)
    whole, refused = Path("whole.jar").read_bytes(), 0
    for at, byte in product(range(len(whole)), [b"\0", b"\x63", b"\xff"]):
        Path("damaged.jar").write_bytes(whole[:at] + byte + whole[at + 1 :])
        try:
            SearchPath([], [Path("damaged.jar")]).find("m/é.javam")
        except MacroError as failure:
            refused += 1
            assert str(failure).startswith("damaged.jar")
    assert refused > 100
