"""The Java side has workers of its own, so that a check never waits for it."""

from __future__ import annotations

import asyncio
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from macrojava.tools.lsp.java.questions import Host
from macrojava.tools.lsp.messages import Topic
from macrojava.tools.lsp.pool import Pool

#: After so long, an answer is no longer waited for once the user has changed something.
_PATIENCE_SECONDS = 5.0


class Overtaken(Exception):
    """A macro takes long, and the user may just have mended it."""


class JavaWorkers:
    def __init__(self, host: Host, folder: Path) -> None:
        folder.mkdir()
        # What macros print is in the log already, from the check.
        self._host, self._pool = host, Pool(folder, host.log, logs_output=False)
        #: Goes up whenever a buffer or a file may have changed.
        self.revision = 0
        #: The last texts that stood in for files, and the number that takes the place of a revision for them.
        self._standing_in: object = None
        self._passing = -1

    async def ask(self, topic: Topic, subject: object, path: str = "", texts: Mapping[str, str] = {}) -> Any:
        """`texts` stand in for some files, in this question only. Raises `Lost` and `Overtaken`."""
        question = self._host.question(path)
        # A worker takes equal revisions for equal files.
        if texts and self._standing_in != (texts, self.revision):
            self._standing_in, self._passing = (texts, self.revision), self._passing - 1
        revision = self._passing if texts else self.revision
        question = question._replace(
            topic=topic, subject=subject, revision=revision, buffers={**question.buffers, **texts}
        )
        asked_at, task = self.revision, asyncio.ensure_future(self._pool.ask(question))
        try:
            while not (await asyncio.wait([task], timeout=_PATIENCE_SECONDS))[0]:
                if self.revision != asked_at:
                    raise Overtaken
            return task.result()
        finally:
            task.cancel()

    def close(self) -> None:
        self._pool.close()
