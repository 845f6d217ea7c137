"""The record of the files that macrojava wrote: its only licence to replace or delete them.

    {"format": 1, "lines": 1}
    ["a/Main.java", "<digest>", "<stamp>"]
    ["a/Main.java", "<digest>", ""]

A line is appended before its file is written, so however a build ends, each file of ours has a
digest that the record lists under its name. A finished build rewrites the record with one line a
file. The header counts the lines of that rewriting, which tells a record that was cut short from
one whose last append was.
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from itertools import chain
from typing import BinaryIO

from macrojava.pipeline.disk import write_atomically
from macrojava.text.diagnostics import Location, Note, error

FORMAT = 1


class Record:
    def __init__(self, path: str, temporary: str) -> None:
        self.path, self._temporary = path, temporary
        #: By name: the digest last written or about to be, and the file's stamp if it is known to have it.
        self.files: dict[str, tuple[str, str]] = {}
        #: Whether lines are lost, so that a file may be ours without being listed.
        self.damaged = False
        self._earlier: dict[str, set[str]] = {}
        self._journal: BinaryIO | None = None
        self._changed = False
        self._exists = self._load()

    def _load(self) -> bool:
        try:
            with open(self.path, "rb") as file:
                self._read(file)
        except FileNotFoundError:
            return False
        return True

    def _read(self, file: BinaryIO) -> None:
        match _parse(file.readline()):
            case {"format": int(version)} if version > FORMAT:
                raise error(
                    f"a newer macrojava wrote this output folder (record format {version})",
                    Location(self.path),
                    Note("upgrade macrojava, or delete the output folder"),
                )
            case {"format": 1, "lines": int(promised)}:
                pass
            case _:
                promised, self.damaged = 0, True
        count = 0
        for count, row in enumerate(_rows_of(file), 1):
            if type(row) is list and len(row) == 3 and type(row[0]) is type(row[1]) is type(row[2]) is str:
                self._note(*row)
            elif count <= promised:
                self.damaged = True
        self.damaged |= count < promised
        self._changed = self.damaged or count != promised

    def _note(self, name: str, digest: str, stamp: str) -> None:
        if known := self.files.get(name):
            self._earlier.setdefault(name, set()).add(known[0])
        self.files[name] = digest, stamp

    def recover(self, written: Iterable[tuple[str, str]]) -> None:
        """Takes names and digests from a second witness, if the record is damaged or gone."""
        if self.damaged or not self._exists:
            for name, digest in written:
                if name not in self.files:
                    self.confirm(name, digest, "")

    def lists(self, name: str, digest: str) -> bool:
        return name in self.files and (digest == self.files[name][0] or digest in self._earlier.get(name, ()))

    def announce(self, name: str, digest: str) -> None:
        """Must return before the file is written."""
        if not self._exists:
            self._rewrite()
        if self._journal is None:
            self._journal = open(self.path, "ab")  # noqa: SIM115 (closed by `close`)
        # The line break comes first, to end whatever a killed build left unfinished.
        self._journal.write(b"\n" + json.dumps([name, digest, ""]).encode())
        self._journal.flush()
        self._note(name, digest, "")
        self._changed = True

    def confirm(self, name: str, digest: str, stamp: str) -> None:
        """The file with this stamp has been seen to hold this content."""
        self.files[name] = digest, stamp
        self._earlier.pop(name, None)
        self._changed = True

    def forget(self, name: str) -> None:
        self.files.pop(name, None)
        self._earlier.pop(name, None)
        self._changed = True

    def close(self) -> None:
        if self._journal:
            journal, self._journal = self._journal, None
            journal.close()
        if self._changed:
            self._rewrite()

    def _rows(self) -> Iterable[tuple[str, str, str]]:
        for name, digests in self._earlier.items():
            yield from ((name, digest, "") for digest in sorted(digests))
        yield from ((name, *known) for name, known in sorted(self.files.items()))

    def _rewrite(self) -> None:
        # Promising a line too many keeps a damaged record so, until a whole build has mended it.
        count = len(self.files) + sum(map(len, self._earlier.values())) + self.damaged
        header = json.dumps({"format": FORMAT, "lines": count}).encode()
        lines = (b"\n" + json.dumps(row).encode() for row in self._rows())
        write_atomically(self.path, chain([header], lines), self._temporary)
        self._exists, self._changed = True, False


def _rows_of(file: BinaryIO) -> Iterable[object]:
    """Parsing many lines as one array is several times faster, and fails only if one is torn."""
    while lines := file.readlines(2**16):
        rows = _parse(b"[%s]" % b",".join(lines))
        yield from rows if isinstance(rows, list) else map(_parse, lines)


def _parse(text: bytes) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None
