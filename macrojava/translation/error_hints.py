"""Notes for a syntax error that turns out to be a macro call: a forgotten `require`, above all."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from macrojava.engine.parser import TooDeep
from macrojava.java.errors import SyntaxFault, syntax_faults
from macrojava.java.skipping import find_triggers
from macrojava.macros.language.language import FILE_RULES
from macrojava.macros.language.model import Macro
from macrojava.text.diagnostics import Diagnostic, MacroError, Note
from macrojava.translation.java_file import LATE_REQUIRE, Unit
from macrojava.trees.origins import Source
from macrojava.trees.parsing import SyntaxErrors, match_at
from macrojava.trees.tree import Tree

_OFFERED, _LOOK_BACK = 2, 400
_TOKEN = re.compile(r"[\w$]+|\S")


def with_hints(failure: MacroError, unit: Unit | None) -> list[Diagnostic]:
    if unit is None or not isinstance(failure, SyntaxErrors) or failure.source is not unit.source:
        return list(failure.diagnostics)
    hinted = []
    for diagnostic, fault in zip(failure.diagnostics, failure.faults, strict=True):
        notes = (
            Note(f"this is a call of `{macro.name}`; add `{macro.require}` to the imports", macro.location)
            for macro in (() if fault.unfinished else missing_macros(unit, fault))
        )
        late = fault.item and LATE_REQUIRE.match(unit.source.text, fault.item[1])
        misplaced = [Note("a `require` belongs among the imports, above all declarations")] if late else []
        hinted.append(
            diagnostic._replace(notes=(*notes, *misplaced, *_outrun(unit, fault), *diagnostic.notes))
        )
    return hinted


def _outrun(unit: Unit, fault: SyntaxFault) -> Iterator[Note]:
    """An active macro that would have got past the fault, had Java not taken the start of its call."""
    parser, text = unit.language.parser, unit.source.text
    start = max(fault.item[1] if fault.item else 0, fault.start - _LOOK_BACK)
    for macro in unit.language.macros if not fault.unfinished else ():
        if macro.parent in (None, *FILE_RULES) or macro.prioritary or macro.context:
            continue
        matches = (
            parser.parse(macro.key, text, token.start())
            for token in _TOKEN.finditer(text, start, fault.start)
        )
        with suppress(TooDeep):
            if any(parsed and parsed.end > fault.start for parsed in matches):
                message = f"`{macro.name}` matches here, but Java reads the text first; make it `prioritary`"
                yield Note(message, macro.location)


def missing_macros(unit: Unit, fault: SyntaxFault) -> list[Macro]:
    """Macros of the search path that would get the parser past a fault."""
    if fault.is_forbidden:  # a macro that takes over Java's syntax would get round it, but is no cure
        return []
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
    whole_file, own = macro.parent in FILE_RULES, unit.loader.environment.languages.of_file(macro.file)
    triggers = own.triggers(macro.key, anywhere=whole_file)
    if triggers is not None and not find_triggers(nearby, triggers).hits:
        return False
    try:
        parser = unit.loader.environment.languages.of(
            [*unit.language.macros, macro], unit.language.restricting
        ).parser
        source = Source(unit.source.pieces, unit.source.text)
        rule, start = (macro.key, 0) if whole_file else (rule, start)
        if parsed := match_at(parser, rule, source, start):
            return _has_call(Tree(parsed.node, source), macro, fault) and not (
                whole_file and triggers is None
            )
    except MacroError:
        return False
    if whole_file:
        return False
    # The item may have another mistake further on, past the end of the call.
    later = syntax_faults(parser, rule, source.text, start, most=1)[0]
    return later.start > fault.end and later.item != fault.item and not later.unfinished


def _has_call(item: Tree, macro: Macro, fault: SyntaxFault) -> bool:
    stack = [item] if item.end > fault.start else []
    while stack:
        if (tree := stack.pop()).kind is macro.rule.kind:
            return True
        stack += tree.written_kids()
    return False
