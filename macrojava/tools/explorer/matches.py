"""The match tree of a file as it is written, with its rules, captures and attribute values."""

from __future__ import annotations

import reprlib
from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any

from macrojava.macros.authoring.attributes import Chained, Inherited, Synthesized, has_function
from macrojava.macros.authoring.match import match_of
from macrojava.macros.language.model import MacroFile, Uses
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import Invocation
from macrojava.macros.running.time_limit import SOURCES
from macrojava.macros.running.tracebacks import guarded
from macrojava.text.diagnostics import Location, MacroError
from macrojava.tools.descriptions import syntax_of
from macrojava.tools.explorer.texts import PageText
from macrojava.tools.rule_text import signature
from macrojava.translation.java_file import Unit
from macrojava.trees.cursor import Cursor
from macrojava.trees.tree import Tree

Attribute = Inherited[Any] | Synthesized[Any] | Chained[Any]


class _Printer(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxstring = self.maxother = 120
        self.maxtuple = self.maxlist = self.maxset = self.maxdict = 12

    def repr_frozenset(self, x: frozenset[Any], level: int) -> str:
        return self.repr_set(set(x), level) if x else "{}"


def match_tree(unit: Unit, tree: Tree, source: PageText) -> dict[str, object]:
    """The matches are numbered in the order of the text, parents first. Each list has an item for each."""
    matches: list[Cursor] = []
    parents: list[int] = []
    stack = [(Cursor(tree), -1)]
    while stack:
        match, parent = stack.pop()
        stack += [(child, len(matches)) for child in reversed(match.children())]
        matches.append(match)
        parents.append(parent)
    keys: dict[str, int] = {}
    raw = unit.text.raw_offset
    return {
        "parents": parents,
        "starts": [source.at(raw(each.start)) for each in matches],
        "ends": [source.at(raw(max(each.start, each.stop))) for each in matches],
        "kinds": [keys.setdefault(each.kind.key, len(keys)) for each in matches],
        "rules": [_rule(unit, key) for key in keys],
        "captures": {
            number: [
                [name, *source.span(raw(each.start), raw(max(each.start, each.stop)))]
                for name, captured in match.captures().items()
                for each in captured
            ]
            for number, match in enumerate(matches)
            if not match.kind.builtin
        },
        "attributes": [_values(unit, matches, *each) for each in _attributes(unit)],
    }


def _rule(unit: Unit, key: str) -> dict[str, object]:
    if macro := next((each for each in unit.language.macros if each.key == key), None):
        return {"name": macro.name, "syntax": signature(macro), "about": macro.documentation, "isMacro": True}
    rule = unit.language.parser.program.rules.get(key)
    return {"name": key, "syntax": f"{key} ::= {syntax_of(rule)}" if rule else key}


def _attributes(unit: Unit) -> Iterator[tuple[str, Attribute, MacroFile]]:
    """Those that the file's macros can name, in their own files or in the helpers that they import."""
    files = list(dict.fromkeys(macro.file for macro in unit.language.macros))
    files += [each for each in unit.activation.files if each not in files]
    waiting, seen = [(file.module, file) for file in files], set[int]()
    for module, file in waiting:
        for name, value in list(vars(module).items()):
            if id(value) not in seen and isinstance(value, Inherited | Synthesized | Chained):
                yield name, value, file
            elif id(value) not in seen and isinstance(value, ModuleType) and SOURCES in vars(value):
                waiting.append((value, file))
            seen.add(id(value))


def _values(
    unit: Unit, matches: Sequence[Cursor], name: str, attribute: Attribute, file: MacroFile
) -> dict[str, object]:
    """Here an attribute is asked of every match, also of those for which its author never meant it."""
    texts: dict[str, int] = {}
    values: list[int] = []
    defined: list[int] = []
    printer = _Printer()

    def compute() -> None:
        last, shown = object(), ""
        for number, match in enumerate(matches):
            try:
                if has_function(attribute, match):
                    defined.append(number)
                if (value := attribute.of(match_of(match))) is not last:
                    last, shown = value, printer.repr(value)
            except Exception as fault:
                if isinstance(attribute, Chained):  # no later match can have a value either
                    raise
                last, shown = object(), f"⚠ {type(fault).__name__}: {fault}"
            values.append(texts.setdefault(shown, len(texts)))

    try:
        with Invocation(file, CallingFile(unit.loader.environment, unit.text, Uses())):
            guarded(unit.loader.environment.clock, f"`{name}`", lambda: Location(file.text.path), compute)
    except MacroError as failure:
        values += [texts.setdefault(f"⚠ {failure.diagnostics[0].message}", len(texts))] * (
            len(matches) - len(values)
        )
    flow = type(attribute).__name__.lower()
    return {
        "name": name,
        "flow": flow,
        "file": file.dotted,
        "texts": list(texts),
        "values": values,
        "defined": defined,
    }
