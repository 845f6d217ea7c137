"""Compiles one procedure to Python source: a function from a position to its node, or to None.

The functions run in the namespace of a `Parser`, which supplies the names that they read: `text`,
`chars`, `size`, `inside`, `switch`, `seeds`, `scanners`, `actions`, the tables and the memos.
"""

from __future__ import annotations

from macrojava.engine import core as c
from macrojava.engine.analysis import ANY, NON_ASCII, NULLABLE, mask_of
from macrojava.engine.codegen.generated import Generated, inside_of
from macrojava.engine.codegen.knowledge import Knowledge
from macrojava.engine.codegen.regexes import Pattern
from macrojava.engine.codegen.statements import END, Statements
from macrojava.engine.codegen.writing import At, Writer, sequence


def generate(name: str, knowledge: Knowledge) -> Generated:
    knowledge.answers.read = {inside_of(name)}
    return _Compiler(name, knowledge).source()


class _Compiler:
    def __init__(self, name: str, knowledge: Knowledge) -> None:
        self._name, self._know, self._out = name, knowledge, Writer(name)
        self._matching = Statements(knowledge, self._out)
        self._guards = self._matching.guards

    def source(self) -> Generated:
        out, procedure = self._out, self._know.procedure(self._name)
        body, cycle = procedure.body, self._know.analysis.cycles.get(self._name)
        if isinstance(body, c.Table):
            with out.defining(out.function, "p, least, loose"):
                self._table(body, self._table_memo(bool(cycle)) if procedure.memo else "")
        elif cycle:
            self._growing(procedure, body, cycle)
        else:
            with out.defining(out.function, "p"):
                self._leave(procedure.leaves, "p")
                self._matching.returning(body, self._memo() if procedure.memo else "")
            if (pattern := self._know.patterns.called(self._name)) and pattern.skips:
                self._skipping(body, pattern)
        return out.source(self._know.answers.read, lambda name: self._know.analysis.procedures[name].memo)

    def _memo(self) -> str:
        memo = f"memo_{self._out.function}"
        if not self._know.openings.is_lexeme(self._name):  # whose callers have looked
            self._out.line(f"if p in {memo}: return {memo}[p]")
        return f"{memo}[p]"

    def _table_memo(self, left_recursive: bool) -> str:
        """An operand that may depend on a growing seed is filed under None, where nobody looks."""
        memo = f"memo_{self._out.function}"
        unless_growing = "None if seeds.growing_at(p) else " if left_recursive else ""
        self._out.line(f"key = {unless_growing}(p, least, loose)")
        self._out.line(f"if key and key in {memo}: return {memo}[key]")
        return f"{memo}[key]"

    def _leave(self, contexts: int, arguments: str) -> None:
        out = self._out
        if contexts:
            with out.branch():
                out.when(f"inside & {contexts}")
                out.line(f"outer = inside; switch(inside & ~{contexts})")
                out.line(f"found = {out.function}({arguments}); switch(outer); return found")

    def _growing(self, procedure: c.Procedure, body: c.Operation, cycle: frozenset[str]) -> None:
        out = self._out
        first, *others = map(self._matching.helper, (body, *self._know.analysis.growing_options(self._name)))
        with out.defining(out.function, "p, grows=True"):
            self._leave(procedure.leaves, "p, grows")
            given = f"{self._name!r}, p, inside, {out.constant('cycle', cycle)}, {first}"
            out.line(f"return seeds.match({given}, {sequence(others)} if grows else ())")

    def _skipping(self, body: c.Operation, pattern: Pattern) -> None:
        """Most tokens are followed by no spacing, or by one space, and then no regex is needed."""
        out, starts = self._out, self._know.start(body) & ANY
        run = mask_of(pattern.round_run)
        with out.defining(END + out.function, "p"):
            out.line(f"if not {out.among('(c := chars[p])', starts)}: return p")
            if run and not run & (NON_ASCII | 1):
                out.line(
                    f"if {out.among('c', run)} and not {out.among('chars[p + 1]', starts)}: return p + 1"
                )
            out.line(f"return {out.regex(pattern.text)}(text, p).end()")

    def _table(self, table: c.Table, memo: str) -> None:
        out = self._out
        start = out.load(At("p"))
        out.line("left = None")
        rivals = self._know.rivals(tuple(form.body for form in table.heads))
        for index, form in enumerate(table.heads):
            with out.branch():
                at = self._guards.by_opening(form.body, start, rivals[index])
                out.when(
                    ("left is None and " if index > 0 else "")
                    + f"(least <= {form.rank}{' or loose' if form.prefix else ''})"
                )
                out.line(f"left = {self._matching.match(form.body, at, [])[1][0]}; rank = {form.gives}")
        with out.branch():
            out.open("while left is not None:")
            with out.branch():
                self._tails(table.tails, out.load(At("left[2]")))
            out.line("break")
        out.line(f"{memo} = left; return left" if memo else "return left")

    def _tails(self, tails: tuple[c.Form, ...], start: At) -> None:
        out = self._out
        if tails:
            start = self._guards.by_character(c.FirstOf(tuple(form.body for form in tails)), start)
        for form in tails:
            with out.branch():
                at = self._guards.by_character(form.body, start)
                out.when(f"least <= {form.rank} and rank >= {form.needs}")
                at, nodes = self._matching.match(form.body, at, [])
                out.when(f"{at} > {start}" if self._know.start(form.body) & NULLABLE else "")
                out.line(f"left = {nodes[0]}; rank = {form.gives}; continue")
