"""The shadow folder: an Eclipse project of expansions for each project, and the buffers that JDT LS has open.

shadow/project1/.classpath
                src0/shop/Stock.java          the expansion of the first root's shop/Stock.java
                added/shop/StockBuilder.java  from `ctx.add_file`, or a library's file that is needed
"""

from __future__ import annotations

import shutil
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from pygls.uris import to_fs_path

from macrojava.analysis.editing.mending import JavaOutput
from macrojava.analysis.editing.plain_java import PlainJava
from macrojava.tools.lsp.java import eclipse
from macrojava.tools.lsp.java.connection import Connection
from macrojava.tools.lsp.java.questions import JavaProject, Json
from macrojava.tools.lsp.positions import Positions

_CREATED, _CHANGED, _DELETED = 1, 2, 3


@dataclass(frozen=True)
class Shadow:
    """A file as JDT LS knows it."""

    uri: str
    #: The file that the editor is sent to.
    source: str
    java: PlainJava
    #: Whether that file is the user's, and not the copy of a library's.
    is_editable: bool = True


class Shadows:
    def __init__(self, folder: Path) -> None:
        self._folder, self._numbers = folder, count(1)
        #: Each by its first root.
        self.projects: dict[Path, JavaProject] = {}
        self._names: dict[Path, str] = {}
        #: By the path of the source.
        self.expansions: dict[str, JavaOutput] = {}
        self._made: dict[str, list[Path]] = {}
        #: By path in the shadow folder. Several sources may add one file.
        self._files: dict[Path, dict[str, Shadow]] = defaultdict(dict)
        self._on_disk: dict[Path, str] = {}
        self._unwritten: set[Path] = set()
        #: The buffers that JDT LS has open.
        self._shown: dict[Path, Shadow] = {}
        self._versions = count(1)

    # Projects

    def set_projects(self, projects: Mapping[Path, JavaProject]) -> None:
        self.projects = dict(projects)
        self._names = {root: self._names.get(root) or f"project{next(self._numbers)}" for root in projects}
        for project in (each for each in projects.values() if not self.folder_of(each).exists()):
            folder = self.folder_of(project)
            for name in (
                ".settings",
                eclipse.ADDED,
                *(f"src{number}" for number in range(len(project.roots))),
            ):
                (folder / name).mkdir(parents=True)
            for name, text in eclipse.project_files(project, self._names).items():
                (folder / name).write_text(text, "utf-8")

    def folder_of(self, project: JavaProject) -> Path:
        return self._folder / self._names[project.roots[0]]

    def is_copy(self, path: str) -> bool:
        """Whether a file is one of the server's own, such as a class of the JDK that the editor shows."""
        return Path(path).is_relative_to(self._folder.parent)

    def clear(self) -> None:
        for each in (self.expansions, self._made, self._files, self._on_disk, self._unwritten, self._names):
            each.clear()
        shutil.rmtree(self._folder, ignore_errors=True)

    def project_of(self, source: str) -> JavaProject | None:
        return found[0] if (found := self._locate(source)) else None

    def path_for(self, source: str) -> Path | None:
        """Where the expansion of a file is or would be."""
        return found[1] if (found := self._locate(source)) else None

    def _locate(self, source: str) -> tuple[JavaProject, Path] | None:
        """The innermost root has the file."""
        roots = [
            (root, number, each) for each in self.projects.values() for number, root in enumerate(each.roots)
        ]
        roots.sort(key=lambda each: -len(each[0].parts))
        for spelling in (
            Path(source).parent.resolve() / Path(source).name,
            Path(source),
            Path(source).resolve(),
        ):
            for root, number, project in roots:
                if spelling.is_relative_to(root):
                    return project, self.folder_of(project) / f"src{number}" / spelling.relative_to(root)
        return None

    def source_for(self, path: Path) -> str | None:
        """The reverse, for a file that is yet to be made."""
        for project in self.projects.values():
            for number, root in enumerate(project.roots):
                if path.is_relative_to(folder := self.folder_of(project) / f"src{number}"):
                    return str(root / path.relative_to(folder))
        return None

    # Files

    def at(self, path: Path) -> Shadow | None:
        """As JDT LS has it now."""
        return self._shown.get(path) or next(iter(self._files.get(path, {}).values()), None)

    def made_from(self, source: str) -> list[Shadow]:
        """Its expansion, and then the files that it adds."""
        return [self._files[each][source] for each in self._made.get(source, ())]

    def is_current(self, shadow: Shadow) -> bool:
        """It is not, if JDT LS has it in a passing form, or is yet to hear of a change."""
        path = Path(to_fs_path(shadow.uri) or "")
        is_told = path in self._shown or self._on_disk.get(path) == shadow.java.text
        return is_told and any(each.java.text == shadow.java.text for each in self._files[path].values())

    def put(self, source: str, expanded: JavaOutput | None) -> None:
        """None removes the file."""
        for path in self._made.pop(source, ()):
            del self._files[path][source]
            self._unwritten.add(path)
        self.expansions.pop(source, None)
        if expanded is None or (found := self._locate(source)) is None:
            return
        added = self.folder_of(found[0]) / eclipse.ADDED
        made = {found[1]: expanded.java} | {added / name: java for name, java in expanded.added.items()}
        files = {path: Shadow(path.as_uri(), source, java) for path, java in made.items()}
        for name, text in expanded.libraries.items():
            path = added / name
            files[path] = Shadow(path.as_uri(), str(path), PlainJava.unchanged(text), is_editable=False)
        for path, shadow in files.items():
            self._files[path][source] = shadow
        self.expansions[source], self._made[source] = expanded, list(files)
        self._unwritten.update(files)

    def write(self, connection: Connection | None, projects: Collection[Path]) -> None:
        """JDT LS hears of the changes in the folders of the `projects` that it knows."""
        events: dict[Path, int] = {}
        for path in self._unwritten:
            shadow, before = next(iter(self._files[path].values()), None), self._on_disk.pop(path, None)
            if shadow is None:
                path.unlink(missing_ok=True)
                del self._files[path]
                events |= {} if before is None else {path: _DELETED}
                continue
            if shadow.java.text != before:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(_well_formed(shadow.java.text).encode())
                events[path] = _CREATED if before is None else _CHANGED
            self._on_disk[path] = shadow.java.text
        self._unwritten.clear()
        known = (path for path in events if any(map(path.is_relative_to, projects)))
        if connection and (changes := [{"uri": path.as_uri(), "type": events[path]} for path in known]):
            connection.notify("workspace/didChangeWatchedFiles", {"changes": changes})

    # Buffers

    def show(self, connection: Connection, shadow: Shadow) -> None:
        """Opens or changes a buffer of JDT LS's. It may have another form than the file on disk."""
        path, text = self._made[shadow.source][0], shadow.java.text
        if path not in self._on_disk:
            self.write(connection, [self._folder])
        before, self._shown[path] = self._shown.get(path), shadow
        document: Json = {"uri": shadow.uri, "version": next(self._versions)}
        if before is None:
            opened = {**document, "languageId": "java", "text": _well_formed(text)}
            connection.notify("textDocument/didOpen", {"textDocument": opened})
        elif before.java.text != text:
            # As a whole: Eclipse reloads an unedited buffer when its file changes, and a range would miss.
            change = {"text": _well_formed(text)}
            connection.notify(
                "textDocument/didChange", {"textDocument": document, "contentChanges": [change]}
            )

    def hide(self, connection: Connection | None, keeping: Iterable[str] = ()) -> None:
        """Closes JDT LS's buffers, except those of some sources."""
        kept = {self._made[each][0] for each in keeping if each in self._made}
        for path in self._shown.keys() - kept:
            closed = {"uri": self._shown.pop(path).uri}
            if connection:
                connection.notify("textDocument/didClose", {"textDocument": closed})


def _well_formed(text: str) -> str:
    """A byte-order mark would move every offset, and half a surrogate pair cannot be written."""
    text = " " + text[1:] if text.startswith("\ufeff") else text
    return text if text.isascii() else text.encode(errors="replace").decode()


def json_range(positions: Positions, start: int, end: int) -> Json:
    first, last = ({"line": line, "character": character} for line, character in positions.range(start, end))
    return {"start": first, "end": last}
