"""What a build tool knows of one set of sources. docs/build-formats.md has the format of its file."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from macrojava.files.dependencies import read_file
from macrojava.pipeline.settings import Settings, load_settings, usage_error
from macrojava.text.diagnostics import Location, MacroError, Note

VERSION = 1
_PATH_LISTS = ("source", "library", "class-path")


class ProjectDescription(NamedTuple):
    #: The module's folder, from which all the paths are seen.
    folder: Path
    config: str | None
    #: By the keys of `macrojava.toml`.
    table: Mapping[str, object]

    def listed(self, key: str) -> list[str]:
        value = self.table.get(key, [])
        return [str(each) for each in (value if isinstance(value, list) else [value])]

    def paths(self, key: str) -> list[Path]:
        return [self._located(each) for each in self.listed(key)]

    def settings(self, flags: Mapping[str, object], config: Path | None = None) -> Settings:
        """Flags override the description, which overrides `macrojava.toml` but adds to its libraries."""
        config = config or (self._located(self.config) if self.config else None)
        table = {**self.table, **{key: self.paths(key) for key in _PATH_LISTS if key in self.table}}
        if "output" in table:
            table["output"] = self._located(table["output"])
        table["library"] = [*load_settings(config).libraries, *self.paths("library")]
        return load_settings(config, table, **flags)

    def _located(self, path: object) -> Path:
        """In the module's own folder it stays as the plugin spelt it, so that the two share one cache."""
        folder = Path() if self.folder == Path.cwd() else self.folder
        return Path(os.path.normpath(folder / str(path)))


def read_description(path: Path, folder: Path) -> ProjectDescription:
    place = Location(str(path))
    try:
        content = json.loads(read_file(path))
    except MacroError as failure:
        raise usage_error(failure.diagnostics[0].message, place) from None
    except (ValueError, RecursionError):
        content = None
    match content:
        case {"version": int(version)} if version > VERSION:
            message = f"a newer macrojava wrote this description of a project (version {version})"
            raise usage_error(message, place, Note("upgrade macrojava to the version of the build's plugin"))
        case {"version": 1, "settings": dict(table)} if isinstance(content.get("config"), str | None):
            return ProjectDescription(folder, content.get("config"), table)
    raise usage_error("this is not a description of a project", place)
