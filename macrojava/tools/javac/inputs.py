"""All that decides what javac makes, so that it need not run again while that stays the same.

When in doubt, compile: stale classes are a silent wrong result, and a needless javac costs seconds.
So only the options listed here are understood. Any other is a doubt, and so is an annotation
processor or a javac plugin, which may read anything.
"""

from __future__ import annotations

import os
import re
import shlex
import time
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from macrojava.files.dependencies import digest
from macrojava.files.jars import damage
from macrojava.pipeline.report import Report
from macrojava.pipeline.settings import Settings
from macrojava.pipeline.stamps import is_settled, stamp

#: Options that make javac read and write no other file, without and with a value.
_SWITCHES = re.compile(
    r"-(g(:.*)?|nowarn|verbose|deprecation|parameters|Werror|X(doc)?lint.*|Xdiags:.*|proc:(none|full))"
    r"|--enable-preview|-J-X(mx|ms|ss)\w+"
)
_WITH_VALUE = re.compile(
    r"--?(release|source|target)|-(encoding|Xmaxerrs|Xmaxwarns)"
    r"|--(add-modules|limit-modules|add-exports|add-reads|module-version)"
)
_MODULE_PATH = ("-p", "--module-path")
_PROCESSORS = "META-INF/services/javax.annotation.processing.Processor"
_PLUGINS = "META-INF/services/com.sun.source.util.Plugin"
_READ_BY_JAVAC = (".class", ".java", ".jar", ".jmod")


class _Doubt(Exception):
    """Something may have changed that no stamp shows."""


def inputs_digest(
    report: Report,
    settings: Settings,
    javac: str,
    classes: Path,
    class_path: Sequence[str],
    options: Sequence[str],
) -> str:
    """Equal digests mean that javac would make the same. It is empty, and means nothing, when in doubt."""
    try:
        options = [*shlex.split(os.environ.get("JDK_JAVAC_OPTIONS", "")), *options]
        services = [_PLUGINS] if _processing(options) == "none" else [_PLUGINS, _PROCESSORS]
        files = _Stamps([classes, settings.output], services)
        for file in _jdk_files(javac):
            files.add_file(file)
        for entry in (*class_path, *_module_path(options)):
            files.add_entry(entry)
    except _Doubt:
        return ""
    except damage():  # javac will say what is wrong
        return ""
    outputs = sorted(
        (name, content)
        for entry in report.entries.values()
        for name, content in (
            *entry.outputs.items(),
            *((name, made[0]) for name, made in entry.added.items()),
        )
        if name.endswith(".java")
    )
    inputs = settings.charset, str(settings.output), class_path, options, outputs, files.stamps
    return digest(ascii(inputs).encode())


def _processing(options: Sequence[str]) -> str:
    return next((each.partition(":")[2] for each in reversed(options) if each.startswith("-proc:")), "")


def _module_path(options: Sequence[str]) -> Iterator[str]:
    """Its entries. Raises at an option that is not understood."""
    words = iter(options)
    for word in (each for each in words if not _SWITCHES.fullmatch(each)):
        flag, equals, value = word.partition("=")
        if flag not in _MODULE_PATH and not _WITH_VALUE.fullmatch(flag):
            raise _Doubt
        value = value if equals else next(words, "")
        yield from value.split(os.pathsep) if flag in _MODULE_PATH else ()


def _jdk_files(javac: str) -> list[str]:
    """A `javac` with no JDK around it is a stub, as macOS and jenv have, and may start any JDK."""
    home = Path(javac).resolve().parent.parent
    libraries = [str(each) for name in ("modules", "tools.jar") if (each := home / "lib" / name).is_file()]
    if not libraries:
        raise _Doubt
    return [javac, *libraries]


class _Stamps:
    """The stamps of the files that javac can reach from some entries of a path."""

    def __init__(self, skipped: Sequence[Path], services: Sequence[str]) -> None:
        self.stamps: dict[str, str] = {}
        self._skipped, self._services = {each.resolve() for each in skipped}, services
        self._now = time.time_ns()

    def add_entry(self, entry: str) -> None:
        path = Path(entry)
        if entry in self.stamps:
            return
        if path.is_file():
            self.add_file(entry)
            self._follow_jar(path)
        elif path.is_dir():
            self.stamps[entry] = "folder"
            if any((path / each).exists() for each in self._services):
                raise _Doubt
            self._add_folder(path, {path.resolve()})

    def add_file(self, path: str) -> None:
        self.stamps[path] = stamp(path, Path(path).stat())
        if not is_settled(self.stamps[path], self._now):
            raise _Doubt

    def _add_folder(self, folder: Path, above: set[Path]) -> None:
        """Follows links, as javac does. A hidden name is no package."""
        for path in sorted(each for each in folder.iterdir() if not each.name.startswith(".")):
            if path.is_dir():
                if (real := path.resolve()) not in above and real not in self._skipped:
                    self._add_folder(path, above | {real})
            elif path.name.endswith(_READ_BY_JAVAC) and path.exists():
                self.add_file(str(path))

    def _follow_jar(self, path: Path) -> None:
        """A manifest's `Class-Path` puts more entries on the path."""
        with zipfile.ZipFile(path) as jar:
            names = set(jar.namelist())
            manifest = jar.read("META-INF/MANIFEST.MF") if "META-INF/MANIFEST.MF" in names else b""
        if names.intersection(self._services):
            raise _Doubt
        unfolded = re.sub(r"(\r\n?|\n) ", "", manifest.decode("utf-8", "replace"))
        for value in re.findall(r"(?:^|[\r\n])Class-Path: ([^\r\n]*)", unfolded, re.IGNORECASE):
            for url in value.split():
                # Older JDKs take it as it is written, newer ones as a URL.
                for spelling in dict.fromkeys([url, url2pathname(urlsplit(url).path)]):
                    self.add_entry(os.path.realpath(path.parent / spelling))
