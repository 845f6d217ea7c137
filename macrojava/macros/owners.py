"""Keeps hygiene for a macro that works with strings, when another macro's quotation calls it.

In `` `statement[ { int n = 1; twice!(n); } ]` ``, the second `n` is the quoted variable. If `Twice`
makes a string of it, and then code of that string, it must still be that one.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from macrojava.java import tokens
from macrojava.text.diagnostics import error
from macrojava.trees.origins import Call, Piece, Source

_VARIABLE = re.compile(rf"{tokens.OPAQUE.pattern}|\.\s*[\w$]+|(?P<name>[\w$]++)(?!\s*\()", re.S)


class Owners:
    """For one call. `declared` are the names that quoted text declares anywhere in the file."""

    def __init__(self, call: Call | None, declared: Collection[str]) -> None:
        self._declared = declared
        #: The expansions whose quotations led to the call.
        self.makers: list[Call] = []
        while call and (call := call.site[0].call):
            self.makers.append(call)
        #: By name, then by maker or None for the user: a piece that spells it.
        self._spellings: dict[str, dict[Call | None, Piece]] = {}

    def note(self, pieces: Sequence[Piece]) -> None:
        """The body has read this text as a string."""
        source = Source(pieces)
        for found in self._variables(source.text):
            origin, start, end = piece = source.piece_at(*found.span())
            is_quoted = origin.quoted and origin.call in self.makers and end - start == len(found[0])
            if is_quoted or origin.written:
                self._spellings.setdefault(found[0], {})[origin.call] = piece

    def of(self, name: str) -> Call | None:
        """The maker whose variable the body has read under this name; None for the user's."""
        return next(filter(None, self._spellings.get(name, ())), None)

    def restored(self, code: Piece) -> list[Piece]:
        """A string of code, in which the makers' variables have their origins again."""
        if not self._spellings:
            return [code]
        source, edits = Source([code]), []
        for found in self._variables(source.text):
            if len(spellings := self._spellings.get(found[0], {})) > 1:
                raise error(
                    f"two different variables named `{found[0]}` went into a string of code;"
                    " insert their matches in a quotation instead"
                )
            edits += [(*found.span(), [piece]) for owner, piece in spellings.items() if owner]
        return source.spliced(edits) if edits else [code]

    def _variables(self, text: str) -> Iterator[re.Match[str]]:
        return (found for found in _VARIABLE.finditer(text) if found["name"] in self._declared)
