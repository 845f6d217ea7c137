"""Runs the cases in tests/cases/*.txt: small source trees, with what must come of them.

A case starts with `=== name` and any lines of explanation. Its sections:

    -- src/PATH [crlf|cr] [ENCODING] --   a file, saved that way
    -- args --          more arguments for `macrojava build`; `check` as the first runs that instead
    -- javac --         more arguments for javac
    -- stdout --        what Main prints; the output is compiled and run
    -- out/PATH --      the whole text of an output file
    -- error --         the build fails, and reports each of these lines
    -- diagnostics --   the whole text of the errors and warnings

A case named `shared` only lends its files to the cases after it. A case with `jdk N` in its
explanation is reported as skipped if no JDK is new enough to compile it. One with `asks javac N` is built
with the newest JDK. UPDATE_CASES=1 rewrites the `out/` and `diagnostics` sections with what came out.

Each case is built three ways, which must give the same output and the same diagnostics. One whose
explanation says `copied unread` has a faulty file that a build passes by, so it is not parsed in full.
"""

import os
import re
import shlex
import shutil
from pathlib import Path

import pytest

from macrojava.pipeline.settings import Settings
from macrojava.tools.cli import main
from tests.support.jdk import newest_jdk

SECTION = r"^-- (.+) --\n"


def split(pattern, text):
    parts = re.split(pattern, text, flags=re.M)
    return list(zip(parts[1::2], parts[2::2], strict=True))


def cases():
    for path in sorted(Path(__file__).with_name("cases").glob("*.txt")):
        shared = []
        for name, text in split(r"^=== (.+)\n", path.read_text("utf-8")):
            if name == "shared":
                shared = split(SECTION, text)
            else:
                yield pytest.param(path, name, text, shared, id=f"{path.stem}/{name}")


def save(header, text):
    name, *options = header.split()
    for option, line_end in {"crlf": "\r\n", "cr": "\r"}.items():
        if option in options:
            options.remove(option)
            text = text.replace("\n", line_end)
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(text.encode(options[0] if options else "utf-8"))


def compare(path, name, header, expected, actual):
    if os.environ.get("UPDATE_CASES") and actual != expected:
        before, case, after = path.read_text("utf-8").partition(f"=== {name}\n")
        after = after.replace(f"-- {header} --\n{expected}", f"-- {header} --\n{actual}", 1)
        path.write_text(before + case + after, "utf-8")
    else:
        assert actual == expected


def parse_every_body(patch):
    usual = Settings.translator
    patch.setattr(Settings, "translator", lambda *arguments, **_: usual(*arguments, full=True))


def take_the_short_cuts_of_large_files(patch):
    patch.setattr("macrojava.java.skipping.SMALL_TEXT", 0)
    patch.setattr("macrojava.translation.java_file._TINY_TEXT", 0)


def built(arguments, capsys):
    """The exit status, the diagnostics and the Java files of a build into an empty folder."""
    shutil.rmtree("out", ignore_errors=True)
    command = [] if arguments[:1] == ["check"] else ["build"]
    status = main([*command, *arguments, "-s", "src", "-o", "out", "-j", "1", "--quiet"])
    return status, capsys.readouterr().err, {path: path.read_bytes() for path in Path("out").rglob("*.java")}


@pytest.mark.parametrize(("path", "name", "text", "shared"), list(cases()))
def test_case(path, name, text, shared, tmp_path, monkeypatch, capsys, java):
    monkeypatch.chdir(tmp_path)
    sections = dict([*shared, *split(SECTION, text)])
    for header, content in sections.items():
        if header.startswith(("src/", "lib/", "more/")):
            save(header, content)
    explanation = re.split(SECTION, text, flags=re.M)[0]
    if asked := re.search(r"\basks javac (\d+)", explanation):
        if java.version < int(asked[1]):
            pytest.skip(f"the build needs JDK {asked[1]}")
        monkeypatch.setenv("JAVA_HOME", str(newest_jdk()))
    arguments = shlex.split(sections.get("args", ""))
    status, reported, files = built(arguments, capsys)
    outputs = [header for header in sections if header.startswith("out/")]
    assert outputs or sections.keys() & {"stdout", "error", "diagnostics"}, "the case expects nothing"
    assert "Traceback" not in reported
    if "diagnostics" in sections:
        compare(path, name, "diagnostics", sections["diagnostics"], reported)
        assert status == bool(re.search(r'error: |"error"', reported))
    elif "error" in sections:
        assert status == 1, reported
        assert [line for line in sections["error"].splitlines() if line not in reported] == [], reported
    else:
        assert status == 0, reported
    for header in outputs:
        compare(path, name, header, sections[header], Path(header).read_text("utf-8"))
    in_full = [] if "copied unread" in explanation else [parse_every_body]
    for other_way in (*in_full, take_the_short_cuts_of_large_files):
        with monkeypatch.context() as patch:
            other_way(patch)
            assert built(arguments, capsys) == (status, reported, files), other_way.__name__
    needed = re.search(r"\bjdk (\d+)", explanation)
    if "stdout" in sections:
        if needed and java.version < int(needed[1]):
            pytest.skip(f"the output needs JDK {needed[1]} to compile")
        printed = java.run(Path("out"), options=shlex.split(sections.get("javac", "")))
        assert printed.rstrip() == sections["stdout"].rstrip()
