"""The match tree of a file as it is written, with its rules, captures and attribute values."""

from __future__ import annotations

import reprlib
from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any

from macrojava.macros.guard import guarded
from macrojava.macros.model import MacroFile, Uses
from macrojava.macros.python import SOURCES
from macrojava.macros.running import Running
from macrojava.macros.templates import Filling
from macrojava.text.diagnostics import Location, MacroError
from macrojava.tools.descriptions import syntax_of
from macrojava.tools.explorer.texts import PageText
from macrojava.tools.rule_text import signature
from macrojava.translation.java_file import Unit
from macrojava.trees.attributes import Chained, Inherited, Synthesized
from macrojava.trees.match import Match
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
    matches: list[Match] = []
    parents: list[int] = []
    stack = [(Match(tree), -1)]
    while stack:
        match, parent = stack.pop()
        stack += [(child, len(matches)) for child in reversed(match.children())]
        matches.append(match)
        parents.append(parent)
    keys: dict[str, int] = {}
    raw = unit.text.raw_offset
    return {
        "parents": parents,
        "starts": [source.at(raw(each._tree.node[1])) for each in matches],
        "ends": [source.at(raw(max(each._tree.node[1], each._tree.stop))) for each in matches],
        "kinds": [keys.setdefault(each._tree.kind.key, len(keys)) for each in matches],
        "rules": [_rule(unit, key) for key in keys],
        "captures": {
            number: [
                [name, *source.span(raw(each._tree.node[1]), raw(max(each._tree.node[1], each._tree.stop)))]
                for name, captured in match._captures().items()
                for each in captured
            ]
            for number, match in enumerate(matches)
            if not match._tree.kind.builtin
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
    unit: Unit, matches: Sequence[Match], name: str, attribute: Attribute, file: MacroFile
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
                defined.extend([number] if attribute._function_for(match) is not None else [])
                if (value := attribute.of(match)) is not last:
                    last, shown = value, printer.repr(value)
            except Exception as fault:
                if isinstance(attribute, Chained):  # no later match can have a value either
                    raise
                last, shown = object(), f"⚠ {type(fault).__name__}: {fault}"
            values.append(texts.setdefault(shown, len(texts)))

    try:
        with Running(file, Filling(), Uses()):
            guarded(unit.loader.setting.clock, f"`{name}`", lambda: Location(file.text.path), compute)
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
