"""The installed JDKs, and a JVM that compiles and runs what the tests generate."""

import os
import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path


def major_version(home):
    found = re.search(r'JAVA_VERSION="(\d+)', (home / "release").read_text())
    return int(found[1]) if found else 0


@cache
def newest_jdk():
    """Of JAVA_HOME, the JDK on PATH, and those installed beside them."""
    listed = subprocess.run(["java", "-XshowSettings:properties", "-version"], capture_output=True, text=True)
    homes = [Path(home) for home in re.findall(r"java\.home = (.+)", listed.stderr)]
    homes += [Path(os.environ["JAVA_HOME"])] if os.environ.get("JAVA_HOME") else []
    beside = [each for home in homes for each in home.resolve().parent.iterdir()]
    return max((each for each in beside if shutil.which("javac", path=each / "bin")), key=major_version)


class Java:
    """The `java` fixture."""

    def __init__(self):
        self.version = major_version(newest_jdk())
        command = [newest_jdk() / "bin/java", "-XX:TieredStopAtLevel=1", "-Xss64m", "-ea"]
        self._process = subprocess.Popen(
            [*command, Path(__file__).with_name("Runner.java")],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def run(self, sources, main="Main", options=()):
        """Compiles a folder, or a dict of file names and texts, and gives what `main` prints.

        With `main=None` it only compiles. Fails the test if javac or the program fails.
        """
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            if isinstance(sources, dict):
                sources = write_files(folder / "src", sources)
            files = sorted(Path(sources).resolve().rglob("*.java"))
            encoding = [] if "-encoding" in options else ["-encoding", "UTF-8"]
            fields = [folder, main or "", "-proc:none", "-d", folder / "classes", *encoding, *options, *files]
            print(*fields, sep="\t", file=self._process.stdin, flush=True)
            reply = self._process.stdout.readline().strip()
            assert reply == "ok", f"{reply or 'the JVM ended'}:\n{(folder / 'log.txt').read_text('utf-8')}"
            return (folder / "out.txt").read_text("utf-8") if main else ""

    def close(self):
        self._process.communicate()


def write_files(folder, files):
    """Writes a dict of relative names and contents, each text or bytes, exactly as given."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder
