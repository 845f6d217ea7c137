"""Compiles operations to Python statements.

The code of an operation is a nest of `if`s: success goes on inside the nest, and failure falls out
of it. Nodes wait in local variables, so backtracking has nothing to undo. For `"(" expression ")"`:

    if chars[p] == b'('[0]:
        p1 = end_rule_spacing(p + 1)
        if (n2 := rule_expression(p1)) is not None:
            if chars[n2[2]] == b')'[0]:
                p3 = end_rule_spacing(n2[2] + 1)
"""

from __future__ import annotations

from macrojava.engine import core as c
from macrojava.engine.actions import recording
from macrojava.engine.analysis import ANY, NULLABLE
from macrojava.engine.codegen.guards import Guards
from macrojava.engine.codegen.knowledge import Knowledge
from macrojava.engine.codegen.regexes import Pattern
from macrojava.engine.codegen.writing import At, Nodes, Writer, sequence

#: Python refuses more than 20 nested loops and 100 nested blocks; deeper operations get a function.
_MAX_DEPTH = 17
#: Names the second function of a procedure that only skips text: it gives the end, and no node.
END = "end_"


class Statements:
    """A `quiet` operation is one whose nodes nobody wants."""

    def __init__(self, knowledge: Knowledge, out: Writer) -> None:
        self._know, self._out = knowledge, out
        self.guards = Guards(knowledge, out)

    def returning(self, body: c.Operation, memo: str = "", quiet: bool = False) -> None:
        """A result is the one node yielded; failing that, a node of no kind above all those yielded."""
        body = c.unlabelled(body)
        single = c.yields_one(body) and not quiet
        build = body if isinstance(body, c.Build) and not quiet else None
        inner = build.item if build else body
        split = isinstance(inner, c.FirstOf) and self._know.patterns.of(inner) is None
        options = c.parts(inner) if split else (inner,)
        start = self._out.load(At("p")) if split else At("p")
        for option, rivals in zip(options, self._know.rivals(options), strict=True):
            with self._out.branch():
                at = self.guards.by_opening(option, start, rivals) if split else start
                at, nodes = self.match(option, at, [], quiet)
                nodes = [self._node(build, start, at, nodes)] if build else nodes
                node = nodes[0] if single else f"(None, p, {at}, {sequence(nodes)})"
                self._out.line(f"found = {memo} = {node}; return found" if memo else f"return {node}")
        self._out.line(f"{memo} = None" if memo else "return None")

    def helper(self, operation: c.Operation, quiet: bool = False) -> str:
        name = self._out.own_name("part")
        with self._out.defining(name, "p, left" if _has_left(operation) else "p"):
            self.returning(operation, "", quiet)
        return name

    def _helper_call(self, operation: c.Operation, at: At, quiet: bool) -> str:
        return f"{self.helper(operation, quiet)}({at}{', left' if _has_left(operation) else ''})"

    def match(self, operation: c.Operation, at: At, nodes: Nodes, quiet: bool = False) -> tuple[At, Nodes]:
        """Gives the end, and `nodes` followed by those that the operation yields."""
        out, pattern = self._out, self._know.patterns.of(operation)
        if pattern is not None and pattern.ranges is not None:
            out.when(self.guards.one_of(pattern.ranges, at))
            return at.after(1), nodes
        if pattern is not None and pattern.heavy and not isinstance(operation, c.Invoke | c.Label):
            return self._regex(operation, pattern, at), nodes
        if out.depth > _MAX_DEPTH and c.parts(operation):
            return self._result(
                self._helper_call(operation, at, quiet), c.yields_one(operation), nodes, quiet
            )
        match operation:
            case c.Invoke():
                return self._call(operation, pattern, at, nodes, quiet)
            case c.Series(items):
                for index, item in enumerate(items):
                    if out.depth > _MAX_DEPTH and index + 1 < len(items):
                        return self.match(c.Series(items[index:]), at, nodes, quiet)
                    at, nodes = self.match(item, at, nodes, quiet)
                return at, nodes
            case c.Label():
                return self.match(operation.item, at, nodes, quiet)
            case c.Text(text):
                out.when(text and f"text.startswith({text!r}, {at})")
                return at.after(len(text)), nodes
            case c.Build():
                end, below = self.match(operation.item, at, [], quiet)
                return end, nodes if quiet else [*nodes, self._node(operation, at, end, below)]
            case c.FirstOf(items):
                return self._options(items, at, nodes, quiet or pattern is not None)
            case c.Loop():
                return self._loop(operation, at, nodes, quiet or pattern is not None)
            case c.Peek():
                self._peek(operation, at)
                return at, nodes
            case c.Left():
                return at, nodes if quiet else [*nodes, "left"]
            case c.Climb(table, least, loose):
                return self._result(f"{out.callee(table)}({at}, {least}, {loose})", True, nodes, quiet)
            case c.Convert(item, function):
                node = self.match(item, at, [])[1][0]
                return self._result(f"{out.constant('check', function)}({node}, text)", True, nodes, quiet)
            case c.Scanned(name):
                end = out.position(f"scanners[{name!r}](text, {at}) if {name!r} in scanners else -1")
                out.when(f"{end} > {at}")
                return end, nodes
            case c.Enter(context, item):
                outer, found = out.fresh("outer"), out.fresh("n")
                out.line(f"{outer} = inside; switch(inside | {context})")
                out.line(f"{found} = {self._helper_call(item, at, quiet)}; switch({outer})")
                return self._result(found, c.yields_one(item), nodes, quiet)
            case c.Inside(context):
                out.when(f"inside & {context}")
                return at, nodes
            case c.Refuse() | c.Chars():  # a class has a pattern, so only a refusal gets here
                out.when("False")
                return at, nodes

    def _options(
        self, items: tuple[c.Operation, ...], start: At, nodes: Nodes, quiet: bool
    ) -> tuple[At, Nodes]:
        out, optional = self._out, len(items) == 2 and items[1] is c.EMPTY
        single = out.fresh("n") if items and not quiet and all(map(self._know.yields_one, items)) else ""
        kids = "" if quiet or single else self._listed(nodes)
        if optional:
            end = out.position(str(start))
            items, start = items[:1], end._replace(loaded=start.loaded, known=start.known)
        else:
            start, end = out.load(start), out.position("-1")
        for index, (item, rivals) in enumerate(zip(items, self._know.rivals(items), strict=True)):
            with out.branch():
                out.when(f"{end} < 0" if index else "")
                at, found = self.match(item, self.guards.by_opening(item, start, rivals), [], quiet)
                if single:
                    out.line(f"{single} = {found[0]}")
                else:
                    self._extend(kids, found)
                out.line(f"{end} = {at}")
        out.when("" if optional else f"{end} >= 0")
        return end, [f"*{kids}"] if kids else [*nodes, single] if single else nodes

    def _loop(self, loop: c.Loop, start: At, nodes: Nodes, quiet: bool) -> tuple[At, Nodes]:
        out, mask = self._out, self._know.start(loop.item)
        kids = "" if quiet else self._listed(nodes)
        end = out.position(str(start))
        with out.branch():
            out.open("while True:" if mask & NULLABLE else f"while {out.among(end.char, mask)}:")
            with out.branch():
                at, found = self.match(
                    loop.item, end._replace(known=ANY if mask & NULLABLE else mask), [], quiet
                )
                out.when(f"{at} > {end}" if mask & NULLABLE else "")
                self._extend(kids, found)
                out.line(f"{end} = {at}; continue")
            out.line("break")
        out.when(f"{end} > {start}" if loop.minimum else "")
        return end, [f"*{kids}"] if kids else nodes

    def _listed(self, nodes: Nodes) -> str:
        """A list that holds these nodes and may grow. If anything later fails, the whole list is dropped."""
        if nodes and nodes[0].startswith("*kids"):
            self._extend(nodes[0][1:], nodes[1:])
            return nodes[0][1:]
        self._out.line(f"{(kids := self._out.fresh('kids'))} = [{', '.join(nodes)}]")
        return kids

    def _extend(self, kids: str, nodes: Nodes) -> None:
        if len(nodes) == 1 and nodes[0][0] != "*":
            self._out.line(f"{kids}.append({nodes[0]})")
        elif nodes:
            self._out.line(f"{kids} += {sequence(nodes)}")

    def _peek(self, peek: c.Peek, at: At) -> None:
        out, pattern = self._out, self._know.patterns.of(peek.item)
        if pattern is not None and pattern.ranges is not None:
            seen = self.guards.one_of(pattern.ranges, at) or "True"
        elif isinstance(peek.item, c.Inside):
            seen = f"inside & {peek.item.context}"
        else:
            out.line(f"{(seen := out.fresh('seen'))} = False")
            with out.branch():
                self.match(peek.item, self.guards.by_opening(peek.item, at, ANY), [], quiet=True)
                out.line(f"{seen} = True")
        out.when(f"not ({seen})" if peek.negated else seen)

    def _call(
        self, call: c.Invoke, pattern: Pattern | None, at: At, nodes: Nodes, quiet: bool
    ) -> tuple[At, Nodes]:
        name, body = call.name, self._know.body(call.name)
        if pattern is not None and pattern.skips:
            return self._out.position(f"{self._out.callee(name, END)}({at})"), nodes
        if pattern is not None:
            return self.match(body, at, nodes, quiet)
        if self._know.openings.is_lexeme(name):
            return self._result(self.guards.lexeme(name, at), True, nodes, quiet)
        grows = ", False" if call.closes in self._know.analysis.cycles.get(name, ()) else ""
        return self._result(f"{self._out.callee(name)}({at}{grows})", c.yields_one(body), nodes, quiet)

    def _regex(self, operation: c.Operation, pattern: Pattern, at: At) -> At:
        out = self._out
        match = f"{out.regex(pattern.text)}(text, {at})"
        if pattern.skips:
            return out.position(
                f"{match}.end() if {out.among(at.char, self._know.start(operation))} else {at}"
            )
        found = out.fresh("m")
        out.when(f"({found} := {match}) is not None")
        return at if isinstance(operation, c.Peek) else out.position(f"{found}.end()")

    def _node(self, build: c.Build, at: At, end: At, below: Nodes) -> str:
        start = "left[1]" if build.after_left else str(at)
        if build.kind.action is not None:
            self._out.line(recording(start, end))
        return f"({self._out.constant(build.kind.name, build.kind)}, {start}, {end}, {sequence(below)})"

    def _result(self, call: str, single: bool, nodes: Nodes, quiet: bool) -> tuple[At, Nodes]:
        node = self._out.fresh("n")
        self._out.when(f"({node} := {call}) is not None")
        return At(f"{node}[2]"), nodes if quiet else [*nodes, node if single else f"*{node}[3]"]


def _has_left(operation: c.Operation) -> bool:
    return any(isinstance(part, c.Left) for part in c.walk(operation))
