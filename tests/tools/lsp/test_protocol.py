"""What the protocol asks of any server, for editors that can do less than the usual."""

import json
import subprocess
import sys

import pytest

from tests.support.jdk import write_files
from tests.tools.lsp.library import LIBRARY, main


class Wire:
    """pygls's client would refuse to send some of these messages."""

    def __init__(self, folder):
        command = [sys.executable, "-m", "macrojava", "lsp", "--java-server="]
        self.process = subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def send(self, method, params=None, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self, is_wanted):
        while True:
            length, *_ = list(iter(lambda: self.process.stdout.readline().strip(), b""))
            if is_wanted(message := json.loads(self.process.stdout.read(int(length.split()[1])))):
                return message

    def ask(self, method, params=None):
        self.send(method, params, id=method)
        return self.receive(lambda message: message.get("id") == method)


@pytest.fixture
def wire(tmp_path):
    started = Wire(write_files(tmp_path, LIBRARY))
    with started.process:
        yield started
        started.process.terminate()


def test_a_session_with_an_editor_that_takes_only_plain_text_and_commands(wire, tmp_path):
    document = {"uri": (tmp_path / "src/Main.java").as_uri()}
    text = main("unless a { }", "require macro m.Unless;")
    before = text[: text.index("unless a")].split("\n")
    position = {"line": len(before) - 1, "character": len(before[-1])}
    at = {"textDocument": document, "position": position}
    opened = {"textDocument": {**document, "languageId": "java", "version": 1, "text": text}}
    plain = {
        "hover": {"contentFormat": ["plaintext"]},
        "completion": {"completionItem": {"documentationFormat": ["plaintext", "markdown"]}},
    }
    start = {"capabilities": {"textDocument": plain, "workspace": {"applyEdit": True}}}

    wire.send("textDocument/didOpen", opened)
    assert wire.ask("textDocument/hover", at)["error"]["code"] == -32002
    assert "result" in wire.ask("initialize", start)
    assert wire.ask("initialize", start)["error"]["code"] == -32600
    assert wire.ask("textDocument/hover", at)["result"] is None  # the early notification was dropped

    wire.send("textDocument/didOpen", opened)
    hover = wire.ask("textDocument/hover", at)["result"]["contents"]
    assert hover["kind"] == "plaintext"
    assert "Runs the block" in hover["value"] and "if (!a) {" in hover["value"]
    assert "```" not in hover["value"] and "---" not in hover["value"]
    (item,) = wire.ask("textDocument/completion", at)["result"]["items"]
    assert item["documentation"]["kind"] == "plaintext"

    asked = {
        "textDocument": document,
        "range": {"start": position, "end": position},
        "context": {"diagnostics": []},
    }
    (command,) = wire.ask("textDocument/codeAction", asked)["result"]
    assert command.keys() == {"title", "command", "arguments"}
    wire.send("workspace/executeCommand", command, id=1)
    edit = wire.receive(lambda message: message.get("method") == "workspace/applyEdit")["params"]["edit"]
    assert "if (!a)" in "".join(each["newText"] for each in edit["changes"][document["uri"]])

    assert (
        "needs Eclipse JDT LS" in wire.ask("textDocument/rename", {**at, "newName": "b"})["error"]["message"]
    )
    assert "error" not in wire.ask("shutdown")
    assert wire.ask("textDocument/hover", at)["error"]["code"] == -32600
    wire.send("exit")
    assert wire.process.wait(60) == 0


def test_the_server_ends_with_the_editors_process(wire):
    with subprocess.Popen(
        [sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE
    ) as editor:
        wire.ask("initialize", {"capabilities": {}, "processId": editor.pid})
        assert "error" not in wire.ask("workspace/symbol", {"query": ""})
    assert wire.process.wait(60) == 1
