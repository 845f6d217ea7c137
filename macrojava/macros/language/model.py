"""Macro files and their macros, once loaded."""

from __future__ import annotations

from collections.abc import Callable
from types import ModuleType
from typing import TYPE_CHECKING, Literal, TypeAlias

from macrojava.engine.parser import Parser
from macrojava.engine.rules import Operator, Precedence, Restriction, Rule
from macrojava.files.dependencies import Dependency
from macrojava.names.imports import Import
from macrojava.text.diagnostics import Diagnostic, Location
from macrojava.text.files import TextFile

if TYPE_CHECKING:
    import ast

Strategy: TypeAlias = Literal["as", "under", "replaces", "called", "operator"]


class Uses:
    """What some work depended on, and the libraries' Java files that its output needs."""

    def __init__(self) -> None:
        self.dependencies: dict[Dependency, str] = {}
        self.needed: dict[str, None] = {}
        self.warnings: dict[Diagnostic, None] = {}

    def include(self, other: Uses) -> None:
        self.dependencies.update(other.dependencies)
        self.needed.update(other.needed)
        self.warnings.update(other.warnings)


class MacroFile:
    def __init__(self, name: str, text: TextFile) -> None:
        #: As the search path knows it, such as `a/F.javam`.
        self.name = name
        self.dotted = name.removesuffix(".javam").replace("/", ".")
        self.text = text
        self.macros: dict[str, Macro] = {}
        #: The macros that its requires bring in, and the files that those name.
        self.required: list[Macro] = []
        self.required_files: list[MacroFile] = []
        self.imports: dict[str, Import] = {}
        self.restrictions: list[Restriction] = []
        #: The macros that its restrictions name.
        self.restricted: list[Macro] = []
        self.uses = Uses()
        #: The names that quotations declared while its `python` blocks ran.
        self.declared: set[str] = set()
        #: The rule names that its code has given to `new_match`.
        self.made_rules: set[str] = set()
        self.module = ModuleType(self.dotted)
        #: For each body and block, what gives its statements as plain Python.
        self.python: list[Callable[[], list[ast.stmt]]] = []
        #: The parsers that its code has asked for with `parse_as`, by their base grammar and their syntax.
        self.patterns: dict[tuple[Parser, str], Parser] = {}

    def visible(self, name: str) -> list[Macro]:
        """What a name may mean here: the file's own macro, or else those required."""
        if name in self.macros:
            return [self.macros[name]]
        return list(dict.fromkeys(each for each in self.required if each.name == name))


class Macro:
    """Also an operator, and a level of a precedence group: every rule that a macro file defines."""

    def __init__(self, name: str, file: MacroFile, strategy: Strategy, text: TextFile, at: int) -> None:
        self.name, self.file, self.strategy = name, file, strategy
        self.key = f"{file.dotted}:{name}"
        #: Holds the definition; offsets in its syntax count in this.
        self.text = text
        self.location: Location = text.location(at, at + len(name))
        self.documentation = ""
        self.raw = self.prioritary = False
        #: Keys of rules.
        self.parent: str | None = None
        self.context: str | None = None
        #: The name after `when`: a function of its file's Python.
        self.condition: str | None = None
        self.operator: Operator | None = None
        self.group: Precedence | None = None
        self.rule: Rule
        #: The macros that its syntax refers to.
        self.references: list[Macro] = []
        #: The macros that it names as its parent, context or level.
        self.mentions: list[Macro] = []
        #: By name, whether it captures statements.
        self.captures: dict[str, bool] = {}
        self.body: Callable[..., object] | None = None

    @property
    def is_operator(self) -> bool:
        return self.operator is not None

    @property
    def require(self) -> str:
        """The line that activates it."""
        own_file = self.file.dotted.rpartition(".")[2] == self.name
        return f"require macro {self.file.dotted if own_file else self.key};"

    def __repr__(self) -> str:
        return f"<macro {self.key}>"
