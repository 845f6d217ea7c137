"""An editor for tests: pygls's client, speaking to a real `macrojava lsp` process."""

import asyncio
import re
import signal
import sys
from collections import defaultdict
from pathlib import Path

from lsprotocol import types
from pygls.lsp.client import LanguageClient
from pygls.uris import to_fs_path

from tests.support.jdk import write_files

CURSOR = "‸"
_SECONDS = 90
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_CAPABILITIES = {
    "workspace": {"workspaceEdit": {"documentChanges": True, "resourceOperations": ["create", "rename"]}},
    "textDocument": {
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
        "completion": {"completionItem": {"resolveSupport": {"properties": ["additionalTextEdits"]}}},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
}


def lines_of(text):
    return re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+\Z", text) + [""] * (text[-1:] in "\r\n")


class Editor:
    """File names are relative to `folder`. A text may mark the cursor with `CURSOR`."""

    def __init__(self, folder, *flags, encoding="utf-16", java_server=(), sources=("macrojava",), **start):
        """It sees only the diagnostics of `sources`. With `java_server=None` the server looks for one."""
        self.folder, self.encoding, self.sources, self.log, self.told = folder, encoding, sources, [], []
        self.texts, self._versions, self._published = {}, defaultdict(int), defaultdict(list)
        self._loop, self._client = asyncio.new_event_loop(), LanguageClient("tests", "1")
        self._client.feature(types.WINDOW_LOG_MESSAGE)(lambda params: self.log.append(params.message))
        self._client.feature(types.WINDOW_SHOW_MESSAGE)(lambda params: self.told.append(params.message))
        self._client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(
            lambda params: self._published[params.uri].append(params)
        )
        self._wait(
            self._client.start_io(sys.executable, "-m", "macrojava", "lsp", *flags, cwd=folder, **start)
        )
        capabilities = {"general": {"positionEncodings": [encoding]}, **_CAPABILITIES}
        options = {"javaServer": None if java_server is None else list(java_server)}
        started = self.request(types.INITIALIZE, capabilities=capabilities, initializationOptions=options)
        self.capabilities = started.capabilities
        self._client.initialized(types.InitializedParams())

    def _wait(self, awaitable):
        return self._loop.run_until_complete(asyncio.wait_for(awaitable, _SECONDS))

    def request(self, method, **params):
        typed = self._client.protocol.fm.converter.structure(params, types.METHOD_TO_TYPES[method][2])
        return self._wait(
            asyncio.wrap_future(self._client.protocol.send_request(method, typed), loop=self._loop)
        )

    def at_cursor(self, feature, **more):
        position = {"line": self.cursor.line, "character": self.cursor.character}
        document = {"uri": self.uri(self.name)}
        return self.request(f"textDocument/{feature}", textDocument=document, position=position, **more)

    def resolved(self, item):
        return self._wait(self._client.completion_item_resolve_async(item))

    def until(self, condition):
        async def poll():
            while not (found := condition()):
                await asyncio.sleep(0.005)
            return found

        return self._wait(poll())

    def quit(self):
        """Gives the server's exit status."""
        self._wait(self._client.shutdown_async(None))
        self._client.exit(None)
        self._wait(self._client.stop())
        self._loop.close()
        return self._client._server.returncode

    def terminate(self, how=signal.SIGTERM):
        self._client._server.send_signal(how)
        self._wait(self._client.stop())
        self._loop.close()

    def uri(self, name):
        return (self.folder / name).as_uri()

    def save(self, files):
        write_files(self.folder, files)

    def type(self, name, text):
        """Opens or changes a buffer, which is never saved."""
        before, _, after = text.partition(CURSOR)
        uri, lines = self.uri(name), lines_of(before)
        self.name, self.cursor = name, types.Position(len(lines) - 1, self._units(lines[-1]))
        self._versions[uri] += 1
        if name in self.texts:
            document = types.VersionedTextDocumentIdentifier(self._versions[uri], uri)
            change = types.TextDocumentContentChangeWholeDocument(before + after)
            self._client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        else:
            item = types.TextDocumentItem(uri, Path(name).suffix[1:], self._versions[uri], before + after)
            self._client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[name] = before + after

    def insert(self, text):
        """At the cursor, as a change of a range."""
        uri, where = self.uri(self.name), types.Range(self.cursor, self.cursor)
        self._versions[uri] += 1
        self.texts[self.name] = self.edited([types.TextEdit(where, text)])
        document = types.VersionedTextDocumentIdentifier(self._versions[uri], uri)
        change = types.TextDocumentContentChangePartial(where, text)
        self._client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    def close(self, name):
        del self.texts[name]
        self._client.text_document_did_close(types.DidCloseTextDocumentParams(self._document(name)))

    def diagnostics(self, name=None, until=lambda found: True):
        """Waits for those of the buffer's current text."""
        name = name or self.name
        uri = self.uri(name)
        version = self._versions[uri] if name in self.texts else None

        def latest():
            current = (each.diagnostics for each in self._published[uri][-1:] if each.version == version)
            seen = ([each for each in found if each.source in self.sources] for found in current)
            return list(filter(until, seen))

        try:
            return self.until(latest)[0]
        except TimeoutError:
            raise AssertionError(
                f"the last diagnostics were {self._published[uri][-1:]}; {self.log}"
            ) from None

    def _units(self, text):
        codec, size = _CODECS[self.encoding]
        return len(text.encode(codec)) // size

    def _offset(self, text, position):
        (codec, size), lines = _CODECS[self.encoding], lines_of(text)
        head = lines[position.line].encode(codec)[: position.character * size].decode(codec)
        return len("".join(lines[: position.line]) + head)

    def text_at(self, where, text=None):
        """What a range of the current buffer covers, or a location."""
        if isinstance(where, types.Location):
            buffers = {self.uri(name): each for name, each in self.texts.items()}
            text = buffers.get(where.uri) or Path(to_fs_path(where.uri)).read_bytes().decode()
            where = where.range
        text = text or self.texts[self.name]
        return text[self._offset(text, where.start) : self._offset(text, where.end)]

    def edited(self, edits, text=None):
        text = self.texts[self.name] if text is None else text
        spans = [
            (self._offset(text, e.range.start), self._offset(text, e.range.end), e.new_text) for e in edits
        ]
        for start, end, new in sorted(spans, key=lambda span: span[:2])[::-1]:
            text = text[:start] + new + text[end:]
        return text

    def _document(self, name=None):
        return types.TextDocumentIdentifier(self.uri(name or self.name))

    def hover(self):
        found = self._wait(
            self._client.text_document_hover_async(types.HoverParams(self._document(), self.cursor))
        )
        return found and found.contents.value

    def definitions(self):
        params = types.DefinitionParams(self._document(), self.cursor)
        return list(self._wait(self._client.text_document_definition_async(params)) or ())

    def completions(self):
        params = types.CompletionParams(self._document(), self.cursor)
        return {
            item.label: item for item in self._wait(self._client.text_document_completion_async(params)).items
        }

    def actions(self, only=None):
        context = types.CodeActionContext(self.diagnostics(), only)
        params = types.CodeActionParams(self._document(), types.Range(self.cursor, self.cursor), context)
        return list(self._wait(self._client.text_document_code_action_async(params)))

    def applied(self, action):
        """The texts that an action or a workspace edit leaves, by path."""
        edit = getattr(action, "edit", action)
        changes = edit.changes or {
            each.text_document.uri: each.edits
            for each in edit.document_changes
            if isinstance(each, types.TextDocumentEdit)
        }
        names = {uri: Path(to_fs_path(uri)).relative_to(self.folder).as_posix() for uri in changes}
        return {name: self.edited(changes[uri], self.text_of(name)) for uri, name in names.items()}

    def text_of(self, name):
        path = self.folder / name
        return self.texts.get(name) or (path.read_bytes().decode() if path.exists() else "")

    def tokens(self):
        """As `text:type`."""
        params = types.SemanticTokensParams(self._document())
        data = self._wait(self._client.text_document_semantic_tokens_full_async(params)).data
        kinds, found, line, start = self.capabilities.semantic_tokens_provider.legend.token_types, [], 0, 0
        for at in range(0, len(data), 5):
            down, right, length, kind, _ = data[at : at + 5]
            line, start = line + down, right + start * (not down)
            where = types.Range(types.Position(line, start), types.Position(line, start + length))
            found.append(f"{self.text_at(where)}:{kinds[kind]}")
        return found
