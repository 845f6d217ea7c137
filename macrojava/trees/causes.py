"""Giving generated text a cause: the work behind `ctx.made_for`."""

from __future__ import annotations

from macrojava.trees.origins import Call, Origin, Piece, Source
from macrojava.trees.trampoline import Walk, run
from macrojava.trees.tree import Edit, Tree


def with_cause(tree: Tree, call: Call, cause: Piece) -> Tree:
    """The same tree, in which all that `call` has generated has a cause. An earlier cause stays."""
    return run(_Tracing(call, cause).tree(tree))


class _Tracing:
    """Trees that shared a source, and pieces that shared an origin, still do afterwards."""

    def __init__(self, call: Call, cause: Piece) -> None:
        self._call, self._cause = call, cause
        self._sources: dict[Source, Source] = {}
        self._origins: dict[Origin, Origin] = {}

    def tree(self, old: Tree) -> Walk[Tree]:
        new = old.copy()
        new.source, new.edits = self._source(old.source), {}
        for index, edit in old.edits.items():
            replaced = edit.old and (yield self.tree(edit.old))
            new.edits[index] = Edit((yield self.tree(edit.new)), replaced)
        return new

    def _source(self, old: Source) -> Source:
        if old not in self._sources:
            self._sources[old] = old
            if any(self._lacks(origin) for origin, _, _ in old.pieces):
                pieces = [(self._origin(origin), start, end) for origin, start, end in old.pieces]
                new = self._sources[old] = Source(pieces, old.text, old.findings)
                new.open_body = old.open_body
        return self._sources[old]

    def _lacks(self, origin: Origin) -> bool:
        return origin.call is self._call and origin.cause is None and origin.errand is None

    def _origin(self, old: Origin) -> Origin:
        if self._lacks(old) and old not in self._origins:
            self._origins[old] = old.with_cause(self._cause)
        return self._origins.get(old, old)
