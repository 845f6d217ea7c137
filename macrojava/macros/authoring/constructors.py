"""The functions with which plain Python builds matches."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence

from macrojava.engine.parser import Parser
from macrojava.engine.rules import Kind
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from macrojava.macros.authoring.match import Match, Syntax, cursor_of, new_root, rule_name
from macrojava.macros.authoring.quotation import Blank, Home, Quotation, current_filling, literal_tree
from macrojava.macros.language.definition_scanners import DefinitionScanners
from macrojava.macros.running.invocation import INVOCATION
from macrojava.text.diagnostics import Location, error, suggestion
from macrojava.text.files import TextFile
from macrojava.trees import shape
from macrojava.trees.origins import Source, written
from macrojava.trees.parsing import parse_whole
from macrojava.trees.tree import around

#: What errors call a text that has no path.
UNNAMED = "<text>"
_HOLE = re.compile(r"\\#|#(@\s*(?:" + r"\|((?:\\.|[^|\\])*)" * 3 + r"\|\s*)?)?(\d+)")


class _Template(JavaFile):
    """Text in a Python string: all that is known of its place is the line that quotes it."""

    __slots__ = ("_place",)

    def __init__(self, raw: str, place: Location) -> None:
        super().__init__(place.path, raw)
        self._place = place

    def position(self, offset: int) -> tuple[int, int]:
        return self._place.line, self._place.column

    def location(self, start: int, end: int | None = None) -> Location:
        return self._place


def quote(rule: str, template: str, *values: object) -> Match:
    """A quasiquotation for plain Python: `#0` inserts the first value, and `#@1` splices the second."""
    invocation = INVOCATION.get()
    key = invocation.rule_key(rule) if invocation else rule
    rules = (invocation.language.parser if invocation else java_parser()).program.rules
    if key is None or key not in rules:
        raise ValueError(
            f"there is no rule `{rule}`{suggestion(rule, (each.kind.name for each in rules.values()))}"
        )
    caller = sys._getframe(1)  # noqa: SLF001
    place = Location(caller.f_code.co_filename, caller.f_lineno, 1)
    parts: list[JavaFile | Blank] = []
    chosen, at = [], 0
    for hole in _HOLE.finditer(template):
        parts.append(_Template(template[at : hole.start()] + ("#" if hole[0] == "\\#" else ""), place))
        at = hole.end()
        if hole[5] is not None:
            if int(hole[5]) >= len(values):
                raise ValueError(
                    f"the template has `#{hole[5]}`, but {len(values)} values are given, from #0"
                )
            given = ("", " ", "") if hole[3] is None else hole.group(2, 3, 4)
            before, between, after = (_Template(re.sub(r"\\([|\\])", r"\1", each), place) for each in given)
            parts.append(Blank(place, (before, between, after) if hole[1] else None))
            chosen.append(values[int(hole[5])])
    parts.append(_Template(template[at:], place))
    home = Home(invocation.file, invocation.filling.languages) if invocation else None
    quotation = Quotation(key, parts, home, place)
    is_constant = template in caller.f_code.co_consts or any(
        template is each for each in caller.f_globals.values()
    )
    if invocation is None or is_constant:
        return quotation(*chosen)
    return quotation.of_built_template(
        invocation.strings, caller, *[list(each) if isinstance(each, Iterator) else each for each in chosen]
    )


def parse(text: str, rule: str = "compilationUnit", *, path: str | os.PathLike[str] = UNNAMED) -> Match:
    """Parses Java, with no macros, as a match of a rule. Raises `MacroError` for syntax errors.

    `path` names the text in those, and in each match's `location`.
    """
    return parsed_by(java_parser(), JavaFile(os.fspath(path), text), rule)


def parsed_by(parser: Parser, file: TextFile, rule: str) -> Match:
    if rule not in parser.program.rules:
        raise error(f"there is no rule `{rule}`{suggestion(rule, parser.program.rules)}")
    return new_root(parse_whole(parser, rule, Source([written(file)]), DefinitionScanners().scanners))


def literal(value: str | float | None) -> Match:
    """The Java literal for a string, a number, a bool or None."""
    return new_root(literal_tree(value, current_filling()))


def new_match(rule: str | Syntax, *children: Match | Sequence[Match]) -> Match:
    """A match of any rule, even one that does not exist, above some others. Nothing is checked here."""
    invocation = INVOCATION.get()
    name = rule if isinstance(rule, str) else rule_name(rule)
    trees = [
        shape.bare(cursor_of(each).tree)
        for child in children
        for each in ([child] if isinstance(child, Match) else child)
    ]
    if invocation:
        invocation.file.made_rules.add(name)
    key = (invocation.rule_key(name) if invocation else None) or name
    # Not the rule's own kind, which would vouch for the text.
    return new_root(around(Kind(key), trees, between=" "))
