"""Python source in the making: its lines, its names, and the values that it needs at run time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType
from typing import NamedTuple

from macrojava.engine.analysis import ANY, NON_ASCII
from macrojava.engine.codegen.generated import NOT_IN_NAMES, Generated, function_name


class At(NamedTuple):
    """A position as a cheap expression, the variable with its code if any, and what that may be."""

    base: str
    offset: int = 0
    loaded: str = ""
    known: int = ANY

    def __str__(self) -> str:
        return f"{self.base} + {self.offset}" if self.offset else self.base

    @property
    def char(self) -> str:
        return self.loaded or f"chars[{self}]"

    def after(self, count: int) -> At:
        return At(self.base, self.offset + count)


#: Python expressions for the nodes yielded: `n` for one node, `*ns` for a sequence.
Nodes = list[str]


def sequence(nodes: Nodes) -> str:
    if len(nodes) == 1:
        return nodes[0][1:] if nodes[0][0] == "*" else f"({nodes[0]},)"
    return f"({', '.join(nodes)})"


@lru_cache(maxsize=4096)
def _compiled(source: str) -> tuple[CodeType, ...]:
    module = compile(source, "<generated parser>", "exec", dont_inherit=True)
    return tuple(each for each in module.co_consts if isinstance(each, CodeType))


class Writer:
    def __init__(self, procedure: str) -> None:
        self._procedure, self.function = procedure, function_name(procedure)
        self.depth = 0
        self._functions: list[str] = []
        self._lines: list[str] = []
        self._locals = self._globals = 0
        self._constants: dict[object, str] = {}
        self._regexes: dict[str, str] = {}
        self._calls: dict[str, str] = {}
        self._tables: dict[str, int] = {}

    def source(self, read: set[str], has_memo: Callable[[str], bool]) -> Generated:
        constants = {name: value for value, name in self._constants.items()}
        regexes = {name: text for text, name in self._regexes.items()}
        procedures = dict.fromkeys([self._procedure, *self._calls.values()])
        memos = tuple(f"memo_{function_name(each)}" for each in procedures if has_memo(each))
        functions = _compiled("\n".join(self._functions))
        return Generated(constants, functions, regexes, self._tables, self._calls, memos, read)

    def fresh(self, prefix: str) -> str:
        """A local variable that lives to the end of its branch. A call pays for each, so they are reused."""
        self._locals += 1
        return f"{prefix}{self._locals}"

    def own_name(self, hint: str) -> str:
        """A global name that no other procedure has."""
        self._globals += 1
        return f"{NOT_IN_NAMES.sub('', hint).lstrip('0123456789')}_{self._globals}_in_{self.function}"

    def constant(self, hint: str, value: object) -> str:
        if value not in self._constants:
            self._constants[value] = self.own_name(hint)
        return self._constants[value]

    def regex(self, text: str) -> str:
        if text not in self._regexes:
            self._regexes[text] = self.own_name("match")
        return self._regexes[text]

    def among(self, code: str, mask: int) -> str:
        """Tests that a character's code is in a start set. Python folds `b'('[0]` to a number."""
        if (mask := mask & ANY).bit_count() == 1 and mask != NON_ASCII:
            return f"{code} == {bytes([mask.bit_length() - 1])!r}[0]"
        self._tables[name := f"among_{mask:x}"] = mask
        return f"{name}[{code}]"

    def callee(self, procedure: str, prefix: str = "") -> str:
        self._calls[name := prefix + function_name(procedure)] = procedure
        return name

    def position(self, value: str) -> At:
        self.line(f"{(name := self.fresh('p'))} = {value}")
        return At(name)

    def load(self, at: At) -> At:
        if at.loaded:
            return at
        at = at if str(at).isidentifier() else self.position(str(at))._replace(known=at.known)
        self.line(f"{(name := self.fresh('c'))} = {at.char}")
        return at._replace(loaded=name)

    def line(self, text: str) -> None:
        self._lines.append("    " * self.depth + text)

    def open(self, header: str) -> None:
        self.line(header)
        self.depth += 1

    def when(self, test: str) -> None:
        if test:
            self.open(f"if {test}:")

    @contextmanager
    def branch(self) -> Iterator[None]:
        """What follows the branch runs when anything in it fails."""
        outer = self.depth, self._locals
        yield
        self.depth, self._locals = outer

    @contextmanager
    def defining(self, name: str, parameters: str) -> Iterator[None]:
        outer = self._lines, self.depth
        self._lines, self.depth = [f"def {name}({parameters}):"], 1
        yield
        self._functions.append("\n".join(self._lines) + "\n")
        self._lines, self.depth = outer
