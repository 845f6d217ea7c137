"""Generated procedures in the user's cache, so that a grammar is compiled once, and not at every start.

An entry belongs to a program's *identity*: a digest of its rules.
The code's constants are pickled. Those that must be the running grammar's own objects go by name.
"""

from __future__ import annotations

import io
import pickle
from typing import Any

from macrojava.engine.codegen.generated import Generated
from macrojava.engine.rules import SPACING, Description, Kind
from macrojava.text.user_cache import keep, key_of, recall


def store(identity: str, name: str, grammar: Description, source: Generated) -> None:
    _Packer(packed := io.BytesIO(), grammar).dump(source.constants)
    keep(key_of(identity, name), (packed.getvalue(), *source[1:]))


def stored(identity: str, name: str, grammar: Description) -> Generated | None:
    if (entry := recall(key_of(identity, name))) is None:
        return None
    return Generated(_Unpacker(io.BytesIO(entry[0]), grammar).load(), *entry[1:])


class _Packer(pickle.Pickler):
    def __init__(self, file: io.BytesIO, grammar: Description) -> None:
        super().__init__(file)
        self._grammar = grammar

    def persistent_id(self, value: object) -> tuple[str, str] | None:
        if value is SPACING:
            return "spacing", ""
        if isinstance(value, Kind) and value.role == "rule":
            return "rule", value.key
        checks = self._grammar.checks.items() if callable(value) else ()
        return next((("check", name) for name, check in checks if check is value), None)


class _Unpacker(pickle.Unpickler):
    def __init__(self, file: io.BytesIO, grammar: Description) -> None:
        super().__init__(file)
        self._grammar = grammar

    def persistent_load(self, named: Any) -> object:
        sort, name = named
        if sort == "check":
            return self._grammar.checks[name]
        return self._grammar.rules[name].kind if sort == "rule" else SPACING
