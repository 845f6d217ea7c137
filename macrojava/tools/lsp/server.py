"""The protocol's methods. Each hands its question to a worker, so nothing here waits on a macro."""

from __future__ import annotations

import asyncio
import os
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from macrojava.tools.lsp import protocol
from macrojava.tools.lsp.checking import Diagnoser
from macrojava.tools.lsp.messages import TOKEN_TYPES, OfferedAction, Problem, Question, Topic
from macrojava.tools.lsp.pool import Lost, Pool
from macrojava.tools.lsp.positions import Positions
from macrojava.version import __version__

_SUFFIXES = (".java", ".javam")
#: How long a request may take before it is asked again without running a macro's body, or given up.
_REQUEST_SECONDS = 8.0


class Server:
    """`folder` is for temporary files."""

    def __init__(self, arguments: Namespace, folder: Path) -> None:
        # The buffers are kept here: to apply a range, pygls also ends lines at a form feed or U+2028.
        self._lsp = LanguageServer(
            "macrojava", __version__, text_document_sync_kind=types.TextDocumentSyncKind.Full
        )
        self._arguments, self._revision, self._status = arguments, 0, 1
        #: Of the open files, by path.
        self._uris: dict[str, str] = {}
        self._texts: dict[str, str] = {}
        self._locations = protocol.Locations(self._uris, folder)
        self._pool = Pool(folder, self._log)
        self._checker = Diagnoser(self._pool, self._question, self._publish, self._recheck)
        self._register()

    def run(self) -> int:
        """The protocol asks for status 1 when the editor leaves without a `shutdown`."""
        try:
            self._lsp.start_io(stdout=os.fdopen(os.dup(1), "wb"))  # pygls closes it
        finally:
            self.stop_workers()
        return self._status

    def stop_workers(self) -> None:
        self._pool.close()

    def _shut_down(self, params: None) -> None:
        self._status = 0
        for path in self._uris:
            self._checker.forget(path)
        self.stop_workers()

    def _register(self) -> None:
        def on(method: str, handler: Callable[[Any], Any], options: object = None) -> None:
            # pygls sets attributes on a handler, which a bound method refuses.
            async def awaited(params: Any) -> Any:
                return await handler(params)

            plain = lambda params: handler(params)  # noqa: E731
            self._lsp.feature(method, options)(awaited if asyncio.iscoroutinefunction(handler) else plain)

        on(types.SHUTDOWN, self._shut_down)
        on(types.TEXT_DOCUMENT_DID_OPEN, self._opened)
        on(types.TEXT_DOCUMENT_DID_CHANGE, self._changed)
        on(types.TEXT_DOCUMENT_DID_CLOSE, self._closed)
        on(types.TEXT_DOCUMENT_DID_SAVE, lambda _: self._recheck(list(self._uris)))
        on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, lambda _: self._recheck(list(self._uris)))
        on(types.TEXT_DOCUMENT_HOVER, self._hover)
        on(types.TEXT_DOCUMENT_DEFINITION, self._definition)
        on(types.TEXT_DOCUMENT_COMPLETION, self._completion, types.CompletionOptions(list(".:#@`")))
        legend = types.SemanticTokensLegend(list(TOKEN_TYPES), [])
        on(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, self._tokens, legend)
        kinds = [types.CodeActionKind.QuickFix, types.CodeActionKind.RefactorInline]
        on(types.TEXT_DOCUMENT_CODE_ACTION, self._actions, types.CodeActionOptions(kinds))

    # Buffers and diagnostics

    def _opened(self, params: types.DidOpenTextDocumentParams) -> None:
        if path := _path(params.text_document.uri):
            self._uris[path], self._texts[path] = params.text_document.uri, params.text_document.text
            self._recheck([path, *self._users(path)])

    def _changed(self, params: types.DidChangeTextDocumentParams) -> None:
        if (path := _path(params.text_document.uri)) and path in self._uris:
            for change in params.content_changes:
                text = self._texts[path]
                start, end = 0, len(text)
                if isinstance(change, types.TextDocumentContentChangePartial):
                    start, end = map(
                        Positions(text, self._encoding).offset, protocol.range_from(change.range)
                    )
                self._texts[path] = text[:start] + change.text + text[end:]
            self._recheck([path, *self._users(path)])

    def _closed(self, params: types.DidCloseTextDocumentParams) -> None:
        if (path := _path(params.text_document.uri)) and path in self._uris:
            self._checker.forget(path)
            del self._texts[path]
            cleared = types.PublishDiagnosticsParams(self._uris.pop(path), [])
            self._lsp.text_document_publish_diagnostics(cleared)
            self._recheck(self._users(path))

    def _users(self, path: str) -> list[str]:
        """Any file may use a macro file, a Python helper or data. Only one that asks reads a Java file."""
        users = self._checker.readers_of(path) if path.endswith(".java") else self._uris
        return [each for each in users if each != path]

    def _recheck(self, paths: list[str]) -> None:
        self._revision += 1
        self._checker.check(each for each in paths if each.endswith(_SUFFIXES))

    @property
    def _encoding(self) -> str:
        return types.PositionEncodingKind(self._lsp.workspace.position_encoding or "utf-16").value

    def _question(self, path: str) -> Question:
        return Question("check", path, dict(self._texts), self._revision, self._arguments, self._encoding)

    def _publish(self, path: str, problems: list[Problem]) -> None:
        uri = self._uris[path]
        diagnostics = [protocol.diagnostic(each, self._locations) for each in problems]
        version = self._lsp.workspace.get_text_document(uri).version
        self._lsp.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics, version))

    def _log(self, text: str) -> None:
        self._lsp.window_log_message(types.LogMessageParams(types.MessageType.Log, text))

    # Requests

    async def _ask(
        self,
        topic: Topic,
        uri: str,
        where: types.Range | types.Position | None = None,
        *,
        expands: bool = False,
    ) -> Any:
        path = _path(uri)
        if path is None or path not in self._uris or not path.endswith(_SUFFIXES):
            return None
        question = self._question(path)._replace(topic=topic)
        question = question._replace(range=protocol.range_from(where)) if where else question
        for may_expand in (True, False) if expands and path not in self._checker.unruly else (False,):
            with suppress(Lost, TimeoutError):
                async with asyncio.timeout(_REQUEST_SECONDS):
                    return await self._pool.ask(question._replace(may_expand=may_expand))
        return None

    async def _hover(self, params: types.HoverParams) -> types.Hover | None:
        answer = await self._ask("hover", params.text_document.uri, params.position, expands=True)
        return protocol.hover(answer) if answer else None

    async def _definition(self, params: types.DefinitionParams) -> list[types.Location] | None:
        places = await self._ask("definition", params.text_document.uri, params.position)
        return [self._locations.of(each) for each in places] if places else None

    async def _completion(self, params: types.CompletionParams) -> types.CompletionList:
        proposals = await self._ask("completion", params.text_document.uri, params.position)
        return types.CompletionList(False, [protocol.completion_item(each) for each in proposals or ()])

    async def _tokens(self, params: types.SemanticTokensParams) -> types.SemanticTokens:
        return types.SemanticTokens(await self._ask("tokens", params.text_document.uri) or [])

    async def _actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        uri, wanted = params.text_document.uri, params.context.only
        # Some editors ask at every move of the cursor, which is too often to expand the file.
        is_invoked = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
        actions: list[OfferedAction] = await self._ask("actions", uri, params.range, expands=is_invoked) or []
        workspace = self._lsp.client_capabilities.workspace
        operations = (
            workspace.workspace_edit.resource_operations if workspace and workspace.workspace_edit else ()
        )
        return [
            protocol.code_action(each, uri, params.context.diagnostics)
            for each in actions
            if not each.created or "create" in (operations or ())
            if not wanted or any(f"{each.kind}.".startswith(kind + ".") for kind in wanted)
        ]


def _path(uri: str) -> str | None:
    """A buffer that has never been saved has no path, and so no project."""
    return to_fs_path(uri) if uri.startswith("file:") else None
