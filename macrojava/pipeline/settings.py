"""What a build is asked to do, from `macrojava.toml`, flags or keywords."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from macrojava.files.dependencies import read_file
from macrojava.files.jars import class_path_entries
from macrojava.files.search import SearchPath
from macrojava.text import charsets, limits
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, suggestion
from macrojava.text.files import TextFile

if TYPE_CHECKING:
    from macrojava.translation.translator import Helper, Translator

CONFIG_NAME = "macrojava.toml"
LAYOUTS = ("lines", "pretty")
FORMATS = ("text", "json")
_YEAR = 365 * 24 * 3600


class UsageError(MacroError):
    """The request is wrong, rather than the sources: the command line exits with 2."""


def usage_error(message: str, location: Location | None = None, *notes: Note) -> UsageError:
    return UsageError(Diagnostic(message, location, notes))


class Settings(NamedTuple):
    """Paths stay as the user spelt them, so that diagnostics and depfiles name no particular folder."""

    sources: tuple[Path, ...] = (Path("src"),)
    output: Path = Path("generated")
    charset: str = "UTF-8"
    defines: Mapping[str, str] = {}
    requires: tuple[str, ...] = ()
    libraries: tuple[Path, ...] = ()
    #: As given: an entry may be `lib/*`, or not exist. `classes` gives the whole class path.
    class_path: tuple[Path, ...] = ()
    #: None where it is not given: the output is then for 17, and javac keeps its own default.
    release: int | None = None
    layout: Literal["lines", "pretty"] = "lines"
    #: None leaves it to the build: all cores, once the work repays their start.
    jobs: int | None = None
    cache: bool = True
    macro_timeout: float = limits.MACRO_SECONDS
    format: Literal["text", "json"] = "text"
    dump: bool = False
    #: The command that starts JDT LS for the language server. None looks for one, and () wants none.
    java_server: tuple[str, ...] | None = None
    #: The file that these settings were read from.
    config: Path | None = None

    def search_path(self, overlay: Mapping[Path, bytes] | None = None) -> SearchPath:
        for library in self.libraries:
            if not os.path.exists(library):
                raise usage_error(f"the library `{library}` does not exist")
        return SearchPath(self.sources, self.libraries, overlay, self.classes())

    def classes(self) -> list[str]:
        """The jars and folders that the output is compiled with."""
        given = [str(each) for each in self.class_path] or [os.environ.get("CLASSPATH", "")]
        return class_path_entries([*given, *(str(each) for each in self.libraries if each.is_file())])

    def translator(
        self, search: SearchPath | None = None, *, full: bool = False, helper: Helper | None = None
    ) -> Translator:
        from macrojava.translation.translator import Options, Translator

        options = Options(
            self.charset, self.defines, self.requires, self.layout, self.macro_timeout, full, self.release
        )
        return Translator(search or self.search_path(), options, helper)


def load_settings(config: Path | None, table: Mapping[str, object] = {}, /, **given: object) -> Settings:
    """A file's settings, overridden by a table with the same keys, and by the fields that are not None."""
    values = _read_config(config) if config else {}
    for key in table.keys() - _KEYS.keys():
        raise usage_error(f"unknown setting `{key}`{suggestion(key, _KEYS)}")
    for key, (field, convert) in _KEYS.items():
        for override in (each for each in (table.get(key), given.get(field)) if each is not None):
            try:
                value = convert(override)
            except ValueError as failure:
                raise usage_error(f"`{key}` {failure}") from None
            values[field] = {**values.get(field, {}), **value} if field == "defines" else value
    return Settings(**values, config=config)


def config_in(folder: Path) -> Path | None:
    return folder / CONFIG_NAME if os.path.lexists(folder / CONFIG_NAME) else None


class _WrittenFloat(float):
    """A number that prints as it was written, since the version `1.20` is not `1.2`."""

    def __init__(self, text: str) -> None:
        self._text = text if re.fullmatch(r"\d+\.\d+", text) else repr(float(text))

    def __str__(self) -> str:
        return self._text


def read_table(path: Path) -> tuple[TextFile, dict[str, Any]]:
    """A TOML file of settings, and its content."""
    import tomllib

    try:
        file = TextFile(str(path), charsets.decode(read_file(path), "UTF-8", str(path)))
        return file, tomllib.loads(file.text, parse_float=_WrittenFloat)
    except MacroError as failure:
        raise UsageError(*(each._replace(notes=()) for each in failure.diagnostics)) from None
    except tomllib.TOMLDecodeError as failure:
        raise _syntax_error(file, str(failure)) from None
    except (RecursionError, ValueError):
        raise usage_error("a value here is too long or too deeply nested", Location(str(path))) from None


