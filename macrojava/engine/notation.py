"""Reads the PEG notation: one expression, or a file of rules and precedence groups.

    sum ::= left:sum "+" number | number ;
    number "a number" ::= [0-9]+ spacing ;
    precedence term { left product ::= term "*" term ;  atom ::= number ; }

A rule may be marked `token` (silent, and ends in spacing), `fragment` (silent, and does not),
`alias`, `skippable`, `memo` or `atomic`; see `Rule`. Comments are Java's.
"""

from __future__ import annotations

import re
from typing import NamedTuple, cast

from macrojava.engine import expressions as e
from macrojava.engine.rules import Associativity, GrammarError, Kind, Precedence, Rule

_SPACING = re.compile(r"(?:\s+|//[^\r\n]*|/\*.*?\*/)*", re.S)
_NAME = re.compile(r"(?!\d)[\w$]+")
#: Most of a grammar is plain names and literals, which this reads at one go, with the blanks after them.
_SIMPLE = re.compile(r"""(?:([A-Za-z]\w*+|_\w++)(?![$:<])|"([ !#-\[\]-~]*+)"(-?+))([ \n]*+)(?=[\w"|;()!&])""")
_ESCAPE = re.compile(r"\\(?:u+([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|([0-3][0-7]{2}|[0-7]{1,2})|([^\r\n]))")
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t", "f": "\f", "b": "\b", "s": " "}
_RULE_MARKS = ("token", "fragment", "alias", "skippable", "memo", "atomic")
_ASSOCIATIVITIES = ("left", "right", "nonassoc")
_MAX_NESTING = 50


class Definitions(NamedTuple):
    rules: list[Rule]
    groups: list[Precedence]
    #: The offset of each rule's name.
    places: dict[str, int]


def read_expression(text: str) -> e.Expression:
    reader = Reader(text)
    expression = reader.expression()
    if reader.at < len(text):
        raise reader.expected("the end of the expression")
    return expression


def read_grammar(text: str, *, builtin: bool = False) -> Definitions:
    reader = Reader(text, builtin=builtin)
    while reader.at < len(text):
        reader.definition()
    return reader.definitions


