"""What became of each macro at each place where a call of it may have been meant, in words."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from macrojava.analysis.attempts import Attempt, Tracer, Winner
from macrojava.analysis.fragments import Task
from macrojava.engine import expressions as e
from macrojava.engine.failure import Explainer
from macrojava.engine.rules import short_name
from macrojava.java import tokens
from macrojava.java.errors import INTERPRETER_CALLS, TOO_DEEP, fault_of
from macrojava.macros.language.language import FILE_RULES
from macrojava.macros.language.model import Macro
from macrojava.text import limits
from macrojava.text.diagnostics import Note, error
from macrojava.text.files import TextFile
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.parsing import diagnostic_of, location_in


class Finding(NamedTuple):
    start: int
    macro: Macro
    verdict: Literal["matched", "failed", "forestalled", "dropped", "untried"]
    #: The first says what happened, at `start`.
    notes: tuple[Note, ...]


def trace(task: Task, macros: Sequence[Macro], root: Cursor | None) -> list[Finding]:
    """`root` is what the parse gave, if it succeeded. Otherwise the trace ends where the parse did."""
    by_key = {each.key: each for each in macros}
    tracer = Tracer(task.language.parser.program, task.source, task.scanners, by_key)
    try:
        with limits.Deep(INTERPRETER_CALLS):
            for each in macros if task.rule == "compilationUnit" else ():
                if each.parent in FILE_RULES:
                    tracer.parse(each.key)
            tracer.parse(task.rule, task.start)
            teller = _Teller(
                task, {(each.kind.key, each.start) for each in root.of_macros()} if root else None
            )
            findings = [teller.finding(by_key[key], each) for (key, _), each in tracer.attempts.items()]
    except RecursionError:
        raise error(TOO_DEEP, location_in(task.source, tracer.farthest, tracer.farthest)) from None
    findings += [each for macro in macros for each in teller.untried(macro, tracer)]
    return sorted(filter(None, findings), key=lambda each: each.start)


def narrowed(task: Task, file: TextFile, line: int) -> Task:
    """Tracing is slow, so it passes over the bodies that are off the line and can hold no call."""
    text = task.source.text
    if skipper := task.language.skipper(text):
        offsets = range(len(text))
        first, end = (
            bisect_left(offsets, each, key=lambda at: file.position(at)[0]) for each in (line, line + 1)
        )
        skipper.hits = sorted([*skipper.hits, *offsets[first:end]])
        return task._replace(scanners={**task.scanners, "skip": skipper.skip})
    return task


class _Teller:
    def __init__(self, task: Task, kept: set[tuple[str, int]] | None) -> None:
        self._task, self._text, self._kept = task, task.source.text, kept
        self._code = tokens.OPAQUE.sub(lambda found: " " * len(found[0]), self._text)

    def finding(self, macro: Macro, attempt: Attempt) -> Finding | None:
        start, name = attempt.start, f"`{macro.name}`"
        if attempt.match is None:
            opening = _opening(macro)
            meant = attempt.begun or (opening and opening.match(self._code, start))
            return self._failed(macro, attempt) if meant else None
        stop = attempt.match.stop
        text = self._shown(start, stop)
        if attempt.winner:
            first = self._note(f"{name} would match {text}, but {self._taken(attempt.winner)}", start, stop)
            return Finding(start, macro, "forestalled", (first, *_remedy(macro)))
        if self._kept is not None and (macro.key, start) not in self._kept:
            message = f"{name} matched {text}, but what is around it did not, so it was read in another way"
            return Finding(start, macro, "dropped", (self._note(message, start, stop),))
        return Finding(start, macro, "matched", (self._note(f"{name} matches {text}", start, stop),))

    def _failed(self, macro: Macro, attempt: Attempt) -> Finding:
        task = self._task
        explainer = Explainer(task.language.parser.program, self._text, task.scanners)
        explainer.inside = attempt.contexts
        if attempt.left:
            explainer.lefts.append(attempt.left.tree.node)
        explainer.match(attempt.operation, attempt.at, [])
        fault = fault_of(explainer.failure, self._text, attempt.at)
        why = diagnostic_of(fault, task.language.parser, task.source)
        notes = [
            self._note(f"`{macro.name}` does not match here", attempt.start, fault.start),
            Note(why.message, why.location),
            *why.notes,
        ]
        if attempt.winner:
            notes += [Note(f"it was not even tried: {self._taken(attempt.winner)}"), *_remedy(macro)]
        return Finding(attempt.start, macro, "failed", tuple(notes))

    def untried(self, macro: Macro, tracer: Tracer) -> Iterator[Finding]:
        """The places that have the macro's first word, but where its rule was not looked for."""
        opening = _opening(macro)
        if opening is None or macro.parent in FILE_RULES:
            return
        place = f"`{short_name(macro.parent)}`" if macro.parent else "an operand"
        why = f"it stands for {place}, and none can begin here" if macro.strategy != "called" else ""
        for found in opening.finditer(self._code, self._task.start) if why else ():
            if found.start() <= tracer.farthest and (macro.key, found.start()) not in tracer.attempts:
                note = self._note(f"`{macro.name}` was not tried here: {why}", *found.span())
                yield Finding(found.start(), macro, "untried", (note,))

    def _taken(self, winner: Winner) -> str:
        match, start = winner.match, winner.start
        stop = tokens.last_token_end(self._text, start, winner.end)
        if match is None or match.kind.role != "rule":
            rule = short_name(winner.inside)
            return f"an earlier alternative of `{rule}` took {self._shown(start, stop)} first"
        whose = "Java's" if match.kind.builtin else "the macro"
        return f"{whose} `{match.kind.name}` took {self._shown(match.start, stop)} first"

    def _shown(self, start: int, stop: int) -> str:
        return f"`{shape.abridged(self._text[start : min(stop, start + 500)])}`"

    def _note(self, message: str, start: int, stop: int) -> Note:
        stop = max(start + 1, tokens.last_token_end(self._text, start, stop) if start < stop else stop)
        return Note(message, location_in(self._task.source, start, stop))


def _remedy(macro: Macro) -> list[Note]:
    if macro.prioritary:
        return [Note("of two prioritary macros, the one that is required later is tried first")]
    return [Note("a `prioritary` macro is tried first", macro.location)] if macro.parent else []


def _opening(macro: Macro) -> re.Pattern[str] | None:
    """Matches the word that the macro's syntax begins with, if it begins with one."""
    words = []
    for alternative in macro.rule.alternatives:
        first = e.steps(alternative)[0]
        while isinstance(first, e.Capture):
            first = first.item
        if isinstance(first, e.Literal) and any(map(str.isalpha, first.text)):
            words.append(
                re.escape(first.text)
                + (r"(?![\w$])" if first.token and tokens.is_word(first.text[-1]) else "")
            )
    return re.compile(rf"(?<![\w$])(?:{'|'.join(words)})") if words else None
