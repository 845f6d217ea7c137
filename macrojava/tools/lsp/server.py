"""The session with the editor: its start and end, the buffers, and their diagnostics."""

from __future__ import annotations

import asyncio
import os
from argparse import Namespace
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from macrojava.tools.lsp import protocol
from macrojava.tools.lsp.checking import Diagnoser
from macrojava.tools.lsp.java.side import JavaSide
from macrojava.tools.lsp.lifecycle import StrictProtocol, outlive
from macrojava.tools.lsp.messages import Problem, Question
from macrojava.tools.lsp.pool import Pool
from macrojava.tools.lsp.positions import Positions
from macrojava.tools.lsp.protocol import SUFFIXES, as_json, path_of, register
from macrojava.tools.lsp.requests import Requests
from macrojava.version import __version__


class Server:
    """`folder` is for temporary files. `orphaned` is to end the process, if the editor's has ended."""

    def __init__(self, arguments: Namespace, folder: Path, orphaned: Callable[[], None]) -> None:
        # The buffers are kept here: to apply a range, pygls also ends lines at a form feed or U+2028.
        self._lsp = LanguageServer(
            "macrojava",
            __version__,
            text_document_sync_kind=types.TextDocumentSyncKind.Full,
            protocol_cls=StrictProtocol,
        )
        self._arguments, self._orphaned, self._revision, self._status = arguments, orphaned, 0, 1
        #: Of the open files, by path.
        self.uris: dict[str, str] = {}
        self.texts: dict[str, str] = {}
        #: Our own problems, for the open files whose present text has been checked.
        self._problems: dict[str, list[Problem]] = {}
        self._locations = protocol.Locations(self.uris, folder)
        self._pool, self._java = Pool(folder, self.log), JavaSide(self, folder / "java")
        self._checker = Diagnoser(self._pool, self.question, self._checked, self._recheck)
        self._watching: asyncio.Task[None] | None = None
        handlers: dict[str, Callable[[Any], None]] = {
            types.INITIALIZE: self._initialize,
            types.SHUTDOWN: self._shut_down,
            types.TEXT_DOCUMENT_DID_OPEN: self._opened,
            types.TEXT_DOCUMENT_DID_CHANGE: self._changed,
            types.TEXT_DOCUMENT_DID_CLOSE: self._closed,
            types.TEXT_DOCUMENT_DID_SAVE: lambda _: self._recheck(list(self.uris)),
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES: lambda _: self._recheck(list(self.uris)),
        }
        for method, handler in handlers.items():
            register(self._lsp, method, handler)
        Requests(self._lsp, self._pool, self._locations, self._java).register()

    def run(self) -> int:
        """The protocol asks for status 1 when the editor leaves without a `shutdown`."""
        try:
            self._lsp.start_io(stdout=os.fdopen(os.dup(1), "wb"))  # pygls closes it
        finally:
            self.stop_workers()
        return self._status

    def stop_workers(self) -> None:
        self._pool.close()
        self._java.close()

    def _initialize(self, params: types.InitializeParams) -> None:
        options = params.initialization_options
        command = options.get("javaServer") if isinstance(options, dict) else None
        is_command = isinstance(command, list) and all(isinstance(each, str) for each in command)
        self._java.begin(as_json(self._lsp, params.capabilities), command if is_command else None)
        if params.process_id:
            self._watching = asyncio.ensure_future(outlive(params.process_id, self._orphaned))

    def _shut_down(self, params: None) -> None:
        self._status = 0
        for path in self.uris:
            self._checker.forget(path)
        self.stop_workers()

    # Buffers

    def _opened(self, params: types.DidOpenTextDocumentParams) -> None:
        if path := path_of(params.text_document.uri):
            self.uris[path], self.texts[path] = params.text_document.uri, params.text_document.text
            self._edited(path)

    def _changed(self, params: types.DidChangeTextDocumentParams) -> None:
        if (path := path_of(params.text_document.uri)) and path in self.uris:
            for change in params.content_changes:
                text = self.texts[path]
                start, end = 0, len(text)
                if isinstance(change, types.TextDocumentContentChangePartial):
                    start, end = map(Positions(text, self.encoding).offset, protocol.range_from(change.range))
                self.texts[path] = text[:start] + change.text + text[end:]
            self._edited(path)

    def _edited(self, path: str) -> None:
        self._problems.pop(path, None)
        self._recheck([path, *self._users(path)])

    def _closed(self, params: types.DidCloseTextDocumentParams) -> None:
        if (path := path_of(params.text_document.uri)) and path in self.uris:
            self._checker.forget(path)
            self._java.closed(path)
            self._problems.pop(path, None)
            del self.texts[path]
            self._publish(path, self.uris.pop(path), None)
            self._recheck(self._users(path))

    def _users(self, path: str) -> list[str]:
        """Any file may use a macro file, a Python helper or data. Only one that asks reads a Java file."""
        users = self._checker.readers_of(path) if path.endswith(".java") else self.uris
        return [each for each in users if each != path]

    # Diagnostics

    def _recheck(self, paths: list[str]) -> None:
        self._revision += 1
        is_copy = self._java.shadows.is_copy
        self._checker.check(each for each in paths if each.endswith(SUFFIXES) and not is_copy(each))
        self._java.changed()

    def _checked(self, path: str, problems: list[Problem]) -> None:
        self._problems[path] = problems
        self.republish(path)

    def republish(self, path: str) -> None:
        """For a text that is yet to be checked, Java's diagnostics wait for ours."""
        if path not in self.uris:
            self._publish(path, Path(path).as_uri(), None)
        elif path in self._problems:
            uri = self.uris[path]
            self._publish(path, uri, self._lsp.workspace.get_text_document(uri).version)

    def _publish(self, path: str, uri: str, version: int | None) -> None:
        problems = self._problems.get(path, [])
        own = [as_json(self._lsp, protocol.diagnostic(each, self._locations)) for each in problems]
        java = self._java.findings.of(path, with_syntax=not any(each.is_error for each in problems))
        params = {
            "uri": uri,
            "diagnostics": [*own, *java],
            **({} if version is None else {"version": version}),
        }
        self._lsp.text_document_publish_diagnostics(
            self._lsp.protocol.fm.converter.structure(params, types.PublishDiagnosticsParams)
        )

    # For the parts that answer

    @property
    def encoding(self) -> str:
        return types.PositionEncodingKind(self._lsp.workspace.position_encoding or "utf-16").value

    @property
    def unruly(self) -> Collection[str]:
        return self._checker.unruly

    @property
    def is_checking(self) -> bool:
        waiting = self.texts.keys() - self._problems.keys()
        return any(each.endswith(SUFFIXES) and not self._java.shadows.is_copy(each) for each in waiting)

    def question(self, path: str) -> Question:
        return Question("check", path, dict(self.texts), self._revision, self._arguments, self.encoding)

    def log(self, text: str) -> None:
        self._lsp.window_log_message(types.LogMessageParams(types.MessageType.Log, text))

    def tell(self, text: str, *, is_fault: bool) -> None:
        kind = types.MessageType.Warning if is_fault else types.MessageType.Info
        self._lsp.window_show_message(types.ShowMessageParams(kind, f"macrojava: {text}"))
