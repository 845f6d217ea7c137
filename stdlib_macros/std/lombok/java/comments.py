"""Doc comments, which are spacing to the grammar, and so have no matches of their own in a tree."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from macrojava import Location, Match, ctx

_DOC = '("/**"- !"/"- _ *+ "*/"-)'
_COMMENT = r'("/*"- _ *+ "*/"- | "//"- ^[\r\n]*)'
_ESCAPED = r'"\\"- _'
_TEXT_BLOCK = rf'"\"\"\""- ({_ESCAPED} | _) *+ "\"\"\""-'
_STRING = rf'["] ({_ESCAPED} | ^["\\])* ["]'
_CHAR = rf"['] ({_ESCAPED} | ^['\\])* [']"
_CODE = f"""({_TEXT_BLOCK} | {_STRING} | {_CHAR} | ^[/"']+ | !{_COMMENT} _)"""
_SCAN = rf"(doc:{_DOC} ([ \t\f\r\n]+ | !{_DOC} {_COMMENT})* next:{_CODE} | {_COMMENT} | {_CODE})*"


class DocComments:
    """Those of one file. Its text is scanned only when one is first asked for."""

    def __init__(self, unit: Match) -> None:
        self._unit = unit

    @cached_property
    def _by_place(self) -> dict[tuple[int, int], Match]:
        scanned = _scanned(self._unit)
        pairs = zip(scanned.get_captures("doc"), scanned.get_captures("next"), strict=True)
        return {_place(code.location): comment for comment, code in pairs}

    def before(self, declaration: Match) -> Match | None:
        """`declaration` includes its modifiers."""
        return self._by_place.get(_place(declaration.location))


def with_comments(unit: Match, changes: Mapping[Match, str]) -> Match:
    """A changed copy of the file, with new texts for some of the comments that `DocComments` gave."""
    if not changes:
        return unit
    texts = {_place(comment.location): text for comment, text in changes.items()}
    scanned = _scanned(unit)
    found = ((comment, texts.get(_place(comment.location))) for comment in scanned.get_captures("doc"))
    return scanned.replace({old: ctx.made_for(old, new) for old, new in found if new is not None})


def _scanned(unit: Match) -> Match:
    scanned = unit.parse_as(_SCAN)
    assert scanned is not None, "every text matches"
    return scanned


def _place(location: Location) -> tuple[int, int]:
    return location.line, location.column
