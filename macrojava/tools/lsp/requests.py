"""The editor's requests. A worker answers for macros and JDT LS for Java. Nothing here runs a macro."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from macrojava.tools.lsp import protocol
from macrojava.tools.lsp.java.edits import EditRefused
from macrojava.tools.lsp.java.features import JavaFeatures, or_none
from macrojava.tools.lsp.java.questions import Json
from macrojava.tools.lsp.java.side import JavaSide
from macrojava.tools.lsp.messages import TOKEN_TYPES, Topic
from macrojava.tools.lsp.pool import Lost, Pool
from macrojava.tools.lsp.protocol import SUFFIXES, as_json, path_of, register

#: How long a request may take before it is asked again without running a macro's body, or given up.
_REQUEST_SECONDS = 8.0
#: For an editor that takes commands in the place of code actions. The argument is a workspace edit.
_APPLY_EDIT = "macrojava.applyEdit"
_ACTION_KINDS = ["quickfix", "refactor", "refactor.inline", "source"]


class Requests:
    def __init__(
        self, lsp: LanguageServer, pool: Pool, locations: protocol.Locations, side: JavaSide
    ) -> None:
        self._lsp, self._pool, self._locations, self._side = lsp, pool, locations, side
        self._host, self._java = side.host, JavaFeatures(side)

    def register(self) -> None:
        on, java = partial(register, self._lsp), self._java
        on(types.TEXT_DOCUMENT_HOVER, self._hover)
        on(types.TEXT_DOCUMENT_DEFINITION, self._definition)
        completing = types.CompletionOptions(list(".:#@`"), resolve_provider=True)
        on(types.TEXT_DOCUMENT_COMPLETION, self._completion, completing)
        on(types.COMPLETION_ITEM_RESOLVE, self._resolved)
        legend = types.SemanticTokensLegend(list(TOKEN_TYPES), [])
        on(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, self._tokens, legend)
        on(types.TEXT_DOCUMENT_CODE_ACTION, self._actions, types.CodeActionOptions(_ACTION_KINDS))
        self._lsp.command(_APPLY_EDIT)(lambda *arguments: self._apply(arguments[0]))
        on(
            types.TEXT_DOCUMENT_SIGNATURE_HELP,
            self._only(java.signatures),
            types.SignatureHelpOptions(list("(,")),
        )
        for method in (
            types.TEXT_DOCUMENT_REFERENCES,
            types.TEXT_DOCUMENT_IMPLEMENTATION,
            types.TEXT_DOCUMENT_TYPE_DEFINITION,
        ):
            on(method, self._only(partial(java.locations, method)))
        on(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, self._only(java.highlights))
        on(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, self._only(java.document_symbols))
        on(types.WORKSPACE_SYMBOL, self._workspace_symbols)
        on(types.TEXT_DOCUMENT_PREPARE_RENAME, self._prepare_rename)
        on(types.TEXT_DOCUMENT_RENAME, self._rename)
        java_files = types.FileOperationFilter(types.FileOperationPattern("**/*.java"), "file")
        on(
            types.WORKSPACE_WILL_RENAME_FILES,
            self._files_renamed,
            types.FileOperationRegistrationOptions([java_files]),
        )

    def _ability(self, *keys: str) -> Any:
        """One of the editor's capabilities."""
        found: Any = self._side.jdt.capabilities
        for key in keys:
            found = (found or {}).get(key)
        return found

    def _takes_markdown(self, *keys: str) -> bool:
        """Its first choice counts."""
        return str((self._ability("textDocument", *keys) or ["markdown"])[0]) == "markdown"

    async def _ask(
        self,
        topic: Topic,
        uri: str,
        where: types.Range | types.Position | None = None,
        *,
        expands: bool = False,
    ) -> Any:
        path = path_of(uri)
        if (
            not path
            or path not in self._host.uris
            or not path.endswith(SUFFIXES)
            or self._side.shadows.is_copy(path)
        ):
            return None
        question = self._host.question(path)._replace(topic=topic)
        question = question._replace(range=protocol.range_from(where)) if where else question
        for may_expand in (True, False) if expands and path not in self._host.unruly else (False,):
            with suppress(Lost, TimeoutError):
                async with asyncio.timeout(_REQUEST_SECONDS):
                    return await self._pool.ask(question._replace(may_expand=may_expand))
        return None

    async def _ask_java(
        self,
        feature: Callable[[str, Json], Awaitable[Any]],
        params: Any,
        seconds: float | None = _REQUEST_SECONDS,
    ) -> Any:
        path = path_of(params.text_document.uri)
        if not (path and path in self._host.uris and self._java.serves(path)):
            return None
        return await or_none(
            self._java.in_turn(partial(feature, path, as_json(self._lsp, params)), path), seconds
        )

    def _only(self, feature: Callable[[str, Json], Awaitable[Any]]) -> Callable[[Any], Awaitable[Any]]:
        """For a request that we have nothing to add to. No answer of ours waits, so it may take its time."""
        return partial(self._ask_java, feature, seconds=None)

    # Both have answers

    async def _hover(self, params: types.HoverParams) -> types.Hover | None:
        own, java = await asyncio.gather(
            self._ask("hover", params.text_document.uri, params.position, expands=True),
            self._ask_java(self._java.hover, params),
        )
        if not (own or java):
            return None
        markdown = "\n\n---\n\n".join(filter(None, [java, own and own.markdown]))
        content = protocol.markup(markdown, self._takes_markdown("hover", "contentFormat"))
        return types.Hover(content, None if java else protocol.range_to(own.range))

    async def _definition(self, params: types.DefinitionParams) -> list[Any] | None:
        own, java = await asyncio.gather(
            self._ask("definition", params.text_document.uri, params.position),
            self._ask_java(partial(self._java.locations, types.TEXT_DOCUMENT_DEFINITION), params),
        )
        return java or [self._locations.of(each) for each in own or ()] or None

    async def _completion(self, params: types.CompletionParams) -> Json:
        # Of the characters that open the list, only these lead to anything of Java's.
        is_for_java = not params.context or params.context.trigger_character in (None, ".", "@", ":")
        proposals, java = await asyncio.gather(
            self._ask("completion", params.text_document.uri, params.position),
            self._ask_java(self._java.completion, params) if is_for_java else asyncio.sleep(0),
        )
        is_markdown = self._takes_markdown("completion", "completionItem", "documentationFormat")
        own = [protocol.completion_item(each, is_markdown) for each in proposals or ()]
        # If JDT LS has been overtaken by the typing, the editor must ask again.
        java = java or {
            "isIncomplete": self._java.serves(path_of(params.text_document.uri) or ""),
            "items": [],
        }
        return java | {"items": [*own, *java["items"]]}

    async def _resolved(self, item: types.CompletionItem) -> Json | types.CompletionItem:
        resolving = self._java.in_turn(partial(self._java.resolved, as_json(self._lsp, item)))
        return await or_none(resolving, _REQUEST_SECONDS) or item

    async def _actions(self, params: types.CodeActionParams) -> list[Json]:
        uri, wanted = params.text_document.uri, params.context.only
        # Some editors ask at every move of the cursor, which is too often to expand the file.
        is_invoked = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
        offered, java = await asyncio.gather(
            self._ask("actions", uri, params.range, expands=is_invoked),
            self._ask_java(partial(self._java.actions, is_invoked=is_invoked), params),
        )
        can_create = "create" in (self._ability("workspace", "workspaceEdit", "resourceOperations") or ())
        own = [
            as_json(self._lsp, protocol.code_action(each, uri, params.context.diagnostics))
            for each in offered or ()
            if can_create or not each.created
        ]
        actions = [
            each
            for each in (*own, *(java or ()))
            if not wanted or any(f"{each['kind']}.".startswith(kind + ".") for kind in wanted)
        ]
        if self._ability("textDocument", "codeAction", "codeActionLiteralSupport"):
            return actions
        commands = [
            {"title": each["title"], "command": _APPLY_EDIT, "arguments": [each["edit"]]} for each in actions
        ]
        return commands if self._ability("workspace", "applyEdit") else []

    def _apply(self, edit: Json) -> None:
        self._lsp.workspace_apply_edit(
            types.ApplyWorkspaceEditParams(
                self._lsp.protocol.fm.converter.structure(edit, types.WorkspaceEdit)
            )
        )

    # Only one has

    async def _tokens(self, params: types.SemanticTokensParams) -> types.SemanticTokens:
        return types.SemanticTokens(await self._ask("tokens", params.text_document.uri) or [])

    async def _workspace_symbols(self, params: types.WorkspaceSymbolParams) -> list[Json] | None:
        return await or_none(self._java.workspace_symbols(params.query))

    async def _prepare_rename(self, params: types.PrepareRenameParams) -> Any:
        if not self._java.serves(path_of(params.text_document.uri) or ""):
            raise _failed("renaming needs Eclipse JDT LS, which is not ready for this file")
        return await self._ask_java(self._java.prepare_rename, params, None)

    async def _rename(self, params: types.RenameParams) -> Any:
        try:
            edit = await self._ask_java(self._java.rename, params, None)
        except EditRefused as refusal:
            raise _failed(f"cannot rename: {refusal}") from None
        if edit is None:
            raise _failed("renaming needs Eclipse JDT LS, which is not ready for this file")
        return edit

    async def _files_renamed(self, params: types.RenameFilesParams) -> Json | None:
        paths = [(path_of(each.old_uri) or "", path_of(each.new_uri) or "") for each in params.files]
        try:
            return await or_none(self._java.in_turn(partial(self._java.files_renamed, paths)))
        except EditRefused as refusal:  # the editor moves the file in any case
            self._host.tell(f"The code cannot follow this file's new name: {refusal}.", is_fault=True)
            return None


def _failed(message: str) -> JsonRpcException:
    return JsonRpcException(message, types.LSPErrorCodes.RequestFailed)
