"""What a case gave, as text that is the same in every folder and on every machine."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence

from macrojava.files.search import SearchPath
from macrojava.text.diagnostics import Diagnostic, Location, Note


class Portable:
    """Names each file as the search path does, such as `a/F.javam`."""

    def __init__(self, search: SearchPath, folders: Sequence[os.PathLike[str]] = ()) -> None:
        prefixes = [place.path_of("_")[:-1] for place in search.places()]
        prefixes += [os.fspath(each) + os.sep for each in folders]
        self._prefixes = sorted((each for each in prefixes if len(each) > 1), key=len, reverse=True)

    def text(self, text: str) -> str:
        for prefix in self._prefixes:
            text = text.replace(prefix, "")
        return text.replace("\r\n", "\n")

    def diagnostics(self, diagnostics: Iterable[Diagnostic], case: str) -> str:
        """A place outside the case loses its line, so that editing a macro does not outdate its cases."""

        def place(location: Location | None) -> Location | None:
            if location is None:
                return None
            name = self.text(location.path).replace(os.sep, "/")
            return location._replace(path=name) if location.path == case else Location(name)

        lines = []
        for message, location, notes, severity in dict.fromkeys(diagnostics):
            moved = tuple(Note(self.text(note.message), place(note.location)) for note in notes)
            lines.append(f"{Diagnostic(self.text(message), place(location), moved, severity)}\n")
        return "".join(lines)
