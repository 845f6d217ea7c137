import shutil
import time
import zipfile
from pathlib import Path

import pytest

from macrojava.pipeline import cache
from macrojava.pipeline.stamps import stamp_of
from tests.pipeline.project import adder, build, built, edit_in_disguise, macro, read, said, save, tree, user

PLAIN = "class Plain { int n = 1; }\n"


def project(body="return '1'", **options):
    save({"src/m/Value.javam": macro(body, **options), "src/A.java": user("A"), "src/Plain.java": PLAIN})


def test_an_unchanged_project_is_neither_translated_nor_touched():
    project()
    built()
    before = {path: stamp_of(path) for path in Path("generated").rglob("*.java*")}
    Path("src/A.java").touch()
    assert built().translated == []
    assert built(cache=False).translated == ["A.java", "Plain.java", "m/Value.javam"]
    assert {path: stamp_of(path) for path in before} == before


def test_a_changed_macro_redoes_its_users_only():
    project()
    built()
    save({"src/m/Value.javam": macro("return '2'")})
    report = built()
    assert (report.translated, report.written) == (["A.java", "m/Value.javam"], ["A.java"])
    assert "x = 2;" in read("generated/A.java")


@pytest.mark.parametrize("pause", [0, 0.1])
@pytest.mark.parametrize(
    ("file", "output"),
    [("src/Plain.java", "Plain.java"), ("src/m/Value.javam", "A.java"), ("src/m/helper.py", "A.java")],
)
def test_an_edit_that_keeps_size_and_time_is_caught(file, output, pause):
    project("return str(helper.N * 1)", header="python {\n    from m import helper\n}")
    save({"src/m/helper.py": "N = 1\n"})
    time.sleep(pause)
    built()
    edit_in_disguise(file, " 1", " 7")
    built()
    assert "= 7;" in read(f"generated/{output}")


def test_a_file_that_a_macro_reads_is_a_dependency_even_while_missing():
    project("return ctx.read('n.txt')")
    assert build().failed == ["A.java"]
    for number in "12":
        save({"src/n.txt": number})
        assert built().translated == ["A.java"]
        assert f"x = {number};" in read("generated/A.java")


def test_a_package_wide_require_sees_a_new_macro_file():
    project()
    save({"src/A.java": user("A", "m.*", "value! + other")})
    built()
    other = macro("return '9'", "Other").replace("other!", "other")
    save({"src/m/Other.javam": other})
    built()
    assert "1 + 9" in read("generated/A.java")


def test_changed_defines_redo_the_build():
    project("return ctx.defines.get('N', '0')")
    for defines, value in [({}, 0), ({"N": "5"}, 5), ({"N": "6"}, 6), ({}, 0)]:
        built(defines=defines)
        assert f"x = {value};" in read("generated/A.java")


def test_a_build_of_named_files_does_not_vouch_for_the_others():
    project("return ctx.defines['N']")
    built(defines={"N": "1"})
    built("src/Plain.java", defines={"N": "2"})
    built(defines={"N": "2"})
    assert "x = 2;" in read("generated/A.java")


def test_another_version_of_macrojava_redoes_the_build(monkeypatch):
    project()
    built()
    monkeypatch.setattr(cache, "__version__", "99")
    assert len(built().translated) == 3


def test_output_of_a_deleted_source_goes_with_its_map_and_empty_folders():
    project()
    save({"src/p/q/B.java": user("B")})
    built()
    assert Path("generated/.macrojava/maps/p/q/B.java.json").is_file()
    shutil.rmtree("src/p")
    assert built().removed == ["p/q/B.java"]
    assert not list(Path("generated").rglob("p"))


@pytest.mark.parametrize("lost", ["A.java", ".macrojava/maps/A.java.json"])
def test_deleted_output_is_restored(lost):
    project()
    built()
    before = tree(maps=True)
    Path("generated", lost).unlink()
    built()
    assert tree(maps=True) == before


def test_a_failed_file_has_no_output_and_is_reported_again():
    project()
    built()
    save({"src/m/Value.javam": macro("ctx.error('no good')")})
    first, second = build(), build()
    assert "src/A.java:3:16: error: no good" in said(first)
    assert second.diagnostics == first.diagnostics
    assert set(tree(maps=True)) == {"Plain.java"}


def test_a_file_has_a_source_map_only_if_something_in_it_moves():
    project("return '1'")
    save(
        {
            "src/B.java": "require macro m.Value;\nclass B { }",
            "src/C.java": "require macro m.Value; class C { }",
        }
    )
    built()
    assert set(tree("generated/.macrojava/maps")) == {"A.java.json", "C.java.json"}