def _read_config(path: Path) -> dict[str, Any]:
    file, table = read_table(path)
    values = {}
    for key, value in table.items():
        if key not in _KEYS:
            known = Note(f"the settings are {', '.join(_KEYS)}")
            raise usage_error(f"unknown setting `{key}`{suggestion(key, _KEYS)}", place_of(file, key), known)
        field, convert = _KEYS[key]
        try:
            values[field] = convert(value)
        except ValueError as failure:
            raise usage_error(f"`{key}` {failure}", place_of(file, key)) from None
    defaults = Settings()
    for field in ("sources", "libraries", "class_path"):
        values[field] = tuple(path.parent / each for each in values.get(field, getattr(defaults, field)))
    values["output"] = path.parent / values.get("output", defaults.output)
    return values


def _syntax_error(file: TextFile, message: str) -> UsageError:
    """Before Python 3.14, tomllib gives the place only as words in its message."""
    found = re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)$", message)
    offset = len(file.text.rstrip())
    if found and found[1]:
        offset = file.line_starts[int(found[1]) - 1] + int(found[2]) - 1
    reason = message[: found.start()] if found else message
    if (odd := file.text[offset : offset + 1]) > "~" and unicodedata.category(odd) in ("Zs", "Cf"):
        reason = (
            f"it has a {unicodedata.name(odd).lower()} (U+{ord(odd):04X}) here; delete it, or type a space"
        )
    return usage_error(f"this is not valid TOML: {reason[:1].lower()}{reason[1:]}", file.location(offset))


def place_of(file: TextFile, key: str) -> Location:
    found = re.search(rf"""^[ \t\[]*["']?({re.escape(key)})["']?[ \t]*[=.\]]""", file.text, re.MULTILINE)
    return file.location(*found.span(1)) if found else Location(file.path)


def _path(value: object) -> Path:
    if not isinstance(value, str | os.PathLike) or value == "" or "\0" in str(value):
        raise ValueError("must be a path")
    return Path(value)


def _paths(value: object) -> tuple[Path, ...]:
    return tuple(dict.fromkeys(map(_path, value if isinstance(value, list | tuple) else [value])))


def _class_path(value: object) -> tuple[Path, ...]:
    """As for javac, one text may hold several entries."""
    texts = [
        str(_path(each)) for each in (value if isinstance(value, list | tuple) else [value]) if each != ""
    ]
    return _paths([entry for text in texts for entry in text.split(os.pathsep) if entry])


def _release(value: object) -> int:
    if type(value) is not int or not 6 <= value < 1000:
        raise ValueError("must be the number of a Java release, such as 8 or 21")
    return value


def _roots(value: object) -> tuple[Path, ...]:
    if roots := _paths(value):
        return roots
    raise ValueError("must name at least one folder")


def _charset(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("must be a string")
    try:
        charsets.codec_for(value)
    except LookupError as failure:
        raise ValueError(f"names an {failure}") from None
    return value


def _defines(value: object) -> dict[str, str]:
    if not isinstance(value, Mapping):
        raise ValueError('must be a table of names and values, such as { DEBUG = true, API = "21" }')
    for name, each in value.items():
        if not name or not isinstance(name, str):
            raise ValueError("needs a name, as in -D DEBUG or -D API=21")
        if not isinstance(each, str | int | float):
            raise ValueError(f"must give `{name}` a string, a number or a boolean")
    return {name: str(each).lower() if isinstance(each, bool) else str(each) for name, each in value.items()}


def _requires(value: object) -> tuple[str, ...]:
    specs: Sequence[Any] = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(each, str) and each.strip() for each in specs):
        raise ValueError("must name macros, as in `pkg.File:*`")
    return tuple(specs)


def _command(value: object) -> tuple[str, ...]:
    words: Sequence[Any] = () if value is False else value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(each, str) and each and "\0" not in each for each in words):
        raise ValueError('must be a program, a list such as ["jdtls", "--jvm-arg=-Xmx2G"], or false')
    return tuple(words)


def _one_of(choices: tuple[str, ...]) -> Callable[[object], object]:
    def convert(value: object) -> object:
        if value not in choices:
            raise ValueError(f"must be {' or '.join(f'`{each}`' for each in choices)}")
        return value

    return convert


def _jobs(value: object) -> int:
    if type(value) is not int or value < 1:
        raise ValueError("must be a whole number, 1 or more")
    return value


def _seconds(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not value > 0:
        raise ValueError("must be a number of seconds above 0")
    return float(min(value, _YEAR))  # the system's timers refuse much more


def _boolean(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("must be true or false")
    return value


#: By key, which is also the long flag: the field of `Settings`, and what checks its value.
_KEYS: Mapping[str, tuple[str, Callable[[object], Any]]] = {
    "source": ("sources", _roots),
    "output": ("output", _path),
    "charset": ("charset", _charset),
    "define": ("defines", _defines),
    "require": ("requires", _requires),
    "library": ("libraries", _paths),
    "class-path": ("class_path", _class_path),
    "release": ("release", _release),
    "layout": ("layout", _one_of(LAYOUTS)),
    "jobs": ("jobs", _jobs),
    "cache": ("cache", _boolean),
    "macro-timeout": ("macro_timeout", _seconds),
    "format": ("format", _one_of(FORMATS)),
    "dump": ("dump", _boolean),
    "java-server": ("java_server", _command),
}
