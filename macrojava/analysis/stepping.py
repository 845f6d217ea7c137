"""One file's expansion, call by call, for the tools that show it.

    recording = document.recording
    for change in recording.changes:          # in the order in which the bodies ran
        change.before, change.after           # twice!(1 + 2), 2 * (1 + 2)
        change.in_context                     # the same, within the statement or member around it
    for change in recording.at_line(4):
        recording.outcome(change)             # what that call comes to in the output

A change shows a result as its body returned it: it may hold calls that later changes expand. Its
locals already have the names that hygiene gave them in the end. An outcome is final.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby, islice, pairwise
from typing import Literal, NamedTuple, cast

from macrojava.analysis.snippets import Renames, dedented, readable, renames_in
from macrojava.macros.expansion.calls import Step
from macrojava.macros.language.model import Macro
from macrojava.output.layout import laid_out, text_of
from macrojava.output.lines import Segment
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.text.files import TextFile
from macrojava.translation.error_hints import with_hints
from macrojava.translation.java_file import Expansion, Unit
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece
from macrojava.trees.tree import Edit, Tree

Layout = Literal["lines", "pretty"]

_CONTEXTS = ("blockStatement", "classMemberDeclaration", "topLevelTypeDeclaration", "importDeclaration")
#: Or each call in a very long sum would copy the whole sum.
_CONTEXT_LEVELS = 60


class _Surrounding(NamedTuple):
    """A match around a call. Its children go on being expanded; `done` says how many were at the time."""

    parent: Tree
    child: int
    expanded: dict[int, Edit]
    done: int


class Change:
    """What one run of a body did."""

    def __init__(self, number: int, step: Step, file: TextFile, renames: Renames) -> None:
        #: Counts from 1.
        self.number = number
        self.call, self.macro = step.call, cast(Macro, step.call.macro)
        #: Of the call; for one that a macro made, of the call that the user wrote.
        self.location = step.call.location
        self.imports: list[str] = []
        #: Its questions about types, such as `("type_of(a + 1)", "long")`.
        self.asked = step.asked
        self._step, self.file, self._renames = step, file, renames
        self._levels = _levels_above(step.input)

    @property
    def is_written(self) -> bool:
        """Whether the user wrote the call, rather than a macro."""
        return self.call.written is self.call

    @cached_property
    def span(self) -> tuple[int, int]:
        """For a written call, its start and end in the file's `text`."""
        tree, (_, start, end) = self._step.input.tree, self.call.written.site
        pieces = [*tree.source.slice(tree.start, tree.stop), *tree.pieces()]
        return start, max([end, *(piece[2] for piece in pieces if piece[0].file is self.file)])

    @cached_property
    def before(self) -> str:
        """The call as its body saw it: the calls inside are already expanded, unless the macro is raw."""
        return self._text(self._step.input.tree)

    @cached_property
    def after(self) -> str:
        return self._text(self._step.result)

    @cached_property
    def in_context(self) -> tuple[str, str]:
        """The statement or member around the call, before and after."""
        before, after = (
            _in_context(self._levels, each) for each in (self._step.input.tree, self._step.result)
        )
        return self._text(before), self._text(after)

    @cached_property
    def additions(self) -> list[tuple[str, str]]:
        """What the body added away from the call, such as `("member", "int count;")`."""
        added = [("import", f"import {name};") for name in self.imports]
        for request, tree in self._step.requests:
            added.append((f"{request.where.removeprefix('own ')} {request.name}".strip(), self._text(tree)))
        return added

    def _text(self, tree: Tree) -> str:
        return readable(tree.pieces(), self._renames)


