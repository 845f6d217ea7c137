"""The parts of a macro file, read from its text alone: it need not load, or even parse."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from macrojava.java import tokens
from macrojava.macros.language.body_scanner import Code, Hole, Quoted, ScanError, scan_python
from macrojava.macros.loading.body_python import variable_for

#: `name` is a macro's where it is defined; `variable` is a capture in a body; `word` is anything else.
Role: TypeAlias = Literal[
    "keyword", "name", "rule", "capture", "captured rule", "variable", "literal", "class", "operator", "word"
]

OPENERS = ("macro", "operator", "precedence", "python", "reserve", "disable")
MARKS = ("raw", "prioritary", "priority")
STRATEGIES = ("as", "under", "replaces", "called")
ASSOCIATIVITIES = ("left", "right", "nonassoc")
RELATIONS = ("above", "below", "with")
BEFORE_RULE = (*STRATEGIES[:3], *RELATIONS, "in", "disable", ",")
_KEYWORDS = (*OPENERS, *MARKS, *STRATEGIES, *ASSOCIATIVITIES, *RELATIONS, "in", "when")

_TOKEN = re.compile(
    rf"""(?P<comment>{tokens.COMMENT})|(?P<literal>"(?:[^"\\\r\n]|\\.)*(?:"-?)?)"""
    r"|(?P<class>\^?\[(?:[^\]\\\r\n]|\\.)*\]?)|(?P<word>[\w$]+)|::=|\*\+|\+[+/]|\S"
)
_DEFINITION = re.compile(
    r"(?<=[\r\n])(?:/\*\*|python\s*\{"
    r"|(?:(?:raw|prioritary|priority)[ \t]+)*(?:macro|operator|precedence)[ \t]+\w)"
)
_NAME = re.compile(r"(?<![\w.])(?!\d)\w+")
#: What comes before a rule's name in a Python string.
RULE_ARGUMENT = (
    r"""\b(?:rule|quote|new_match|has|on|enclosing|\w+s_with|(?:all|first|last)(?:_\w+)?)\(\s*["']"""
)


class OutlineToken(NamedTuple):
    start: int
    end: int
    role: Role
    text: str


@dataclass
class OutlineEntry:
    """A declaration of any kind. `syntax` and `body` are the offsets after their `:` and `{`."""

    start: int
    end: int = 0
    tokens: list[OutlineToken] = field(default_factory=list)
    syntax: int | None = None
    body: int | None = None

    @property
    def captures(self) -> list[OutlineToken]:
        return [each for each in self.tokens if each.role in ("capture", "captured rule")]

    @property
    def variables(self) -> dict[str, OutlineToken]:
        """By the name that the body knows it by, the first capture of each name."""
        found: dict[str, OutlineToken] = {}
        for capture in self.captures:
            found.setdefault(variable_for(capture.text), capture)
        return found


class MacroOutline:
    def __init__(self, text: str, at: int) -> None:
        self._text = text
        self.definitions: list[OutlineEntry] = []
        while (at := tokens.after_spacing(text, at)) < len(text):
            self.definitions.append(self._definition(at))
            at = max(self.definitions[-1].end, at + 1)
        self.tokens = [token for each in self.definitions for token in each.tokens]
        self.names = {token.text: token for token in self.tokens if token.role == "name"}

    def definition_at(self, offset: int) -> OutlineEntry | None:
        """One that has not been ended also holds the place where it stops."""
        for each in self.definitions:
            if each.start <= offset < each.end + (self._text[each.end - 1] not in ";}"):
                return each
        return None

    def token_at(self, offset: int) -> OutlineToken | None:
        return next((each for each in reversed(self.tokens) if each.start <= offset <= each.end), None)

    def unclosed(self, body: int, offset: int) -> str:
        """What is open in a body at an offset: "quotation", a character, or nothing."""
        try:
            scan_python(self._text[:offset] + "\n", body)
        except ScanError as fault:
            return "quotation" if "quotation" in fault.message else self._text[fault.at]
        return ""

    def _definition(self, start: int) -> OutlineEntry:
        text, definition = self._text, OutlineEntry(start)
        limit = found.start() if (found := _DEFINITION.search(text, start + 1)) else len(text)
        previous, is_group = "", False
        for found in _TOKEN.finditer(text, start, limit):
            word, at = found[0], found.end()
            if found["comment"]:
                continue
            if word == "{" and not is_group:
                definition.body, definition.end = at, self._body(definition, at, limit)
                return definition
            if word == ("}" if is_group else ";"):
                definition.end = at
                return definition
            if definition.syntax is None and word in (":", "{"):
                definition.syntax = at
            elif role := self._role(found, previous, in_syntax=definition.syntax is not None):
                definition.tokens.append(OutlineToken(*found.span(), role, word))
            is_group |= word == "precedence" and not previous
            previous = word
        definition.end = limit
        return definition

    def _role(self, found: re.Match[str], previous: str, *, in_syntax: bool) -> Role | None:
        text, word, (start, end) = self._text, found[0], found.span()
        if not found["word"]:
            is_operator = in_syntax and word not in "():;"
            return (
                "literal"
                if found["literal"]
                else "class"
                if found["class"]
                else "operator"
                if is_operator
                else None
            )
        if not in_syntax:
            if previous in OPENERS[:3]:
                return "name"
            return "rule" if previous in BEFORE_RULE else "keyword" if word in _KEYWORDS else "word"
        if text.startswith("::=", tokens.after_spacing(text, end)):
            return "name"
        if previous in ("{", ";") and word in ASSOCIATIVITIES:
            return "keyword"
        if text.startswith(":", end):
            return "capture"
        if text[start - 1] == ":" and not tokens.is_word(text[start - 2]):
            return "captured rule"
        return "class" if word == "_" else "rule"

    def _body(self, definition: OutlineEntry, start: int, limit: int) -> int:
        try:
            code, end = scan_python(self._text, start)
        except ScanError:
            return limit
        definition.tokens += self._python(code, set(definition.variables))
        return end + 1

    def _python(self, code: Code, variables: set[str]) -> Iterator[OutlineToken]:
        text = self._text
        for part in code:
            if isinstance(part, Quoted):
                yield from self._quotation(part, variables)
            elif not part.is_string:
                python = re.sub(r"#.*", lambda comment: " " * len(comment[0]), text[part.start : part.end])
                for name in (each for each in _NAME.finditer(python) if each[0] in variables):
                    yield OutlineToken(
                        part.start + name.start(), part.start + name.end(), "variable", name[0]
                    )
            elif (rule := _NAME.fullmatch(text, part.start, part.end - 1)) and re.search(
                f"{RULE_ARGUMENT}$", text[max(0, part.start - 40) : part.start]
            ):
                yield OutlineToken(*rule.span(), "rule", rule[0])

    def _quotation(self, quoted: Quoted, variables: set[str]) -> Iterator[OutlineToken]:
        rule = self._text.index(quoted.rule, quoted.start)
        yield OutlineToken(quoted.start, quoted.start + 1, "operator", self._text[quoted.start])
        yield OutlineToken(rule, rule + len(quoted.rule), "rule", quoted.rule)
        for hole in (part for part in quoted.parts if isinstance(part, Hole)):
            yield OutlineToken(hole.start, hole.start + 1, "operator", "#")
            yield from self._python(hole.operand, variables)
        yield OutlineToken(quoted.end - 1, quoted.end, "operator", self._text[quoted.end - 1])
