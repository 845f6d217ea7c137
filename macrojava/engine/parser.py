"""The fast engine: runs a program's compiled procedures, linking each when it is first called."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from sys import intern
from types import FunctionType, MappingProxyType
from typing import Any, NamedTuple

from macrojava.engine.actions import Actions
from macrojava.engine.codegen.generated import codes_of, function_name, table_of
from macrojava.engine.growth import Seeds
from macrojava.engine.program import Program
from macrojava.engine.rules import Node, Scan
from macrojava.text.limits import Deep

NO_SCANNERS: Mapping[str, Scan] = MappingProxyType({})
_Matcher = Callable[[str, int, int], Node | None]


class Parsed(NamedTuple):
    node: Node
    actions: Actions

    @property
    def end(self) -> int:
        return self.node[2]

    @property
    def kids(self) -> Sequence[Node]:
        return self.node[3]


class TooDeep(Exception):
    """The text at `at` is nested past the limit."""

    def __init__(self, at: int) -> None:
        super().__init__(at)
        self.at = at


def as_node(program: Program, rule: str, result: Node) -> Node:
    """The result of a silent rule gets that rule's kind."""
    return result if result[0] is not None else (program.rules[rule].kind, *result[1:])


def deepest_position(failure: RecursionError) -> int:
    at, trace = 0, failure.__traceback__
    while trace is not None:
        last, trace = trace, trace.tb_next
        if last.tb_lasti % 8 == 0 or trace is None:  # reading a frame's locals is slow; a sample will do
            found = last.tb_frame.f_locals.get("p")
            at = max(at, found) if isinstance(found, int) else at
    return at


class Parser:
    def __init__(self, program: Program) -> None:
        self.program = program
        self._names: dict[str, Any] = {"switch": self._switch, "inside": 0, "text": None}
        #: For each set of contexts, the memo of each linked procedure that has one.
        self._memos: dict[int, dict[str, dict[object, Node | None]]] = {0: {}}
        self._remembers = False

    def parse(
        self, rule: str, text: str, at: int = 0, scanners: Mapping[str, Scan] = NO_SCANNERS, inside: int = 0
    ) -> Parsed | None:
        """Matches a rule at a position; the match need not reach the end of the text."""
        with self.reading(text, scanners) as match:
            result = match(rule, at, inside)
            actions = self._names["actions"]
        return result and Parsed(as_node(self.program, rule, result), Actions(actions))

    def reading(self, text: str, scanners: Mapping[str, Scan] = NO_SCANNERS) -> _Session:
        """A context that gives a function to match `(rule, at, inside)` in the text. Calls share a memo."""
        return _Session(lambda: self._begin(text, scanners), self._forget)

    def _begin(self, text: str, scanners: Mapping[str, Scan]) -> _Matcher:
        if self._remembers:  # the last parse ran out of memory, and had none left to forget with
            self._forget()
        self._remembers = True
        if text is not self._names["text"]:  # one text is often parsed a piece at a time
            self._names.update(text=text, chars=codes_of(text), size=len(text))
        self._names.update(scanners=scanners, actions=[], seeds=Seeds())
        return self._match

    def _forget(self) -> None:
        self._names.update(scanners=None, seeds=None)
        for memos in self._memos.values():
            for memo in filter(None, memos.values()):
                memo.clear()
        self._remembers = False

    def _match(self, rule: str, at: int, inside: int) -> Node | None:
        if inside != self._names["inside"]:
            self._switch(inside)
        found: Node | None = self._function(function_name(rule), rule)(at)
        return found

    def _function(self, name: str, procedure: str) -> Callable[..., Any]:
        """Until its first call, a function is a stub that links its procedure."""

        def link(*arguments: object) -> Any:
            self._link(procedure)
            return self._names[name](*arguments)  # a call with * uses the C stack, but only this once

        found: Callable[..., Any] = self._names.setdefault(name, link)
        return found

    def _regex(self, name: str, pattern: str) -> None:
        def link(text: str, at: int) -> re.Match[str] | None:
            match = self._names[name] = re.compile(pattern, re.S).match
            return match(text, at)

        self._names[name] = link

    def _link(self, procedure: str) -> None:
        source = self.program.source(procedure)
        # Names that are not interned are compared letter by letter, whenever a new one has come in.
        self._names.update(zip(map(intern, source.constants), source.constants.values(), strict=True))
        for name, pattern in source.regexes.items():
            self._regex(intern(name), pattern)
        for name, start in source.tables.items():
            self._names[intern(name)] = table_of(start)
        for name, callee in source.calls.items():
            self._function(intern(name), callee)
        for memo in source.memos:
            self._give_memo(intern(memo))
        for code in source.functions:
            # A copy, because Python specialises code for the namespace that it runs in.
            defaults = (True,) if "grows" in code.co_varnames else None
            self._names[code.co_name] = FunctionType(code.replace(), self._names, None, defaults)

    def _give_memo(self, memo: str) -> None:
        if memo not in self._names:
            for each in self._memos.values():
                each[memo] = {}
            self._names[memo] = self._memos[self._names["inside"]][memo]

    def _switch(self, inside: int) -> None:
        if inside not in self._memos:
            self._memos[inside] = {name: {} for name in self._memos[0]}
        self._names.update(self._memos[inside], inside=inside)


class _Session:
    """Makes room for deep recursion while a text is parsed, and turns its overflow into `TooDeep`."""

    def __init__(self, begin: Callable[[], _Matcher], forget: Callable[[], None]) -> None:
        self._begin, self._forget, self._deep = begin, forget, Deep()

    def __enter__(self) -> _Matcher:
        self._deep.__enter__()
        return self._begin()

    def __exit__(self, kind: object, failure: BaseException | None, trace: object) -> None:
        try:
            self._forget()
        finally:
            self._deep.__exit__(None, None, None)
        if isinstance(failure, RecursionError):
            at = deepest_position(failure)
            failure.__traceback__ = None
            raise TooDeep(at) from None
