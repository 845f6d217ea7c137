"""What earlier builds learnt of each file. Losing it costs only time, so any doubt discards it.

An entry is a claim, never trusted alone: the build checks its source, its dependencies and its
outputs against the disk before it reuses one.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

from macrojava.files.dependencies import Dependency, digest
from macrojava.pipeline.disk import write_atomically
from macrojava.pipeline.settings import Settings
from macrojava.pipeline.stamps import stamp_of
from macrojava.text.diagnostics import Diagnostic, Location, Note
from macrojava.version import __version__

FORMAT = 1
#: Entries to a line, so that the whole file is never in memory.
_BATCH = 1000
Fingerprints = tuple[tuple[Dependency, str], ...]


class Entry(NamedTuple):
    """One successful translation."""

    path: str
    stamp: str
    #: Of the source. Empty once the entry is void, and serves only to tell which outputs are whose.
    digest: str
    #: Digests by name: the output itself, its source map, a dump.
    outputs: Mapping[str, str]
    calls: int
    dependencies: Fingerprints
    needed: tuple[str, ...] = ()
    added: Mapping[str, tuple[str, Location]] = {}
    warnings: tuple[Diagnostic, ...] = ()


class Cache:
    """A header line, then lines that each hold a batch of entries behind its checksum."""

    def __init__(self, path: str, settings: Settings) -> None:
        self._path = path
        self.header = {"format": FORMAT, "key": _key(settings), "folder": _digest_text(os.getcwd())}
        self._stamp = stamp_of(path)
        self.entries = self._load()

    def is_current(self) -> bool:
        """Whether the file is as this object last read or wrote it."""
        return stamp_of(self._path) == self._stamp

    def outputs(self) -> Iterator[tuple[str, str]]:
        """The name and digest of each file that the entries were written to."""
        for entry in self.entries.values():
            yield from entry.outputs.items()
            yield from ((name, content) for name, (content, _) in entry.added.items())

    def _load(self) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        try:
            with open(self._path, "rb") as file:
                header = json.loads(file.readline())
                for line in file if header["format"] == FORMAT else ():
                    checksum, _, batch = line.rstrip().partition(b" ")
                    if checksum == digest(batch).encode():
                        some = _decode(json.loads(batch))
                        entries.update(some if header == self.header else self._voided(some, header))
        except (OSError, ValueError, TypeError, LookupError, RecursionError):
            return {}
        return entries

    def _voided(self, entries: dict[str, Entry], header: Mapping[str, object]) -> dict[str, Entry]:
        """For entries of other settings or another folder."""
        for name, entry in entries.items():
            # A copied project must not be judged by files that were read in the original.
            if header["key"] != self.header["key"] or any(
                _is_absolute(each) for each, _ in entry.dependencies
            ):
                entries[name] = entry._replace(digest="")
        return entries

    def save(self, entries: dict[str, Entry], temporary: str) -> None:
        if entries != self.entries:
            write_atomically(self._path, self._lines(entries), temporary)
            self.entries, self._stamp = entries, stamp_of(self._path)

    def _lines(self, entries: dict[str, Entry]) -> Iterator[bytes]:
        yield json.dumps(self.header).encode() + b"\n"
        left = iter(sorted(entries.items()))
        while some := dict(islice(left, _BATCH)):
            batch = json.dumps(_encode(some), separators=(",", ":"), check_circular=False).encode()
            yield b"%s %s\n" % (digest(batch).encode(), batch)


def _is_absolute(dependency: Dependency) -> bool:
    return dependency.kind == "read" and os.path.isabs(dependency.name)


def _key(settings: Settings) -> str:
    """All that bears on every file's output."""
    programs = __version__, sys.version, _own_files()
    places = settings.sources, settings.libraries
    options = settings.charset, sorted(settings.defines.items()), settings.requires, settings.layout
    others = settings.release, settings.macro_timeout, settings.dump
    return _digest_text(repr((programs, places, options, others)))


def _own_files() -> list[tuple[str, int, int]]:
    """An installation from a checkout changes while its version does not."""
    found = []
    for folder, below, files in os.walk(os.path.dirname(os.path.dirname(__file__))):
        below[:] = [each for each in below if each not in ("__pycache__", "analysis", "tools")]
        for file in files:
            if file.endswith((".py", ".peg", ".java")) and not file.startswith("."):
                status = os.stat(os.path.join(folder, file))
                found.append((file, status.st_size, status.st_mtime_ns))
    return sorted(found)


def _digest_text(text: str) -> str:
    return digest(text.encode(errors="surrogatepass"))


def _encode(entries: Mapping[str, Entry]) -> object:
    """Most files share their dependencies with many others, so each set is stored once."""
    sets: dict[Fingerprints, int] = {}
    rows = {
        name: (
            *entry[:5],
            sets.setdefault(entry.dependencies, len(sets)),
            *(entry[6:] if any(entry[6:]) else ()),
        )
        for name, entry in entries.items()
    }
    return [list(sets), rows]


def _decode(value: Any) -> dict[str, Entry]:
    stored_sets, rows = value
    sets = [tuple((Dependency(*question), answer) for question, answer in each) for each in stored_sets]
    entries = {}
    for name, row in rows.items():
        row[5] = sets[row[5]]
        if len(row) > 6:
            added = {file: (content, Location(*call)) for file, (content, call) in row[7].items()}
            row[6:] = tuple(row[6]), added, tuple(_diagnostic(*each) for each in row[8])
        entries[name] = Entry(*row)
    return entries


def _diagnostic(message: str, location: Any, notes: Any, severity: Any) -> Diagnostic:
    decoded = tuple(Note(text, place and Location(*place)) for text, place in notes)
    return Diagnostic(message, location and Location(*location), decoded, severity)
