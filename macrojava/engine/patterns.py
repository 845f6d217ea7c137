"""Regular expressions for the operations that need no more than that.

A pattern is a tuple of atoms, and no atom ever gives back what it matched, so patterns match
exactly as PEGs do. Repeated groups are written `(?>(?:x)*)`: Python 3.11.2 mismatches `(?:x)*+`.
"""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias

from macrojava.engine import core as c
from macrojava.engine.analysis import NULLABLE, Analysis
from macrojava.engine.expressions import Ranges

_Atoms: TypeAlias = tuple[str, ...]
_MAX_LENGTH = 12_000


class Pattern(NamedTuple):
    atoms: _Atoms
    #: Set when it matches exactly one character of these.
    ranges: Ranges | None = None
    #: Whether the regex engine does it faster than inline Python would.
    heavy: bool = False

    @property
    def text(self) -> str:
        return "".join(self.atoms)


def char_class(ranges: Ranges) -> str:
    """Negated when that names fewer characters: compiling a class visits each one."""
    negated = sum(high - low + 1 for low, high in ranges) > c.LAST_CHARACTER // 2
    listed = c.complement(ranges) if negated else ranges
    if not listed:
        return "." if negated else "(?!)"
    inside = "".join("-".join(_escaped(chr(code)) for code in dict.fromkeys(ends)) for ends in listed)
    return f"[{'^' * negated}{inside}]"


def _escaped(char: str) -> str:
    return re.escape(char) if " " <= char <= "~" else char.encode("unicode-escape").decode()


def _one_of(ranges: Ranges) -> Pattern:
    return Pattern((char_class(ranges),), ranges)


class Patterns:
    """`read` collects the procedures that the answers depended on."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._known: dict[tuple[str, bool], tuple[Pattern | None, set[str]]] = {}
        self.read: set[str] = set()

    def of(self, operation: c.Operation, quiet: bool) -> Pattern | None:
        """`quiet` says that no nodes are wanted."""
        match operation:
            case c.Call():
                return self._called(operation.name, quiet)
            case c.Series():
                return self._series(operation.items, quiet)
            case c.Label():
                return self.of(operation.item, quiet)
            case c.Build():
                return self.of(operation.item, quiet) if quiet else None
            case c.Text(text):
                single = ((ord(text), ord(text)),) if len(text) == 1 else None
                return Pattern(tuple(map(_escaped, text)), single)
            case c.Chars():
                return _one_of(operation.ranges)
            case c.Options():
                return self._options(operation.items, quiet)
            case c.Loop():
                return self._loop(operation, quiet)
            case c.Peek():
                inner = self.of(operation.item, quiet=True)
                return inner and Pattern((f"(?{'=!'[operation.negated]}{inner.text})",), None, inner.heavy)
            case c.Refuse():
                return Pattern(("(?!)",))
            case c.Left() | c.Climb() | c.Convert() | c.Scan() | c.Enter() | c.Inside():
                return None

    def _called(self, name: str, quiet: bool) -> Pattern | None:
        key = (name, quiet)
        if key not in self._known:
            outer, self.read = self.read, {name}
            self._known[key] = (None, self.read)  # a recursive rule finds this, and has no pattern
            body = self._analysis.procedures[name].body
            found = None if isinstance(body, c.Table) else self.of(body, quiet)
            self._known[key] = (found if found and len(found.text) < _MAX_LENGTH else None, self.read)
            self.read = outer
        found, read = self._known[key]
        self.read |= read
        return found

    def _all(self, items: tuple[c.Operation, ...], quiet: bool) -> list[Pattern] | None:
        found = []
        for item in items:
            if (pattern := self.of(item, quiet)) is None:
                return None
            found.append(pattern)
        return found

    def _series(self, items: tuple[c.Operation, ...], quiet: bool) -> Pattern | None:
        found = self._all(items, quiet)
        if found is None or len(found) == 1:
            return found[0] if found else None
        # A token with its spacing is light: inline code seldom has to call the spacing's pattern.
        heavy = any(each.heavy for each in found[:-1])
        return Pattern(tuple(atom for each in found for atom in each.atoms), None, heavy)

    def _options(self, items: tuple[c.Operation, ...], quiet: bool) -> Pattern | None:
        found = self._all(items, quiet)
        if found is None:
            return None
        if all(each.ranges is not None for each in found):
            return _one_of(c.merged(tuple(span for each in found for span in each.ranges or ())))
        options, shared = [each.atoms for each in found], list[str]()
        while all(options) and len({atoms[-1] for atoms in options}) == 1:
            shared.insert(0, options[0][-1])
            options = [atoms[:-1] for atoms in options]
        heavy = len(found) > 3 or any(each.heavy for each in found)
        return Pattern((f"(?>(?:{_alternation(options)}){''.join(shared)})",), None, heavy)

    def _loop(self, loop: c.Loop, quiet: bool) -> Pattern | None:
        inner = self.of(loop.item, quiet)
        if inner is None or self._analysis.start(loop.item) & NULLABLE:
            return None
        times = "*+"[loop.minimum]
        if inner.ranges:
            return Pattern((f"{char_class(inner.ranges)}{times}+",), None, True)
        match loop.item:
            case c.Series((c.Peek(c.Text(stop), True), c.Chars(((0, c.LAST_CHARACTER),)))) if stop:
                safe = f"[^{_escaped(stop[0])}]"
                return Pattern((f"(?>(?:{safe}++|{inner.text}){times})",), None, True)
        return Pattern((f"(?>(?:{inner.text}){times})",), None, True)


def _alternation(options: list[_Atoms]) -> str:
    """Words are grouped by their first letter; those of different groups cannot both match."""
    if len(options) < 8 or not all(atoms and atoms[0].isalpha() for atoms in options):
        return "|".join(map("".join, options))
    groups: dict[str, list[str]] = {}
    for atoms in options:
        groups.setdefault(atoms[0], []).append("".join(atoms[1:]))
    return "|".join(f"{letter}(?:{'|'.join(rests)})" for letter, rests in groups.items())
