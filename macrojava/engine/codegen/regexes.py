"""Regular expressions for the operations that need no more than that.

A pattern is a tuple of atoms, and no atom ever gives back what it matched, so patterns match
exactly as PEGs do. Repeated groups are written `(?>(?:x)*)`: Python 3.11.2 mismatches `(?:x)*+`.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from macrojava.engine import core as c
from macrojava.engine.analysis import NON_ASCII, NULLABLE, mask_of
from macrojava.engine.codegen.answers import Answers
from macrojava.engine.expressions import Ranges

_Atoms: TypeAlias = tuple[str, ...]
#: Past these, Python's regex compiler is slow, or recurses too deeply.
_MAX_LENGTH, _MAX_DEPTH = 12_000, 60


class Pattern(NamedTuple):
    atoms: _Atoms
    #: Set when it matches exactly one character of these.
    ranges: Ranges | None = None
    #: Whether the regex engine does it faster than inline Python would.
    heavy: bool = False
    #: How many atoms at the end never fail, as a token's spacing does not.
    sure: int = 0
    #: At one of these characters, it matches just the longest run of them.
    run: Ranges = ()
    #: For a loop, the `run` of its item.
    round_run: Ranges = ()
    depth: int = 0

    @property
    def text(self) -> str:
        return "".join(self.atoms)

    @property
    def skips(self) -> bool:
        """Whether it is a loop that never fails, as spacing is."""
        return self.heavy and self.sure == len(self.atoms)


@lru_cache(maxsize=1024)
def char_class(ranges: Ranges) -> str:
    """Negated when that names fewer characters: compiling a class visits each one."""
    negated = sum(high - low + 1 for low, high in ranges) > c.LAST_CHARACTER // 2
    listed = c.complement(ranges) if negated else ranges
    if not listed:
        return "." if negated else "(?!)"
    inside = "".join("-".join(_escaped(chr(code)) for code in dict.fromkeys(ends)) for ends in listed)
    return f"[{'^' if negated else ''}{inside}]"


def _class_of(start: int) -> str:
    ranges = [(code, code) for code in range(128) if start >> code & 1]
    return char_class(c.merged((*ranges, *([(128, c.LAST_CHARACTER)] if start & NON_ASCII else []))))


def _escaped(char: str) -> str:
    return char if char.isalnum() else re.escape(char)


def _one_of(ranges: Ranges) -> Pattern:
    return Pattern((char_class(ranges),), ranges)


def _around(inner: list[Pattern], atom: str, *, heavy: bool) -> Pattern | None:
    depth = 1 + max(each.depth for each in inner)
    return Pattern((atom,), heavy=heavy, depth=depth) if depth < _MAX_DEPTH else None


class Patterns:
    def __init__(self, answers: Answers) -> None:
        self._answers = answers

    def of(self, operation: c.Operation) -> Pattern | None:
        match operation:
            case c.Invoke():
                return self.called(operation.name)
            case c.Series():
                return self._series(operation.items)
            case c.Label():
                return self.of(operation.item)
            case c.Text(text):
                single = ((ord(text), ord(text)),) if len(text) == 1 else None
                return Pattern(tuple(map(_escaped, text)), single)
            case c.FirstOf():
                return self._options(operation.items)
            case c.Loop():
                return self._loop(operation)
            case c.Chars():
                return _one_of(operation.ranges)
            case c.Peek():
                if (inner := self.of(operation.item)) is None:
                    return None
                needed = "".join(inner.atoms[: len(inner.atoms) - inner.sure])
                return _around([inner], f"(?{'=!'[operation.negated]}{needed})", heavy=inner.heavy)
            case c.Refuse():
                return Pattern(("(?!)",))
            case c.Build() | c.Left() | c.Climb() | c.Convert() | c.Scanned() | c.Enter() | c.Inside():
                return None

    def called(self, name: str) -> Pattern | None:
        """A recursive rule has no pattern."""
        return self._answers.ask("pattern", name, self._of_procedure, None)

    def _of_procedure(self, body: c.Operation | c.Table) -> Pattern | None:
        found = None if isinstance(body, c.Table) else self.of(body)
        return found if found and len(found.text) < _MAX_LENGTH else None

    def of_leaf(self, name: str) -> Pattern | None:
        """The heavy pattern of a procedure that builds one node, with nothing below it."""
        return self._answers.ask("leaf", name, self._of_leaf, None)

    def _of_leaf(self, body: c.Operation | c.Table) -> Pattern | None:
        build = None if isinstance(body, c.Table) else c.unlabelled(body)
        found = self.of(build.item) if isinstance(build, c.Build) else None
        return found if found and found.heavy else None

    def _all(self, items: tuple[c.Operation, ...]) -> list[Pattern] | None:
        found = []
        for item in items:
            if (pattern := self.of(item)) is None:
                return None
            found.append(pattern)
        return found

    def _series(self, items: tuple[c.Operation, ...]) -> Pattern | None:
        found = self._all(items)
        if found is None or len(found) < 2:
            return found[0] if found else None if items else Pattern(())
        atoms = tuple([atom for each in found for atom in each.atoms])
        # A token with its spacing is light: inline code seldom has to call the spacing's pattern.
        spaced = isinstance(items[-1], c.Invoke) and found[-1].skips
        heavy = any(each.heavy for each in found[: len(found) - spaced])
        return Pattern(atoms, None, heavy, found[-1].sure, depth=max(each.depth for each in found))

    def _options(self, items: tuple[c.Operation, ...]) -> Pattern | None:
        found = self._all(items)
        if found is None:
            return None
        if all(each.ranges is not None for each in found):
            return _one_of(c.merged(tuple(span for each in found for span in each.ranges or ())))
        options, shared = [each.atoms for each in found], list[str]()
        while all(options) and len({atoms[-1] for atoms in options}) == 1:
            shared.insert(0, options[0][-1])
            options = [atoms[:-1] for atoms in options]
        heavy = len(found) > 3 or any(each.heavy for each in found)
        choice = _around(found, f"(?>(?:{_alternation(options)}){''.join(shared)})", heavy=heavy)
        return choice and choice._replace(run=found[0].run)

    def _loop(self, loop: c.Loop) -> Pattern | None:
        """A round of a group costs far more than a run of a class, so each round takes a run with it."""
        inner = self.of(loop.item)
        if inner is None or (start := self._answers.start(loop.item)) & NULLABLE:
            return None
        times, sure = "*+"[loop.minimum], 1 - loop.minimum
        if inner.ranges:
            return Pattern(
                (f"{char_class(inner.ranges)}{times}+",), None, True, sure, inner.ranges, inner.ranges
            )
        match loop.item:
            case c.Series((c.Peek(c.Text(stop), True), c.Chars(((0, c.LAST_CHARACTER),)))) if stop:
                run = f"[^{_escaped(stop[0])}]*+"
                atom = f"{run if sure else ''}(?>(?:{inner.text}{run}){times})"
            case _ if inner.run and sure:
                run, others = f"{char_class(inner.run)}*+", start & ~mask_of(inner.run) | start & NON_ASCII
                atom = f"{run}(?>(?!{_class_of(others)})|(?:{inner.text}{run})*)"
            case _:
                atom = f"(?>(?:{inner.text}){times})"
        found = _around([inner], atom, heavy=True)
        return found and found._replace(sure=sure, round_run=inner.run)


def _alternation(options: list[_Atoms]) -> str:
    """Words are grouped by their first letter; those of different groups cannot both match."""
    if len(options) < 8 or not all(atoms and atoms[0].isalpha() for atoms in options):
        return "|".join(map("".join, options))
    groups: dict[str, list[str]] = {}
    for atoms in options:
        groups.setdefault(atoms[0], []).append("".join(atoms[1:]))
    return "|".join(f"{letter}(?:{'|'.join(rests)})" for letter, rests in groups.items())
