"""`require` lines: what each form means."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from macrojava.java import tokens
from macrojava.text.diagnostics import Location, error

_NAME = r"(?!\d)[^\s.:*;/\\]+"
_TARGET = re.compile(rf"({_NAME}(?:\.{_NAME})*)(?:(\.\*)|(::?)(\*|{_NAME}(?:\.{_NAME})*(?:\.\*)?)?)?")


class Require(NamedTuple):
    kind: Literal["macro", "static", "type"]
    #: A file such as `a.F`, or a package if `item` is None.
    target: str
    #: A macro's name or `*`; for Java, what is imported from the file's package.
    item: str | None
    location: Location | None

    @property
    def file(self) -> str:
        return self.target.replace(".", "/") + (".javam" if self.kind == "macro" else ".java")

    @property
    def imported(self) -> str:
        """The name in the `import` that it becomes."""
        return f"{self.target}.*" if self.item is None else f"{self.target.rpartition('.')[0]}.{self.item}"

    @property
    def java(self) -> str:
        keywords = "import static" if self.kind == "static" else "import"
        return "" if self.kind == "macro" else f"{keywords} {self.imported};"


def read_require(kind: Literal["macro", "static", "type"], text: str, location: Location | None) -> Require:
    """`text` is what stands between the opening words and the semicolon."""
    found = _TARGET.fullmatch(re.sub(r"\s*([.:*])\s*", r"\1", re.sub(tokens.COMMENT, " ", text)).strip())
    if found is None:
        raise error(
            f"`{text}` names no file or package; write `a.File`, `a.File:Name`, `a.File:*` or `a.*`", location
        )
    target, star, colons, item = found.groups()
    package, _, stem = target.rpartition(".")
    if kind == "macro":
        if item and "." in item:
            raise error(
                f"`{item}` is not a macro's name: nothing can be required from inside a macro", location
            )
        return Require(kind, target, None if star else item or stem, location)
    if not (package or star):
        raise error(f"Java cannot import `{target}` from the unnamed package", location)
    item = None if star else f"{stem}.{item}" if colons == "::" and item else item or stem
    if item == "*":
        return Require(kind, target, f"{stem}.*" if kind == "static" else "*", location)
    if kind == "static" and "." not in (item or ""):
        raise error(f"a static require names a member, as in `{target}::member` or `{target}::*`", location)
    return Require(kind, target, item, location)


def read_option(spec: str) -> Require:
    """A `--require`: what would follow `require macro`."""
    return read_require("macro", spec.strip().removesuffix(";").removeprefix("macro "), Location("--require"))
