"""Reads valid.txt and invalid.txt."""

from pathlib import Path
from typing import NamedTuple

_FRAMES = {
    "unit": "@",
    "member": "class Main { @ }",
    "statement": "class Main { void f() { @ } }",
    "expression": "class Main { void f() { Object o = ( @ ); } }",
}


class Case(NamedTuple):
    line: str
    text: str
    release: int | None


def table(name):
    cases = []
    for line in Path(__file__).with_name(name).read_text("utf-8").splitlines():
        if line.startswith("["):
            frame, *release = line.strip("[]").split()
        elif line and not line.startswith("#"):
            text = _FRAMES[frame].replace("@", line.replace("⏎", "\n"))
            cases.append(Case(line, text, int(*release) or None))
    return cases


VALID, INVALID = table("valid.txt"), table("invalid.txt")
