"""Finds one call's share of a file's finished expansion: its result, and what it added elsewhere.

Only the finished expansion has the names that hygiene chose, so the share is cut from that. Say that
`@doubled{n}` adds a statement before its own, and gives `once + once`:

    int a = 3 * @doubled{n};        var once = n;  int a = 3 * (once + once);
                                    ^^^^^^^^^^^^^               ^^^^^^^^^^^

The origins of the pieces give the call's two stretches. Finishing has noted where it inserted text, so the
first is an addition, and the other is the result. The parentheses only keep a shape, and are nobody's.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from macrojava.analysis.calls import ParsedFile, Written
from macrojava.analysis.insertions import inserted_spans
from macrojava.analysis.stepping import Change, Recording, cut_at
from macrojava.java import tokens
from macrojava.macros.language.language import FILE_RULES
from macrojava.trees.origins import Call, Piece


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


class _Code(NamedTuple):
    """Where a piece lies in the expansion, without the white space around it."""

    start: int
    end: int
    piece: Piece


class Expanded:
    """The expansion of a file that has one, in the `pretty` layout.

    `wider` is a stretch of the source whose share may be asked for too, as if it were a call.
    """

    def __init__(self, recording: Recording, parsed: ParsedFile, wider: Written | None = None) -> None:
        self.recording, self.file = recording, recording.unit.text
        self.text, self.files = recording.text("pretty"), recording.added_files()
        self.calls = [each for each in parsed.calls if each.is_expanded]
        self._spans = {(each.macro, each.start, each.end) for each in self.calls}
        self._code = list(self._located([*self.calls, wider] if wider else self.calls))
        self._inserted = inserted_spans(recording, self.text)

    def _located(self, calls: list[Written]) -> Iterator[_Code]:
        at, edges = 0, sorted({edge for call in calls for edge in (call.start, call.end)})
        for text, piece, _ in cut_at(self.recording.segments("pretty"), self.file, edges):
            if piece and (code := text.strip()):
                lead = len(text) - len(text.lstrip())
                trimmed = (piece[0], piece[1] + lead, piece[2] - (len(text) - lead - len(code)))
                yield _Code(at + lead, at + lead + len(code), trimmed)
            at += len(text)

    def change_of(self, call: Written) -> Change | None:
        """None if a raw macro around the call never passed it on."""
        span, is_whole = (call.start, call.end), call.macro.parent in FILE_RULES
        own = (each for each in self.recording.changes if each.macro is call.macro)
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
        if call.macro.parent in FILE_RULES:
            whole = Stretch(0, len(self.text.rstrip()), 0, len(self.text.rstrip()), 0, 0, True)
            return Share(whole, [])
        start, end = self.file.raw_offset(call.start), self.file.raw_offset(call.end)
        # The user's text inside other calls may have moved, so it tells a place only where nothing else does.
        both = zip(self._runs(call, anchored=True), self._runs(call, anchored=False), strict=True)
        runs = [near if far.before <= start and end <= far.after else far for far, near in both]
        additions = [each for each in runs if self._is_addition(each, call)]
        # A macro around the call may have repeated its result.
        return Share(next((each for each in runs if each not in additions), None), additions)

    def _is_addition(self, run: Stretch, call: Written) -> bool:
        """What lies inside a larger insertion is a result, in code that a macro around the call added."""
        if self.is_import(run):  # all the calls' imports are inserted as one
            return call.macro.parent != "importDeclaration"
        inside = [(start, end) for start, end in self._inserted if run.left <= start and end <= run.right]
        rest, at = [], run.start
        for start, end in inside:
            rest.append(self.text[at:start])
            at = max(at, end)
        return bool(inside) and not _has_code("".join([*rest, self.text[at : run.end]]))

    def _runs(self, call: Written, *, anchored: bool) -> Iterator[Stretch]:
        """With `anchored`, they are placed by the text outside all calls."""
        raw = self.file.raw_offset
        waiting: list[Stretch] = []
        run, left, before, follows = None, None, 0, True
        for start, end, (origin, first, last) in self._code:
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
        return any(each.piece[0].anchored for each in self._code)

    def is_import(self, run: Stretch) -> bool:
        return self.text.startswith("import ", run.start)

    def balanced(self, run: Stretch) -> str:
        """Its text, with just those of the brackets around it that pair with its own."""
        depth = lowest = 0
        for bracket in re.findall("[(){}]", tokens.OPAQUE.sub("", self.text[run.start : run.end])):
            depth += 1 if bracket in "({" else -1
            lowest = min(lowest, depth)
        opening = [at for at in range(run.start - 1, run.left - 1, -1) if self.text[at] in "({"][:-lowest]
        closing = [at + 1 for at in range(run.end, run.right) if self.text[at] in ")}"][: depth - lowest]
        return self.text[min([run.start, *opening]) : max([run.end, *closing])]

    def margin(self, at: int) -> str:
        """The indentation of the expansion's line at an offset."""
        return margin(self.text, at)


def margin(text: str, at: int) -> str:
    line = text[max(text.rfind("\n", 0, at), text.rfind("\r", 0, at)) + 1 : at]
    return line[: len(line) - len(line.lstrip())]


def _has_code(text: str) -> bool:
    return bool(re.sub(tokens.COMMENT, "", text).strip())
