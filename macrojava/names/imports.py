"""What a file's prelude says: its package and its imports."""

from __future__ import annotations

from typing import NamedTuple

from macrojava.java.tokens import tokens_in
from macrojava.names.spelling import dotted
from macrojava.trees.cursor import Cursor


class Import(NamedTuple):
    #: All but the last name.
    qualifier: str
    #: The last name, or `*`.
    name: str
    static: bool = False

    @classmethod
    def of(cls, text: str) -> Import:
        """From what follows the keyword, such as `static a.B.c`."""
        qualifier, _, name = text.split()[-1].rpartition(".")
        return cls(qualifier, name, len(text.split()) > 1)

    @property
    def qualified(self) -> str:
        return f"{self.qualifier}.{self.name}" if self.qualifier else self.name

    def __str__(self) -> str:
        return f"static {self.qualified}" if self.static else self.qualified


def imports_in(prelude: Cursor) -> list[tuple[Import | None, Cursor]]:
    """Each import with the name in it. The import of a module is None."""
    found: list[tuple[Import | None, Cursor]] = []
    for declaration in prelude.named("importDeclaration"):
        text = declaration.tree.source.text
        for name in declaration.named("qualifiedIdentifier"):
            keywords = [each[0] for each in tokens_in(text, declaration.start, name.start)]
            is_starred = any(each[0] == "*" for each in tokens_in(text, name.stop, declaration.stop))
            written = Import.of(dotted(name) + ".*" if is_starred else dotted(name))
            found.append(
                (None if "module" in keywords else written._replace(static="static" in keywords), name)
            )
    return found


def package_in(prelude: Cursor) -> str | None:
    """None if it has no package line."""
    lines = prelude.named("packageDeclaration")
    return dotted(lines[0].children()[-1]) if lines else None
