"""Real Java to measure and test with: the sources of an installed JDK, read from its src.zip."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_LOMBOK_USERS = (
    "org.springframework.data:spring-data-commons:2.2.13.RELEASE",
    "com.yahoo.elide:elide-core:7.0.4",
    "org.apache.shardingsphere:shardingsphere-infra-common:5.4.1",
)


def _version(home: Path) -> int:
    release = home / "release"
    found = re.search(r'JAVA_VERSION="(\d+)', release.read_text("utf-8")) if release.is_file() else None
    return int(found[1]) if found else 0


@cache
def source_archive() -> Path | None:
    """The newest src.zip, of JAVA_HOME, the JDK on PATH, and those installed beside them."""
    homes = [os.environ["JAVA_HOME"]] if os.environ.get("JAVA_HOME") else []
    if shutil.which("java"):
        listed = subprocess.run(
            ["java", "-XshowSettings:properties", "-version"], capture_output=True, text=True
        )
        homes += re.findall(r"java\.home = (.+)", listed.stderr)
    beside = [each for home in homes if Path(home).is_dir() for each in Path(home).resolve().parent.iterdir()]
    complete = [each for each in beside if os.access(each / "lib/src.zip", os.R_OK)]
    return max(complete, key=_version) / "lib/src.zip" if complete else None


def jdk_sources(module: str = "", every: int = 1, first: int = 0) -> Iterator[tuple[str, str]]:
    """The names and texts of every Nth Java file of a module, or of all modules, sorted by name."""
    if (path := source_archive()) is None:
        raise FileNotFoundError("no installed JDK has lib/src.zip; install its sources, or set JAVA_HOME")
    with zipfile.ZipFile(path) as archive:
        prefix = f"{module}/" if module else ""
        names = sorted(
            name for name in archive.namelist() if name.startswith(prefix) and name.endswith(".java")
        )
        for name in names[first::every]:
            yield name, archive.read(name).decode("utf-8")


def maven_artifact(coordinates: str, folder: Path) -> Path:
    """Fetches it into a folder."""
    fetch = ["dependency:copy", f"-Dartifact={coordinates}", f"-DoutputDirectory={folder}"]
    subprocess.run([shutil.which("mvn") or "mvn", "--batch-mode", "--quiet", *fetch], cwd=folder, check=True)
    return next(folder.glob(f"{coordinates.split(':')[1]}-*.jar"))


def lombok_users(scratch: Path) -> Iterator[tuple[str, str]]:
    """The names and texts of the sources of three published libraries that use Lombok."""
    for library in _LOMBOK_USERS:
        with zipfile.ZipFile(maven_artifact(f"{library}:jar:sources", scratch)) as archive:
            for name in archive.namelist():
                if name.endswith(".java"):
                    yield name, archive.read(name).decode()
