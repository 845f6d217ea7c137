"""The views that questions about types have made of files, kept beside the cache.

With them, a build can tell that an answer still holds without running a macro or starting a JVM. Like the
cache's entries, each is checked before it is used. A project in which no macro asks has no such file.
"""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

from macrojava.files.dependencies import digest
from macrojava.pipeline.disk import write_atomically

if TYPE_CHECKING:
    from macrojava.translation.asking.views import Views
    from macrojava.translation.translator import Translator


class ViewCache:
    """A checksum on the first line, and then the cache's header and the views."""

    def __init__(self, path: str, header: Mapping[str, object]) -> None:
        self._path, self._header = path, header
        self.views: Views = self._load() if os.path.exists(path) else {}
        self._saved = dict(self.views)

    def _load(self) -> Views:
        from macrojava.translation.asking.views import decoded

        try:
            with open(self._path, "rb") as file:
                checksum, content = file.readline().strip(), file.read()
            header, rows = json.loads(content)
            return decoded(rows) if checksum == digest(content).encode() and header == self._header else {}
        except (OSError, ValueError, TypeError, RecursionError):
            return {}

    def save(self, translator: Translator | None, temporary: str) -> None:
        if translator and self.views != self._saved:
            from macrojava.translation.asking.views import encoded

            for key in [key for key in self.views if translator.search.place_of(key[0]) is None]:
                del self.views[key]
            content = json.dumps([self._header, encoded(self.views)], separators=(",", ":")).encode()
            write_atomically(self._path, b"%s\n%s" % (digest(content).encode(), content), temporary)
            self._saved = dict(self.views)
