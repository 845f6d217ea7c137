"""The parts of a macro file that the Java grammar leaves to scanners: notation and Python."""

from __future__ import annotations

from collections.abc import Callable

from macrojava.engine.notation import Reader
from macrojava.engine.rules import GrammarError, Scan
from macrojava.macros.language.body_scanner import ScanError, quotation_end, scan_python


class DefinitionScanners:
    """A scanner can only fail, so `fault` keeps the reason, which says more than the parser could."""

    def __init__(self) -> None:
        self.fault: GrammarError | ScanError | None = None
        self.scanners: dict[str, Scan] = {
            "notation": self._noting(lambda text, at: _after(Reader(text, at), Reader.expression)),
            "precedenceGroup": self._noting(lambda text, at: _after(Reader(text, at), Reader.precedence)),
            "quotation": self._noting(quotation_end),
            "python": self._noting(lambda text, at: scan_python(text, at)[1]),
        }

    def _noting(self, scan: Scan) -> Scan:
        def noting(text: str, at: int) -> int:
            try:
                return scan(text, at)
            except (GrammarError, ScanError) as fault:
                self.fault = fault
                return -1

        return noting


def _after(reader: Reader, read: Callable[[Reader], object]) -> int:
    read(reader)
    return reader.token_end
