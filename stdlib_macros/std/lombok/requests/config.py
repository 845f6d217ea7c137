"""`lombok.config`: the files in a source's folder and above it, the nearest having the last word."""

from __future__ import annotations

import codecs
import difflib
import io
import os
import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from macrojava import Diagnostic, Location, ctx

from .keys import KEYS, WITHOUT_EFFECT

_FILE = "lombok.config"
_BY_LOWER_CASE = {key.lower(): key for key in (*KEYS, *WITHOUT_EFFECT)}
_LINE = re.compile(
    r"(?P<verb>clear|import)\s+(?P<what>[^=]+)|(?P<key>[^\s=]+?)\s*(?P<sign>[-+]?=)\s*(?P<value>.*)"
)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip


class _Line(NamedTuple):
    key: str
    #: One of `=`, `+=`, `-=` and `clear`.
    action: str
    value: str


class _Source(NamedTuple):
    """A file, relative to the one being expanded. If that is an archive, `entry` is a name in it."""

    path: str
    entry: str = ""

    def __str__(self) -> str:
        path = os.path.normpath(ctx.file.parent / self.path)
        return f"{path}!{self.entry}" if self.entry else path

    def imported(self, written: str) -> _Source:
        """An import may begin with `~`, name variables as `<HOME>`, and name an entry as `a.jar!b.config`."""
        name = re.sub(r"<(\w+)>", lambda variable: os.environ.get(variable[1], ""), written)
        name, _, entry = name.partition("!")
        if self.entry:
            return _Source(self.path, posixpath.normpath(posixpath.join(posixpath.dirname(self.entry), name)))
        path = Path(self.path).parent / (Path.home() / name[2:] if name[:2] in ("~/", "~\\") else name)
        return _Source(str(path), entry.lstrip("/") or (_FILE if path.suffix in (".jar", ".zip") else ""))

    def text(self) -> str | None:
        try:
            data: bytes = ctx.read(self.path, binary=True)
            data = _entry_of(data, self.entry) if self.entry else data
        except (FileNotFoundError, KeyError):
            return None
        # Files that were joined have a byte-order mark in the middle too.
        return data.decode(_encoding(data), "replace").replace("\ufeff", "")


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


def may_use_lombok(text: str) -> bool:
    """The `fieldDefaults` keys change even the files that never mention Lombok."""
    return "lombok" in text or Config().changes_every_class


@lru_cache(maxsize=64)
def _usual_places(current: str, folder: str) -> list[_Source]:
    """In a folder and in each one above it. Every source file asks, and a `Path` is slow to make."""
    return [_Source("../" * depth + _FILE) for depth in range(len(Path(current, folder).resolve().parts))]


class Config:
    """The settings for the file that is being expanded. Keys are given without `lombok.`."""

    def __init__(self) -> None:
        #: The lines that have no effect because they are wrong.
        self.faults: list[Diagnostic] = []
        self._values: dict[str, str] = {}
        self._lists: dict[str, list[str]] = {}
        for lines in reversed(list(self._bubbling())):
            for line in lines:
                self._obey(line._replace(key=line.key.removeprefix("lombok.")))

    def text(self, key: str, default: str = "") -> str:
        return self._values.get(key, default)

    def choice(self, key: str, default: str = "") -> str:
        """In lower case."""
        return self.text(key, default).lower()

    def flag(self, key: str, default: bool = False) -> bool:
        return self.choice(key) == "true" if key in self._values else default

    def items(self, key: str) -> list[str]:
        return self._lists.get(key, [])

    @property
    def changes_every_class(self) -> bool:
        return self.flag("fieldDefaults.defaultPrivate") or self.flag("fieldDefaults.defaultFinal")

    def _obey(self, line: _Line) -> None:
        if line.action == "clear":
            self._values.pop(line.key, None)
            self._lists.pop(line.key, None)
        elif line.action == "=":
            self._values[line.key] = line.value
        else:
            others = [each for each in self.items(line.key) if each != line.value]
            self._lists[line.key] = [*others, line.value] if line.action == "+=" else others

    def _bubbling(self) -> Iterator[list[_Line]]:
        """Nearest first."""
        for source in _usual_places(os.getcwd(), os.path.dirname(ctx.file)):  # noqa: PTH109, PTH120
            if not (lines := self._read(source, set())):
                continue
            yield lines
            if [line.value.lower() for line in lines if line.key == "config.stopBubbling"][-1:] == ["true"]:
                return

    def _read(self, source: _Source, seen: set[str]) -> list[_Line] | None:
        """With the lines of the files that it imports. None if there is no such file."""
        if (text := source.text()) is None:
            return None
        if (shown := str(source)) in seen:
            return []
        seen.add(shown)
        lines: list[_Line] = []
        for number, whole in enumerate(text.splitlines(), 1):
            if (written := whole.strip()) and not written.startswith("#"):
                try:
                    lines += self._meaning(written, source, seen)
                except _FaultyLineError as fault:
                    location = Location(shown, number, whole.index(written) + 1, len(written), whole)
                    self.faults.append(Diagnostic(str(fault), location))
        return lines

    def _meaning(self, written: str, source: _Source, seen: set[str]) -> list[_Line]:
        if not (parts := _LINE.fullmatch(written)):
            raise _FaultyLineError(
                "expected `key = value`, `key += value`, `key -= value`, `clear` or `import`"
            )
        if parts["verb"] != "import":
            return _checked(
                _Line(parts["key"] or parts["what"], parts["sign"] or "clear", parts["value"] or "")
            )
        if (imported := self._read(source.imported(parts["what"]), seen)) is None:
            raise _FaultyLineError(f"there is no file `{parts['what']}`")
        return imported


class _FaultyLineError(Exception):
    pass


def _checked(line: _Line) -> list[_Line]:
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
