"""Finds the quotations in Python code, and the unquotations in them (caxap thesis, 4.9).

In `` `statement[ if (#test) return; ]` `` the scanner sees the text ` if (`, a hole whose operand
is the Python `test`, and the text `) return; `. Only holes at depth one are holes. Deeper ones
belong to a quotation inside the quoted text, and stay text.
"""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias

_NAME = r"(?!\d)\w+"
_PYTHON = re.compile(r"""\#[^\r\n]*|'''|\"\"\"|['"`(){}\[\]]""")
_AFTER_PREFIX = re.compile(r"(?<=\b[rRbBuUfFtT])|(?<=\b[rRbBuUfFtT]{2})")
_STRING_ENDS = {
    quote: re.compile(rf"(?:\\(?:\r\n|.)|[^\\{'' if len(quote) == 3 else chr(10) + chr(13)}])*?{quote}", re.S)
    for quote in ("'", '"', "'''", '"""')
}
_OPENING = re.compile(rf"`\s*({_NAME})\s*\[|'({_NAME})\[")
_QUOTED = re.compile(rf"\\(?:#|\][`'])|\][`']|#|{_OPENING.pattern}")
_OPERAND = re.compile(_NAME)
_ATTRIBUTE = re.compile(rf"\.{_NAME}")
_SEPARATORS = re.compile(r"\s*" + r"\|((?:\\.|[^|\\])*)" * 3 + r"\|", re.S)
#: Brackets with an unquotation in them, which Python would take for a comment.
_JAVA_BRACKETS = re.compile(r"[(\[][^()\[\]`'\"\n#]*#")
_SPACES = re.compile(r"\s*")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MAX_NESTING = 40


class ScanError(Exception):
    def __init__(self, message: str, at: int) -> None:
        super().__init__(message)
        self.message, self.at = message, at


class Span(NamedTuple):
    start: int
    end: int
    is_string: bool = False


class Hole(NamedTuple):
    start: int
    operand: Code
    #: For a splice, what goes before, between and after the items.
    separators: tuple[str, str, str] | None


class Quoted(NamedTuple):
    start: int
    end: int
    rule: str
    parts: list[Span | Hole]


Code: TypeAlias = "list[Span | Quoted]"


def scan_python(text: str, start: int, opener: str = "{", nesting: int = 0) -> tuple[Code, int]:
    """The code from `start` to the bracket that closes `opener`, and that bracket's offset."""
    code: Code = []
    at, plain, depth = start, start, 0
    while found := _PYTHON.search(text, at):
        token, at = found[0], found.end()
        is_plain_quote = token == "'" and not _AFTER_PREFIX.match(text, found.start())
        if token == "`" or (is_plain_quote and _is_quotation(text, found.start())):
            quoted = _quotation(text, found.start(), nesting)
            code += [Span(plain, found.start()), quoted]
            at = plain = quoted.end
        elif token in _STRING_ENDS:
            string = _STRING_ENDS[token].match(text, at)
            if string is None:
                in_comment = "//" in text[text.rfind("\n", 0, at) + 1 : at]
                hint = "; a body is Python, so its comments start with `#`" * in_comment
                raise ScanError(f"this Python string is never closed{hint}", found.start())
            code += [Span(plain, at), Span(at, string.end(), is_string=True)]
            at = plain = string.end()
        elif token == _CLOSERS[opener] and depth == 0:
            return [*code, Span(plain, found.start())], found.start()
        else:
            depth += (token == opener) - (token == _CLOSERS[opener])
    raise ScanError(f"this `{opener}` is never closed", start - 1)


def quotation_end(text: str, at: int) -> int:
    return _quotation(text, at, 0).end if _OPENING.match(text, at) else -1


def _is_quotation(text: str, at: int) -> bool:
    """A string such as `'a[0] is'` is not one; `'expression[ c == 'x' ]'`, which is no string, is."""
    if not (opening := _OPENING.match(text, at)):
        return False
    string = _STRING_ENDS["'"].match(text, at + 1)
    if string is None:
        return True
    inside = text[opening.end() : string.end() - 1]
    depth = 1
    for index, char in enumerate(inside):
        depth += (char == "[") - (char == "]")
        if depth == 0:
            return index == len(inside) - 1
    return inside.endswith("]") or (inside[:1].isspace() and bool(inside.strip()))


def _quotation(text: str, start: int, nesting: int) -> Quoted:
    opening = _OPENING.match(text, start)
    if opening is None:
        raise ScanError("a quasiquotation names its rule, as in `statement[ … ]`", start)
    scanner = _Scanner(text, opening.end(), nesting + 1)
    end = scanner.inside(start, opening.end(), depth=int(text[start] == "`"))
    scanner.cut(end - 2, end)
    return Quoted(start, end, opening[1] or opening[2], scanner.parts)


