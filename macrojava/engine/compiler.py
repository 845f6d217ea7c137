"""Compiles one procedure to Python source.

A procedure becomes a function from a position to its node, or to None. The code of an operation
is a nest of `if`s: success goes on inside the nest, and failure falls out of it. Nodes wait in
local variables, so backtracking has nothing to undo. For `"return" expression? ";"`:

    def rule_returnStatement(p):
        if text.startswith('return', p):
            ...
                    return (returnStatement_kind1, p, p9, kids4)

The functions run in the namespace of a `Parser`, which supplies the names that they read.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine.analysis import ANY, NON_ASCII, NULLABLE, Analysis, mask_of
from macrojava.engine.expressions import Ranges
from macrojava.engine.patterns import Pattern, Patterns, char_class

#: Python refuses more than 20 nested loops and 100 nested blocks; deeper operations get a function.
_MAX_DEPTH = 18


class Source(NamedTuple):
    text: str
    constants: dict[str, object]
    calls: set[str]
    #: The procedures whose definition or analysis this code depends on.
    read: set[str]


class _At(NamedTuple):
    """A position's variable, that of the character there if loaded, and what the character may be."""

    name: str
    loaded: str = ""
    known: int = ANY

    @property
    def char(self) -> str:
        return self.loaded or f"chars[{self.name}]"


#: Python expressions for the nodes yielded: `n` for one node, `*ns` for a sequence.
_Nodes = list[str]


def function_name(procedure: str) -> str:
    return "rule_" + re.sub(r"[^A-Za-z0-9]", lambda found: f"_{ord(found[0]):x}_", procedure)


def generate(name: str, analysis: Analysis, patterns: Patterns) -> Source:
    patterns.read = {name}
    writer = _Writer(name, analysis, patterns)
    writer.procedure()
    return Source("\n".join(writer.functions), writer.constants, writer.calls, patterns.read)


def _sequence(nodes: _Nodes) -> str:
    if len(nodes) == 1:
        return nodes[0][1:] if nodes[0][0] == "*" else f"({nodes[0]},)"
    return f"({', '.join(nodes)})"


def _among(char: str, mask: int) -> str:
    listed = ~mask if mask & NON_ASCII else mask
    members = "".join(chr(code) for code in range(128) if listed >> code & 1)
    single, several = ("!=", "not in") if mask & NON_ASCII else ("==", "in")
    return f"{char} {single if len(members) == 1 else several} {members!r}"


