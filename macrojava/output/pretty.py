"""The `pretty` layout: generated code is broken into lines and indented, for people to read.

Only white space changes: the gaps between tokens, and the margins of comments and text blocks.
Text outside calls stays as it is. The user's code inside a result keeps its own line breaks, and
moves sideways as a whole.

    void check(int n) {                      void check(int n) {
        locked! lock {                           lock.lock();
            count +=   // kept                   try {
                n;                                   count +=   // kept
        }                                                n;
    }                                            } finally {
                                                     lock.unlock();
                                                 }
                                             }
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from macrojava.java.tokens import is_name
from macrojava.output.breaks import Breaks
from macrojava.output.comments import with_lost_comments
from macrojava.output.gaps import Gap, gaps_before
from macrojava.output.lines import Segment
from macrojava.output.outline import Enclosure, Role, Token, outline
from macrojava.output.style import style_of
from macrojava.text.files import TextFile
from macrojava.trees.origins import Piece, Source

#: Generated lines are broken to fit this, where they can be.
WIDTH = 100
_MARGIN = re.compile(r"(?:\r\n?|\n)([ \t]*)")

#: A stretch of white space, and what is to replace it.
_Change = tuple[int, int, str]


def lay_out(pieces: Sequence[Piece], file: TextFile) -> list[Segment]:
    source = Source(with_lost_comments(pieces, file))
    if not source.text:
        return []
    segments, at = [], 0
    for start, end, text in [*_Indenter(source, file).changes(), (len(source.text), len(source.text), "")]:
        kept = source.slice(at, start) if at < start else []
        segments += [Segment(piece[0].file.raw_slice(*piece[1:]), piece) for piece in kept]
        if text:
            segments.append(Segment(text, None))
        at = end
    return segments


def _anchored(pieces: Sequence[Piece]) -> list[tuple[int, int]]:
    ends = accumulate(end - start for _, start, end in pieces)
    return [
        (at - end + start, at)
        for (origin, start, end), at in zip(pieces, ends, strict=True)
        if origin.anchored
    ]


@dataclass(slots=True)
class _Level:
    """The columns of one pair of braces. A shift is how far the user's lines have moved to the right."""

    closing: int
    statements: int
    labels: int
    shift: int | None = None
    closing_shift: int | None = None
    #: Of the statement at hand.
    current: int = 0
    current_shift: int | None = None
    #: Of each `if` and `do` of that statement which may yet get its `else` or `while`.
    heads: list[int] = field(default_factory=list)


