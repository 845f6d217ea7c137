"""Finding the JDK, and noticing when it or a class path changes."""

from __future__ import annotations

import locale
import os
import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from macrojava.files.dependencies import digest
from macrojava.text.diagnostics import MacroError, Note, error


def find_tool(name: str) -> str:
    """The path of a tool such as `javac`: in JAVA_HOME if that is set, and otherwise on PATH."""
    if home := os.environ.get("JAVA_HOME"):
        # Given a whole path, Python 3.11 does not try Windows' extensions by itself.
        program = f"{name}.exe" if sys.platform == "win32" else name
        if found := shutil.which(os.path.join(home, "bin", program)):  # noqa: PTH118
            return found
        advice = Note("set JAVA_HOME to the folder of a JDK, or unset it to use the one on PATH")
        raise error(f"no JDK found: JAVA_HOME is `{home}`, which has no bin/{name}", None, advice)
    if found := shutil.which(name):
        return found
    advice = Note("install a JDK, or set JAVA_HOME to one")
    raise error(f"no JDK found: JAVA_HOME is not set, and there is no `{name}` on PATH", None, advice)


def platform_files(classes: Sequence[str]) -> Iterator[str]:
    """The files and folders that decide what javac knows besides the sources. Some may not exist."""
    with suppress(MacroError):
        java = Path(find_tool("java")).resolve()
        yield from (str(java), str(Path(find_tool("javac")).resolve()), str(java.parents[1] / "release"))
    for entry in _with_manifests(classes):
        yield entry
        for folder, folders, files in os.walk(entry):
            folders[:] = sorted(each for each in folders if not each.startswith("."))
            yield from (str(Path(folder, each)) for each in sorted(files) if each.endswith(".class"))


def _with_manifests(classes: Sequence[str]) -> list[str]:
    """javac also reads what the `Class-Path` of a jar's manifest names, and what those name in turn."""
    entries, seen = list(classes), {Path(each).resolve() for each in classes}
    for entry in map(Path, entries):
        with suppress(OSError):
            status = entry.stat()
            named = _class_path_of(entry.absolute(), status.st_mtime_ns, status.st_ctime_ns)
            entries += (str(each) for each in named if each.resolve() not in seen)
            seen.update(each.resolve() for each in named)
    return entries


@lru_cache(maxsize=4096)
def _class_path_of(jar: Path, *_times: int) -> list[Path]:
    """It is kept for as long as the times are the same, since a watch asks at each save."""
    import zipfile
    from urllib.parse import urljoin, urlsplit
    from urllib.request import url2pathname

    try:
        with zipfile.ZipFile(jar) as archive:
            manifest = archive.read("META-INF/MANIFEST.MF")
    except Exception:  # a folder, or a jar with no manifest; a damaged one raises many kinds
        return []
    # A line that begins with a space continues the one before, and an empty one ends the main section.
    main = re.sub(rb"\r\n?", b"\n", manifest).replace(b"\n ", b"").partition(b"\n\n")[0]
    values = re.findall(r"(?im)^Class-Path: (.*)", main.decode(errors="replace"))
    found = []
    for each in " ".join(values).split():
        with suppress(ValueError):
            url = urlsplit(urljoin(jar.as_uri(), each))
            path = url2pathname(url.path)
            found += [Path(path)] if url.scheme == "file" and "\0" not in path else []
    return found


def platform_state(classes: Sequence[str]) -> str:
    """Changes when one of those files does. Reading them all would take longer than most builds."""
    stamps: list[object] = []
    for path in map(Path, platform_files(classes)):
        with suppress(OSError):
            status = path.stat()
            changes = () if path.is_dir() else (status.st_size, status.st_mtime_ns, status.st_ctime_ns)
            stamps.append((str(path), changes))
    return digest(ascii(stamps).encode())


def unicode_environment() -> dict[str, str]:
    """In the C locale, or one that is not installed, a JVM on Linux can name no file beyond ASCII."""
    environment = dict(os.environ)
    if sys.platform == "linux":
        before = locale.setlocale(locale.LC_ALL)
        try:
            locale.setlocale(locale.LC_ALL, "")
            usable = locale.setlocale(locale.LC_CTYPE) not in ("C", "POSIX")
        except locale.Error:
            usable = False
        finally:
            locale.setlocale(locale.LC_ALL, before)
        if not usable:
            environment["LC_ALL"] = "C.UTF-8"
    return environment
