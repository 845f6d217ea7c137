"""Reading what javac prints, and moving each message to the place that the user wrote."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from macrojava.files.dependencies import read_file
from macrojava.output.source_maps import Place, Provenance, SourceMap
from macrojava.pipeline.folder import map_name
from macrojava.pipeline.report import Report
from macrojava.pipeline.settings import Settings
from macrojava.text import charsets
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, Severity
from macrojava.text.files import TextFile

# javac is asked for English, but _JAVA_OPTIONS has the last word. These are all of its languages.
_ERRORS, _WARNINGS, _NOTES = "error|Fehler|エラー|错误", "warning|Warnung|警告", "Note|Hinweis|ノート|注意|注"
_HEADER = re.compile(
    rf"(?:(?P<path>\S.*?\.(?:java|class\)?|jar))(?::(?P<line>\d+))?: )??"
    rf"(?:(?P<error>{_ERRORS})|{_WARNINGS}|(?P<note>{_NOTES})): ?(?P<message>.*)"
)
_CARET = re.compile(r"[ \t]*\^")
_CHATTER = re.compile(
    r"[\d,]+ (?:errors?|warnings?|Fehler|Warnung(?:en)?|个错误|个警告)|(?:エラー|警告)[\d,]+個"
    r"|Usage: javac .*|use --?help for .*|"
)
_TOKEN = re.compile(r"""[\w$]+|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'""")


def read_messages(printed: str) -> Iterator[Diagnostic | str]:
    """javac's diagnostics, at the places that it names, and the lines that belong to none."""
    lines, at = printed.split("\n"), 0
    while at < len(lines):
        header, at = _HEADER.fullmatch(lines[at]), at + 1
        if header is None:
            if not _CHATTER.fullmatch(lines[at - 1]):
                yield lines[at - 1]
            continue
        location = Location(header["path"], int(header["line"] or 0), 1) if header["path"] else None
        if location and at + 1 < len(lines) and _CARET.fullmatch(lines[at + 1]):
            location = location._replace(column=_column(lines[at], len(lines[at + 1]) - 1))
            at += 2
        message = [header["message"]]
        while at < len(lines) and lines[at].startswith((" ", "Note: Recompile with")):
            message.append(re.sub("^Note: ", "  ", lines[at]).rstrip())
            at += 1
        severity: Severity = "error" if header["error"] else "note" if header["note"] else "warning"
        yield Diagnostic("\n".join(message), location, (), severity)


def _column(line: str, units: int) -> int:
    """javac puts one space or tab before its caret for each UTF-16 unit."""
    before = line.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "ignore")
    return len(before) + 1


class Relocator:
    """Knows where each output file of one build came from. `moved` gives other files' new paths."""

    def __init__(self, report: Report, settings: Settings, moved: Mapping[str, str]) -> None:
        self._moved = moved
        self._search, self._settings = report.search, settings
        self._sources = {name: entry for name, entry in report.entries.items() if name in entry.outputs}
        self._adders = {
            name: call for entry in report.entries.values() for name, (_, call) in entry.added.items()
        }
        self._prefix = os.path.join(settings.output, "")  # noqa: PTH118
        self._mention = re.compile(rf"(?<![^\s(])(?:\./)?{re.escape(self._prefix)}(\S+?\.java)\b")
        self._maps: dict[str, SourceMap | None] = {}
        self._files: dict[str, TextFile | None] = {}

    def relocated(self, diagnostic: Diagnostic) -> Diagnostic:
        diagnostic = diagnostic._replace(message=self._mention.sub(self._source_path, diagnostic.message))
        if diagnostic.location is None:
            return diagnostic
        path, line, column, *_ = diagnostic.location
        output = Place(self._moved.get(path, path), line, column)
        name = output.path.removeprefix(f".{os.sep}").removeprefix(self._prefix).replace(os.sep, "/")
        if name in self._adders:
            added = Note(f"in {name}, which this call adds", self._shown(output))
            return diagnostic._replace(location=self._shown(Place(*self._adders[name][:3])), notes=(added,))
        if name not in self._sources:
            return diagnostic._replace(location=self._shown(output))
        place, macro, quoted = self._provenance(name, output)
        notes = []
        if macro and quoted:
            notes.append(Note(f"in the code that macro `{macro}` quotes here", self._shown(quoted)))
        if macro:
            made = "it was expanded to this" if quoted else f"in this code, which macro `{macro}` computed"
            notes.append(Note(made, self._shown(output)))
        return diagnostic._replace(location=self._shown(place), notes=tuple(notes))

    def _source_path(self, mention: re.Match[str]) -> str:
        entry = self._sources.get(mention[1].replace(os.sep, "/"))
        return entry.path if entry else mention[0]

    def _provenance(self, name: str, output: Place) -> Provenance:
        entry = self._sources[name]
        if name not in self._maps:
            mapped, path = map_name(name) in entry.outputs, self._settings.output / map_name(name)
            self._maps[name] = SourceMap(path.read_text("utf-8")) if mapped else None
        if output.line and (source_map := self._maps[name]):
            return source_map.provenance(output.line, output.column)
        return Provenance(output._replace(path=entry.path))

    def _shown(self, place: Place) -> Location:
        """With the text of its line, and as wide as the token there."""
        if place.path not in self._files:
            self._files[place.path] = self._read(place.path)
        file = self._files[place.path]
        if file is None or not 0 < place.line <= len(file.line_starts):
            return Location(*place)
        text = file.line_location(place.line).source_line
        token = _TOKEN.match(text, place.column - 1)
        return Location(*place, len(token[0]) if token else 1, text)

    def _read(self, path: str) -> TextFile | None:
        try:
            found = None if path.startswith(self._prefix) else self._search.at_path(path)
            charset = "UTF-8" if found and found.in_library else self._settings.charset
            data = found.data if found else read_file(Path(path))
        except MacroError:
            return None
        return TextFile(path, charsets.decode(data, charset, path, lenient=True))
