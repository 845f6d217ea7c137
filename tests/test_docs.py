"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from macrojava import build
from macrojava.text import limits
from tests.support.jdk import write_files

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/language.md", "docs/hygiene.md"])
def test_a_pages_files_expand_as_it_shows(page, tmp_path, monkeypatch, java):
    """A Java block that starts with `// src/…` is a source, and with `// generated/…` an output."""
    text = (ROOT / page).read_text("utf-8")
    files = dict(re.findall(r"^```java\n// (\S+)\n(.*?)^```", text, re.M | re.S))
    monkeypatch.chdir(write_files(tmp_path, {name: files[name] for name in files if name.startswith("src/")}))
    assert build().warnings == ()
    shown = {name: content for name, content in files.items() if name.startswith("generated/")}
    assert shown
    assert {name: Path(name).read_text("utf-8") for name in shown} == shown
    java.run(Path("generated"), main=None)
    for command, printed in re.findall(r"^```console\n\$ macrojava (.*?)\n(.*?)^```", text, re.M | re.S):
        done = subprocess.run(
            [sys.executable, "-m", "macrojava", *shlex.split(command)], capture_output=True, text=True
        )
        assert done.stdout + done.stderr == printed


def test_the_api_pages_sessions():
    failed, attempted = doctest.testfile(str(ROOT / "docs/api.md"), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 10) == (0, True)


def test_the_limits_page_has_the_real_values():
    page = (ROOT / "docs/limits.md").read_text("utf-8")
    values = [
        limits.NESTING_CALLS,
        limits.EXPANSION_DEPTH,
        limits.EXPANSION_CALLS,
        limits.EXPANSION_CHARACTERS,
    ]
    expected = [
        *(f"| {each:,} " for each in values),
        f"{limits.FILE_BYTES >> 20} MiB",
        f"{limits.MACRO_SECONDS:g} s",
    ]
    assert [each for each in expected if each not in page] == []


def test_the_readmes_figures_are_those_of_the_performance_page():
    page = (ROOT / "docs/performance.md").read_text("utf-8")
    rows = {cells[0]: cells for cells in (line.strip("| ").split(" | ") for line in page.splitlines())}
    expected = [
        re.search(r"`std.Lombok` on ([\d,]+) files", page)[1],
        rows["the same, and then javac"][3],
        next(cells[3] for name, cells in rows.items() if name.startswith("an application")),
        rows["the same, where each file asks for types"][3],
        rows["nothing changed"][1].split()[0],
        rows["save to output, in watch mode"][1].split()[0],
    ]
    speed = re.search(r"^## Speed\n(.*?)^#", (ROOT / "README.md").read_text("utf-8"), re.M | re.S)[1]
    assert re.findall(r"\d(?:[\d,.]*\d)?", speed) == expected


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.M | re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[2:] if f"docs/{page.name}" not in readme] == []
