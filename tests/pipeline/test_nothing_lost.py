import errno
import itertools
import json
import os
import resource
import shutil
import subprocess
from contextlib import closing, suppress
from pathlib import Path

import pytest

from macrojava.pipeline.folder import OutputFolder
from macrojava.text.diagnostics import MacroError
from tests.pipeline.project import PROGRAM, build, built, read, run, said, save, tree

RECORD = Path("generated/.macrojava/written.jsonl")


def version(number, names="ABC"):
    """Replaces the sources, and returns the output that they should give."""
    shutil.rmtree("src", ignore_errors=True)
    files = {f"p/{name}.java": f"class {name} {{ int n = {number}; }}\n" for name in names}
    save({f"src/{name}": text for name, text in files.items()})
    return {name: text.encode() for name, text in files.items()}


def kept():
    return list(tree("generated/.macrojava/edited").values())


def test_a_foreign_file_is_neither_overwritten_nor_deleted():
    version(1)
    save({"generated/p/A.java": "mine", "generated/p/Mine.java": "mine too"})
    for cache in (True, False):
        assert said(build(cache=cache)).startswith(
            "generated/p/A.java: error: macrojava did not write this file"
        )
    version(2, "")
    Path("src").mkdir()
    built()
    assert tree() == {"p/A.java": b"mine", "p/Mine.java": b"mine too"}


def test_a_file_put_where_output_used_to_be_is_foreign():
    version(1)
    built()
    version(1, "B")
    built()
    save({"generated/p/A.java": "mine"})
    version(1)
    assert build().failed == ["p/A.java"]
    assert read("generated/p/A.java") == "mine"


def test_edited_output_is_restored_and_the_edit_is_kept_aside():
    expected = version(1)
    built()
    save({"generated/p/A.java": "my fix"})
    assert "warning: this file was edited after macrojava wrote it, and has been moved to" in said(built())
    assert (tree(), kept()) == (expected, [b"my fix"])
    assert len(list(Path("generated").rglob("*.java"))) == 3


def test_edited_output_of_a_deleted_source_is_left_in_place():
    version(1)
    built()
    save({"generated/p/A.java": "my fix"})
    version(1, "BC")
    assert "left in place" in said(built())
    assert built().diagnostics == []
    assert read("generated/p/A.java") == "my fix"


@pytest.mark.parametrize(("link", "target"), [("p", "../elsewhere"), ("p/A.java", "../../elsewhere/A.java")])
def test_nothing_is_written_or_deleted_through_a_link_in_the_output(link, target):
    original = version(1, "A")["p/A.java"]
    built()
    shutil.move("generated/p", "elsewhere")
    Path("generated", link).parent.mkdir(exist_ok=True)
    Path("generated", link).symlink_to(target)
    version(2, "A")
    assert build().failed == ["p/A.java"]
    version(2, "B")
    build()
    assert tree("elsewhere") == {"A.java": original}
    assert Path("generated", link).is_symlink()


def test_a_file_may_become_a_folder_and_back():
    for name in ("A.java", "A.java/B.java", "A.java"):
        shutil.rmtree("src", ignore_errors=True)
        save({f"src/{name}": "class A {}"})
        built()
        assert set(tree()) == {name}


def test_without_its_record_a_build_adopts_only_what_is_identical():
    version(1)
    built()
    shutil.rmtree("generated/.macrojava")
    save({"src/p/B.java": "class B {}"})
    report = build()
    assert (report.failed, report.written) == (["p/B.java"], [])
    Path("generated/p/B.java").unlink()
    expected = version(2)
    built()
    assert tree() == expected


DAMAGE = {
    "empty": lambda data: b"",
    "cut": lambda data: data[: len(data) // 2],
    "zeros": lambda data: bytes(len(data)),
    "noise": lambda data: b"\xff\xfe{[\n" * 9,
    "other JSON": lambda data: b"[1]\n{}\n3",
}


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("files", ["cache", "written.jsonl", "cache written.jsonl"])
def test_the_build_after_torn_records_is_right(files, damage):
    version(1, "ABCD")
    built()
    save({"generated/Mine.java": "mine"})
    for file in map(RECORD.with_name, files.split()):
        file.write_bytes(DAMAGE[damage](file.read_bytes()))
    expected = version(2, "ABCD" if " " in files else "ABC")
    built("src/p/A.java")
    built()
    assert tree() == {**expected, "Mine.java": b"mine"}
    assert built().diagnostics == []


def test_a_newer_record_is_refused_and_left_alone():
    version(1)
    save({str(RECORD): '{"format": 2}\n'})
    with pytest.raises(MacroError, match="a newer macrojava wrote this output folder"):
        build()
    assert (tree(), read(RECORD)) == ({}, '{"format": 2}\n')


def test_a_record_cannot_name_a_file_outside_the_folder():
    version(1)
    built()
    digest = json.loads(read(RECORD).splitlines()[1])[1]
    save({str(RECORD): read(RECORD) + "\n" + json.dumps(["../src/p/A.java", digest, ""])})
    built()
    assert Path("src/p/A.java").exists()


def die():
    os._exit(9)


def run_out_of_space():
    raise OSError(errno.ENOSPC, "No space left on device")


def interrupt():
    raise KeyboardInterrupt


def build_until(step, mishap):
    """In a child, strikes just before or after each change to the disk in turn. False once none is left."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] != 0
    steps, status = itertools.count(), 9

    def guarded(change):
        def call(*arguments):
            if next(steps) >= step:
                mishap()
            change(*arguments)
            if mishap is not run_out_of_space and next(steps) == step:
                mishap()

        return call

    try:
        os.replace, os.unlink = guarded(os.replace), guarded(os.unlink)
        with suppress(MacroError):
            build()
        status = int(next(steps) > step)
    finally:
        os._exit(status)


@pytest.mark.parametrize("mishap", [die, run_out_of_space, interrupt])
@pytest.mark.parametrize("first", [True, False], ids=["first build", "later build"])
def test_wherever_a_build_is_stopped_the_next_one_is_right(mishap, first):
    for step in itertools.count():
        shutil.rmtree("generated", ignore_errors=True)
        old = version(1, "ABC")
        if not first:
            built()
        new = version(2, "BCDE")
        if not build_until(step, mishap):
            break
        assert all(data in (old.get(name), new.get(name)) for name, data in tree().items())
        expected = version(3, "CE")
        assert built().diagnostics == []
        assert tree() == expected
    assert step >= 6


def test_a_write_that_the_system_cuts_short_leaves_no_half_file():
    expected = version(1) | {"Big.java": b"//" + b"x" * 50_000}
    Path("src/Big.java").write_bytes(expected["Big.java"])
    result = run(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)))
    assert (result.returncode, "Big.java" in tree()) == (1, False)
    assert "generated/Big.java: error: cannot write this file" in result.stderr
    built()
    assert tree() == expected


def test_a_second_build_waits_and_then_sees_the_latest_sources():
    version(1)
    with closing(OutputFolder(Path("generated"), waiting=pytest.fail)):
        second = subprocess.Popen(PROGRAM, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        assert "waiting for another build" in second.stderr.readline()
        assert tree() == {}
        expected = version(2)
    second.communicate(timeout=60)
    assert (second.returncode, tree()) == (0, expected)


def test_builds_at_once_all_succeed():
    expected = version(1, [f"C{number}" for number in range(200)])
    builds = [subprocess.Popen([*PROGRAM, "-q", "-D", f"N={number}"]) for number in range(3)]
    assert [each.wait(60) for each in builds] == [0, 0, 0]
    assert (tree(), built().diagnostics) == (expected, [])
