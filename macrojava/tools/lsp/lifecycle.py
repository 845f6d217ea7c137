"""The protocol's rules for the start and the end of a session, where pygls does not keep them."""

from __future__ import annotations

import asyncio
import os
import sys
from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.protocol import LanguageServerProtocol

_POLL_SECONDS = 1.0


class StrictProtocol(LanguageServerProtocol):
    """Outside a session, a request gets an error, and a notification other than `exit` is dropped."""

    _is_initialized = False

    def handle_message(self, message: Any) -> None:
        method, code, why = getattr(message, "method", None), types.ErrorCodes.InvalidRequest, ""
        if method in (None, types.EXIT):
            pass
        elif self._shutdown:
            why = "the server has been shut down"
        elif method == types.INITIALIZE:
            why = "the server is initialized already" if self._is_initialized else ""
            self._is_initialized = True
        elif not self._is_initialized:
            code, why = types.ErrorCodes.ServerNotInitialized, "the server is not initialized yet"
        if not why:
            super().handle_message(message)
        elif hasattr(message, "id"):
            self._send_response(message.id, error=types.ResponseError(code, why))


async def outlive(process: int, then: Callable[[], None]) -> None:
    """An editor outside the server's container has a number that means nothing here, and is not watched."""
    if process > 0 and _is_running(process):
        while _is_running(process):
            await asyncio.sleep(_POLL_SECONDS)
        then()


def _is_running(process: int) -> bool:
    try:
        if sys.platform == "win32":  # where `os.kill` has no signal that only asks
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
            is_running = _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
            _winapi.CloseHandle(handle)
            return is_running
        os.kill(process, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return True