class _Scanner:
    def __init__(self, text: str, start: int, nesting: int) -> None:
        self._text, self._plain, self._nesting = text, start, nesting
        self.parts: list[Span | Hole] = []

    def cut(self, start: int, end: int) -> None:
        """Leaves a stretch out of the quoted text."""
        if self._plain < start:
            self.parts.append(Span(self._plain, start))
        self._plain = end

    def inside(self, opened: int, at: int, depth: int, outermost: bool = True) -> int:
        """Scans to the end of the quotation that opens at `opened`. At depth 0 nothing is unquoted."""
        text, closer = self._text, "]" + self._text[opened]
        self._nesting += 1
        if self._nesting > _MAX_NESTING:
            raise ScanError(f"quotations are nested past the limit of {_MAX_NESTING // 2} levels", opened)
        while found := _QUOTED.search(text, at):
            token, at = found[0], found.end()
            if token == closer:
                self._nesting -= 1
                return at
            if token[0] == "\\":
                if outermost or (depth == 1 and token == "\\#"):
                    self.cut(found.start(), found.start() + 1)
            elif token == "#":
                at = self._unquotation(found.start(), depth) if depth else at
            elif token[0] == "`" or (token[0] == "'" and _is_quotation(text, found.start())):
                at = self.inside(found.start(), at, depth and depth + (token[0] == "`"), outermost=False)
        raise ScanError(f"this quotation is never closed: it must end in {closer}", opened)

    def _unquotation(self, start: int, depth: int) -> int:
        text, at, separators = self._text, start + 1, None
        if text.startswith("@", at):
            at, separators = self._separators(at + 1)
        if depth > 1:
            return self._deeper(at, depth - 1)
        operand, end = self._operand(at, "([" if separators else "(")
        if not operand and (separators or text.startswith("#", at)):
            told = (
                "a splice needs a sequence, as in `#@items`"
                if separators
                else "`##` unquotes more than is quoted"
            )
            raise ScanError(told, start)
        if operand:
            self.cut(start, end)
            self.parts.append(Hole(start, operand, separators))
        return end

    def _separators(self, at: int) -> tuple[int, tuple[str, str, str]]:
        found = _SEPARATORS.match(self._text, at)
        written = found.groups() if found else ("", " ", "")
        named = {"n": "\n", "r": "\r", "t": "\t", "|": "|", "\\": "\\"}
        before, between, after = (re.sub(r"\\(.)", lambda m: named.get(m[1], m[0]), each) for each in written)
        spaces = _SPACES.match(self._text, found.end() if found else at)
        return spaces.end() if spaces else at, (before, between, after)

    def _deeper(self, at: int, depth: int) -> int:
        """The operand of an unquotation that stays text may hold unquotations that do not."""
        text = self._text
        if text.startswith("#", at):
            return self._unquotation(at, depth)
        if opening := _OPENING.match(text, at):
            return self.inside(at, opening.end(), depth + (text[at] == "`"), outermost=False)
        brackets = 0
        while at < len(text) and (brackets or text[at] in "([._" or text[at].isalnum()):
            brackets += (text[at] in "([") - (text[at] in ")]")
            at = self._deeper(at, depth) if text[at] == "#" or _OPENING.match(text, at) else at + 1
        return at

    def _operand(self, start: int, brackets: str) -> tuple[Code, int]:
        text = self._text
        if text.startswith(tuple(brackets), start):
            inner, end = scan_python(text, start + 1, text[start], self._nesting)
            return [Span(start, start + 1), *inner, Span(end, end + 1)], end + 1
        if _OPENING.match(text, start):
            quoted = _quotation(text, start, self._nesting)
            return [quoted], quoted.end
        if not (name := _OPERAND.match(text, start)):
            return [], start
        code: Code = [Span(start, at := name.end())]
        while True:
            if attribute := _ATTRIBUTE.match(text, at):
                code.append(Span(at, at := attribute.end()))
            elif text.startswith(("(", "["), at):
                if _JAVA_BRACKETS.match(text, at):
                    written = text[start:at]
                    raise ScanError(
                        f"this bracket goes on with Python; write `#({written})` if Java follows", at
                    )
                inner, end = scan_python(text, at + 1, text[at], self._nesting)
                code += [Span(at, at + 1), *inner, Span(end, at := end + 1)]
            else:
                return code, at
