"""Starting the JDK's `javac` and `java`. Nothing here knows of macros."""

from __future__ import annotations

import locale
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from macrojava.files.jdk import find_tool, unicode_environment
from macrojava.text.diagnostics import error

#: javac's messages are read by a program, so their language and charset must not vary. Each JDK
#: heeds some of these. `file.encoding` is also the charset of its argument files.
_JAVAC_PROPERTIES = {
    "user.language": "en",
    "file.encoding": "UTF-8",
    "sun.stdout.encoding": "UTF-8",
    "sun.stderr.encoding": "UTF-8",
    "stdout.encoding": "UTF-8",
    "stderr.encoding": "UTF-8",
}
_RELEASE_OPTIONS = ("--release", "-source", "--source", "-target", "--target")
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f"})
#: Well within every system's limit on a command line. Java 8's `java` reads no argument file.
_LONGEST_COMMAND = 8000

#: With fewer files than this, javac ends before the JVM's optimising compiler has repaid its work.
_SHORT_JOB = 200


class Launch(NamedTuple):
    """What `subprocess` needs to start a tool."""

    command: list[str]
    environment: dict[str, str]


def release_in(options: Sequence[str]) -> int | None:
    """The number after `--release` among javac's options."""
    found = re.findall(r"(?:^|\0)--release[=\0](\d{1,3})(?=\0|$)", "\0".join(options))
    return int(found[-1]) if found else None


def with_release(options: Sequence[str], release: int | None) -> list[str]:
    """Leaves alone options that choose a release themselves: javac refuses two ways of doing so."""
    if release is None or any(each.partition("=")[0] in _RELEASE_OPTIONS for each in options):
        return list(options)
    return ["--release", str(release), *options]


def javac(arguments: Sequence[str]) -> tuple[int, str]:
    """Runs javac on any number of arguments. Gives its exit status and all that it printed, in English."""
    # An argument file can hold neither options of the JVM nor other argument files.
    direct = [each for each in arguments if each.startswith(("-J", "@"))]
    properties = [f"-J-D{name}={value}" for name, value in _JAVAC_PROPERTIES.items()]
    program = find_tool("javac")
    if len(arguments) < _SHORT_JOB:
        properties.append("-J-XX:TieredStopAtLevel=1")
    with _argument_file([each for each in arguments if each not in direct], "utf-8") as listed:
        try:
            done = subprocess.run(
                [program, *direct, *properties, listed],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=unicode_environment(),
            )
        except OSError as failure:
            raise error(f"cannot start {program}: {failure.strerror}") from None
    return done.returncode, done.stdout.decode("utf-8", "replace").replace("\r\n", "\n")


@contextmanager
def java(
    main: str, class_path: Sequence[str], arguments: Sequence[str] = (), options: Sequence[str] = ()
) -> Iterator[Launch]:
    """How to run a class. The program must be started inside the `with`."""
    program, settings = find_tool("java"), [*options, "-classpath", os.pathsep.join(class_path)]
    # The program's locale is the user's, unless the JVM could not even read its command line in it.
    plain = all(each.isascii() for each in (*settings, main, *arguments, str(Path.cwd())))
    environment = dict(os.environ) if plain else unicode_environment()
    if sum(map(len, settings)) < _LONGEST_COMMAND:
        yield Launch([program, *settings, main, *arguments], environment)
        return
    native = locale.getencoding() if os.name == "nt" else sys.getfilesystemencoding()
    with _argument_file(settings, native) as listed:
        yield Launch([program, listed, main, *arguments], environment)


@contextmanager
def _argument_file(arguments: Sequence[str], codec: str) -> Iterator[str]:
    """Gives the `@file` argument that stands for the others."""
    text = "".join(f'"{each.translate(_ESCAPES)}"\n' for each in arguments)
    with tempfile.TemporaryDirectory(prefix="macrojava-") as folder:
        path = Path(folder, "arguments")
        path.write_bytes(text.encode(codec, "surrogateescape"))
        yield f"@{path}"