class _Indenter:
    def __init__(self, source: Source, file: TextFile) -> None:
        self._text, self._file, self._style = source.text, file, style_of(file)
        self._tokens = outline(source.text, _anchored(source.pieces))
        self._gaps = gaps_before(self._tokens, source.pieces, source.text, file)
        self._breaks = Breaks(self._tokens, self._gaps, file)
        self._level = _Level(0, 0, 0)
        #: For each open bracket, the level around it and the indentation of its line.
        self._outer: dict[Enclosure, tuple[_Level, int]] = {}
        self._indent = self._column = 0

    def changes(self) -> Iterator[_Change]:
        style, start = self._style, 0
        for index, (token, gap) in enumerate(zip(self._tokens, self._gaps, strict=False)):
            breaks = self._breaks.before(index) or self._is_too_long(index)
            if breaks or index == 0:
                self._column = self._indent = self._indentation(token, gap)
                space = self._new_line(gap, breaks)
            else:
                space = _between(self._tokens[index - 1], token, gap)
                self._column += len(space)
            if space != gap.text:
                yield start, token.start, space
            self._note(token, gap, starts_line=bool(breaks) or index == 0)
            last_line = token.text.rpartition("\n")[2]
            self._column = len(last_line) + (self._column if len(last_line) == len(token.text) else 0)
            if len(token.text) > 3 and not gap.piece[0].anchored and token.text.startswith(("/*", '"""')):
                yield from self._margins(token, gap)
            start = token.end
        gap = self._gaps[-1]
        if gap.text and not (gap.unbroken and gap.written):
            yield start, len(self._text), style.newline * max(gap.own_breaks, 1 if start > 0 else 0)

    def _is_too_long(self, index: int) -> bool:
        width = self._breaks.wraps.get(index)
        if width is None or self._column + 1 + width <= WIDTH:
            return False
        return self._column > self._level.current + 4 * self._style.step  # or the break would gain nothing

    def _indentation(self, token: Token, gap: Gap) -> int:
        level, step, role = self._level, self._style.step, token.role
        own = None if gap.own_indent is None else self._style.columns(gap.own_indent)
        if token.start == len(gap.text) and not gap.own_breaks:
            return self._style.columns(gap.text) if gap.unbroken and gap.written else 0
        if own is not None and gap.anchored:
            return own
        if role is Role.END:
            return level.closing if own is None or level.closing_shift is None else own + level.closing_shift
        if role in (Role.STATEMENT, Role.LABEL):
            if own is not None and gap.unbroken and level.shift is not None:
                return max(own + level.shift, 0)
            return level.labels if role is Role.LABEL else level.statements
        if own is not None and level.current_shift is not None and (gap.unbroken or role is Role.NOTHING):
            return max(own + level.current_shift, 0 if gap.unbroken else level.current)
        if role is Role.CLAUSE and token.text in ("else", "while") and level.heads:
            return level.heads[-1]
        if role in (Role.DECLARATION, Role.CLAUSE) or (token.opens and token.opens.holds_statements):
            return level.current
        if token.closes:
            return self._outer[token.closes][1]
        if token.scope.kind == "list":
            return self._outer[token.scope][1] + step
        if role is Role.BODY:
            return level.current + step
        return (self._outer[token.scope][1] if token.scope.depth else level.current) + 2 * step

    def _new_line(self, gap: Gap, breaks: int) -> str:
        """The user's own line ends and tabs are kept wherever they can be."""
        style = self._style
        own = gap.own_indent if gap.own_breaks else gap.text if gap.written and not breaks else None
        if own is None or style.columns(own) != self._indent:
            return style.newline * breaks + style.indentation(self._indent)
        is_whole = gap.unbroken or gap.text.replace("\r\n", "\n").replace("\r", "\n") == "\n" * breaks + own
        return (
            gap.text
            if is_whole and breaks == gap.own_breaks and not gap.quoted_breaks
            else style.newline * breaks + own
        )

    def _note(self, token: Token, gap: Gap, *, starts_line: bool) -> None:
        """Keeps the columns up to date, once the token has its place."""
        level, role = self._level, token.role
        if token.closes:
            self._level, self._indent = self._outer.pop(token.closes)
            return
        if role is not Role.NOTHING:
            self._begin(token, gap, starts_line)
        origin, start, _ = gap.piece
        if level.current_shift is None and origin.file is self._file:
            margin, is_first = self._style.margin(origin.file, start)
            level.current_shift = self._indent - margin
            if role in (Role.STATEMENT, Role.LABEL) and is_first and starts_line and not token.is_comment:
                level.shift = level.current_shift
        if token.text in ("if", "do"):
            level.heads.append(level.current)
        if scope := token.opens:
            margin = level.current if scope.holds_statements and not scope.is_operand else self._indent
            self._outer[scope] = (level, margin)
            if scope.holds_statements:
                inner = margin + self._style.step
                shift = level.current_shift if gap.unbroken and gap.written else None
                self._level = _Level(margin, inner, inner, shift, shift, inner)

    def _begin(self, token: Token, gap: Gap, starts_line: bool) -> None:
        level, role = self._level, token.role
        if starts_line or role is not Role.BODY:
            level.current = self._indent
        if role is Role.CLAUSE and token.text in ("else", "while") and level.heads:
            level.heads.pop()
        if role in (Role.STATEMENT, Role.LABEL):
            level.heads.clear()
            level.current_shift = None
            level.shift = level.shift if gap.unbroken and gap.written else None
        elif not gap.unbroken:
            level.current_shift = None
        if starts_line and role is Role.LABEL:
            level.labels, level.statements = self._indent, self._indent + self._style.step
        elif starts_line and role is Role.STATEMENT and not token.is_comment:
            level.statements = self._indent

    def _margins(self, token: Token, gap: Gap) -> Iterator[_Change]:
        """The later lines of a comment or a text block move with its first."""
        style, (origin, start, _) = self._style, gap.piece
        lines = list(_MARGIN.finditer(self._text, token.start, token.end))
        if not lines:
            return
        shift, is_own = self._indent - style.margin(origin.file, start)[0], origin.file is self._file
        if is_own and not shift:
            return
        filled = [line for line in lines if self._text[line.end()] not in "\r\n"]
        # Java strips as many characters from each line of a text block as the least indented has.
        common = min((line[1] for line in filled), key=len)
        for line in lines:
            end = line.end()
            if self._text[end] in "\r\n":
                margin = ""
            elif not token.is_comment:
                columns = style.columns(common) + shift if is_own else self._indent + 2 * style.step
                margin, end = style.indentation(columns), line.start(1) + len(common)
            elif not is_own and self._text[end] == "*":
                margin = style.indentation(self._indent) + " "
            else:
                margin = style.indentation(style.columns(line[1]) + shift)
            yield line.start(), end, style.newline + margin


def _between(last: Token, token: Token, gap: Gap) -> str:
    """The space between two tokens of one line. It is added or dropped only beside a separator."""
    if gap.unbroken and gap.written:
        return gap.text
    if (last.opens and token.closes) or (last.text == "(" and gap.piece[0].written):
        return ""
    if token.text == "." and not gap.written and (last.closes or is_name(last.text)):
        return ""
    is_brace = token.role is Role.END or (token.opens is not None and token.opens.holds_statements)
    if not (gap.text or gap.piece[0].anchored or last.opens):
        spaced = is_brace or token.role is not Role.NOTHING or (last.text == "," and not token.closes)
        return " " if spaced and token.text != ";" else ""
    if not gap.written and (
        last.text in ("(", "[") or (token.text in (")", "]", ",", ";") and last.text != ";")
    ):
        return ""
    return gap.text if gap.written and gap.piece[0].anchored and gap.text.strip(" ") else gap.text and " "
