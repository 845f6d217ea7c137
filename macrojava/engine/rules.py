"""What a grammar is made of, and the nodes that parsing with it gives."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple, Protocol, TypeAlias

from macrojava.engine.expressions import Choice, Expression
from macrojava.text.diagnostics import Location

Associativity: TypeAlias = Literal["left", "right", "nonassoc"]
Relation: TypeAlias = Literal["above", "below", "with"]
Role: TypeAlias = Literal["rule", "capture", "run", "spacing", "skipped", "group"]


class Action(Protocol):
    """Something to be done with each match of a rule. The engine only notes where those matches are."""

    @property
    def parent(self) -> str | None:
        """The key of the rule that its matches stand for, if there is one."""

    @property
    def is_operator(self) -> bool:
        """Whether it is a level of a precedence group, and so has no parent."""


class Kind:
    """What a node is a match of. Kinds compare by identity.

    `key` is unique in a grammar, and `name` is what authors call it. A node whose role is not
    "rule" is hidden: it only delimits text. In a `builtin` node, the spacing after a token has no
    node of its own. A parser records where each kind with an `action` matched.
    """

    __slots__ = ("action", "builtin", "expression", "key", "location", "name", "role")

    def __init__(
        self, key: str, role: Role = "rule", *, builtin: bool = False, expression: Expression | None = None
    ) -> None:
        self.key = key
        self.name = short_name(key)
        self.role = role
        self.builtin = builtin
        self.expression = expression
        self.action: Action | None = None
        #: Where its rule is defined.
        self.location: Location | None = None

    def __repr__(self) -> str:
        return self.name if self.role == "rule" else f"<{self.role} {self.name}>"


#: A kind, the start and end of its text, and the nodes right below it.
Node: TypeAlias = tuple[Kind, int, int, Sequence["Node"]]
#: Accepts or refuses a match, given the text. None declares a mode instead: `rule<mode>` matches in
#: the mode, `<mode>` tests for it, and it ends inside any match of a precedence group's own name.
Check: TypeAlias = Callable[[Node, str], bool] | None
Scan: TypeAlias = Callable[[str, int], int]


def short_name(key: str) -> str:
    """Keys such as `a.File:Name` keep the rules of different files apart."""
    return key.rpartition(":")[2]


SPACING = Kind("spacing", "spacing")
#: The rules whose matches are spacing, where a grammar defines them.
SPACING_RULES = ("spacing", "fspacing", "aspacing", "afspacing")


class Rule(NamedTuple):
    kind: Kind
    alternatives: tuple[Expression, ...]
    #: Part of the language that macros extend, rather than of a macro.
    predefined: bool = False
    #: Leaves no node where a rule of its own grammar refers to it.
    silent: bool = False
    #: Is one reference, and passes new alternatives on to that rule.
    alias: bool = False
    memo: bool = True
    #: A parser with a `skip` scanner may leave its text unparsed.
    skippable: bool = False
    #: What errors call it, such as "an expression".
    label: str | None = None
    #: Errors name the whole, never a place inside.
    atomic: bool = False
    #: How many alternatives at the front, and at the back, were added after it was defined.
    added: tuple[int, int] = (0, 0)

    @property
    def expression(self) -> Expression:
        return self.alternatives[0] if len(self.alternatives) == 1 else Choice(self.alternatives)


def define(key: str, expression: Expression) -> Rule:
    alternatives = expression.items if isinstance(expression, Choice) else (expression,)
    return Rule(Kind(key, expression=expression), alternatives)


class Precedence(NamedTuple):
    """Rules as levels, loosest first. The first one's name, at the edge of an alternative, is an operand."""

    levels: tuple[tuple[str, Associativity | None], ...]

    @property
    def name(self) -> str:
        return self.levels[0][0]


class Operator(NamedTuple):
    """Gives a rule its place beside a level or another operator."""

    rule: str
    associativity: Associativity
    relation: Relation
    anchor: str


class Restriction(NamedTuple):
    """Turns a rule off inside a context (`disable`) or outside it (`confine`), or forbids it some words.

    No context means everywhere. `reason` is the error for text that would have matched.
    """

    mode: Literal["disable", "confine", "reserve"]
    rule: str
    context: str | None
    reason: str
    word: str = ""


class Description(NamedTuple):
    rules: Mapping[str, Rule]
    groups: tuple[Precedence, ...]
    operators: tuple[Operator, ...]
    restrictions: tuple[Restriction, ...]
    #: Rules that win wherever they may begin; a later one beats an earlier one.
    prioritary: tuple[str, ...]
    checks: Mapping[str, Check]


class GrammarError(ValueError):
    """A fault at offset `at` of the notation, which belongs to the rule `rule` if that is known."""

    def __init__(self, message: str, at: int = -1, rule: str | None = None) -> None:
        super().__init__(message)
        self.message, self.at, self.rule = message, at, rule
