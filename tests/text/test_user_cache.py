"""The cache of compiled code changes no result, whatever happens to its folder."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from macrojava.text import user_cache
from tests.support.jdk import write_files

KEY, OTHER = user_cache.key_of("one"), user_cache.key_of("two")
has_modes = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "macrojava"


def test_what_is_kept_is_recalled(folder):
    user_cache.keep(KEY, ("text", {1}))
    assert (user_cache.recall(KEY), user_cache.recall(OTHER)) == (("text", {1}), None)


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-1], lambda data: data[:-1] + b"?"])
def test_a_torn_entry_is_not_there(damage, folder):
    user_cache.keep(KEY, "text")
    entry = folder / "code" / KEY
    entry.write_bytes(damage(entry.read_bytes()))
    assert user_cache.recall(KEY) is None


def test_an_entry_under_another_name_is_not_there(folder):
    user_cache.keep(KEY, "text")
    (folder / "code" / KEY).rename(folder / "code" / OTHER)
    assert user_cache.recall(OTHER) is None


@has_modes
def test_an_entry_that_others_could_write_is_not_there(folder):
    user_cache.keep(KEY, "text")
    (folder / "code" / KEY).chmod(0o620)
    assert user_cache.recall(KEY) is None


@has_modes
def test_a_folder_that_others_could_write_to_is_not_used(folder):
    folder.mkdir()
    folder.chmod(0o1777)
    user_cache.keep(KEY, "text")
    assert (user_cache.cache_folder(), list(folder.iterdir())) == (None, [])


@has_modes
def test_nothing_of_another_user_is_used(folder, monkeypatch):
    user_cache.keep(KEY, "text")
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    assert (user_cache.cache_folder(), user_cache.recall(KEY)) == (None, None)


def test_the_older_half_of_a_full_cache_goes(tmp_path):
    for age in range(6):
        (entry := tmp_path / str(age)).touch()
        os.utime(entry, (100 - age, 100 - age))
    user_cache.prune(tmp_path, 6)
    assert len(list(tmp_path.iterdir())) == 6
    user_cache.prune(tmp_path, 5)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["0", "1", "2"]


def test_a_later_start_compiles_nothing_and_sees_each_edit(folder, tmp_path):
    def expanded(syntax, value, seed):
        macro = f'python {{ from helper import f }} macro M as literal : "m!" {syntax} {{ return f(a) }}'
        files = {
            "M.javam": macro,
            "helper.py": f"def f(a): return str(a) + '{value}'",
            "A.java": "require macro M; class A { int é = m! 1 2; }",
        }
        command = [sys.executable, "-m", "macrojava", "expand", str(Path("src/A.java"))]
        write_files(tmp_path / "src", files)
        seeded = {**os.environ, "PYTHONHASHSEED": seed}
        done = subprocess.run(command, cwd=tmp_path, env=seeded, capture_output=True, encoding="utf-8")
        return done.stdout.partition("= ")[2].partition(";")[0] or done.stderr

    def entries():
        return {each: each.stat().st_ino for each in (folder / "code").iterdir()}

    assert expanded("a:literal literal", 0, "1") == "10"
    first = entries()
    assert expanded("a:literal literal", 0, "2") == "10"
    assert len(first) > 30 and entries() == first
    for each in list(first)[::2]:
        each.write_bytes(each.read_bytes()[:-9])
    assert expanded("literal a:literal", 7, "3") == "27"


STARTS = """import sys, macrojava
print(macrojava.expand('require macro M; class A { int a = m! 1 + 2; }', "src"))
print("macrojava.engine.core" in sys.modules)
"""


def test_a_later_start_loads_no_grammar_compiler_and_gives_the_same_warnings(folder, tmp_path):
    def started(syntax):
        body = 'return `expression[ #(a[0].parse_as("literal")) * #@||,|| b ]`'
        macro = f'macro M as literal : "m!" {syntax} {{ {body} }}'
        write_files(tmp_path / "src", {"M.javam": macro})
        command = [sys.executable, "-c", STARTS]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True).stdout

    def warnings():
        command = [sys.executable, "-m", "macrojava", "build", "--no-cache"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8").stderr

    first, second = (started('a:literal "+" b:literal') for _ in range(2))
    assert "a = 1 * 2;" in first
    assert (first.split()[-1], second) == ("True", first.replace("True", "False"))
    started('a:literal ("+" | "+") b:literal')
    assert "never reached" in warnings() == warnings()
