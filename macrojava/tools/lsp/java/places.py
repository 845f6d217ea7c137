"""Positions, ranges and locations, between the editor's files and those of JDT LS.

JDT LS counts in UTF-16 and the editor as it likes, so each position goes by way of an offset.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pygls.uris import to_fs_path

from macrojava.analysis.editing.differences import Span, TextChange
from macrojava.analysis.editing.plain_java import PlainJava
from macrojava.files.dependencies import digest
from macrojava.tools.lsp.java.connection import NoAnswer
from macrojava.tools.lsp.java.questions import Host, Json
from macrojava.tools.lsp.java.shadows import Shadow, Shadows, json_range
from macrojava.tools.lsp.java.supervisor import Supervisor
from macrojava.tools.lsp.positions import Positions

_LINK = re.compile(r"\[((?:[^\[\]\\]|\\.)*)\]\(((?:jdt|file):(?:[^\s()\\]|\\.|\([^\s()]*\))*)\)")


def offset_of(positions: Positions, position: Json) -> int:
    return positions.offset((position["line"], position["character"]))


def span_of(positions: Positions, where: Json) -> Span:
    return offset_of(positions, where["start"]), offset_of(positions, where["end"])


class Crossing:
    """Between one shadow and its source."""

    def __init__(self, shadow: Shadow, host: Host) -> None:
        self.shadow, self.java, self._encoding = shadow, shadow.java, host.encoding
        self.uri = host.uris.get(shadow.source) or Path(shadow.source).as_uri()
        self.document = {"uri": shadow.uri}

    @cached_property
    def in_source(self) -> Positions:
        return Positions(self.java.source, self._encoding)

    @cached_property
    def in_text(self) -> Positions:
        return Positions(self.java.text, "utf-16")

    def at(self, offset: int) -> Json:
        """The parameters of a request at an offset of the text."""
        return {"textDocument": self.document, "position": json_range(self.in_text, offset, offset)["start"]}

    def span(self, where: Json) -> Span:
        return span_of(self.in_text, where)

    def range(self, span: Span) -> Json:
        return json_range(self.in_source, *span)

    def traced(self, where: Json) -> Json:
        return self.range(self.java.traced(*self.span(where)))

    def changes(self, edits: Iterable[Json]) -> list[TextChange]:
        return [TextChange(*self.span(each["range"]), each["newText"]) for each in edits]

    def edits(self, changes: Iterable[TextChange]) -> list[Json]:
        return [{"range": self.range(each[:2]), "newText": each.text} for each in changes]


class Places:
    """A class of the JDK or of a jar gets a read-only file in `folder`, so that any editor can show it."""

    def __init__(self, host: Host, shadows: Shadows, jdt: Supervisor, folder: Path) -> None:
        self._host, self._shadows, self._jdt, self._folder = host, shadows, jdt, folder
        #: By URI and by path.
        self._classes: dict[str, Shadow] = {}

    def crossing(self, shadow: Shadow) -> Crossing:
        return Crossing(shadow, self._host)

    def shadow(self, uri: str) -> Shadow | None:
        """Of a URI of JDT LS's."""
        path = to_fs_path(uri) if uri.startswith("file:") else None
        return self._shadows.at(Path(path)) if path else self._classes.get(uri)

    def copy_at(self, path: str) -> Shadow | None:
        """Of a file of the server's own."""
        return self._classes.get(path) or self._shadows.at(Path(path))

    async def locations(self, found: Iterable[Json]) -> list[Json]:
        """Each once, since a macro may have repeated the code."""
        crossings: dict[str, Crossing | None] = {}
        places: dict[str, Json] = {}
        for location in found:
            if (uri := location["uri"]) not in crossings:
                shadow = self.shadow(uri) or await self._fetched(uri)
                crossings[uri] = self.crossing(shadow) if shadow else None
            if crossing := crossings[uri]:
                place = {"uri": crossing.uri, "range": crossing.traced(location["range"])}
                places[repr(place)] = place
        return list(places.values())

    async def _fetched(self, uri: str) -> Shadow | None:
        if not (uri.startswith("jdt:") and self._jdt.connection):
            return None
        with suppress(NoAnswer):
            text = await self._jdt.connection.request("java/classFileContents", {"uri": uri}) or ""
            stem = re.sub(r"[^\w$]", "_", Path(unquote(urlsplit(uri).path)).stem)
            path = self._folder / digest(uri.encode() + text.encode(errors="replace")) / f"{stem}.java"
            if not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(text.encode(errors="replace"))
                path.chmod(0o444)
            shadow = Shadow(uri, str(path), PlainJava.unchanged(text), is_editable=False)
            self._classes[uri] = self._classes[str(path)] = shadow
        return self._classes.get(uri)

    def close(self) -> None:
        """Windows cannot delete a read-only file."""
        for shadow in self._classes.values():
            with suppress(OSError):
                Path(shadow.source).chmod(0o644)

    def documentation(self, content: Json | str) -> Json | str:
        """Its links lead to the sources. Those that only JDT LS could follow become their text."""

        def link(found: re.Match[str]) -> str:
            uri, _, line = found[2].partition("#")
            if (shadow := self.shadow(uri)) is None or not shadow.is_editable:
                return found[1]
            crossing = self.crossing(shadow)
            start = {"line": int(line) - 1 if line.isdecimal() else 0, "character": 0}
            where = crossing.traced({"start": start, "end": {**start, "character": 1 << 30}})
            return f"[{found[1]}]({crossing.uri}#{where['start']['line'] + 1})"

        if isinstance(content, str):
            return _LINK.sub(link, content)
        return {**content, "value": _LINK.sub(link, content["value"])}
