"""Reads one `lombok.config`, and checks its lines."""

from __future__ import annotations

import codecs
import difflib
import io
import os
import posixpath
import re
from pathlib import Path
from typing import NamedTuple

from macrojava import Diagnostic, Location, ctx

from .keys import KEYS, WITHOUT_EFFECT

_BY_LOWER_CASE = {key.lower(): key for key in (*KEYS, *WITHOUT_EFFECT)}
_LINE = re.compile(
    r"(?P<verb>clear|import)\s+(?P<what>[^=]+)|(?P<key>[^\s=]+?)\s*(?P<sign>[-+]?=)\s*(?P<value>.*)"
)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip


class Line(NamedTuple):
    key: str
    #: One of `=`, `+=`, `-=` and `clear`.
    action: str
    value: str


class ConfigFile(NamedTuple):
    """A file, relative to the one being expanded. If that is an archive, `entry` is a name in it."""

    path: str
    entry: str = ""

    def __str__(self) -> str:
        path = os.path.normpath(ctx.file.parent / self.path)
        return f"{path}!{self.entry}" if self.entry else path

    def imported(self, written: str) -> ConfigFile:
        """An import may begin with `~`, name variables as `<HOME>`, and name an entry as `a.jar!b.config`."""
        name = re.sub(r"<(\w+)>", lambda variable: os.environ.get(variable[1], ""), written)
        name, _, entry = name.partition("!")
        if self.entry:
            beside = posixpath.join(posixpath.dirname(self.entry), name)
            return ConfigFile(self.path, posixpath.normpath(beside))
        path = Path(self.path).parent / (Path.home() / name[2:] if name[:2] in ("~/", "~\\") else name)
        usual = "lombok.config" if path.suffix in (".jar", ".zip") else ""
        return ConfigFile(str(path), entry.lstrip("/") or usual)

    def read(self) -> bytes | None:
        """None if there is no such file."""
        try:
            data: bytes = ctx.read(self.path, binary=True)
            return _entry_of(data, self.entry) if self.entry else data
        except (FileNotFoundError, KeyError):
            return None


def _entry_of(archive: bytes, name: str) -> bytes:
    import zipfile  # slow to load, and seldom needed

    try:
        return zipfile.ZipFile(io.BytesIO(archive)).read(name)
    except zipfile.BadZipFile:
        raise KeyError(name) from None


def _encoding(data: bytes) -> str:
    """Without a mark, UTF-16 shows by the zero in its first character, which a key or a `#` makes ASCII."""
    unmarked = "utf-16-be" if data[:1] == b"\0" else "utf-16-le" if data[1:2] == b"\0" else "utf-8"
    return next((name for mark, name in _MARKS.items() if data.startswith(mark)), unmarked)


def lines_of(source: ConfigFile, data: bytes, faults: list[Diagnostic], seen: set[str]) -> list[Line]:
    """With those of the files that it imports. Wrong ones go to `faults`."""
    if (shown := str(source)) in seen:
        return []
    seen.add(shown)
    # Files that were joined have a byte-order mark in the middle too.
    text = data.decode(_encoding(data), "replace").replace("\ufeff", "")
    lines: list[Line] = []
    for number, whole in enumerate(text.splitlines(), 1):
        if (written := whole.strip()) and not written.startswith("#"):
            try:
                lines += _meaning(written, source, faults, seen)
            except _FaultyLineError as fault:
                location = Location(shown, number, whole.index(written) + 1, len(written), whole)
                faults.append(Diagnostic(str(fault), location))
    return lines


def _meaning(written: str, source: ConfigFile, faults: list[Diagnostic], seen: set[str]) -> list[Line]:
    if not (parts := _LINE.fullmatch(written)):
        raise _FaultyLineError("expected `key = value`, `key += value`, `key -= value`, `clear` or `import`")
    if parts["verb"] != "import":
        return _checked(Line(parts["key"] or parts["what"], parts["sign"] or "clear", parts["value"] or ""))
    imported = source.imported(parts["what"])
    if (data := imported.read()) is None:
        raise _FaultyLineError(f"there is no file `{parts['what']}`")
    return lines_of(imported, data, faults, seen)


class _FaultyLineError(Exception):
    pass


def _checked(line: Line) -> list[Line]:
    if (key := _BY_LOWER_CASE.get(line.key.lower())) is None:
        near = difflib.get_close_matches(line.key.lower(), _BY_LOWER_CASE, n=1, cutoff=0.85)
        hint = f"; did you mean `{_BY_LOWER_CASE[near[0]]}`?" if near else ""
        raise _FaultyLineError(f"Lombok has no key `{line.key}`{hint}")
    if (values := KEYS.get(key)) is None:
        return []
    if line.action != "clear" and values.is_list == (line.action == "="):
        raise _FaultyLineError(f"`{key}` is set with {'`+=` and `-=`' if values.is_list else '`=`'}")
    if line.action != "clear" and not re.fullmatch(values.pattern, line.value, re.IGNORECASE):
        raise _FaultyLineError(f"`{key}` must be {values.wanted}")
    return [line._replace(key=key)]
