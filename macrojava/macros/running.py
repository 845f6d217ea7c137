"""The state that goes with running an author's Python: which file it is for, and which call."""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from types import TracebackType
from typing import TYPE_CHECKING

from macrojava.engine.parser import Parser
from macrojava.macros.hygiene import hygienic_fragment
from macrojava.macros.language import Language
from macrojava.macros.model import MacroFile, Uses
from macrojava.macros.owners import Owners
from macrojava.macros.templates import Filling, try_fill
from macrojava.text.diagnostics import suggestion
from macrojava.trees import shape
from macrojava.trees.context import VOCABULARY
from macrojava.trees.origins import Piece, raw_text_of
from macrojava.trees.patterns import pattern_parser
from macrojava.trees.tree import Tree, code

if TYPE_CHECKING:
    from macrojava.macros.context import Context

#: What a string of code is taken for when no rule says.
_GUESSES = ("expression", "statement", "classMemberDeclaration")


class Running:
    """A context manager. `context` is None while a file's `python` blocks run."""

    def __init__(self, file: MacroFile, filling: Filling, uses: Uses, context: Context | None = None) -> None:
        self.file, self.filling, self.uses, self.context = file, filling, uses, context
        #: The marks of additions whose calls have been turned into text, which cannot carry them.
        self.marks_in_strings: dict[Piece, None] = {}
        self.owners = Owners(filling.call, filling.declared)

    def __enter__(self) -> None:
        self._tokens = RUNNING.set(self), VOCABULARY.set(self)

    def __exit__(
        self, kind: type[BaseException] | None, value: BaseException | None, trace: TracebackType | None
    ) -> None:
        RUNNING.reset(self._tokens[0])
        VOCABULARY.reset(self._tokens[1])

    @property
    def language(self) -> Language:
        return self.file.language

    def rule_key(self, name: str) -> str | None:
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

    def pattern(self, notation: str, *, with_callers_macros: bool) -> tuple[Parser, str]:
        language = self.filling.wider(self.language) if with_callers_macros else self.language
        if (key := (self.file, notation)) not in language.patterns:
            language.patterns[key] = pattern_parser(language.parser.program, notation, self.rule_key)
        return language.patterns[key]

    def text(self, tree: Tree) -> str:
        if not (tree.edits or self.owners.makers):
            return tree.text()
        pieces = tree.pieces()
        if tree.edits:
            self.marks_in_strings.update(dict.fromkeys(piece for piece in pieces if piece[0].edit))
            if self.filling.declared and not tree.pending:
                pieces = hygienic_fragment(pieces, shape.category(tree), self.filling.declared)
        self.note(tree, pieces)
        return raw_text_of(pieces)

    def note(self, tree: Tree, pieces: Sequence[Piece]) -> None:
        if self.filling.declared and (tree.edits or self.owners.makers):
            self.owners.note(tree, pieces)

    def check_later(self) -> None:
        self.filling.unchecked = True

    def code(self, text: str, rule: str) -> Tree:
        from macrojava.macros.quotation import code_piece

        pieces = self.owners.restored(code_piece(text, self.filling))
        known = rule in self.language.parser.program.rules
        for name in [rule] if known and shape.CATEGORIES.get(rule) else [rule] * known + list(_GUESSES):
            if found := try_fill(name, pieces, self.language, self.filling):
                return found
        return code(pieces)


RUNNING: ContextVar[Running | None] = ContextVar("running", default=None)
