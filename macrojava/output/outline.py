"""The statements and brackets of Java text, told from its tokens alone.

Nothing is parsed, so any text has an outline: a fragment, or code that still holds calls. A wrong
guess can only misplace a line break.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from macrojava.java import tokens

_TOKEN = re.compile(rf"{tokens.OPAQUE.pattern}|[\w$]+|->|::|&&|\|\||\+[+=]|[^ \t\r\n\f]", re.S)
_BRACE = re.compile(rf"{tokens.OPAQUE.pattern}|[{{}}]", re.S)
_HEADS = frozenset(["if", "for", "while"])
_CLAUSES = frozenset(["else", "catch", "finally"])
_AFTER_WILDCARD = frozenset([">", ",", "extends", "super"])

#: A `list` is an array initialiser, and `constants` the first part of an enum's body.
ScopeKind = Literal["members", "constants", "block", "switch", "list", "parentheses"]


class Role(Enum):
    """What a token begins."""

    NOTHING = auto()
    #: Also a member, an import or an enum constant.
    STATEMENT = auto()
    #: `case` or `default`.
    LABEL = auto()
    #: What follows a member's annotation or its comment.
    DECLARATION = auto()
    #: The statement that an `if`, a loop or a label governs.
    BODY = auto()
    #: `else`, `catch`, `finally`, or the `while` of a `do`.
    CLAUSE = auto()
    #: The brace that ends statements or members.
    END = auto()


@dataclass(slots=True, eq=False)
class Statement:
    first: str = ""
    #: Whether braces end it, as they do a method or a class.
    has_body: bool = False
    #: The kind of body that it is about to open, if it declares a type.
    declares: ScopeKind | None = None
    in_label: bool = False
    in_annotation: bool = False
    open_conditionals: int = 0


@dataclass(slots=True, eq=False)
class Enclosure:
    kind: ScopeKind
    parent: Enclosure | None
    statement: Statement
    #: For parentheses, the word before them, or `new` if they hold a constructor's arguments.
    head: str = ""
    #: Whether the statement around it goes on after it, as after a lambda's body.
    is_operand: bool = False
    depth: int = 0
    expected: Role = Role.NOTHING
    after_new: bool = False
    open_dos: int = 0

    @property
    def holds_statements(self) -> bool:
        return self.kind not in ("list", "parentheses")


@dataclass(slots=True, eq=False)
class Token:
    text: str
    start: int
    end: int
    #: A bracket is in the scope around it, but for the brace that has the role `END`.
    scope: Enclosure
    statement: Statement
    role: Role = Role.NOTHING
    opens: Enclosure | None = None
    closes: Enclosure | None = None

    @property
    def is_comment(self) -> bool:
        return self.text.startswith(("//", "/*"))


def outline(text: str, fixed: Sequence[tuple[int, int]] = ()) -> list[Token]:
    """Every token and comment. Operators may come in parts.

    `fixed` are stretches, in order, of which nothing need be known but their outermost tokens. All
    that is between a pair of braces there comes as one token.
    """
    reader, found, bodies, at = _Reader(), [], _bodies(text, fixed), 0
    while each := _TOKEN.search(text, at):
        token, at = Token(each[0], each.start(), each.end(), reader.scope, reader.scope.statement), each.end()
        found.append(token)
        if not token.is_comment:
            reader.take(token)
        if inside := text[at : bodies.get(token.start, at)].strip(tokens.WHITESPACE):
            at = text.index(inside[0], at) + len(inside)
            found.append(Token(inside, at - len(inside), at, reader.scope, reader.scope.statement))
    return found


def _bodies(text: str, fixed: Sequence[tuple[int, int]]) -> dict[int, int]:
    """By opening brace, the closing one."""
    bodies, opened = {}, []
    for each in _BRACE.finditer(text) if fixed else ():
        if each[0] == "{":
            opened.append(each.start())
        elif each[0] == "}" and opened:
            start = opened.pop()
            index = bisect_right(fixed, (start, len(text)))
            if index and each.start() < fixed[index - 1][1]:
                bodies[start] = each.start()
    return bodies


class _Reader:
    def __init__(self) -> None:
        self.scope = Enclosure("members", None, Statement(), expected=Role.STATEMENT)
        self._last = self._before_last = Token("", 0, 0, self.scope, self.scope.statement)

    def take(self, token: Token) -> None:
        word, scope = token.text, self.scope
        if word in ("}", ")", "]"):
            self._close(token)
        else:
            if scope.holds_statements:
                token.role = self._role(word)
                token.statement = scope.statement
                scope.expected = self._next_role(token)
            if word in ("{", "(", "["):
                self.scope = token.opens = self._braces(token) if word == "{" else self._parentheses()
            elif word == "new":
                scope.after_new = self._last.text != "::"
        self._before_last, self._last = self._last, token

    def _role(self, word: str) -> Role:
        scope, last, statement = self.scope, self._last.text, self.scope.statement
        if statement.in_annotation and last not in ("@", ".") and word not in (".", "("):
            statement.in_annotation = word == "@"
            return Role.DECLARATION
        if scope.expected is not Role.STATEMENT:
            return scope.expected
        if word in _CLAUSES or (word == "while" and scope.open_dos):
            scope.open_dos -= word == "while"
            return Role.CLAUSE
        if word == ";" and last in ("}", ","):
            return Role.NOTHING
        if word == "{" and last == ":":
            return Role.BODY
        is_label = scope.kind == "switch" and word in ("case", "default")
        is_annotation = word == "@" and scope.kind == "members"
        scope.statement = Statement(word, in_label=is_label, in_annotation=is_annotation)
        return Role.LABEL if is_label else Role.STATEMENT

    def _next_role(self, token: Token) -> Role:
        """Also notes what the token tells of its statement."""
        word, scope, statement, last = token.text, self.scope, token.statement, self._last
        if last.text == "?" and word not in _AFTER_WILDCARD:
            statement.open_conditionals += 1
        if word == ";" or (word == "," and scope.kind == "constants"):
            scope.kind = "members" if word == ";" and scope.kind == "constants" else scope.kind
            return Role.STATEMENT
        if word in ("else", "do"):
            scope.open_dos += word == "do"
            return Role.BODY
        if word == ":" and statement.open_conditionals:
            statement.open_conditionals -= 1
        elif word in (":", "->") and statement.in_label:
            statement.in_label = False
            return Role.STATEMENT if word == ":" else Role.BODY
        elif word == ":" and last.role in (Role.STATEMENT, Role.BODY):
            return Role.BODY
        elif word in ("class", "interface", "enum") and last.text != ".":
            statement.declares = "constants" if word == "enum" else "members"
            statement.in_annotation = False
        elif word in ("(", "<") and self._before_last.text == "record" and tokens.is_name(last.text):
            statement.declares = "members"
        return Role.NOTHING

    def _parentheses(self) -> Enclosure:
        scope, last = self.scope, self._last
        head, scope.after_new = "new" if scope.after_new else last.text, False
        is_operand = last.role not in (Role.STATEMENT, Role.BODY)
        return Enclosure("parentheses", scope, scope.statement, head, is_operand, scope.depth + 1)

    def _braces(self, token: Token) -> Enclosure:
        scope, statement, last = self.scope, self.scope.statement, self._last
        head = last.closes.head if last.closes else ""
        after_type = last.text == "]" and head != ")"  # but `int row()[] {` is a method
        if last.text in ("=", "(", ",", "default") or after_type or (last.text, scope.kind) == ("{", "list"):
            return Enclosure("list", scope, statement, depth=scope.depth + 1)
        kind: ScopeKind = "block"
        is_operand = not scope.holds_statements or (last.text == "->" and token.role is not Role.BODY)
        if head == "new" or scope.kind == "constants":
            kind, is_operand = "members", True
        elif head == "switch" and last.closes:
            kind, is_operand = "switch", last.closes.is_operand
        elif statement.declares and not is_operand:
            kind, statement.declares = statement.declares, None
        statement.has_body |= not is_operand
        return Enclosure(kind, scope, Statement(), is_operand=is_operand, expected=Role.STATEMENT)

    def _close(self, token: Token) -> None:
        closed = self.scope
        while token.text == "}" and closed.kind == "parentheses" and closed.parent:
            closed = self.scope = closed.parent
        if closed.parent is None or (closed.kind == "parentheses") == (token.text == "}"):
            return
        self.scope, token.closes = closed.parent, closed
        if closed.holds_statements:
            token.role, token.scope = Role.END, closed
            self.scope.expected = Role.NOTHING if closed.is_operand else Role.STATEMENT
        else:
            token.scope = self.scope
            self.scope.expected = Role.BODY if closed.head in _HEADS else Role.NOTHING
