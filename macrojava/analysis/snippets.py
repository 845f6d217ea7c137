"""Parts of an expansion, as text that can be read apart from its file."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from macrojava.text.files import NEWLINE
from macrojava.translation.java_file import Expansion
from macrojava.trees.origins import Origin, Piece, computed

#: For quoted text, the offsets at which hygiene lengthened a name, and what it added there.
Renames = dict[Origin, dict[int, str]]

_SUFFIX = re.compile(r"\$[0-9]+")


def renames_in(expansion: Expansion | None) -> Renames:
    renames = Renames()
    for pieces in [expansion.pieces, *(each[1] for each in expansion.files)] if expansion else ():
        for (name, _, end), (origin, *_) in pairwise(pieces):
            if name.call and not (origin.quoted or origin.written) and _SUFFIX.fullmatch(origin.file.text):
                renames.setdefault(name, {})[end] = origin.file.text
    return {origin: added for origin, added in renames.items() if origin.quoted}


def readable(pieces: Iterable[Piece], renames: Renames) -> str:
    """A piece's later lines keep their indentation, measured from the line on which it now starts."""
    lines = [""]
    for origin, start, end in _renamed(pieces, renames):
        first, *later = NEWLINE.split(origin.file.raw_slice(start, end))
        lines[-1] += first
        if later:
            shift = _indent(lines[-1]) - _indent(origin.file.location(start).source_line)
            lines += [" " * (_indent(each) + shift) + each.lstrip(" \t") for each in later]
    return "\n".join(map(str.rstrip, lines)).strip()


def dedented(before: str, text: str) -> str:
    """A stretch of a laid-out file, moved left by the indentation of the line on which it starts."""
    before += text[: len(text) - len(text.lstrip())]
    line = before[max(before.rfind("\n"), before.rfind("\r")) + 1 :]
    return textwrap.dedent(line[: len(line) - len(line.lstrip())] + NEWLINE.sub("\n", text).strip())


def with_added_files(text: str, added: Mapping[str, str]) -> str:
    """The files of `ctx.add_file` follow the file's own text, each under its name."""
    for name, content in sorted(added.items()):
        text += ("\n" if not text.endswith("\n") else "") + f"\n// ---- {name} ----\n{content}"
    return text


def _renamed(pieces: Iterable[Piece], renames: Renames) -> Iterator[Piece]:
    for origin, start, end in pieces:
        for at, suffix in sorted(renames.get(origin, {}).items()):
            if start < at <= end:
                yield from ((origin, start, at), computed(suffix))
                start = at
        yield origin, start, end


def _indent(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip(" \t"))].expandtabs(4))
