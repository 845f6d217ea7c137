"""A workspace edit of JDT LS's, taken apart by file, and put together again for the sources."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from pygls.uris import to_fs_path

from macrojava.analysis.editing.differences import TextChange
from macrojava.analysis.editing.plain_java import PlainJava
from macrojava.analysis.editing.source_edits import merged, source_changes
from macrojava.tools.lsp.java.places import Crossing, Places
from macrojava.tools.lsp.java.questions import Json
from macrojava.tools.lsp.java.shadows import Shadow, Shadows


class EditRefused(Exception):
    """An edit cannot be made in the sources. The message is for the user."""


class ShadowEdit:
    """`capabilities` are the editor's."""

    def __init__(self, places: Places, shadows: Shadows, capabilities: Json) -> None:
        self._places, self._shadows = places, shadows
        self._abilities = capabilities.get("workspace", {}).get("workspaceEdit", {})
        #: By the URI of JDT LS's file.
        self.files: dict[str, Crossing] = {}
        self.changes: dict[str, list[TextChange]] = defaultdict(list)
        #: The files to create, rename and delete, with the editor's URIs.
        self._operations: list[Json] = []
        self._former: dict[str, str] = {}

    def crossing(self, shadow: Shadow) -> Crossing:
        return self._places.crossing(shadow)

    def add(self, edit: Json) -> None:
        for uri, edits in (edit.get("changes") or {}).items():
            self._add_edits(uri, edits)
        for step in edit.get("documentChanges") or ():
            if "kind" in step:
                self._add_operation(step)
            else:
                self._add_edits(step["textDocument"]["uri"], step["edits"])

    def _add_edits(self, uri: str, edits: Sequence[Json]) -> None:
        uri = self._former.get(uri, uri)
        if uri not in self.files:
            shadow = self._places.shadow(uri)
            if shadow is None or not shadow.is_editable:
                raise EditRefused("this would change a library")
            self.files[uri] = self._places.crossing(shadow)
        self.changes[uri] += self.files[uri].changes(edits)

    def _add_operation(self, step: Json) -> None:
        if step["kind"] == "rename":
            self._former[step["newUri"]] = step["oldUri"]
        uris = {
            key: self._shadows.source_for(Path(to_fs_path(step[key]) or ""))
            for key in step
            if key.lower().endswith("uri")
        }
        if step["kind"] == "rename" and uris["oldUri"] is None:
            return  # a file that a macro adds gets its name from the macro
        sources = {key: Path(source) for key, source in uris.items() if source}
        if len(sources) < len(uris):
            raise EditRefused("this would change a file that a macro adds")
        if step["kind"] not in self._abilities.get("resourceOperations", ()):
            raise EditRefused(f"this must {step['kind']} a file, which the editor cannot do")
        if step["kind"] == "create" and self._places.shadow(step["uri"]) is None:
            empty = Shadow(step["uri"], str(sources["uri"]), PlainJava.unchanged(""))
            self.files[step["uri"]] = self._places.crossing(empty)
        if (
            operation := step | {key: path.as_uri() for key, path in sources.items()}
        ) not in self._operations:
            self._operations.append(operation)

    def for_editor(self) -> Json:
        """Raises `EditRefused` if it touches generated text."""
        found = {uri: source_changes(self.files[uri].java, changes) for uri, changes in self.changes.items()}
        own = {uri: changes for uri, changes in found.items() if changes is not None}
        if len(own) < len(found):
            raise EditRefused("this would change code that a macro makes")
        return self.with_changes(own)

    def with_changes(self, own: Mapping[str, Sequence[TextChange]]) -> Json:
        """From the changes to the source of each of `files`. A source may have several shadows."""
        edits: dict[str, list[Json]] = {}
        for crossing in {self.files[uri].uri: self.files[uri] for uri in own}.values():
            changes = merged(each for uri in own if self.files[uri].uri == crossing.uri for each in own[uri])
            if changes is None:
                raise EditRefused("a macro repeats this code, and the copies would have to differ")
            if changes:
                edits[crossing.uri] = crossing.edits(changes)
        if not self._operations:
            return {"changes": edits}
        texts = [
            {"textDocument": {"uri": uri, "version": None}, "edits": each} for uri, each in edits.items()
        ]
        creations = [each for each in self._operations if each["kind"] == "create"]
        return {
            "documentChanges": [
                *creations,
                *texts,
                *(each for each in self._operations if each not in creations),
            ]
        }
