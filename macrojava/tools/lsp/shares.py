"""Finds one call's share of a file's finished expansion: its result, and what it added elsewhere.

Only the finished expansion has the names that hygiene chose, so the share is cut from that.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from macrojava.java import tokens
from macrojava.macros.expansion.calls import Step
from macrojava.macros.language.language import FILE_RULES
from macrojava.output.layout import laid_out, text_of
from macrojava.text.diagnostics import MacroError
from macrojava.tools.calls import Written, all_calls
from macrojava.tools.stepping import cut_at
from macrojava.translation.java_file import Unit
from macrojava.trees.origins import Call, Piece
from macrojava.trees.tree import Tree


class Stretch(NamedTuple):
    """A stretch of the expansion that belongs to one call.

    `left` and `right` also take in what is around it and belongs to nobody. `before` and `after`
    are where the user's nearest other text ends and begins, in the file as it is written.
    """

    start: int
    end: int
    left: int
    right: int
    before: int
    after: int
    #: Whether nothing else lies between it and the text that ends at `before`.
    follows: bool


class Share(NamedTuple):
    #: None if the call leaves nothing in its place.
    result: Stretch | None
    additions: list[Stretch]


class _Stretch(NamedTuple):
    start: int
    end: int
    piece: Piece


class Expanded:
    """A file's expansion in the `pretty` layout. `text` is None if the expansion failed."""

    def __init__(self, unit: Unit, tree: Tree) -> None:
        self.unit, self.file = unit, unit.text
        self.text: str | None = None
        self.files: dict[str, str] = {}
        self._steps: list[Step] = []
        self._stretches: list[_Stretch] = []
        try:
            expansion = unit.expand(self._steps.append)
        except MacroError:
            expansion = None
        self.calls = [each for each in all_calls(tree, unit.language.macros) if each.is_expanded]
        self._spans = {(each.macro, each.start, each.end) for each in self.calls}
        if expansion:
            self._lay_out(expansion.pieces)
            for name, pieces, _ in expansion.files:
                self.files[name] = text_of(laid_out(pieces, self.file, "pretty")).strip() + "\n"

    def _lay_out(self, pieces: list[Piece]) -> None:
        segments, at = laid_out(pieces, self.file, "pretty"), 0
        self.text = text_of(segments)
        edges = sorted({edge for call in self.calls for edge in (call.start, call.end)})
        for text, piece, _ in cut_at(segments, self.file, edges):
            if piece and (code := text.strip()):
                lead = len(text) - len(text.lstrip())
                trimmed = (piece[0], piece[1] + lead, piece[2] - (len(text) - lead - len(code)))
                self._stretches.append(_Stretch(at + lead, at + lead + len(code), trimmed))
            at += len(text)

    def step_of(self, call: Written) -> Step | None:
        """None if the call failed, or a raw macro around it never passed it on."""
        span, is_whole = (call.start, call.end), call.macro.parent in FILE_RULES
        own = (each for each in self._steps if each.call.macro is call.macro)
        return next((each for each in own if is_whole or self._site(each.call) == span), None)

    def _site(self, call: Call) -> tuple[int, int] | None:
        origin, start, end = call.site
        return (start, end) if origin.file is self.file else None

    def _is_within(self, made: Call, call: Written) -> bool:
        """Whether an expansion stems from this call, or from one that the user wrote inside it."""
        while made.parent and (made.macro, *(self._site(made) or ())) not in self._spans:
            made = made.parent
        site = self._site(made)
        return site is not None and call.start <= site[0] and site[1] <= call.end

    def share(self, call: Written) -> Share:
        assert self.text is not None
        if call.macro.parent in FILE_RULES:
            whole = Stretch(0, len(self.text.rstrip()), 0, len(self.text.rstrip()), 0, 0, True)
            return Share(whole, [])
        start, end = self.file.raw_offset(call.start), self.file.raw_offset(call.end)
        # The user's text inside other calls may have moved, so it tells a place only where nothing else does.
        both = zip(self._runs(call, anchored=True), self._runs(call, anchored=False), strict=True)
        runs = [near if far.before <= start and end <= far.after else far for far, near in both]
        others = (each for each in self.calls if each.node is not call.node)
        is_nested = any(each.start <= call.start and call.end <= each.end for each in others)
        result = self._result(call, runs, is_nested)
        runs = [each for each in runs if each is not result]
        if result and is_nested:  # the outer macro may have repeated it
            text = self.text[result.start : result.end].split()
            runs = [each for each in runs if self.text[each.start : each.end].split() != text]
        return Share(result, runs)

    def _result(self, call: Written, runs: list[Stretch], is_nested: bool) -> Stretch | None:
        """The run that stands where the call stood. This is a guess, which the edit's proof will test."""
        raw, start, end = self.file.raw, self.file.raw_offset(call.start), self.file.raw_offset(call.end)
        replacing = [
            each
            for each in runs
            if each.before > each.after or raw[each.before : each.after].strip()
            if not self.is_import(each) or call.macro.parent == "importDeclaration"
        ]
        around = [each for each in replacing if each.before <= start and end <= each.after]
        tight = [each for each in around if each.follows and not raw[each.before : start].strip()]
        return next(iter(tight or around[-1:] or (replacing if is_nested else [])), None)

    def _runs(self, call: Written, *, anchored: bool) -> Iterator[Stretch]:
        """With `anchored`, they are placed by the text outside all calls."""
        assert self.text is not None
        raw = self.file.raw_offset
        waiting: list[Stretch] = []
        run, left, before, follows = None, None, 0, True
        for start, end, (origin, first, last) in self._stretches:
            is_users = origin.file is self.file
            if origin.call:
                is_own = self._is_within(origin.call, call)
            else:
                is_own = is_users and call.start <= first and last <= call.end
            if is_own:
                run = run or Stretch(start, end, start if left is None else left, end, before, 0, follows)
                run = run._replace(end=end, right=end)
            elif self._is_nobodys(self.text[start:end], (origin, first, last)):
                run, left = run and run._replace(right=end), start if left is None else left
            else:
                if run:
                    waiting.append(run)
                run, left, follows = None, None, is_users and (origin.anchored or not anchored)
                if follows:
                    yield from (each._replace(after=raw(first)) for each in waiting)
                    waiting, before = [], raw(last)
        yield from (each._replace(after=len(self.file.raw)) for each in [*waiting, *filter(None, [run])])

    def _is_nobodys(self, text: str, piece: Piece) -> bool:
        """Text that only keeps a shape, or that some macro copied from outside all calls."""
        origin, start, end = piece
        if origin.file is not self.file:
            return not origin.call and not text.startswith("import ")
        is_copy = self._has_anchors and not origin.anchored
        return is_copy and not any(each.start <= start and end <= each.end for each in self.calls)

    @cached_property
    def _has_anchors(self) -> bool:
        """Not after a macro on the whole file."""
        return any(each.piece[0].anchored for each in self._stretches)

    def is_import(self, run: Stretch) -> bool:
        return self.text is not None and self.text.startswith("import ", run.start)

    def balanced(self, run: Stretch) -> str:
        """Its text, with just those of the brackets around it that pair with its own."""
        assert self.text is not None
        depth = lowest = 0
        for bracket in re.findall("[(){}]", tokens.OPAQUE.sub("", self.text[run.start : run.end])):
            depth += 1 if bracket in "({" else -1
            lowest = min(lowest, depth)
        opening = [at for at in range(run.start - 1, run.left - 1, -1) if self.text[at] in "({"][:-lowest]
        closing = [at + 1 for at in range(run.end, run.right) if self.text[at] in ")}"][: depth - lowest]
        return self.text[min([run.start, *opening]) : max([run.end, *closing])]

    def margin(self, at: int) -> str:
        """The indentation of the expansion's line at an offset."""
        assert self.text is not None
        return margin(self.text, at)


def margin(text: str, at: int) -> str:
    line = text[max(text.rfind("\n", 0, at), text.rfind("\r", 0, at)) + 1 : at]
    return line[: len(line) - len(line.lstrip())]
