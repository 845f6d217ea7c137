"""A text as the page holds it: with its colours, and with offsets in JavaScript's UTF-16 units."""

from __future__ import annotations

import re
from bisect import bisect_left

from macrojava.java import tokens

#: A colour is an index of this; the style sheet has a class for each.
COLOURS = ("comment", "string", "number", "keyword", "type", "macro")
_KEYWORDS = "|".join(sorted({*tokens.KEYWORDS, "var", "record", "yield", "sealed", "permits"}))
_COLOURED = re.compile(
    rf"({tokens.COMMENT})|({tokens.TEXT_BLOCK}|{tokens.STRING}|{tokens.CHARACTER})"
    rf"|(?<![\w$])(?:(\d[\w.]*)|({_KEYWORDS}|require(?:\s+macro)?(?=\s+[\w$]))(?![\w$])|([A-Z][\w$]*))",
    re.S,
)


class PageText:
    def __init__(self, text: str) -> None:
        self.text = text
        self._wide = [found.start() for found in re.finditer("[\U00010000-\U0010ffff]", text)]

    def at(self, offset: int) -> int:
        return offset + bisect_left(self._wide, offset) if self._wide else offset

    def span(self, start: int, end: int) -> list[int]:
        return [self.at(start), self.at(end)]

    def coloured(self, macro_words: list[tuple[int, int]] | None = None) -> dict[str, object]:
        """`colours` holds a start, an end and a colour for each token that has one."""
        spans = [(*found.span(), (found.lastindex or 1) - 1) for found in _COLOURED.finditer(self.text)]
        spans += [(*span, COLOURS.index("macro")) for span in macro_words or ()]
        colours: list[int] = []
        done = 0
        for start, end, colour in sorted(spans, key=lambda span: (span[0], -span[2])):
            if end > done:
                colours += (*self.span(max(start, done), end), colour)
                done = end
        return {"text": self.text, "colours": colours}
