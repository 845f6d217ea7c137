"""One process of JDT LS, and the conversation with it."""

from __future__ import annotations

import asyncio
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from pygls.client import JsonRPCClient
from pygls.exceptions import JsonRpcException
from pygls.protocol import JsonRPCNotification, JsonRPCProtocol, JsonRPCResponseMessage

from macrojava.files.jdk import unicode_environment
from macrojava.tools.lsp.java.questions import Json

_LINES_KEPT = 20


class NoAnswer(Exception):
    """JDT LS has refused a request, or has ended."""


class _JsonProtocol(JsonRPCProtocol):
    """pygls would make objects of the parameters and results."""

    listener: Callable[[str, Any], None]

    def structure_message(self, data: Json) -> Any:
        if "jsonrpc" not in data or "error" in data:
            return super().structure_message(data)
        if "method" not in data:
            return JsonRPCResponseMessage(data["id"], data["jsonrpc"], data.get("result"))
        if "id" in data:  # we have declared no capability that it could be asking to use
            self._send_response(data["id"])
        return JsonRPCNotification(data["method"], data["jsonrpc"], data.get("params"))

    def handle_message(self, message: Any) -> None:
        if isinstance(message, JsonRPCNotification):
            self.listener(message.method, message.params)
        else:
            super().handle_message(message)


class Connection(JsonRPCClient):
    """`listener` gets the method and the parameters of each notification."""

    def __init__(self, listener: Callable[[str, Any], None]) -> None:
        super().__init__(_JsonProtocol)
        assert isinstance(self.protocol, _JsonProtocol)
        self.protocol.listener = listener
        self._numbers = count(1)
        #: The end of its standard error.
        self.printed: deque[str] = deque(maxlen=_LINES_KEPT)

    async def open(self, command: Sequence[str], folder: Path) -> None:
        """With a session of its own, it can be killed together with the script that launches it."""
        folder.mkdir()
        words = [*command, "-data", str(folder / "workspace")]
        await self.start_io(*words, cwd=folder, env=unicode_environment(), start_new_session=True)

    async def ended(self) -> int:
        """Waits for its status."""
        assert self._server and self._server.stderr
        while data := await self._server.stderr.read(1 << 16):
            self.printed += filter(str.strip, data.decode(errors="replace").splitlines())
        return await self._server.wait()

    async def request(self, method: str, params: Json) -> Any:
        if self._server is None or self._server.returncode is not None:
            raise NoAnswer("JDT LS has ended")
        number = next(self._numbers)
        try:
            return await self.protocol.send_request_async(method, params, number)
        except asyncio.CancelledError:
            self.notify("$/cancelRequest", {"id": number})
            raise
        except (JsonRpcException, RuntimeError) as failure:
            raise NoAnswer(getattr(failure, "message", "JDT LS has ended")) from None

    def notify(self, method: str, params: Json) -> None:
        if self._server and self._server.returncode is None:
            self.protocol.notify(method, params)

    def kill(self) -> None:
        """It has nothing to save."""
        if self._server:
            with suppress(OSError):
                if sys.platform == "win32":  # a JVM behind a launcher ends when its input does
                    self._server.kill()
                else:
                    os.killpg(self._server.pid, signal.SIGKILL)
