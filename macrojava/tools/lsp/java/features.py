"""The editor's requests about Java. Each gives None if JDT LS is not ready, or has nothing to say."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, TypeVar

from macrojava.analysis.documentation import fenced
from macrojava.tools.lsp.java import completing, eclipse, fixing, symbols
from macrojava.tools.lsp.java.connection import Connection, NoAnswer
from macrojava.tools.lsp.java.edits import EditRefused, ShadowEdit
from macrojava.tools.lsp.java.places import Crossing, offset_of
from macrojava.tools.lsp.java.questions import Json
from macrojava.tools.lsp.java.renaming import Renaming
from macrojava.tools.lsp.java.side import JavaSide
from macrojava.tools.lsp.java.workers import Overtaken
from macrojava.tools.lsp.pool import Lost
from macrojava.tools.lsp.positions import Positions

T = TypeVar("T")


async def or_none(answer: Awaitable[T], seconds: float | None = None) -> T | None:
    with suppress(NoAnswer, Overtaken, Lost, TimeoutError):
        async with asyncio.timeout(seconds):
            return await answer
    return None


class JavaFeatures:
    """A `path` is that of an open file, and `params` are the request's, as JSON."""

    def __init__(self, side: JavaSide) -> None:
        self._side, self._host, self._places = side, side.host, side.places
        #: The shadow that the last completion was in.
        self._completed = ""

    def serves(self, path: str) -> bool:
        if self._side.shadows.is_copy(path):
            return bool(self._side.jdt.ready) and self._places.copy_at(path) is not None
        return path.endswith(".java") and path not in self._host.unruly and self._side.keeper.is_served(path)

    @property
    def _connection(self) -> Connection:
        if self._side.jdt.connection is None or not self._side.jdt.ready:
            raise NoAnswer("JDT LS is not ready")
        return self._side.jdt.connection

    async def in_turn(self, feature: Callable[[], Awaitable[T]], path: str = "") -> T:
        """JDT LS may read a buffer until it has answered, and the next request may want another form."""
        text, keeper = self._host.texts.get(path), self._side.keeper
        try:
            async with keeper.requesting:
                if text != self._host.texts.get(path):
                    raise NoAnswer("the file has changed")
                return await feature()
        finally:
            keeper.wake()

    async def _shown(self, path: str, cursor: int | None = None) -> Crossing:
        """Once JDT LS has the open files as they are now. A `cursor` is for the names hidden there."""
        side, text = self._side, self._host.texts.get(path)
        if side.shadows.is_copy(path) and (copy := self._places.copy_at(path)):
            return self._places.crossing(copy)
        known = side.shadows.expansions.get(path)
        if cursor is not None and not (known and known.java.source == text and known.java.cursor == cursor):
            await side.keeper.expansions.expand([path], {path: cursor})
        await side.keeper.expansions.follow_buffers()
        made = side.shadows.made_from(path)
        if not made or made[0].java.source != text or not self.serves(path):
            raise NoAnswer("the file has changed")
        side.keeper.show_buffers()
        return self._places.crossing(made[0])

    async def _at_cursor(self, method: str, path: str, cursor: int) -> tuple[Crossing, Any]:
        side = self._side
        shadow = None if side.shadows.is_copy(path) else await side.keeper.expansions.typed(path, cursor)
        await side.keeper.expansions.follow_buffers(but=path)
        if shadow is None or (offset := shadow.java.cursor_at(cursor)) is None or not self.serves(path):
            raise NoAnswer("there is no Java here")
        side.keeper.show_buffers(but=path)
        side.shadows.show(self._connection, shadow)
        crossing = self._places.crossing(shadow)
        return crossing, await self._connection.request(method, crossing.at(offset))

    def _cursor(self, path: str, position: Json) -> int:
        return offset_of(Positions(self._host.texts.get(path, ""), self._host.encoding), position)

    async def _at_name(self, method: str, path: str, params: Json, **more: object) -> tuple[Crossing, Any]:
        crossing = await self._shown(path)
        offset = crossing.java.name_at(offset_of(crossing.in_source, params["position"]))
        if offset is None:
            return crossing, None
        return crossing, await self._connection.request(method, crossing.at(offset) | more)

    # Typing

    async def completion(self, path: str, params: Json) -> Json | None:
        cursor = self._cursor(path, params["position"])
        crossing, found = await self._at_cursor("textDocument/completion", path, cursor)
        found = found or {"items": []}
        self._completed = crossing.shadow.uri
        items = (completing.item_for_source(each, crossing, cursor) for each in found["items"])
        return {"isIncomplete": found.get("isIncomplete", False), "items": list(filter(None, items))}

    async def resolved(self, item: Json) -> Json | None:
        """JDT LS remembers only its last list, and works out an import in the text as it has it now."""
        shadow = self._places.shadow(self._completed)
        if shadow is None or "data" not in item:
            return None
        asked: Json = {key: item[key] for key in ("label", "kind", "data") if key in item}
        found = await self._connection.request("completionItem/resolve", asked)
        return completing.resolved_for_source(item, found, self._places.crossing(shadow), self._places)

    async def signatures(self, path: str, params: Json) -> Json | None:
        cursor = self._cursor(path, params["position"])
        _, found = await self._at_cursor("textDocument/signatureHelp", path, cursor)
        return dict(found) if found and found.get("signatures") else None

    # Reading

    async def hover(self, path: str, params: Json) -> str | None:
        """In Markdown."""
        _, found = await self._at_name("textDocument/hover", path, params)
        contents = (found or {}).get("contents") or []
        parts = [
            fenced(each["value"], each["language"])
            if isinstance(each, dict) and "language" in each
            else self._places.documentation(each if isinstance(each, str) else each["value"])
            for each in (contents if isinstance(contents, list) else [contents])
        ]
        return "\n\n".join(str(each) for each in parts if each) or None

    async def locations(self, method: str, path: str, params: Json) -> list[Json] | None:
        """For definitions, type definitions, implementations and references."""
        more = {"context": params["context"]} if "context" in params else {}
        if method.endswith(("references", "implementation")):
            await self._side.keeper.settle()
        _, found = await self._at_name(method, path, params, **more)
        return await self._places.locations(found or ()) or None

    async def highlights(self, path: str, params: Json) -> list[Json]:
        crossing, found = await self._at_name("textDocument/documentHighlight", path, params)
        spans = {crossing.java.copied(*crossing.span(each["range"])): each for each in found or ()}
        return [each | {"range": crossing.range(span)} for span, each in spans.items() if span]

    async def document_symbols(self, path: str, params: Json) -> list[Json]:
        crossing = await self._shown(path)
        found = await self._connection.request(
            "textDocument/documentSymbol", {"textDocument": crossing.document}
        )
        tree = list(symbols.nested(found or (), crossing))
        wanted = self._side.jdt.capabilities.get("textDocument", {}).get("documentSymbol", {})
        return (
            tree
            if wanted.get("hierarchicalDocumentSymbolSupport")
            else list(symbols.flat(tree, crossing.uri))
        )

    async def workspace_symbols(self, query: str) -> list[Json]:
        """Only the project's: each of a library's would need a file of its own."""
        found = []
        for symbol in await self._connection.request("workspace/symbol", {"query": query}) or ():
            shadow = self._places.shadow(symbol["location"]["uri"])
            if shadow and shadow.is_editable and not shadow.java.hides(symbol["name"]):
                found += [
                    symbol | {"location": each} for each in await self._places.locations([symbol["location"]])
                ]
        return found

    # Editing

    def _edit(self) -> ShadowEdit:
        return ShadowEdit(self._places, self._side.shadows, self._side.jdt.capabilities)

    async def prepare_rename(self, path: str, params: Json) -> Json | None:
        crossing, found = await self._at_name("textDocument/prepareRename", path, params)
        span = found and crossing.java.copied(*crossing.span(found.get("range", found)))
        return crossing.range(span) if span else None

    async def rename(self, path: str, params: Json) -> Json:
        """Raises `EditRefused`."""
        await self._side.keeper.settle()
        crossing = await self._shown(path)
        offset = crossing.java.name_at(offset_of(crossing.in_source, params["position"]))
        if offset is None:
            raise EditRefused("this is no name of Java's")
        return await self._renamed(lambda renaming, _: renaming.ask(crossing, offset, params["newName"]))

    async def files_renamed(self, renames: list[tuple[str, str]]) -> Json | None:
        """The edits that go with the editor's own renaming of some files, given by their paths."""
        if not any(self.serves(old) for old, _ in renames):
            return None
        await self._side.keeper.settle()
        self._side.keeper.show_buffers()
        pairs = [[self._side.shadows.path_for(each) for each in pair] for pair in renames]
        files = [{"oldUri": old.as_uri(), "newUri": new.as_uri()} for old, new in pairs if old and new]

        async def begin(_: Renaming, edit: ShadowEdit) -> None:
            edit.add(await self._connection.request("workspace/willRenameFiles", {"files": files}) or {})

        return await self._renamed(begin) if files else None

    async def _renamed(self, begin: Callable[[Renaming, ShadowEdit], Awaitable[None]]) -> Json:
        edit, texts = self._edit(), dict(self._host.texts)
        await begin(
            renaming := Renaming(self._connection, self._side.workers, self._side.shadows, edit), edit
        )
        result = await renaming.result()
        if texts != self._host.texts:
            raise EditRefused("a file has changed meanwhile")
        return result

    async def actions(self, path: str, params: Json, *, is_invoked: bool) -> list[Json]:
        """Some editors ask at every move of the cursor, and then get only the fixes for what is marked."""
        marked = [each for each in params["context"]["diagnostics"] if each.get("source") == "Java"]
        if not (marked or is_invoked) or self._side.shadows.is_copy(path):
            return []
        crossing = await self._shown(path, self._cursor(path, params["range"]["start"]))
        kinds = params["context"].get("only") or (eclipse.ACTION_KINDS if is_invoked else ["quickfix"])
        asked = fixing.request(
            crossing, params["range"], self._side.findings.originals_in(crossing.shadow), kinds
        )
        found = asked and await self._connection.request("textDocument/codeAction", asked)
        offered = filter(
            None, (fixing.for_source(each, crossing, self._edit(), marked) for each in found or ())
        )
        return list({(each["title"], repr(each["edit"])): each for each in offered}.values())
