"""The cases that print, as one program."""

import tomllib
from pathlib import Path

CASES = Path(__file__).parent / "cases"
PROGRAMS = sorted(each.with_suffix(".java") for each in CASES.rglob("*.stdout"))
#: The classes that cases use, and know only through javac.
NEIGHBOURS = [
    each
    for each in sorted(CASES.rglob("*.java"))
    if not any(each.with_suffix(ending).exists() for ending in (".stdout", ".errors"))
]
DEFINES = tomllib.loads((CASES / "conditional/cases.toml").read_text("utf-8"))["define"]


def main_of(programs):
    calls = "".join(f"{path.stem}.main(args);" for path in programs)
    return f"public class Main {{ public static void main(String[] args) throws Exception {{ {calls} }} }}"


def printed_by(programs):
    return "".join(path.with_suffix(".stdout").read_text("utf-8") for path in programs)
