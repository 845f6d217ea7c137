"""Going on after an error, so that one run reports all the errors of a file."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from macrojava import Diagnostic, MacroError


class Errors:
    def __init__(self) -> None:
        self._found: list[Diagnostic] = []

    def __bool__(self) -> bool:
        return bool(self._found)

    @contextmanager
    def noted(self) -> Iterator[None]:
        """An error ends the `with` block, and is kept for later."""
        try:
            yield
        except MacroError as failure:
            self._found += failure.diagnostics

    def raise_all(self) -> None:
        """In the order of the text. Does nothing if there is none."""
        if self._found:
            raise MacroError(*sorted(set(self._found), key=lambda each: (each.location or (), each.message)))