class _Writer:
    def __init__(self, name: str, analysis: Analysis, patterns: Patterns) -> None:
        self._name, self._analysis, self._patterns = name, analysis, patterns
        self._function = function_name(name)
        self.functions: list[str] = []
        self.constants: dict[str, object] = {}
        self.calls: set[str] = set()
        self._lines: list[str] = []
        self._depth = self._count = 0
        self._inlining = [name]

    # Whole functions

    def procedure(self) -> None:
        body, memo, options, leaves = self._analysis.procedures[self._name]
        cycle = self._analysis.cycles.get(self._name)
        if isinstance(body, c.Table):
            self._table(body, memo and not cycle)
        elif cycle:
            growing = [each for each in options if not cycle.isdisjoint(self._analysis.left_calls(each))]
            first, *others = (self._helper(each, quiet=False) for each in (body, *growing))
            with self._defining(self._function, "p, grows=True"):
                self._leave(leaves, "p, grows")
                given = f"{self._name!r}, p, inside, {self._constant('cycle', cycle)}, {first}"
                self._line(f"return seeds.match({given}, {_sequence(others)} if grows else ())")
        else:
            with self._defining(self._function, "p"):
                self._leave(leaves, "p")
                self._returning(body, self._memo("p") if memo else "")

    def _leave(self, contexts: int, arguments: str) -> None:
        if contexts:
            with self._branch():
                self._if(f"inside & {contexts}")
                self._line(f"outer = inside; switch(inside & ~{contexts})")
                self._line(f"found = {self._function}({arguments}); switch(outer); return found")

    def _memo(self, key: str) -> str:
        self._line(f"if {key} in {self._function}_memo: return {self._function}_memo[{key}]")
        return f"{self._function}_memo[{key}]"

    def _helper(self, operation: c.Operation, quiet: bool) -> str:
        name = f"{self._function}_{self._fresh('part')}"
        with self._defining(name, "p, left" if self._has_left(operation) else "p"):
            self._returning(operation, "", quiet)
        return name

    def _returning(self, body: c.Operation, memo: str, quiet: bool = False) -> None:
        """A result is the one node yielded; failing that, a node of no kind above all those yielded."""
        while isinstance(body, c.Label):
            body = body.item
        single = c.yields_one(body) and not quiet
        build = body if isinstance(body, c.Build) and not quiet else None
        inner = build.item if build else body
        split = isinstance(inner, c.Options) and self._patterns.of(inner, quiet) is None
        start = self._load(_At("p")) if split else _At("p")
        for option in c.parts(inner) if split else (inner,):
            with self._branch():
                at, nodes = self._match(option, self._filter(option, start) if split else start, quiet)
                nodes = self._build(build, "p", at, nodes) if build else nodes
                node = nodes[0] if single else f"(None, p, {at.name}, {_sequence(nodes)})"
                self._line(f"found = {memo} = {node}; return found" if memo else f"return {node}")
        if memo:
            self._line(f"{memo} = None")

    def _table(self, table: c.Table, memoised: bool) -> None:
        with self._defining(self._function, "p, least, loose"):
            memo = self._memo("(p, least, loose)") if memoised else ""
            start = self._load(_At("p"))
            self._line("left = None")
            for index, form in enumerate(table.heads):
                with self._branch():
                    at = self._filter(form.body, start)
                    tests = ["left is None"] * (index > 0) + [
                        f"(least <= {form.rank}{' or loose' * form.prefix})"
                    ]
                    self._if(" and ".join(tests))
                    self._line(f"left = {self._match(form.body, at, False)[1][0]}; rank = {form.gives}")
            with self._branch():
                self._open("while left is not None:")
                self._line("end = left[2]")
                start = self._filter(
                    c.Options(tuple(form.body for form in table.tails)), self._load(_At("end"))
                )
                for form in table.tails:
                    with self._branch():
                        at = self._filter(form.body, start)
                        self._if(f"least <= {form.rank} and rank >= {form.needs}")
                        at, nodes = self._match(form.body, at, False)
                        self._advanced(form.body, start, at)
                        self._line(f"left = {nodes[0]}; rank = {form.gives}; continue")
                self._depth = 2
                self._line("break")
            self._line(f"{memo} = left; return left" if memo else "return left")

    # Operations

    def _match(self, operation: c.Operation, at: _At, quiet: bool) -> tuple[_At, _Nodes]:
        pattern = self._patterns.of(operation, quiet)
        if pattern is not None and pattern.ranges is not None:
            self._if(self._char_test(pattern.ranges, at))
            return self._at(f"{at.name} + 1"), []
        if pattern is not None and pattern.heavy and not isinstance(operation, c.Call | c.Label):
            return self._regex(operation, pattern, at), []
        if self._depth > _MAX_DEPTH and c.parts(operation) and not self._has_left(operation):
            return self._result(
                f"{self._helper(operation, quiet)}({at.name})", c.yields_one(operation), quiet
            )
        match operation:
            case c.Text(text):
                if text:
                    self._if(f"text.startswith({text!r}, {at.name})")
                return self._at(f"{at.name} + {len(text)}"), []
            case c.Chars():
                raise AssertionError("a class has a pattern")
            case c.Series(items):
                return self._series(items, at, quiet)
            case c.Options(items):
                return self._options(items, at, quiet)
            case c.Loop():
                return self._loop(operation, at, quiet)
            case c.Peek():
                self._peek(operation, at)
                return at, []
            case c.Call():
                return self._call(operation, at, quiet, inline=pattern is not None)
            case c.Build():
                end, nodes = self._match(operation.item, at, quiet)
                return end, [] if quiet else self._build(operation, at.name, end, nodes)
            case c.Left():
                return at, ["left"]
            case c.Climb(table, least, loose):
                return self._result(f"{self._callee(table)}({at.name}, {least}, {loose})", True, quiet)
            case c.Convert(item, function):
                node = self._match(item, at, quiet=False)[1][0]
                return self._result(f"{self._constant('check', function)}({node}, text)", True, quiet)
            case c.Scan(name):
                end = self._at(f"scanners[{name!r}](text, {at.name}) if {name!r} in scanners else -1")
                self._if(f"{end.name} > {at.name}")
                return end, []
            case c.Enter(context, item):
                outer, found = self._fresh("outer"), self._fresh("n")
                self._line(f"{outer} = inside; switch(inside | {context})")
                self._line(
                    f"{found} = {self._helper(item, quiet)}({at.name}{', left' * self._has_left(item)})"
                )
                self._line(f"switch({outer})")
                return self._result(found, c.yields_one(item), quiet)
            case c.Inside(context):
                self._if(f"inside & {context}")
                return at, []
            case c.Label():
                return self._match(operation.item, at, quiet)
            case c.Refuse():
                self._if("False")
                return at, []

    def _series(self, items: tuple[c.Operation, ...], at: _At, quiet: bool) -> tuple[_At, _Nodes]:
        nodes: _Nodes = []
        for index, item in enumerate(items):
            if self._depth > _MAX_DEPTH and index:
                at, rest = self._match(c.Series(items[index:]), at, quiet)
                return at, nodes + rest
            at, more = self._match(item, at, quiet)
            nodes += more
        return at, nodes

    def _options(self, items: tuple[c.Operation, ...], start: _At, quiet: bool) -> tuple[_At, _Nodes]:
        end, kids = self._fresh("p"), self._fresh("kids")
        optional = bool(items) and items[-1] is c.EMPTY and len(items) == 2
        single = bool(items) and not quiet and all(map(self._single, items))
        self._line(f"{end} = {start.name if optional else -1}; {kids} = ()")
        start, yields = start if optional else self._load(start), False
        for index, item in enumerate(items[:1] if optional else items):
            with self._branch():
                if index:
                    self._if(f"{end} < 0")
                at, nodes = self._match(item, self._filter(item, start), quiet)
                yields |= bool(nodes)
                self._line(f"{end} = {at.name}")
                if nodes:
                    self._line(f"{kids} = {nodes[0] if single else _sequence(nodes)}")
        if not optional:
            self._if(f"{end} >= 0")
        return _At(end), [kids if single else f"*{kids}"] * yields

    def _loop(self, loop: c.Loop, start: _At, quiet: bool) -> tuple[_At, _Nodes]:
        round_start, kids = self._at(start.name), self._fresh("kids")
        mask = self._start(loop.item)
        self._line(f"{kids} = []")
        with self._branch():
            self._open(f"while {'True' if mask & NULLABLE else _among(round_start.char, mask)}:")
            with self._branch():
                at, nodes = self._match(
                    loop.item, round_start._replace(known=ANY if mask & NULLABLE else mask), quiet
                )
                self._advanced(loop.item, round_start, at)
                if nodes:
                    one = len(nodes) == 1 and nodes[0][0] != "*"
                    self._line(f"{kids}.append({nodes[0]})" if one else f"{kids} += {_sequence(nodes)}")
                self._line(f"{round_start.name} = {at.name}; continue")
            self._line("break")
        if loop.minimum:
            self._if(f"{round_start.name} > {start.name}")
        return round_start, [f"*{kids}"] * bool(nodes)

    def _peek(self, peek: c.Peek, at: _At) -> None:
        pattern = self._patterns.of(peek.item, quiet=True)
        if pattern is not None and pattern.ranges is not None:
            seen = self._char_test(pattern.ranges, at)
        else:
            self._line(f"{(seen := self._fresh('seen'))} = False")
            with self._branch():
                self._match(peek.item, self._filter(peek.item, at), quiet=True)
                self._line(f"{seen} = True")
        self._if(f"not ({seen})" if peek.negated else seen)

    def _call(self, call: c.Call, at: _At, quiet: bool, inline: bool) -> tuple[_At, _Nodes]:
        self._patterns.read.add(call.name)
        body, memo, *_ = self._analysis.procedures[call.name]
        assert not isinstance(body, c.Table)
        cycle = self._analysis.cycles.get(call.name, ())
        if not (inline or cycle or call.name in self._inlining):
            inline = not memo and self._is_leaf(body)
        if inline and call.name not in self._inlining:
            self._inlining.append(call.name)
            found = self._match(body, at, quiet)
            self._inlining.pop()
            return found
        grows = ", False" if call.closes in cycle else ""
        return self._result(f"{self._callee(call.name)}({at.name}{grows})", c.yields_one(body), quiet)

    def _is_leaf(self, body: c.Operation) -> bool:
        """A node with nothing below it costs less to match in place than to call for."""
        while isinstance(body, c.Label):
            body = body.item
        pattern = self._patterns.of(body.item, quiet=False) if isinstance(body, c.Build) else None
        return pattern is not None and pattern.heavy

    def _regex(self, operation: c.Operation, pattern: Pattern, at: _At) -> _At:
        matcher = self._constant("match", re.compile(pattern.text, re.S).match)
        if isinstance(operation, c.Loop) and not operation.minimum:
            test = _among(at.char, self._start(operation) & ANY)
            return self._at(f"{matcher}(text, {at.name}).end() if {test} else {at.name}")
        found = self._fresh("m")
        self._line(f"{found} = {matcher}(text, {at.name})")
        self._if(f"{found} is not None")
        return at if isinstance(operation, c.Peek) else self._at(f"{found}.end()")

    def _build(self, build: c.Build, start: str, end: _At, nodes: _Nodes) -> _Nodes:
        start = "left[1]" if build.after_left else start
        if build.kind.action is not None:
            self._line(f"actions.append(2 * {start} + ({end.name} > {start}))")
        kind = self._constant(re.sub(r"\W", "", build.kind.name, flags=re.A), build.kind)
        return [f"({kind}, {start}, {end.name}, {_sequence(nodes)})"]

    def _result(self, call: str, single: bool, quiet: bool) -> tuple[_At, _Nodes]:
        node = self._fresh("n")
        self._line(f"{node} = {call}")
        self._if(f"{node} is not None")
        return self._at(f"{node}[2]"), [] if quiet else [node if single else f"*{node}[3]"]

    # What is known of operations

    def _single(self, operation: c.Operation) -> bool:
        if isinstance(operation, c.Call):
            self._patterns.read.add(operation.name)
            body = self._analysis.procedures[operation.name].body
            return not isinstance(body, c.Table) and c.yields_one(body)
        return c.yields_one(operation)

    def _has_left(self, operation: c.Operation) -> bool:
        return any(isinstance(part, c.Left) for part in c.walk(operation))

    def _start(self, operation: c.Operation) -> int:
        self._patterns.read |= self._analysis.left_calls(operation)
        return self._analysis.start(operation)

    def _filter(self, operation: c.Operation, at: _At) -> _At:
        """Goes on only at a character that the operation may start with."""
        mask = self._start(operation)
        if mask & NULLABLE or not at.known & ~mask:
            return at
        self._if(_among(at.char, mask))
        return at._replace(known=at.known & mask)

    def _advanced(self, operation: c.Operation, start: _At, end: _At) -> None:
        if self._start(operation) & NULLABLE:
            self._if(f"{end.name} > {start.name}")

    def _char_test(self, ranges: Ranges, at: _At) -> str:
        """`chars` ends in a NUL that is not part of the text."""
        mask = mask_of(ranges)
        tests = [_among(at.char, mask)] * bool(at.known & ~mask) + [f"{at.name} < size"] * (mask & 1)
        if mask & at.known & NON_ASCII and not (ranges[-1][0] <= 128 and ranges[-1][1] == c.LAST_CHARACTER):
            exact = self._constant("match", re.compile(char_class(ranges), re.S).match)
            tests.append(f"({at.char} < '\\x80' or {exact}({at.char}))")
        return " and ".join(tests)

    # Writing

    def _callee(self, name: str) -> str:
        self.calls.add(name)
        return function_name(name)

    def _constant(self, hint: str, value: object) -> str:
        known = (name for name, each in self.constants.items() if each == value)
        name = next(known, None) or f"{self._function}_{self._fresh(hint)}"
        self.constants[name] = value
        return name

    def _fresh(self, prefix: str) -> str:
        self._count += 1
        return f"{prefix}{'_' * prefix[-1:].isdigit()}{self._count}"

    def _at(self, value: str) -> _At:
        self._line(f"{(name := self._fresh('p'))} = {value}")
        return _At(name)

    def _load(self, at: _At) -> _At:
        if at.loaded:
            return at
        self._line(f"{(name := self._fresh('c'))} = {at.char}")
        return at._replace(loaded=name)

    def _line(self, text: str) -> None:
        self._lines.append("    " * self._depth + text)

    def _open(self, header: str) -> None:
        self._line(header)
        self._depth += 1

    def _if(self, test: str) -> None:
        if test:
            self._open(f"if {test}:")

    @contextmanager
    def _branch(self) -> Iterator[None]:
        """What follows the branch runs when anything in it fails."""
        depth = self._depth
        yield
        self._depth = depth

    @contextmanager
    def _defining(self, name: str, parameters: str) -> Iterator[None]:
        outer = self._lines, self._depth
        self._lines, self._depth = [f"def {name}({parameters}):"], 1
        yield
        self.functions.append("\n".join(self._lines) + "\n")
        self._lines, self._depth = outer