def test_a_warning_is_shown_again_from_the_cache():
    project("ctx.warn('mind this')\nreturn '1'")
    first, second = built(), built()
    assert "warning: mind this" in said(first)
    assert (second.translated, second.diagnostics) == ([], first.diagnostics)


def test_a_broken_macro_file_is_reported_though_nothing_uses_it():
    save({"src/m/Value.javam": "package m;\nmacro Value as\n"})
    assert build().failed == ["m/Value.javam"]


def test_a_copied_project_reuses_its_cache_and_follows_its_own_files(monkeypatch, tmp_path_factory):
    project("return ctx.read('n.txt')")
    save({"src/n.txt": "1"})
    built()
    monkeypatch.chdir(shutil.copytree(".", tmp_path_factory.mktemp("copy") / "project"))
    save({"src/n.txt": "2"})
    assert built().translated == ["A.java"]
    assert "x = 2;" in read("generated/A.java")


def test_the_output_is_the_same_in_any_folder():
    project()
    shutil.copytree("src", "far/away/source")
    built()
    built(sources=Path("far/away/source").resolve(), output="other")
    assert tree("other") == tree()


def test_an_added_file_lasts_as_long_as_some_call_adds_it():
    project(adder("made.Made"))
    save({"src/B.java": user("B")})
    built()
    Path("src/A.java").unlink()
    assert built().removed == ["A.java"]
    Path("generated/made/Made.java").unlink()
    assert built().written == ["made/Made.java"]
    save({"src/B.java": "class B {}"})
    assert built("src/B.java").removed == ["made/Made.java"]


def test_an_added_file_may_not_take_the_place_of_a_source():
    project(adder("Plain"))
    assert "A.java:3:16: error: the added file `Plain.java` collides with the source" in said(build())
    assert tree() == {"Plain.java": PLAIN.encode()}


def test_different_added_files_of_one_name_collide_whichever_came_first():
    save({"src/m/Value.javam": macro(adder("Made")), "src/B.java": user("B")})
    built()
    save({"src/m/Other.javam": macro(adder("Made", "class Made { }"), "Other")})
    save({"src/A.java": user("A", "m.Other", "other!")})
    assert build("src/A.java").failed == ["A.java"]
    report = build()
    assert "B.java:3:16: error: the added file `Made.java` collides with a different one" in said(report)
    assert "A.java:3:16: note: the other one is added here" in said(report)
    assert build(output="clean").diagnostics == report.diagnostics
    assert tree("clean") == tree()


@pytest.mark.parametrize("name", ["../Out", "a/../../Out", ".macrojava.x", ""])
def test_an_added_file_cannot_leave_the_output_folder(name):
    project(adder(name))
    assert build().failed == ["A.java"]
    assert {path.name for path in Path().rglob("*.java")} == {"A.java", "Plain.java"}


@pytest.mark.parametrize("library", ["lib", "lib.jar"])
def test_the_java_files_that_a_library_needs_come_and_go_with_its_users(library):
    def publish(number):
        save(
            {
                "lib/m/Value.javam": macro("return 'm.Runtime.N'", header="require m.Runtime;"),
                "lib/m/Runtime.java": "package m;\nrequire m.Deep;\npublic class Runtime { }\n",
                "lib/m/Deep.java": f"package m;\nclass Deep {{ int n = {number}; }}\n",
                "lib/m/Unused.java": "package m;\nclass Unused { }\n",
            }
        )
        with zipfile.ZipFile("lib.jar", "w") as jar:
            for name, data in tree("lib").items():
                jar.writestr(name, data)

    save({"src/A.java": user("A")})
    for number in (1, 2):
        publish(number)
        built(libraries=[library])
        assert set(tree()) == {"A.java", "m/Runtime.java", "m/Deep.java"}
        assert f"n = {number}" in read("generated/m/Deep.java")
    assert built(libraries=[library]).translated == []
    save({"src/A.java": PLAIN})
    built(libraries=[library])
    assert set(tree()) == {"A.java"}


def test_a_library_that_is_not_utf_8_is_read_in_the_builds_charset():
    save({"src/A.java": user("A"), "lib/m/Value.javam": "", "lib/m/Needed.java": ""})
    Path("lib/m/Value.javam").write_text(macro("return '\"ü\"'", header="require m.Needed;"), "latin-1")
    Path("lib/m/Needed.java").write_text("package m; class Needed { char é; }", "latin-1")
    built(libraries=["lib"], charset="ISO-8859-1")
    assert b'"\xfc"' in tree()["A.java"]
    assert b"char \xe9;" in tree()["m/Needed.java"]