class Reader:
    """`at` always rests on something other than spacing. Only `builtin` text may use `<hooks>`."""

    def __init__(self, text: str, at: int = 0, *, builtin: bool = False) -> None:
        self.text, self.builtin = text, builtin
        self.definitions = Definitions([], [], {})
        self._nesting = self.at = self.token_end = 0
        self._advance(at)

    def definition(self) -> None:
        start = self.at
        if self._name("a rule") == "precedence" and _NAME.match(self.text, self.at):
            self.precedence()
        else:
            self.at = start
            self._rule(_RULE_MARKS)

    def precedence(self) -> None:
        """A group, from its name on."""
        at, name = self.at, self._name("the group's name")
        self._define(
            Rule(Kind(name, builtin=self.builtin), (), predefined=self.builtin, label=self._label()), at
        )
        levels: list[tuple[str, Associativity | None]] = [(name, "left")]
        self._take("{")
        while len(levels) == 1 or not self._accept("}"):
            level, marks = self._rule(_ASSOCIATIVITIES)
            levels.append((level, cast(Associativity, marks[-1]) if marks else None))
        self.definitions.groups.append(Precedence(tuple(levels)))

    def _rule(self, known_marks: tuple[str, ...]) -> tuple[str, list[str]]:
        marks = []
        at, name = self.at, self._name("a rule")
        while name in known_marks and _NAME.match(self.text, self.at):
            marks.append(name)
            at, name = self.at, self._name("a rule")
        label = self._label()
        self._take("::=")
        expression = self.expression()
        self._take(";")
        rule = Rule(
            Kind(name, builtin=self.builtin and "fragment" not in marks, expression=expression),
            e.alternatives(expression),
            predefined=self.builtin,
            silent=not {"token", "fragment", "alias", "skippable"}.isdisjoint(marks),
            alias="alias" in marks,
            memo="memo" in marks or not self.builtin,
            skippable="skippable" in marks,
            label=label,
            atomic="atomic" in marks,
        )
        self._define(rule, at)
        return name, marks

    def _define(self, rule: Rule, at: int) -> None:
        if rule.kind.key in self.definitions.places:
            raise GrammarError(f"`{rule.kind.key}` is defined twice", at)
        self.definitions.places[rule.kind.key] = at
        self.definitions.rules.append(rule)

    def _label(self) -> str | None:
        return self._literal().text if self.text.startswith('"', self.at) else None

    def expression(self) -> e.Expression:
        self._nesting += 1
        if self._nesting > _MAX_NESTING:
            raise GrammarError(f"this syntax is over the nesting limit of {_MAX_NESTING} levels", self.at)
        options = [self._sequence()]
        while self._accept("|"):
            options.append(self._sequence())
        self._nesting -= 1
        return options[0] if len(options) == 1 else e.Choice(tuple(options))

    def _sequence(self) -> e.Expression:
        items = [self._binary()]
        while (c := self.text[self.at : self.at + 1]) and (c in '"[(^&!:<' or _NAME.match(c)):
            items.append(self._binary())
        return items[0] if len(items) == 1 else e.Sequence(tuple(items))

    def _binary(self) -> e.Expression:
        if simple := _SIMPLE.match(self.text, self.at):
            at, (name, text, bare, _) = self.at, simple.groups()
            self.token_end, self.at = simple.span(4)
            return e.Reference(name, None, at) if name else e.Literal(text, not bare, at)
        at, item = self.at, self._prefixed()
        if (operator := self.text[self.at : self.at + 2]) not in ("*+", "++", "+/"):
            return item
        self._advance(self.at + 2)
        return e.Binary(item, operator, self._prefixed(), at)

    def _prefixed(self, captures: int = 0) -> e.Expression:
        at = self.at
        if (c := self.text[at : at + 1]) in ("&", "!"):
            self._advance(at + 1)
            return e.Lookahead(self._suffixed(), negated=c == "!")
        if c == ":":
            if not (name := _NAME.match(self.text, at + 1)):
                raise GrammarError("a capture is `name:syntax` or `:rule`, without spaces", at)
            self.at += 1
            return e.Capture(name[0], self._suffixed(), at)
        name = _NAME.match(self.text, at)
        if name and self.text.startswith(":", name.end()) and captures < _MAX_NESTING:
            self._advance(name.end() + 1)
            return e.Capture(name[0], self._prefixed(captures + 1), at)
        return self._suffixed()

    def _suffixed(self) -> e.Expression:
        at, item = self.at, self._primary()
        ahead = self.text[self.at : self.at + 2]
        if ahead[:1] not in ("?", "*", "+") or ahead in ("*+", "++", "+/"):
            return item
        self._advance(self.at + 1)
        return e.Repeat(item, ahead[0], at)

    def _primary(self) -> e.Expression:
        at, c = self.at, self.text[self.at : self.at + 1]
        if c == '"':
            return self._literal()
        if self.text.startswith(("[", "^["), at):
            return self._char_class()
        if self._accept("("):
            inner = self.expression()
            self._take(")")
            return inner
        if c == "<" and self.builtin:
            return e.Scanner(self._hook())
        if c == "'":
            raise GrammarError('a literal takes double quotes, as in "text"', at)
        name = self._name('syntax: a "literal", a rule, a [class] or `(`')
        if name == "_":
            return e.CharClass((), negated=True)
        checked = self.builtin and self.text.startswith("<", at + len(name))
        return e.Reference(name, self._hook() if checked else None, at)

    def _hook(self) -> str:
        self._take("<")
        name = self._name("a name")
        self._take(">")
        return name

    def _literal(self) -> e.Literal:
        start, chars = self.at, []
        self.at += 1
        while not self.text.startswith('"', self.at):
            chars.append(self._char(start, "literal"))
        bare = self.text.startswith("-", self.at + 1)
        self._advance(self.at + 1 + bare)
        text = "".join(chars)
        if not text.isascii():  # escapes may have spelt a surrogate pair
            text = text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
        return e.Literal(text, not bare, start)

    def _char_class(self) -> e.CharClass:
        start, ranges = self.at, []
        negated = self.text[start] == "^"
        self.at += 1 + negated
        while not self.text.startswith("]", self.at):
            at = self.at
            low = high = self._char(start, "class")
            if self.text.startswith("-", self.at) and not self.text.startswith("-]", self.at):
                self.at += 1
                high = self._char(start, "class")
            if high < low:
                raise GrammarError(f"the range `{self.text[at : self.at]}` runs backwards", at)
            ranges.append((ord(low), ord(high)))
        self._advance(self.at + 1)
        return e.CharClass(tuple(ranges), negated)

    def _char(self, start: int, inside: str) -> str:
        at, c = self.at, self.text[self.at : self.at + 1]
        if c in ("", "\n", "\r"):
            raise GrammarError(f"this {inside} is never closed", start)
        if c != "\\" or not (escape := _ESCAPE.match(self.text, at)):
            self.at += 1
            return c
        self.at = escape.end()
        short, long, octal, plain = escape.groups()
        if plain is None and (code := int(octal, 8) if octal else int(short or long, 16)) <= 0x10FFFF:
            return chr(code)
        if plain is None or (plain.isalnum() and plain not in _ESCAPED):
            raise GrammarError(f"`{escape[0]}` is no escape; write `\\\\` for a backslash", at)
        return _ESCAPED.get(plain, plain)

    def _name(self, what: str) -> str:
        if not (name := _NAME.match(self.text, self.at)):
            raise self.expected(what)
        self._advance(name.end())
        return name[0]

    def _accept(self, text: str) -> bool:
        if found := self.text.startswith(text, self.at):
            self._advance(self.at + len(text))
        return found

    def _take(self, text: str) -> None:
        if not self._accept(text):
            raise self.expected(f"`{text}`")

    def _advance(self, to: int) -> None:
        self.token_end = to
        self.at = cast("re.Match[str]", _SPACING.match(self.text, to)).end()

    def expected(self, what: str) -> GrammarError:
        name = _NAME.match(self.text, self.at)
        found = name[0] if name else self.text[self.at : self.at + 1]
        return GrammarError(f"expected {what}, found {f'`{found}`' if found else 'the end'}", self.at)
