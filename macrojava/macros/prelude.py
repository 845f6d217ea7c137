"""Reads the top of a file, where each `require` changes the grammar for all that follows it."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import Literal, NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.parser import Parsed
from macrojava.engine.rules import Node
from macrojava.java.grammar import java_kind, java_parser
from macrojava.macros.language import Language
from macrojava.macros.requires import Require, read_require
from macrojava.trees.origins import Source
from macrojava.trees.parsing import location_in, match_at, syntax_errors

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


def may_have_require(text: str, start: int = 0) -> bool:
    while (start := text.find("require", start) + 1) and not _LIKELY.match(text, start - 1):
        pass  # several times faster than the pattern's own search
    return start > 0


def read_prelude(source: Source, language: Language, follow: Callable[[Require], Language]) -> Prelude:
    """`follow` carries a require out, and gives the language from there on."""
    if not may_have_require(source.text) and (whole := match_at(language.parser, "prelude", source)):
        return Prelude(whole, language, [])
    kids: list[Node] = []
    actions: list[int] = []
    requires = []
    reading, at = language, 0

    def take(parsed: Parsed | None, whole: bool) -> bool:
        nonlocal at
        if parsed:
            kids.extend([parsed.node] if whole else parsed.node[3])
            actions.extend(parsed.actions)
            at = parsed.node[2]
        return parsed is not None

    take(match_at(reading.parser, "spacing", source), whole=reading.parser.program.marks_spacing)
    take(match_at(reading.parser, "packageDeclaration", source, at), whole=True)
    while True:
        parsed, found = match_at(reading.parser, "importDeclaration", source, at), None
        if parsed and (found := _require(parsed.node, source)):
            requires.append(found)
            language = follow(found[0])
            # Only some macros can bear on a prelude; the others need no parser of their own yet.
            if any(macro.parent in _prelude_rules() for macro in language.macros) or language.restrictions:
                reading = language
                parsed = match_at(reading.parser, "importDeclaration", source, at) or parsed
        if not (take(parsed, whole=True) or take(match_at(reading.parser, "semi", source, at), whole=False)):
            break
        if found and not reading.parser.program.marks_spacing and not may_have_require(source.text, at):
            rest = match_at(reading.parser, "prelude", source, at)
            if rest and all(kid[0].key != "packageDeclaration" for kid in rest.node[3]):
                take(rest, whole=False)  # in one step, which is faster
    if _WORD.match(source.text, at) and not match_at(language.parser, "topLevelTypeDeclaration", source, at):
        raise syntax_errors(language.parser, "requireDeclaration", source, at, most=1)
    return Prelude(Parsed((java_kind("prelude"), 0, at, kids), actions), language, requires)


def _require(declaration: Node, source: Source) -> tuple[Require, int, int] | None:
    outer = next((kid for kid in declaration[3] if kid[0].key == "requireDeclaration"), None)
    if outer is None or (inner := outer[3][0])[0].key not in _KINDS:
        return None
    target = next(kid for kid in inner[3] if kid[0].key == "requireTarget")
    stop = source.stop(target)
    location = location_in(source, target[1], stop)
    return (
        read_require(_KINDS[inner[0].key], source.text[target[1] : stop], location),
        outer[1],
        source.stop(outer),
    )


@cache
def _prelude_rules() -> frozenset[str]:
    """The rules that imports are made of."""
    rules, found, stack = (
        java_parser().program.rules,
        {"importDeclaration", "fspacing"},
        ["importDeclaration"],
    )
    stack += ["spacing", "aspacing", "afspacing"]
    while stack:
        found.add(name := stack.pop())
        names = {part.name for part in e.walk(rules[name].expression) if isinstance(part, e.Reference)}
        stack += names - found
    return frozenset(found)
