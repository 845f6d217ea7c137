"""Which files are cases. Every pytest run may import this, so it imports nothing of macrojava."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

SUITE_NAME = "cases.toml"
#: The endings of the files that say what a case should give.
EXPANDED, ERRORS, STDOUT = ".expanded", ".errors", ".stdout"
SOURCE_ENDINGS = (".java", ".javam")


def expectations(source: Path) -> list[str]:
    """The endings of a source's expected files. It is a case if it has any."""
    if source.suffix == ".java":
        return [each for each in (ERRORS, EXPANDED, STDOUT) if source.with_suffix(each).is_file()]
    # Beside `A.java` and `A.javam`, `A.errors` is the Java file's.
    is_alone = source.suffix == ".javam" and not source.with_suffix(".java").is_file()
    return [ERRORS] if is_alone and source.with_suffix(ERRORS).is_file() else []


def files_under(folder: Path, *endings: str) -> Iterator[Path]:
    """In name order, without hidden files and folders."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(each for each in folders if not each.startswith("."))
        yield from (Path(parent, each) for each in sorted(names) if each.endswith(endings) and each[0] != ".")


def source_of(expected: Path) -> Path | None:
    """The case that an expected file belongs to."""
    sources = (expected.with_suffix(each) for each in SOURCE_ENDINGS)
    return next((each for each in sources if each.is_file() and expected.suffix in expectations(each)), None)


def is_ours(source: Path) -> bool:
    """Whether a case is surely macrojava's. Other projects keep a `.stdout` beside a `.java` file too."""
    if source.suffix == ".javam" or b"require macro" in source.read_bytes():
        return True
    return any((each / name).is_file() for each in source.parents for name in (SUITE_NAME, "macrojava.toml"))
