"""The text that stands for one file's expansion, in `expand` and in a case's `.expanded` file."""

from __future__ import annotations

from collections.abc import Mapping


def with_added_files(text: str, added: Mapping[str, str]) -> str:
    """The files of `ctx.add_file` follow the file's own text, each under its name."""
    for name, content in sorted(added.items()):
        text += ("\n" if not text.endswith("\n") else "") + f"\n// ---- {name} ----\n{content}"
    return text
