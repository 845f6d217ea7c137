"""Where the `pretty` layout starts new lines. How far it indents them is not decided here."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava.output.gaps import Gap
from macrojava.output.outline import Enclosure, Role, Statement, Token
from macrojava.text.files import TextFile
from macrojava.trees.origins import Call

_STARTS = (Role.STATEMENT, Role.LABEL)
_GOVERNORS = frozenset(["if", "else", "for", "while", "do"])
#: What a long line may be broken before, loosest first. It may also be broken after a comma.
_OPERATORS = {"||": 1, "&&": 2, "+": 3, ".": 4}

#: The end of an argument list is not worth a line if it is shorter than this.
_SHORTEST_REST = 20


class Breaks:
    def __init__(self, found: Sequence[Token], gaps: Sequence[Gap], file: TextFile) -> None:
        self._tokens, self._gaps, self._file = found, gaps, file
        self._give_roles_to_comments()
        self._spread = self._spread_scopes()
        self._latest: dict[Enclosure, Statement] = {}
        #: The call that made the latest `if` or loop. A body from elsewhere starts a line if it did there.
        self._governor: Call | None = None
        #: By token: how wide the text is that goes to the next line if a long line is broken before it.
        self.wraps = self._wraps()

    def before(self, index: int) -> int:
        """The number of line ends before a token. To be asked once for each, in order."""
        token, gap, last = self._tokens[index], self._gaps[index], self._tokens[index - 1]
        earlier = self._latest.get(token.scope)
        if token.role is Role.STATEMENT:
            self._latest[token.scope] = token.statement
        if last.text in _GOVERNORS:
            self._governor = self._gaps[index - 1].piece[0].call
        users = gap.unbroken and gap.written
        if index == 0 or (users and (gap.own_breaks or gap.piece[0].anchored)):
            return gap.own_breaks
        least = max(gap.own_breaks, last.text.startswith("//"))
        if token.role is Role.END:
            return least or (token.scope in self._spread and last.opens is None)
        if token.role in _STARTS:
            if users and last.text in (",", ":"):
                return 0
            if not least and token.scope not in self._spread:
                return 0
            if last.opens or users:
                return least or 1
            return max(least, 1 + (gap.quoted_breaks > 1 or _stand_apart(earlier, token, gap)))
        return least or (not gap.written and self._inside_statement(token, gap, last))

    def _inside_statement(self, token: Token, gap: Gap, last: Token) -> bool:
        if token.role is Role.DECLARATION:
            return not last.is_comment or last.text.startswith("/**") or gap.quoted_breaks > 0
        if token.role is Role.CLAUSE:
            return last.text != "}"
        if (token.opens and token.opens.holds_statements) or token.text in (";", ","):
            return False
        if (last.text, token.text) == ("else", "if"):
            return False
        call = gap.piece[0].call
        origin, start, _ = call.site if call and call is not self._governor else gap.piece
        if token.role is Role.BODY and origin.file is self._file:
            return _starts_line(origin.file.text, start)
        return gap.quoted_breaks > 0

    def _give_roles_to_comments(self) -> None:
        """A statement starts at the comments that lead it. Those that trail the one before stay with that."""
        first = None
        for index, token in enumerate(self._tokens):
            if token.is_comment:
                first = index if first is None and self._leads(index) else first
                continue
            if first is not None and token.role in (*_STARTS, Role.END):
                for each in self._tokens[first:index]:
                    each.role, each.statement = Role.DECLARATION, token.statement
                if token.role is Role.END:
                    self._tokens[first].role, self._tokens[first].statement = Role.STATEMENT, Statement()
                else:
                    self._tokens[first].role, token.role = token.role, Role.DECLARATION
            first = None

    def _leads(self, index: int) -> bool:
        gap = self._gaps[index]
        if index == 0 or "\n" in gap.text or "\r" in gap.text or self._tokens[index].text.startswith("/**"):
            return True
        return not (gap.unbroken or gap.written or gap.piece[0].quoted or gap.piece[0].anchored)

    def _spread_scopes(self) -> set[Enclosure]:
        """Those with a line for each statement. The user's one-line blocks stay, unless they have grown."""
        spread = {token.scope for token in self._tokens[:1]}
        for index, (token, gap) in enumerate(zip(self._tokens, self._gaps, strict=False)):
            scope = None
            if gap.piece[0].anchored and (gap.unbroken or gap.written):
                continue
            if token.opens and token.opens.holds_statements and not (gap.unbroken and gap.written):
                is_empty = index + 1 < len(self._tokens) and self._tokens[index + 1].role is Role.END
                scope = None if is_empty or gap.piece[0].anchored else token.opens
            if scope is None and token.role in _STARTS and not gap.written:
                scope = token.scope if gap.text or not self._tokens[index - 1].opens else None
            while scope and scope not in spread:
                spread.add(scope)
                scope = scope.parent
        return spread

    def _wraps(self) -> dict[int, int]:
        """The text reaches to the next place that is as good for a break."""
        found, wraps = self._tokens, {}
        ahead: list[tuple[tuple[int, int], int]] = []
        end, angles = found[-1].end if found else 0, 0
        closings: dict[Enclosure, int] = {}
        for index in range(len(found) - 1, 0, -1):
            token, gap, last = found[index], self._gaps[index], found[index - 1]
            if token.closes:
                closings[token.closes] = token.start
            # A `>` with no space before it ends type arguments, which are not to be broken.
            angles += (token.text == ">" and not gap.text) - (token.text == "<" and angles > 0)
            angles = 0 if token.opens and token.text != "[" else angles
            if token.role not in (Role.NOTHING, Role.BODY) or gap.own_breaks or gap.quoted_breaks:
                ahead.clear()
                end = last.end
            elif not gap.written and (tightness := _tightness(token, gap, last)) is not None:
                rest = closings.get(token.scope, end) - token.start
                if last.text == "," and (angles or rest < _SHORTEST_REST):
                    continue
                rank = (token.scope.depth, tightness)
                while ahead and ahead[-1][0] > rank:
                    ahead.pop()
                wraps[index] = (ahead[-1][1] if ahead else end) - token.start
                ahead.append((rank, last.end))
        return wraps


def _stand_apart(earlier: Statement | None, token: Token, gap: Gap) -> bool:
    """Whether a blank line belongs between two members."""
    if earlier is None or token.scope.kind not in ("members", "constants"):
        return False
    if token.scope.parent is None and gap.own_breaks and "import" in (earlier.first, token.statement.first):
        return False
    return earlier.has_body or token.statement.has_body or earlier.first == "package"


def _tightness(token: Token, gap: Gap, last: Token) -> int | None:
    if token.role is Role.BODY:
        return None if token.text in ("{", ";", "if") else -1
    if last.text == ",":
        return None if token.closes else 0
    if token.text == ".":
        return _OPERATORS["."] if last.text == ")" else None
    is_binary = gap.text and (last.text[-1].isalnum() or last.text[-1] in "_$\"')]")
    return _OPERATORS.get(token.text) if is_binary else None


def _starts_line(text: str, at: int) -> bool:
    while at and text[at - 1] in " \t":
        at -= 1
    return text[at - 1 : at] in ("\n", "\r")
