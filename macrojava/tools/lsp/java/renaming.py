"""Rename. JDT LS renames in the expansions; whether the sources can follow is then put to the test.

    @Getter String name;        the user renames `name` to `title`
    String getName() { return this.name; }

Only the edits of the user's own words go to the sources, which are then expanded again. Each edit of
generated text must have come about by itself, as `this.title` has, or the rename is refused. A name that
has changed unasked, as `getName` has, is renamed in turn, so that its callers follow.
"""

from __future__ import annotations

from collections.abc import AsyncIterator, Iterator
from pathlib import Path

from macrojava.analysis.editing.differences import TextChange, applied, differing, tokens_of
from macrojava.analysis.editing.mending import JavaOutput
from macrojava.analysis.editing.plain_java import PlainJava
from macrojava.analysis.editing.source_edits import merged, token_changes
from macrojava.java.tokens import is_name
from macrojava.tools.lsp.java.connection import Connection, NoAnswer
from macrojava.tools.lsp.java.edits import EditRefused, ShadowEdit
from macrojava.tools.lsp.java.places import Crossing
from macrojava.tools.lsp.java.questions import Json, Wanted
from macrojava.tools.lsp.java.shadows import Shadow, Shadows
from macrojava.tools.lsp.java.workers import JavaWorkers


class Renaming:
    def __init__(
        self, connection: Connection, workers: JavaWorkers, shadows: Shadows, edit: ShadowEdit
    ) -> None:
        self._connection, self._workers, self._shadows, self._edit = connection, workers, shadows, edit
        self._asked: set[tuple[str, int]] = set()

    async def result(self) -> Json:
        """Of the edit so far, with all that follows from it."""
        while follow_ups := [each async for each in self._unasked()]:
            for crossing, offset, name in follow_ups:
                if offset not in self._wanted(crossing.shadow.uri):
                    await self.ask(crossing, offset, name)
        return self._edit.with_changes({uri: self._own(uri) for uri in self._edit.files})

    async def ask(self, crossing: Crossing, offset: int, name: str) -> None:
        self._asked.add((crossing.shadow.uri, offset))
        try:
            found = await self._connection.request(
                "textDocument/rename", {**crossing.at(offset), "newName": name}
            )
        except NoAnswer as failure:
            raise EditRefused(str(failure)) from None
        self._edit.add(found or {})

    def _wanted(self, uri: str) -> dict[int, TextChange]:
        """The changes of a file's tokens, by offset."""
        same = (each for each, crossing in self._edit.files.items() if crossing.shadow.uri == uri)
        return {
            each.start: each
            for at in same
            for each in token_changes(self._edit.files[at].java.text, self._edit.changes[at])
        }

    def _own(self, uri: str) -> list[TextChange]:
        java, wanted = self._edit.files[uri].java, self._wanted(self._edit.files[uri].shadow.uri)
        spans = ((java.copied(each.start, each.end), each.text) for each in wanted.values())
        return [TextChange(*span, text) for span, text in spans if span]

    async def _unasked(self) -> AsyncIterator[tuple[Crossing, int, str]]:
        """The names that expanding the edited sources changes besides."""
        changes: dict[str, list[TextChange]] = {}
        for uri, crossing in self._edit.files.items():
            changes.setdefault(crossing.shadow.source, []).extend(self._own(uri))
        before = {path: self._shadows.expansions[path].java for path in changes}
        edits = {path: merged(each) or [] for path, each in changes.items()}
        texts = {path: applied(before[path].source, each) for path, each in edits.items()}
        for path, java in before.items():
            if java.is_rough:
                raise EditRefused(f"{Path(path).name} does not expand; mend its errors first")
            if not java.is_unchanged:
                after = await self._expanded(path, texts, java.cursor, edits[path])
                for shadow, new in zip(
                    self._shadows.made_from(path), [after.java, *after.added.values()], strict=False
                ):
                    for offset, name in self._compared(shadow, new):
                        yield self._edit.crossing(shadow), offset, name

    async def _expanded(
        self, path: str, texts: dict[str, str], cursor: int | None, edits: list[TextChange]
    ) -> JavaOutput:
        project, cursors = self._shadows.project_of(path), {}
        assert project is not None
        if cursor is not None:
            cursors[path] = cursor + sum(each.growth for each in edits if each.end <= cursor)
        found = await self._workers.ask("expansions", Wanted(project, (path,), cursors), texts=texts) or {}
        after: JavaOutput | None = found.get(path)
        if (
            after is None
            or after.java.is_rough
            or len(after.java.broken) > len(self._shadows.expansions[path].java.broken)
        ):
            raise EditRefused(f"{Path(path).name} would no longer expand")
        return after

    def _compared(self, shadow: Shadow, new: PlainJava) -> Iterator[tuple[int, str]]:
        wanted, old, now = (
            self._wanted(shadow.uri),
            tokens_of(shadow.java.text),
            [each[0] for each in tokens_of(new.text)],
        )
        expected = [wanted[each.start()].text if each.start() in wanted else each[0] for each in old]
        for gone, come in differing(expected, now):
            for token in (old[at] for at in gone if old[at].start() in wanted):
                if shadow.java.copied(*token.span()) is None and is_name(token[0]):
                    maker = shadow.java.maker(token.start())
                    who = f"`{maker.macro}`" if maker else "a macro"
                    raise EditRefused(
                        f"`{token[0]}` is in code that {who} makes, in {Path(shadow.source).name}"
                    )
            for token, name in zip((old[at] for at in gone), (now[at] for at in come), strict=False):
                is_new = token.start() not in wanted and (shadow.uri, token.start()) not in self._asked
                are_names = len(gone) == len(come) and is_name(token[0]) and is_name(name)
                if is_new and are_names and not (shadow.java.hides(token[0]) or new.hides(name)):
                    yield token.start(), name
