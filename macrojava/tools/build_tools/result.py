"""The result of a build, for programs to read. docs/build-formats.md has the format."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path

from macrojava.files.jars import Jar
from macrojava.pipeline.disk import write_named
from macrojava.pipeline.folder import map_name
from macrojava.pipeline.report import Report
from macrojava.pipeline.scan import SUFFIXES
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import Location, error, to_json
from macrojava.version import __version__

VERSION = 1


def write_result(path: Path, report: Report, settings: Settings, summary: str) -> None:
    read = sorted(set(_read(report, settings)))
    if path.name.endswith(SUFFIXES) or (path.exists() and any(map(path.samefile, filter(_exists, read)))):
        raise usage_error(f"the result `{path}` would overwrite an input of the build")
    content = {
        "version": VERSION,
        "macrojava": __version__,
        "succeeded": report.succeeded,
        "summary": summary,
        "diagnostics": [to_json(each) for each in report.diagnostics],
        "outputs": [each for _, each in sorted(_outputs(report, settings).items())],
        "written": list(report.written),
        "removed": list(report.removed),
        "read": read,
        "required": _required(report),
    }
    try:
        write_named(path, json.dumps(content).encode() + b"\n")
    except OSError as failure:
        raise error(f"cannot write the result: {failure.strerror}", Location(str(path))) from None


def _exists(path: str) -> bool:
    return Path(path).exists()


def _outputs(report: Report, settings: Settings) -> dict[str, dict[str, object]]:
    outputs: dict[str, dict[str, object]] = {}
    for name, entry in report.entries.items():
        origin = {"source": entry.path, "library": name not in report.scan, "map": None, "call": None}
        if name in entry.outputs and name.endswith(".java"):
            source_map = str(settings.output / map_name(name)) if map_name(name) in entry.outputs else None
            outputs[name] = {"name": name, **origin, "map": source_map}
        for added, (_, call) in entry.added.items():
            outputs.setdefault(
                added, {"name": added, **origin, "source": call.path, "call": [call.line, call.column]}
            )
    return outputs


def _read(report: Report, settings: Settings) -> Iterator[str]:
    if settings.config:
        yield str(settings.config)
    yield from (source.path for source in report.scan.sources.values())
    for question in {question for question, _ in report.fingerprints}:
        if question.kind == "read":
            yield question.name
        elif question.kind == "file" and (place := report.search.place_of(question.name)):
            yield str(place.path) if isinstance(place, Jar) else place.path_of(question.name)


def _required(report: Report) -> list[str]:
    """The Java sources that macro files require, and those that these require in turn."""
    names = [name for name in report.entries if name.endswith(".javam")]
    found: set[str] = set()
    for name in names:  # grows by what is found
        for question, _ in report.entries[name].dependencies:
            other = question.name
            if question.kind == "exists" and other in report.entries and other not in found:
                found.add(other)
                names.append(other)
    return sorted(name for name in found if name.endswith(".java") and name in report.scan)
