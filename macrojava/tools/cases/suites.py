"""The settings of a folder of cases: the project's, under those of each `cases.toml` on the way to it."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from macrojava.pipeline.settings import (
    Settings,
    UsageError,
    config_in,
    load_settings,
    place_of,
    read_table,
    usage_error,
)
from macrojava.text.diagnostics import Note, suggestion
from macrojava.tools.cases.finding import SUITE_NAME

#: Gives a project's settings from its `macrojava.toml`, or from none.
Project = Callable[[Path | None], Settings]

#: The keys that `macrojava.toml` has too, with their fields of `Settings`.
_SHARED_KEYS = {
    "source": "sources",
    "library": "libraries",
    "require": "requires",
    "define": "defines",
    "class-path": "class_path",
    "release": "release",
    "layout": "layout",
    "charset": "charset",
    "macro-timeout": "macro_timeout",
}
_KEYS = (*_SHARED_KEYS, "javac", "run-timeout")


class Suite(NamedTuple):
    """All its paths are absolute."""

    settings: Settings
    javac: tuple[str, ...] = ()
    run_seconds: float = 30


def suite_of(folder: Path, project: Project) -> Suite:
    """`folder` is absolute. The search for settings goes up from it, as far as a `macrojava.toml`."""
    layers, config = [], None
    for each in (folder, *folder.parents):
        if (each / SUITE_NAME).is_file():
            layers.append(each / SUITE_NAME)
        if config := config_in(each):
            break
    settings = project(config)
    sources = tuple(each.resolve() for each in settings.sources if each.is_dir())
    libraries = tuple(map(Path.resolve, settings.libraries))
    class_path = tuple(map(Path.resolve, settings.class_path))
    suite = Suite(settings._replace(sources=sources, libraries=libraries, class_path=class_path))
    for layer in reversed(layers):
        file, table = read_table(layer)
        for key, value in table.items():
            try:
                suite = _with(suite, key, value, layer.parent)
            except UsageError as failure:
                place = place_of(file, key)
                raise UsageError(*(each._replace(location=place) for each in failure.diagnostics)) from None
    return suite


def _with(suite: Suite, key: str, value: object, folder: Path) -> Suite:
    if key == "javac":
        return suite._replace(javac=_strings(key, value))
    if key == "run-timeout":
        if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value <= 86_400:
            raise usage_error(f"`{key}` must be a number of seconds above 0, and at most a day")
        return suite._replace(run_seconds=value)
    if key not in _SHARED_KEYS:
        known = Note(f"the settings of cases are {', '.join(_KEYS)}")
        raise usage_error(f"unknown setting `{key}`{suggestion(key, _KEYS)}", None, known)
    field = _SHARED_KEYS[key]
    old, new = getattr(suite.settings, field), getattr(load_settings(None, **{field: value}), field)
    if field in ("sources", "libraries", "class_path"):
        new = tuple(dict.fromkeys(_existing(folder, new) + old))
    elif field == "requires":
        new = old + new
    elif field == "defines":
        new = {**old, **new}
    return suite._replace(settings=suite.settings._replace(**{field: new}))


def _strings(key: str, value: object) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(each, str) and "\0" not in each for each in value):
        raise usage_error(f"`{key}` must be a list of strings")
    return tuple(value)


def _existing(folder: Path, names: tuple[str | Path, ...]) -> tuple[Path, ...]:
    for name in names:
        path = folder / name
        if not (path.parent if path.name == "*" else path).exists():
            raise usage_error(f"`{name}` does not exist", None, Note("the path counts from this file"))
    return tuple((folder / name).resolve() for name in names)
