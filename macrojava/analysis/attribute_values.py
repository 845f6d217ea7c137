"""The values of the attributes of a file's macros, at every match of its tree."""

from __future__ import annotations

import reprlib
from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any, NamedTuple

from macrojava.macros.authoring.attributes import Chained, Inherited, Synthesized, has_function
from macrojava.macros.authoring.match import match_of
from macrojava.macros.language.model import MacroFile, Uses
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import Invocation
from macrojava.macros.running.time_limit import SOURCES
from macrojava.macros.running.tracebacks import guarded
from macrojava.text.diagnostics import Location, MacroError
from macrojava.translation.java_file import Unit
from macrojava.trees.cursor import Cursor

Attribute = Inherited[Any] | Synthesized[Any] | Chained[Any]


class AttributeValues(NamedTuple):
    name: str
    #: `inherited`, `synthesized` or `chained`.
    flow: str
    #: The dotted name of the macro file through which it was found.
    file: str
    #: Each different value, as short text.
    texts: list[str]
    #: For each match, an index of `texts`.
    values: list[int]
    #: The indexes of the matches that an `on` function applies to.
    defined: list[int]


class _Printer(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxstring = self.maxother = 120
        self.maxtuple = self.maxlist = self.maxset = self.maxdict = 12

    def repr_frozenset(self, x: frozenset[Any], level: int) -> str:
        return self.repr_set(set(x), level) if x else "{}"


def attribute_values(unit: Unit, matches: Sequence[Cursor]) -> list[AttributeValues]:
    return [_values(unit, matches, *each) for each in _attributes(unit)]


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
) -> AttributeValues:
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
    return AttributeValues(name, flow, file.dotted, list(texts), values, defined)