class Recording:
    def __init__(
        self, unit: Unit, changes: list[Change], expansion: Expansion | None, errors: list[Diagnostic]
    ) -> None:
        self.unit, self.changes = unit, changes
        #: None after an error, and for a file with nothing to expand.
        self.expansion = expansion
        self.diagnostics = [*unit.uses.warnings, *errors]
        self.failed = bool(errors)
        self._by_call = {each.call: each for each in changes}
        self._segments: dict[Layout, list[Segment]] = {}

    def segments(self, layout: Layout) -> list[Segment]:
        if layout not in self._segments:
            pieces = self.expansion.pieces if self.expansion else self.unit.source.pieces
            self._segments[layout] = laid_out(pieces, self.unit.text, layout)
        return self._segments[layout]

    def text(self, layout: Layout) -> str:
        return text_of(self.segments(layout))

    def change_of(self, call: Call | None) -> Change | None:
        """None if its body failed."""
        return self._by_call.get(call) if call else None

    def maker_of(self, change: Change) -> Change | None:
        """The change whose body quoted this call."""
        return self.change_of(change.call.site[0].call)

    def added_files(self, within: Change | None = None) -> dict[str, str]:
        """The texts of `ctx.add_file`, by name."""
        return {
            name: text_of(laid_out(pieces, self.unit.text, "pretty")).strip() + "\n"
            for name, pieces, call in (self.expansion.files if self.expansion else ())
            if within is None or _is_within(call, within)
        }

    def at_line(self, line: int) -> list[Change]:
        """The outermost written calls that begin on a line; if none does, the innermost one around it."""
        written = sorted((c for c in self.changes if c.is_written), key=lambda c: (c.span[0], -c.span[1]))
        found: list[Change] = []
        for change in written:
            if change.location.line == line and not (found and change.span[1] <= found[-1].span[1]):
                found.append(change)
        position = self.unit.text.position
        return found or [c for c in written if c.location.line <= line <= position(c.span[1])[0]][-1:]

    def within(self, written: Change) -> list[Change]:
        """A written call's own change, with those of the calls inside it and in their results."""
        return [each for each in self.changes if _is_within(each.call, written)]

    def outcome(self, written: Change, layout: Layout = "pretty") -> list[str]:
        """The stretches of the output that come from a written call, in order. It may have left none."""
        segments, stretches = cut_at(self.segments(layout), self.unit.text, written.span), []
        owned = [
            (index, _owns(written, each.piece))
            for index, each in enumerate(segments)
            if each.piece and (each.piece[0].call or each.piece[0].written)
        ]
        for is_owned, run in groupby(owned, key=lambda each: each[1]):
            if is_owned:
                indexes = [index for index, _ in run]
                stretches.append(_stretch(segments, indexes[0], indexes[-1] + 1))
        return [each for each in stretches if each]


def cut_at(segments: Sequence[Segment], file: TextFile, edges: Sequence[int]) -> list[Segment]:
    """A layout joins the user's pieces again, so one may run past the edge of a call. `edges` are sorted."""
    result = []
    for segment in segments:
        origin, start, end = segment.piece or (None, 0, 0)
        inside = edges[bisect_right(edges, start) : bisect_left(edges, end)]
        if origin and origin.file is file and inside and segment.exact:
            result += [
                Segment(file.raw_slice(*span), (origin, *span)) for span in pairwise([start, *inside, end])
            ]
        else:
            result.append(segment)
    return result


def record(unit: Unit) -> Recording:
    """Expands the unit. After an error, the recording has the changes that were made all the same."""
    changes: list[Change] = []
    expansion, errors, renames = None, [], Renames()
    try:
        expansion = unit.expand(
            lambda step: changes.append(Change(len(changes) + 1, step, unit.text, renames)), changes.clear
        )
    except MacroError as failure:
        errors = with_hints(failure, unit)
    renames.update(renames_in(expansion))
    by_call = {each.call: each for each in changes}
    for name, call in unit.needs.imports.items():
        if call in by_call:
            by_call[call].imports.append(str(name))
    return Recording(unit, changes, expansion, errors)


def _levels_above(match: Cursor) -> list[_Surrounding]:
    """Up to the statement or member around it."""
    levels = list[_Surrounding]()
    while (parent := match.parent) and match.tree.kind.key not in _CONTEXTS and len(levels) < _CONTEXT_LEVELS:
        expanded = parent.expanded or {}
        levels.append(_Surrounding(parent.tree, match.index, expanded, len(expanded)))
        match = parent
    return levels


def _in_context(levels: list[_Surrounding], tree: Tree) -> Tree:
    for parent, index, expanded, count in levels:
        try:
            tree = shape.rebuilt(parent, {**dict(islice(expanded.items(), count)), index: Edit(tree, None)})
        except MacroError:  # the expander has reported it
            break
    return tree


def _is_within(call: Call, written: Change) -> bool:
    """An operator's call begins where its left operand does, so a shared start is not enough."""
    start, end = written.span
    at = call.written.site
    return call.written is written.call or (at[0].file is written.file and start <= at[1] and at[2] <= end)


def _owns(written: Change, piece: Piece | None) -> bool:
    assert piece is not None
    origin, start, end = piece
    if origin.call:
        return _is_within(origin.call, written)
    return origin.file is written.file and start < written.span[1] and written.span[0] < end


def _stretch(segments: Sequence[Segment], first: int, last: int) -> str:
    """Brackets that only keep a shape belong to no call: those at the edges are found by their partners."""

    def is_free(index: int) -> bool:
        piece = segments[index].piece
        return not (piece and (piece[0].call or piece[0].written))

    depth = lowest = 0
    for char in "".join(segments[index].text for index in range(first, last) if is_free(index)):
        depth += (char in "({") - (char in ")}")
        lowest = min(lowest, depth)
    unopened, unclosed = -lowest, depth - lowest
    while unopened > 0 and first > 0 and is_free(first - 1):
        first -= 1
        unopened -= sum(map(segments[first].text.count, "({"))
    while unclosed > 0 and last < len(segments) and is_free(last):
        unclosed -= sum(map(segments[last].text.count, ")}"))
        last += 1
    return dedented(text_of(segments[:first]), text_of(segments[first:last]))
