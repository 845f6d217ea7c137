"""`lombok.config`: the files in a source's folder and above it, the nearest having the last word."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from macrojava import Diagnostic, ctx

if TYPE_CHECKING:
    from .config_files import Line


def may_use_lombok(text: str) -> bool:
    """The `fieldDefaults` keys change even the files that never mention Lombok."""
    return "lombok" in text or Config().changes_every_class


@lru_cache(maxsize=64)
def _usual_places(current: str, folder: str) -> list[str]:
    """In a folder and in each one above it. Every source file asks, and a `Path` is slow to make."""
    return ["../" * depth + "lombok.config" for depth in range(len(Path(current, folder).resolve().parts))]


def _existing(paths: list[str]) -> Iterator[tuple[str, bytes]]:
    """Each with its content."""
    read = ctx.read
    for path in paths:
        try:
            data = read(path, binary=True)
        except FileNotFoundError:
            continue
        yield path, data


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

    def _obey(self, line: Line) -> None:
        if line.action == "clear":
            self._values.pop(line.key, None)
            self._lists.pop(line.key, None)
        elif line.action == "=":
            self._values[line.key] = line.value
        else:
            others = [each for each in self.items(line.key) if each != line.value]
            self._lists[line.key] = [*others, line.value] if line.action == "+=" else others

    def _bubbling(self) -> Iterator[list[Line]]:
        """Nearest first."""
        places = _usual_places(os.getcwd(), os.path.dirname(ctx.file))  # noqa: PTH109, PTH120
        for path, data in _existing(places):
            from .config_files import ConfigFile, lines_of  # most builds have none

            lines = lines_of(ConfigFile(path), data, self.faults, set())
            yield lines
            if [line.value.lower() for line in lines if line.key == "config.stopBubbling"][-1:] == ["true"]:
                return
