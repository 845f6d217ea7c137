"""From a keystroke to its diagnostics, in a file of 2,000 lines, through real servers and a real client.

The peers are the smallest servers that pygls allows, around javalang's and tree-sitter's parsers.
They get the same program as plain Java, and only parse it; macrojava also runs its macros. After an edit
in one method it leaves the other methods for a pause, so the last case edits both ends of the file at once.

    python -m benchmarks.editor
"""

from __future__ import annotations

import asyncio
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from lsprotocol import types
from pygls.lsp.client import LanguageClient
from pygls.lsp.server import LanguageServer

LINES, KEYSTROKES = 2_000, 30
#: Long enough for the whole file to be checked, by macrojava and by javac.
_PAUSE_SECONDS = 1.5
PEERS = ("javalang", "tree-sitter")
MACROS = """package m;
macro Unless as statement : "unless" cond:expression :block { return `statement[ if (!#cond) #block ]` }
prioritary macro Swap as statement : "swap" a:identifier "," b:identifier ";" {
    return `statement[ { int tmp = #a; #a = #b; #b = tmp; } ]`
}
"""
_METHOD = """    /** Sums the lengths of the names that lie between two bounds. */
    int total{n}(List<String> names, int low, int high) {{
        int sum = {n};
        Map<String, Integer> seen = new HashMap<>();
        for (String name : names) {{
            int length = name.trim().length();
            if (length >= low && length <= high) {{
                sum += length * seen.merge(name, 1, Integer::sum);
            }} else if (name.startsWith("#")) {{
                System.out.println("skipped " + name + " at " + sum);
            }}
        }}
        {guard} {{
            throw new IllegalStateException("overflow: " + sum);
        }}
        {swap}
        names.removeIf(name -> name.isEmpty() || seen.containsKey(name));
        return sum + low - high;
    }}

"""
#: What is typed in the middle of the file at keystroke `n`, and whether that is an error.
EDITS: dict[str, tuple[str, bool]] = {
    "valid": ("int typed = {n};", False),
    "syntax error": ("int typed{n} = ;", True),
    "after a pause": ("int paused = {n};", False),
    "whole file": ("int typed = {n}; /* everywhere */", False),
}


def source(typed: str, *, plain: bool) -> str:
    guard = "if (!(sum >= 0))" if plain else "unless sum >= 0"
    swap = "{ int tmp = low; low = high; high = tmp; }" if plain else "swap low, high;"
    methods = [_METHOD.format(n=n, guard=guard, swap=swap) for n in range(LINES // _METHOD.count("\n"))]
    methods[len(methods) // 2] = methods[len(methods) // 2].replace("return", f"{typed} return")
    ends = f"/* {typed.partition(';')[0]} */" if "everywhere" in typed else ""
    require = "" if plain else "require macro m.Macros:*;"
    return f"import java.util.*;\n{require}\nclass Main {{{ends}\n{''.join(methods)}{ends}}}\n"


class Session:
    def __init__(self, name: str, folder: Path) -> None:
        self.name, self._uri = name, (folder / "src/Main.java").as_uri()
        self._client, self._version = LanguageClient("benchmark", "1"), 0
        self._published: asyncio.Queue[types.PublishDiagnosticsParams] = asyncio.Queue()
        self._client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda p: self._published.put_nowait(p))

    async def start(self) -> None:
        words = (
            ["benchmarks.editor", self.name] if self.name in PEERS else ["macrojava", "lsp", "--java-server="]
        )
        await self._client.start_io(sys.executable, "-m", *words, cwd=Path(__file__).parent.parent)
        await self._client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
        self._client.initialized(types.InitializedParams())

    async def type(self, typed: str, is_error: bool) -> float:
        """The seconds until the diagnostics of this very text arrive."""
        text = source(typed, plain=self.name in PEERS)
        self._version += 1
        started = time.perf_counter()
        if self._version == 1:
            item = types.TextDocumentItem(self._uri, "java", 1, text)
            self._client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        else:
            document = types.VersionedTextDocumentIdentifier(self._version, self._uri)
            change = types.TextDocumentContentChangeWholeDocument(text)
            self._client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        while (answer := await asyncio.wait_for(self._published.get(), 60)).version != self._version:
            pass
        if bool(answer.diagnostics) != is_error:
            raise RuntimeError(f"{self.name} gave {answer.diagnostics} for `{typed}`")
        return time.perf_counter() - started

    async def stop(self) -> None:
        await self._client.shutdown_async(None)
        self._client.exit(None)
        await self._client.stop()  # type: ignore[no-untyped-call]


async def _measure(folder: Path, keystrokes: int) -> dict[str, dict[str, list[float]]]:
    sessions = [Session(name, folder) for name in ("macrojava", *PEERS)]
    seconds: dict[str, dict[str, list[float]]] = {case: {} for case in ("opening", *EDITS)}
    for session in sessions:
        await session.start()
        seconds["opening"][session.name] = [await session.type("", is_error=False)]
    for case, (typed, is_error) in EDITS.items():
        for n in range(keystrokes):
            await asyncio.sleep(_PAUSE_SECONDS if case == "after a pause" else 0)
            for session in sessions:  # in turns, so that all meet the same load
                taken = await session.type(typed.format(n=n), is_error)
                seconds[case].setdefault(session.name, []).append(taken)
    for session in sessions:
        await session.stop()
    return seconds


def measure(keystrokes: int = KEYSTROKES) -> dict[str, dict[str, list[float]]]:
    """The seconds of each keystroke, by case and by server."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "src/m").mkdir(parents=True)
        Path(folder, "src/m/Macros.javam").write_text(MACROS)
        Path(folder, "macrojava.toml").touch()
        return asyncio.run(_measure(Path(folder), keystrokes))


def report(seconds: dict[str, dict[str, list[float]]]) -> str:
    lines = [f"{'case':<13} {'server':<12} {'median ms':>9} {'worst ms':>9} {'/ javalang':>11}"]
    for case, servers in seconds.items():
        for name, times in servers.items():
            median = statistics.median(times)
            ratio = median / statistics.median(servers["javalang"])
            lines.append(f"{case:<13} {name:<12} {median * 1000:9.0f} {max(times) * 1000:9.0f} {ratio:11.2f}")
    return "\n".join(lines)


def _peer_parser(name: str) -> Callable[[str], bool]:
    """It tells whether a text has an error."""
    if name == "tree-sitter":
        import tree_sitter
        import tree_sitter_java

        parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_java.language()))
        return lambda text: parser.parse(text.encode()).root_node.has_error
    import javalang

    def has_error(text: str) -> bool:
        try:
            javalang.parse.parse(text)
        except javalang.parser.JavaSyntaxError:
            return True
        return False

    return has_error


def _serve_peer(name: str) -> None:
    server, has_error = LanguageServer(name, "1"), _peer_parser(name)
    top = types.Range(types.Position(0, 0), types.Position(0, 0))

    def check(params: types.DidOpenTextDocumentParams | types.DidChangeTextDocumentParams) -> None:
        document = server.workspace.get_text_document(params.text_document.uri)
        found = [types.Diagnostic(top, "syntax error")] if has_error(document.source) else []
        server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(document.uri, found, document.version)
        )

    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(lambda params: check(params))
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(lambda params: check(params))
    server.start_io()


if __name__ == "__main__":
    if sys.argv[1:]:
        _serve_peer(sys.argv[1])
    else:
        print(report(measure()))
