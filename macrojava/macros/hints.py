"""Finds the `require` that a file forgot, when a syntax error turns out to be a macro call."""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.engine.rules import Node
from macrojava.java.errors import SyntaxFault, syntax_faults
from macrojava.java.skipping import find_triggers, triggers_of
from macrojava.macros.language import FILE_RULES
from macrojava.macros.model import Macro
from macrojava.macros.units import LATE_REQUIRE, Unit
from macrojava.text.diagnostics import Diagnostic, MacroError, Note
from macrojava.trees.origins import Source
from macrojava.trees.parsing import SyntaxErrors, match_at

_OFFERED = 2


def with_hints(failure: MacroError, unit: Unit | None) -> list[Diagnostic]:
    if unit is None or not isinstance(failure, SyntaxErrors) or failure.source is not unit.source:
        return list(failure.diagnostics)
    hinted = []
    for diagnostic, fault in zip(failure.diagnostics, failure.faults, strict=True):
        notes = (
            Note(f"this is a call of `{macro.name}`; add `{macro.require}` to the imports", macro.location)
            for macro in missing_macros(unit, fault)
        )
        late = fault.item and LATE_REQUIRE.match(unit.source.text, fault.item[1])
        misplaced = [Note("a `require` belongs among the imports, above all declarations")] * bool(late)
        hinted.append(diagnostic._replace(notes=(*notes, *misplaced, *diagnostic.notes)))
    return hinted


def missing_macros(unit: Unit, fault: SyntaxFault) -> list[Macro]:
    """Macros of the search path that would get the parser past a fault."""
    text = unit.source.text
    rule, start, end = fault.item or ("compilationUnit", 0, len(text))
    nearby = text[start : max(end, fault.end)]
    found = [macro for macro in _candidates(unit) if _mends(unit, macro, fault, rule, start, nearby)]
    return found[:_OFFERED]


def _candidates(unit: Unit) -> Iterator[Macro]:
    active = set(unit.language.macros)
    try:
        names = unit.loader.search.macro_files()
    except MacroError:
        return
    for name in names:
        try:
            macros = unit.loader.load(name).macros.values()
        except MacroError:
            continue  # it is reported for its own sake
        yield from (each for each in macros if (each.parent or each.operator) and each not in active)


def _mends(unit: Unit, macro: Macro, fault: SyntaxFault, rule: str, start: int, nearby: str) -> bool:
    whole_file = macro.parent in FILE_RULES
    triggers = triggers_of(macro.key, macro.file.language.parser.program, anywhere=whole_file)
    if triggers is not None and not find_triggers(nearby, triggers).hits:
        return False
    try:
        parser = unit.loader.setting.languages.of(
            [*unit.language.macros, macro], unit.language.restricting
        ).parser
        source = Source(unit.source.pieces, unit.source.text)
        rule, start = (macro.key, 0) if whole_file else (rule, start)
        if parsed := match_at(parser, rule, source, start):
            return _has_call(parsed.node, macro, fault) and not (whole_file and triggers is None)
    except MacroError:
        return False
    # The item may have another mistake further on, past the end of the call.
    later = syntax_faults(parser, rule, source.text, start, most=1)[0]
    return not whole_file and later.start > fault.end and later.item != fault.item and not later.unfinished


def _has_call(item: Node, macro: Macro, fault: SyntaxFault) -> bool:
    stack = [item] if item[2] > fault.start else []
    while stack:
        kind, _, _, kids = stack.pop()
        if kind is macro.rule.kind:
            return True
        stack += kids
    return False
