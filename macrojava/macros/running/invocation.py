"""One run of an author's Python: a macro's body for one call, or a `python` block.

The functions that authors call take no handle, so they find the run that they are in through
`INVOCATION`. It tells them what rule names mean and who owns quoted names, and keeps what the body asks for.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from types import TracebackType
from typing import Literal, NamedTuple, Protocol

from macrojava.java import tokens
from macrojava.macros.finishing.needs import Where
from macrojava.macros.finishing.renaming import hygienic_fragment
from macrojava.macros.language.model import MacroFile
from macrojava.macros.quotations.string_hygiene import Strings
from macrojava.macros.running.environment import CallingFile
from macrojava.text import limits
from macrojava.text.diagnostics import error, suggestion
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece, computed, raw_text_of, text_of
from macrojava.trees.tree import Tree, code

#: What a string of code is taken for when no rule says.
_GUESSES = ("expression", "statement", "classMemberDeclaration")


class Request(NamedTuple):
    """Code that a body wants added away from its call, as the body gave it."""

    where: Where | Literal["file"]
    code: object
    name: str = ""


class Expanding(Protocol):
    def expand_now(self, code: Cursor, call: Call) -> Tree:
        """Expands the calls in some code from inside the body for `call`, and not when its result is."""


class CallSite(NamedTuple):
    call: Call
    input: Cursor
    expander: Expanding


class Invocation:
    """A context manager. `site` is None for a `python` block."""

    def __init__(self, file: MacroFile, caller: CallingFile, site: CallSite | None = None) -> None:
        self.file, self.caller, self.site = file, caller, site
        #: The grammar of the macro file, in which its quotations and rule names are read.
        self.language = caller.environment.languages.of_file(file)
        self.filling = caller.filling(site.call if site else None)
        #: Where the modules that it imports are noted as dependencies.
        self.uses = caller.uses
        self.requests: list[Request] = []
        #: The questions about types that it has asked, each with its answer, as text.
        self.asked: list[tuple[str, str]] = []
        self.strings = Strings(self.filling.call, caller.needs.declared)
        #: The marks in the matches that have been turned into strings, which cannot carry them.
        self.marks_in_strings: dict[Piece, str] = {}

    def __enter__(self) -> None:
        self._token = INVOCATION.set(self)

    def __exit__(
        self, kind: type[BaseException] | None, value: BaseException | None, trace: TracebackType | None
    ) -> None:
        INVOCATION.reset(self._token)

    def rule_key(self, name: str) -> str | None:
        """The key of the rule that the macro file means by a name. Raises for one that is surely misspelt."""
        if len(macros := self.file.visible(name)) == 1:
            return macros[0].key
        if name in self.language.parser.program.rules:
            return name
        if name not in self.file.made_rules and name[:1].islower():
            rules = self.filling.wider(self.language).parser.program.rules
            known = {rule.kind.name for rule in rules.values()}
            if name not in known and (hint := suggestion(name, known, cutoff=0.88)):
                raise ValueError(f"there is no rule `{name}`{hint}")
        return None

    def expanded(self, code: Cursor) -> Tree:
        return self.site.expander.expand_now(code, self.site.call) if self.site else code.tree

    # From code to strings

    def string_of(self, tree: Tree) -> str:
        """A string has no origins, so the names that clash in it are told apart before it is made."""
        if not (tree.edits or tree.marks or self.strings.makers):
            self.strings.made.append((tree, text := tree.text()))
            return text
        pieces, declared = tree.pieces(), self.caller.needs.declared
        if tree.edits and declared and not tree.pending:
            pieces = hygienic_fragment(pieces, shape.category(tree), declared)
        return self.string_with(tree, pieces)

    def string_with(self, tree: Tree, pieces: Sequence[Piece]) -> str:
        """Notes that a string has been made of a tree, and has this text."""
        if marks := [piece for piece in pieces if piece[0].errand is not None]:
            self.marks_in_strings.update(dict.fromkeys(marks, text_of(pieces).strip()))
        if self.caller.needs.declared and (tree.edits or self.strings.makers):
            self.strings.note(tree, pieces)
        self.strings.made.append((tree, text := raw_text_of(pieces)))
        return text

    # From strings to code

    def code_of(self, text: str, rule: str) -> Tree:
        """A tree of this rule if the string parses as one."""
        pieces = self.strings.restored(code_piece(text, self.filling.call))
        own = [rule] if rule in self.language.parser.program.rules else []
        # An expression may take the place of a name or a literal, and shape then mends what is around it.
        guesses = _GUESSES[:1] if shape.CATEGORIES.get(rule) in ("name", "expression") else _GUESSES
        for name in own if shape.CATEGORIES.get(rule) in ("statement", "member") else [*own, *guesses]:
            if found := self.filling.try_fill(name, pieces, self.language):
                return found
        return code(pieces)


def code_piece(text: str, call: Call | None) -> Piece:
    """A line comment at the end must not swallow what follows."""
    if len(text) > limits.RECURSIVE_STRING and call and _is_recursive(call):
        limit = f"limit of {limits.RECURSIVE_STRING:,} characters"
        raise error(f"`{call.macro.name}` expands to itself, with a string of code past the {limit}")
    last = [*tokens.OPAQUE.finditer(text)][-1:] if "//" in text else []
    ends_in_comment = last and last[0].end() == len(text) and last[0][0].startswith("//")
    return computed(f"{text}\n" if ends_in_comment else text, call)


def _is_recursive(call: Call) -> bool:
    above = call.parent
    while above and above.macro is not call.macro:
        above = above.parent
    return above is not None


#: Unset, as in a program that uses macrojava as a library, names are those of plain Java.
INVOCATION: ContextVar[Invocation | None] = ContextVar("invocation", default=None)
