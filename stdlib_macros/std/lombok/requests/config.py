"""`lombok.config`: the files in a source's folder and above it, the nearest having the last word."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from macrojava import Diagnostic, Location, MacroError, ctx

_FLAG, _NAME, _LIST = "true|false", r"(?!\d)[\w$]+", "list"
_CALL_SUPER = "call|skip|warn"

#: The keys that are obeyed, each with a pattern for its values.
_OBEYED = {
    "config.stopBubbling": _FLAG,
    "lombok.accessors.capitalization": "basic|beanspec",
    "lombok.accessors.chain": _FLAG,
    "lombok.accessors.fluent": _FLAG,
    "lombok.accessors.makeFinal": _FLAG,
    "lombok.accessors.prefix": _LIST,
    "lombok.anyConstructor.addConstructorProperties": _FLAG,
    "lombok.builder.className": r"(?!\d)[\w$*]+",
    "lombok.copyableAnnotations": _LIST,
    "lombok.copyJacksonAnnotationsToAccessors": _FLAG,
    "lombok.equalsAndHashCode.callSuper": _CALL_SUPER,
    "lombok.equalsAndHashCode.doNotUseGetters": _FLAG,
    "lombok.getter.noIsPrefix": _FLAG,
    "lombok.log.fieldIsStatic": _FLAG,
    "lombok.log.fieldName": _NAME,
    "lombok.noArgsConstructor.extraPrivate": _FLAG,
    "lombok.nonNull.exceptionType": "NullPointerException|IllegalArgumentException|JDK|Guava|Assertion",
    "lombok.singular.auto": _FLAG,
    "lombok.toString.callSuper": _CALL_SUPER,
    "lombok.toString.doNotUseGetters": _FLAG,
    "lombok.toString.includeFieldNames": _FLAG,
    "lombok.toString.onlyExplicitlyIncluded": _FLAG,
}
#: Keys that would change the program's meaning, with the one value of each that does not.
_REFUSED = {
    "lombok.addNullAnnotations": "none",
    "lombok.anyConstructor.suppressConstructorProperties": "true",
    "lombok.fieldDefaults.defaultFinal": "false",
    "lombok.fieldDefaults.defaultPrivate": "false",
    "lombok.singular.useGuava": "false",
}
#: These only ask for warnings or for marks that tools read, or serve annotations that are refused anyway.
_HARMLESS = re.compile(
    r"checkerframework|lombok\.(.*\.flagUsage|add\w*GeneratedAnnotation|addSuppressWarnings"
    r"|checkReturnValueAnnotation|(extern\.findbugs|fieldNameConstants|jacksonized|log\.custom)\..*)",
    re.IGNORECASE,
)
_KEYS = {key.lower(): key for key in (*_OBEYED, *_REFUSED)}
_LINE = re.compile(
    r"(?P<verb>clear|import)\s+(?P<what>[^=]+)|(?P<key>[^\s=]+?)\s*(?P<sign>[-+]?=)\s*(?P<value>.*)"
)


class _Line(NamedTuple):
    key: str
    #: One of `=`, `+=`, `-=` and `clear`.
    action: str
    value: str
    location: Location


class Config:
    """The settings for the file that is being expanded. Keys are given without `lombok.`."""

    def __init__(self) -> None:
        self._values: dict[str, _Line] = {}
        self._lists: dict[str, list[str]] = {}
        for lines in reversed(list(_bubbling())):
            for line in lines:
                self._obey(line)
        for key, harmless in _REFUSED.items():
            if (kept := self._values.get(key)) and kept.value.lower() != harmless:
                _refuse(f"`{key} = {kept.value}` is not supported by std.Lombok", kept.location)

    def _obey(self, line: _Line) -> None:
        if line.action == "clear":
            self._values.pop(line.key, None)
            self._lists.pop(line.key, None)
        elif line.action == "=":
            self._values[line.key] = line
        else:
            others = [each for each in self._lists.get(line.key, ()) if each != line.value]
            self._lists[line.key] = others + [line.value] * (line.action == "+=")

    def text(self, key: str, default: str) -> str:
        line = self._values.get(f"lombok.{key}")
        return line.value if line else default

    def choice(self, key: str, default: str) -> str:
        """In lower case."""
        return self.text(key, default).lower()

    def flag(self, key: str, default: bool = False) -> bool:
        return self.choice(key, str(default)) == "true"

    def items(self, key: str) -> list[str]:
        return self._lists.get(f"lombok.{key}", [])


def _bubbling() -> Iterator[list[_Line]]:
    """Nearest first."""
    for depth in range(len(ctx.file.resolve().parents)):
        lines = _read("../" * depth + "lombok.config", set()) or []
        yield lines
        if [line.value.lower() for line in lines if line.key == "config.stopBubbling"][-1:] == ["true"]:
            return


def _read(path: str, seen: set[str]) -> list[_Line] | None:
    """With the lines of the files that it imports. None if there is no such file."""
    shown = os.path.normpath(ctx.file.parent / path)
    if shown in seen:
        return []
    try:
        text = ctx.read(path, binary=True).decode("utf-8-sig", "replace")
    except FileNotFoundError:
        return None
    seen.add(shown)
    lines: list[_Line] = []
    for number, whole in enumerate(text.splitlines(), 1):
        if not (written := whole.strip()) or written.startswith("#"):
            continue
        location = Location(shown, number, whole.index(written) + 1, len(written), whole)
        if not (parts := _LINE.fullmatch(written)):
            _refuse("expected `key = value`, `key += value`, `key -= value`, `clear` or `import`", location)
        if parts["verb"] == "import":
            imported = _read(path[: path.rfind("/") + 1] * (parts["what"][0] != "/") + parts["what"], seen)
            if imported is None:
                _refuse(
                    f"there is no file `{parts['what']}`; archives and variables are not supported", location
                )
            lines += imported
        elif not _HARMLESS.fullmatch(key := parts["key"] or parts["what"]):
            lines.append(_checked(_Line(key, parts["sign"] or "clear", parts["value"] or "", location)))
    return lines


def _checked(line: _Line) -> _Line:
    if (key := _KEYS.get(line.key.lower())) is None:
        _refuse(f"the key `{line.key}` is not supported by std.Lombok", line.location)
    pattern = _OBEYED.get(key, ".*")
    if line.action != "clear" and (pattern == _LIST) == (line.action == "="):
        _refuse(f"`{key}` is set with {'`+=` and `-=`' if pattern == _LIST else '`=`'}", line.location)
    if line.action == "=" and not re.fullmatch(pattern, line.value, re.IGNORECASE):
        wanted = f"one of {pattern.replace('|', ', ')}" if "|" in pattern else "a Java name"
        _refuse(f"`{key}` must be {wanted}", line.location)
    return line._replace(key=key)


def _refuse(message: str, location: Location) -> NoReturn:
    raise MacroError(Diagnostic(message, location))
