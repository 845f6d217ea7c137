"""Java's errors and warnings, at the user's text: JDT LS's, or javac's until there are any of those."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from macrojava.analysis.editing.differences import Span, change_between
from macrojava.analysis.editing.plain_java import PlainJava
from macrojava.tools.lsp.java.places import Places
from macrojava.tools.lsp.java.questions import Host, JavaFinding, Json
from macrojava.tools.lsp.java.shadows import Shadow, Shadows, json_range
from macrojava.tools.lsp.positions import Positions
from macrojava.types.javac import JavacMessage

ERROR, _WARNING = 1, 2
#: The bit of Eclipse's `IProblem.Syntax`, in a diagnostic's code.
_SYNTAX = 0x40000000


class JavaFindings:
    def __init__(self, host: Host, shadows: Shadows, places: Places) -> None:
        self._host, self._shadows, self._places = host, shadows, places
        #: By source and by the URI of its shadow: the source's text at the time, and what was found in it.
        self._found: dict[str, dict[str, tuple[str, list[JavaFinding]]]] = {}
        #: JDT LS's own diagnostics, by URI, with the text that they are about. It wants them back for fixes.
        self._originals: dict[str, tuple[str, list[Json]]] = {}

    def from_jdt(self, uri: str, diagnostics: list[Json]) -> None:
        shadow = self._places.shadow(uri)
        if shadow is None or not shadow.is_editable or not self._shadows.is_current(shadow):
            return
        crossing = self._places.crossing(shadow)
        self._originals[shadow.uri] = shadow.java.text, diagnostics
        kept = ("severity", "code", "source", "message", "tags")
        found = [
            JavaFinding(
                crossing.span(each["range"]),
                {key: each[key] for key in kept if key in each},
                _is_syntax(each),
            )
            for each in diagnostics
        ]
        self._set(shadow, found)

    def originals_in(self, shadow: Shadow) -> list[Json]:
        text, diagnostics = self._originals.get(shadow.uri, ("", []))
        return diagnostics if text == shadow.java.text else []

    def from_javac(self, shadow: Shadow, messages: Iterable[JavacMessage]) -> None:
        found = [
            JavaFinding(
                (start, max(start, end)),
                {
                    "severity": ERROR if severity == "error" else _WARNING,
                    "source": "javac",
                    "message": message,
                },
            )
            for severity, message, start, end in messages
        ]
        self._set(shadow, found)

    def _set(self, shadow: Shadow, found: Iterable[JavaFinding]) -> None:
        by_shadow = self._found.setdefault(shadow.source, {})
        before = by_shadow.get(shadow.uri, ("", []))
        after = by_shadow[shadow.uri] = shadow.java.source, list(_in_source(shadow.java, found))
        if (before[1] or after[1]) and before != after:
            self._host.republish(shadow.source)

    def forget(self, source: str) -> None:
        self._found.pop(source, None)

    def prune(self, *, closed_too: bool) -> None:
        """Drops those of the shadows that are gone, and perhaps of all files that are not open."""
        for source, by_shadow in list(self._found.items()):
            is_kept = source in self._host.texts or not closed_too
            present = {each.uri for each in self._shadows.made_from(source) if is_kept}
            dropped = [by_shadow.pop(uri)[1] for uri in by_shadow.keys() - present]
            if not by_shadow:
                del self._found[source]
            if any(dropped):
                self._host.republish(source)

    def of(self, source: str, *, with_syntax: bool) -> list[Json]:
        """They move with the edits that have been made since, and go if one touches them."""
        shown: dict[str, Json] = {}
        for text, findings in self._found.get(source, {}).values():
            if findings:
                now = self._host.texts.get(source, text)
                change, positions = change_between(text, now), Positions(now, self._host.encoding)
                for span, rest, is_syntax in findings:
                    if (moved := span if now == text else change.moved(span)) and (
                        with_syntax or not is_syntax
                    ):
                        shown[repr((moved, rest))] = {**rest, "range": json_range(positions, *moved)}
        return list(shown.values())


def _is_syntax(diagnostic: Json) -> bool:
    code = str(diagnostic.get("code"))
    return code.isdecimal() and bool(int(code) & _SYNTAX)


def _in_source(java: PlainJava, found: Iterable[JavaFinding]) -> Iterator[JavaFinding]:
    """The user can do nothing about a warning in generated code."""
    for span, rest, is_syntax in found:
        place, maker = java.traced(*span), java.maker(span[0])
        if any(_touch(place, each) for each in java.broken) or (is_syntax and java.broken):
            continue
        if rest.get("severity", ERROR) != ERROR and java.copied(*span) is None:
            continue
        if maker and java.written(*span) is None:
            rest = {**rest, "message": f"{rest['message']}\nnote: in code that `{maker.macro}` made"}
        yield JavaFinding(place, rest, is_syntax)


def _touch(one: Span, other: Span) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]
