"""The class folder: what javac made of the last build, and nothing that it made of an earlier one.

javac writes into an empty folder, so an old class never stands in for a deleted source. What it
wrote is then moved over, and listed in a record in the output folder:

    {"format": 1, "inputs": "<digest>", "printed": "<javac's messages>", "files": {"a/B.class": "<digest>"}}
"""

from __future__ import annotations

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path

from macrojava.files.dependencies import digest
from macrojava.pipeline.disk import patiently, write_atomically
from macrojava.pipeline.folder import PRIVATE, stays_inside

FORMAT = 1


class ClassFolder:
    def __init__(self, path: Path, output: Path) -> None:
        self.path = path
        key = digest(os.fsencode(os.path.relpath(path.resolve(), output.resolve())))[:12]
        self._record = output / PRIVATE / f"classes-{key}.json"
        self._processed = output / PRIVATE / "processed"
        self._inputs, self._printed, self._files = "", "", dict[str, str]()
        with suppress(OSError, ValueError):
            match json.loads(self._record.read_bytes()):
                case {"format": 1, "inputs": str(inputs), "printed": str(printed), "files": dict(files)}:
                    self._inputs, self._printed = inputs, printed
                    self._files = {name: content for name, content in files.items() if stays_inside(name)}

    def printed_for(self, inputs: str) -> str | None:
        """What javac printed for these inputs, if the folder still holds all that it made of them."""
        current = inputs == self._inputs and all(self._content(n) == c for n, c in self._files.items())
        return self._printed if current else None

    def outlives(self, made: Path) -> bool:
        """Whether it holds a class of ours that javac has not made again."""
        return any((self.path / name).exists() and not (made / name).exists() for name in self._files)

    def update(self, made: Path, inputs: str, printed: str) -> None:
        """Takes the files of `made`. An unchanged one is not touched, and only our own are deleted."""
        paths = {path.relative_to(made).as_posix(): path for path in made.rglob("*") if path.is_file()}
        files = {name: digest(path.read_bytes()) for name, path in sorted(paths.items())}
        for name in self._files.keys() - files.keys():
            if self._content(name) == self._files[name]:
                self._remove(name)
        # Before the files, so that those of a run that is cut short are still known to be ours.
        record = {"format": FORMAT, "inputs": inputs, "printed": printed, "files": files}
        _write(self._record, json.dumps(record).encode())
        self.path.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            if self._content(name) != content:
                _write(self.path / name, paths[name].read_bytes())
        self._inputs, self._printed, self._files = inputs, printed, files

    def keep_sources(self, made: Path, printed: str) -> dict[str, str]:
        """Copies the sources in `made` that javac's messages name. Gives their new paths by their old."""
        shutil.rmtree(self._processed, ignore_errors=True)
        kept = {}
        for path in (each for each in made.rglob("*.java") if str(each) in printed):
            # The suffix keeps the copy out of every `**/*.java`.
            copy = self._processed / f"{path.relative_to(made)}.txt"
            _write(copy, path.read_bytes())
            kept[str(path)] = str(copy)
        return kept

    def _content(self, name: str) -> str | None:
        try:
            return digest((self.path / name).read_bytes())
        except OSError:
            return None

    def _remove(self, name: str) -> None:
        patiently(os.unlink, self.path / name)
        with suppress(OSError):  # raised at the first folder that is not empty
            for folder in Path(name).parents[:-1]:
                (self.path / folder).rmdir()


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(str(path), data, str(path.with_name(f".macrojava-{os.getpid()}")))
