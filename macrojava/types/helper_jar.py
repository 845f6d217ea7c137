"""The helper's Java sources, compiled once for all projects and JDKs.

The jar is named for its sources and put in place by a rename, so any number of processes may share the
cache, and it may be deleted at any time.
"""

from __future__ import annotations

import io
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from macrojava.files.dependencies import digest
from macrojava.files.jdk import find_tool, unicode_environment
from macrojava.text import limits
from macrojava.text.diagnostics import Note, error
from macrojava.text.user_cache import cache_folder, is_private, put

SOURCES = Path(__file__).with_name("helper")


@contextmanager
def helper_jar() -> Iterator[Path]:
    """A jar that exists inside the `with`. Where the cache cannot be written, it is a temporary one."""
    sources = sorted(SOURCES.rglob("*.java"))
    name = f"helper-{digest(b''.join(each.read_bytes() for each in sources))}.jar"
    folder = cache_folder()
    if folder and _is_whole(folder / name):
        yield folder / name
        return
    with tempfile.TemporaryDirectory(prefix="macrojava-", ignore_cleanup_errors=True) as scratch:
        jar = Path(scratch, name)
        jar.write_bytes(content := _compiled(sources, Path(scratch, "classes")))
        if folder:
            put(folder / name, content)
        yield jar


def _is_whole(jar: Path) -> bool:
    try:
        with zipfile.ZipFile(jar) as archive:
            return is_private(jar.lstat()) and archive.testzip() is None
    except Exception:  # a damaged archive raises many kinds
        return False


def _compiled(sources: list[Path], classes: Path) -> bytes:
    javac = find_tool("javac")
    options = ["-J-XX:TieredStopAtLevel=1", "--release", "17", "-proc:none", "-cp", str(classes)]
    classes.mkdir()
    try:
        done = subprocess.run(
            [javac, *options, "-d", classes, *sources],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=unicode_environment(),
            timeout=limits.JAVAC_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as failure:
        reason = failure.strerror if isinstance(failure, OSError) else "it does not end"
        raise error(f"cannot run {javac}: {reason}") from None
    if done.returncode:
        said = (done.stdout + done.stderr).decode(errors="replace").strip().partition("\n")[0]
        raise error(f"questions about types need a JDK 17 or later, and {javac} is none", None, Note(said))
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", strict_timestamps=False) as archive:
        for each in sorted(classes.rglob("*.class")):
            archive.write(each, each.relative_to(classes))
    return content.getvalue()
