"""Reads the top of a file, where each `require` changes the grammar for all that follows it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal, NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.actions import Actions
from macrojava.engine.parser import Parsed, Parser
from macrojava.engine.rules import Node
from macrojava.java.grammar import java_kind, java_parser
from macrojava.macros.language.language import Language
from macrojava.macros.language.requires import Require, read_require
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source
from macrojava.trees.parsing import location_in, match_at, syntax_errors
from macrojava.trees.tree import Tree

_WORD = re.compile(r"require(?![\w$])")
#: Rules out most uses of the word in comments.
_LIKELY = re.compile(r"require\s*(?:/[/*]|(?<=\s)(?:macro\b|static\b|[\w$]+\s*[.:;/]))")
_KINDS: dict[str, Literal["macro", "static", "type"]] = {
    "macroRequire": "macro",
    "staticRequire": "static",
    "regularRequire": "type",
}


class Prelude(NamedTuple):
    parsed: Parsed
    #: What the rest of the file is written in.
    language: Language
    #: Each require, with its start and end.
    requires: list[tuple[Require, int, int]]
    #: Where a stray `;` follows a require. It goes with it, since javac allows none before an import.
    strays: Sequence[int] = ()


def may_have_require(text: str, start: int = 0) -> bool:
    while (start := text.find("require", start) + 1) and not _LIKELY.match(text, start - 1):
        pass  # several times faster than the pattern's own search
    return start > 0


def read_prelude(source: Source, language: Language, follow: Callable[[Require], Language]) -> Prelude:
    """`follow` carries a require out, and gives the language from there on."""
    if not may_have_require(source.text) and (whole := match_at(language.parser, "prelude", source)):
        return Prelude(whole, language, [])
    lines, requires, strays = _Lines(source, language.parser), [], []
    lines.take(lines.match("spacing"), whole=language.parser.program.marks_spacing)
    lines.take(lines.match("packageDeclaration"), whole=True)
    while True:
        parsed = lines.match("importDeclaration")
        if found := parsed and _require(Tree(parsed.node, source, pending=False)):
            requires.append(found)
            # Only some macros can bear on a prelude; the others need no parser of their own yet.
            if _bears_on_prelude(language := follow(found[0])):
                lines.parser = language.parser
                parsed = lines.match("importDeclaration") or parsed
        if not (lines.take(parsed, whole=True) or lines.take(lines.match("semi"), whole=False)):
            break
        while found and (stray := lines.match("semi")):
            strays.append(lines.at)
            lines.take(stray, whole=False)
        if found and not (lines.parser.program.marks_spacing or may_have_require(source.text, lines.at)):
            lines.take_imports()
    at = lines.at
    if _WORD.match(source.text, at) and not match_at(language.parser, "topLevelTypeDeclaration", source, at):
        raise syntax_errors(language.parser, "requireDeclaration", source, at, most=1)
    return Prelude(lines.as_prelude(), language, requires, strays)


class _Lines:
    """A prelude that is parsed a line at a time, since its grammar may change on the way."""

    def __init__(self, source: Source, parser: Parser) -> None:
        self._source, self.parser, self.at = source, parser, 0
        self._kids: list[Node] = []
        self._actions: list[Actions] = []

    def match(self, rule: str) -> Parsed | None:
        return match_at(self.parser, rule, self._source, self.at)

    def take(self, parsed: Parsed | None, *, whole: bool) -> bool:
        """Goes past a match, and keeps either its node or those below it."""
        if parsed:
            self._kids += [parsed.node] if whole else parsed.kids
            self._actions.append(parsed.actions)
            self.at = parsed.end
        return parsed is not None

    def take_imports(self) -> None:
        """All the rest in one step, which is faster."""
        rest = self.match("prelude")
        if rest and all(kind.key != "packageDeclaration" for kind, *_ in rest.kids):
            self.take(rest, whole=False)

    def as_prelude(self) -> Parsed:
        return Parsed((java_kind("prelude"), 0, self.at, self._kids), Actions.joined(self._actions))


def _bears_on_prelude(language: Language) -> bool:
    return bool(language.restrictions) or any(macro.parent in _prelude_rules() for macro in language.macros)


def _require(declaration: Tree) -> tuple[Require, int, int] | None:
    """A require's meaning, start and end; None for an import."""
    with Cursor(declaration) as cursor:
        for require in cursor.named("requireDeclaration"):
            for form in require.named(*_KINDS):
                (target,) = form.named("requireTarget")
                location = location_in(declaration.source, target.start, target.stop)
                return read_require(_KINDS[form.rule], target.text, location), require.start, require.stop
    return None


@cache
def _prelude_rules() -> frozenset[str]:
    """The rules that a package line and imports are made of."""
    rules, found, stack = (
        java_parser().program.rules,
        {"importDeclaration", "packageDeclaration", "fspacing"},
        ["importDeclaration"],
    )
    stack += ["spacing", "aspacing", "afspacing"]
    while stack:
        found.add(name := stack.pop())
        names = {part.name for part in e.walk(rules[name].expression) if isinstance(part, e.Reference)}
        stack += names - found
    return frozenset(found)
