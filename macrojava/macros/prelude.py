"""Reads the top of a file, where each `require` changes the grammar for all that follows it."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import Literal, NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.parser import Parsed
from macrojava.engine.rules import Kind, Node
from macrojava.java import tokens
from macrojava.java.grammar import java_kind, java_parser
from macrojava.macros.language import Language
from macrojava.macros.requires import Require, read_require
from macrojava.trees.origins import Source
from macrojava.trees.parsing import location_in, match_at, syntax_errors

_WORD = re.compile(r"require(?![\w$])")
#: Rules out most uses of the word in comments.
_LIKELY = re.compile(r"require\s*(?:/[/*]|(?<=\s)(?:macro\b|static\b|[\w$]+\s*[.:;/]))")
_NAME, _SPACING = r"[A-Za-z_$][A-Za-z0-9_$]*+", tokens.SPACING.pattern
_DOTTED = rf"{_NAME}(?>(?:\.{_NAME})*)"
#: Whatever is written in an unusual way is left to the parser.
_PLAIN_IMPORTS = rf"(?>(?:import (?:static )?{_DOTTED}(?:\.\*)?;{_SPACING})+)"
_PLAIN_TOP = rf"{_SPACING}package {_DOTTED};{_SPACING}{_PLAIN_IMPORTS}?"
_PLAIN_REQUIRE = rf"require macro ({_DOTTED}(?::\*|:{_NAME})?);{_SPACING}"
_SKIPPED = Kind("prelude", "skipped")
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


def read_prelude(
    source: Source, language: Language, follow: Callable[[Require], Language], *, skipping: bool = False
) -> Prelude:
    """`follow` carries a require out, and gives the language from there on.

    With `skipping`, the ordinary lines are parsed only if a macro looks at them.
    """
    text, requires = source.text, []
    kids: list[Node] = []
    actions: list[int] = []
    reading, at = language, 0
    skipping = skipping and not _bears_on_prelude(language)

    def take(parsed: Parsed | None, whole: bool) -> bool:
        nonlocal at
        if parsed:
            kids.extend([parsed.node] if whole else parsed.node[3])
            actions.extend(parsed.actions)
            at = parsed.node[2]
        return parsed is not None

    def skip(pattern: str) -> bool:
        found = re.compile(pattern, re.S).match(text, at) if skipping else None
        return take(found and Parsed((_SKIPPED, at, found.end(), ()), []), whole=True)

    if not skip(_PLAIN_TOP):
        if not may_have_require(text) and (whole := match_at(language.parser, "prelude", source)):
            return Prelude(whole, language, [])
        take(match_at(reading.parser, "spacing", source), whole=reading.parser.program.marks_spacing)
        take(match_at(reading.parser, "packageDeclaration", source, at), whole=True)
    while not skipping or text.startswith(("import", "require", ";"), at):
        if skip(_PLAIN_IMPORTS):
            continue
        parsed, found = _declaration(source, at, reading, skipping)
        if found:
            requires.append(found)
            # Only some macros can bear on a prelude; the others need no parser of their own yet.
            if _bears_on_prelude(language := follow(found[0])):
                reading, skipping = language, False
                parsed = match_at(reading.parser, "importDeclaration", source, at) or parsed
        if not (take(parsed, whole=True) or take(match_at(reading.parser, "semi", source, at), whole=False)):
            break
        if found and not (skipping or reading.parser.program.marks_spacing or may_have_require(text, at)):
            rest = match_at(reading.parser, "prelude", source, at)
            if rest and all(kid[0].key != "packageDeclaration" for kid in rest.node[3]):
                take(rest, whole=False)  # in one step, which is faster
    if _WORD.match(text, at) and not match_at(language.parser, "topLevelTypeDeclaration", source, at):
        raise syntax_errors(language.parser, "requireDeclaration", source, at, most=1)
    return Prelude(Parsed((java_kind("prelude"), 0, at, kids), actions), language, requires)


def _declaration(
    source: Source, at: int, language: Language, skipping: bool
) -> tuple[Parsed | None, tuple[Require, int, int] | None]:
    """The import or require at an offset; and a require's meaning, start and end."""
    if plain := skipping and re.compile(_PLAIN_REQUIRE, re.S).match(source.text, at):
        require = read_require("macro", plain[1], location_in(source, *plain.span(1)))
        return Parsed((_SKIPPED, at, plain.end(), ()), []), (require, at, plain.end(1) + 1)
    parsed = match_at(language.parser, "importDeclaration", source, at)
    return parsed, parsed and _require(parsed.node, source)


def _bears_on_prelude(language: Language) -> bool:
    return bool(language.restrictions) or any(macro.parent in _prelude_rules() for macro in language.macros)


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
