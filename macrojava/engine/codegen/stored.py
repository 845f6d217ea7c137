"""Generated procedures in the user's cache, so that a grammar is compiled once, and not at every start.

An entry belongs to a program's *identity*: a digest of its rules and of the engine's own source. The
code's constants are objects of the running program, so an entry only says where in its procedure each is.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from macrojava.engine import core as c
from macrojava.engine.codegen.guards import RangeTest, members
from macrojava.engine.codegen.writing import Generated
from macrojava.text.user_cache import keep, key_of, recall
from macrojava.version import __version__


def first_identity(*texts: str) -> str:
    """For a grammar that is made from these texts alone."""
    engine = sorted(Path(__file__).parents[1].rglob("[a-z]*.py"))
    return key_of(__version__, *(each.read_text("utf-8") for each in engine), *texts)


def store(identity: str, name: str, procedure: c.Procedure, source: Generated) -> None:
    places = {id(value): index for index, value in enumerate(_objects(procedure))}
    constants = {
        constant: value.ranges if isinstance(value, RangeTest) else places.get(id(value), value)
        for constant, value in source.constants.items()
    }
    keep(key_of(identity, name), tuple(source._replace(constants=constants)))


def stored(identity: str, name: str, procedure: c.Procedure) -> Generated | None:
    if (entry := recall(key_of(identity, name))) is None:
        return None
    source, objects = Generated(*entry), _objects(procedure)
    return source._replace(
        constants={name: _restored(each, objects) for name, each in source.constants.items()}
    )


def _restored(value: Any, objects: list[object]) -> object:
    """A place, the ranges of a test, or else the names of a cycle."""
    return objects[value] if isinstance(value, int) else members(value) if isinstance(value, tuple) else value


def _objects(procedure: c.Procedure) -> list[object]:
    parts = (part for each in (procedure.body, *procedure.options) for part in c.walk(each))
    return [
        part.kind if isinstance(part, c.Build) else part.function
        for part in parts
        if isinstance(part, c.Build | c.Convert)
    ]
