"""A rehearsal: a file is expanded for javac's eyes only, with a hole for each call that lacks an answer.

javac cannot be asked about a call's surroundings until they are Java. The call may stand inside another
that has not run yet, or use a member that a later call makes. So the whole file is expanded first:

    for (i in 0..n) show!{ i };        for (int i = 0; i < n; i++) $macrojava.Hole.$hole(0, "", (Object) (i));

A rehearsal reports nothing. A call that fails leaves a hole too, and the real expansion tells of it.
"""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Set
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple, TypeAlias

from macrojava.macros.expansion.calls import Step, run_body
from macrojava.macros.expansion.holes import HoleMaker, is_in_body, marker
from macrojava.macros.language.model import Macro
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import CallSite
from macrojava.macros.running.questions import Made, TypeQuestion, Unanswered
from macrojava.names.imports import Import
from macrojava.text.diagnostics import MacroError
from macrojava.translation.asking.sparing import Sparing
from macrojava.translation.java_file import Unit
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Origin, Piece, text_of
from macrojava.types.java_type import JavaType
from macrojava.types.jvm import HelperLost
from macrojava.types.probes import HolePart

#: The same in every expansion of a file, for a call or for one of its questions.
Key: TypeAlias = Hashable
#: Gives the answer in a tuple, or None if there is none yet.
Consult: TypeAlias = Callable[[TypeQuestion, "Keys"], tuple[JavaType | None] | None]

_DIGITS = re.compile(r"\d+")
_MARKER = re.compile(r"\$hole\((\d+),")


class Keys:
    """For one expansion of a file."""

    def __init__(self) -> None:
        self._keys: dict[Call, Key] = {}
        self._seen: Counter[Key] = Counter()

    def of_call(self, call: Call) -> Key:
        unseen, above = list[Call](), list[Call | None]([call])
        while (top := above[-1]) is not None and top not in self._keys:
            unseen.append(top)
            above.append(top.parent)
        for each in reversed(unseen):
            origin, start, end = each.site
            place = (start, end) if origin.written else (origin.file.text, start) if origin.quoted else None
            # A hash keeps a long chain of expansions from making a key as deep as itself.
            site = hash(each.parent and self._keys[each.parent]), id(each.macro), place
            self._seen[site] += 1
            self._keys[each] = site, self._seen[site]
        return self._keys[call]

    def behind(self, call: Call | None) -> Iterator[Key]:
        """Of the call and those that it came from, if they have one. A new key would shift later ones."""
        while call:
            yield from [self._keys[call]] if call in self._keys else []
            call = call.parent

    def of_question(self, question: TypeQuestion) -> Key:
        """Without digits, since fresh names are numbered differently while calls are still holes."""
        text = _DIGITS.sub("", question.code.text) if question.code else ""
        return self.of_call(question.call), question.ordinal, question.kind, question.in_place, text


def part_key(code: Cursor, is_type: bool) -> Key:
    """Equal for code that means the same at one call. Hygiene tells the user's text from a macro's."""
    written = [(start, end) for origin, start, end in code.tree.pieces() if origin.written and start < end]
    return code.text, is_type, written[0][0] if written else None, sum(end - start for start, end in written)


class Waiting(NamedTuple):
    """A call that is a hole in a script."""

    number: int
    in_body: bool
    #: Which of its questions it waits at, counted from 1. It is 0 for one that failed, or was held back.
    asks: int
    #: If it does not ask, the holes in its input.
    inside: frozenset[int]
    #: The index of each part, by its `part_key`, and by the key of the question that it is for.
    parts: dict[Key, int]
    #: By a question's key: where its code stands in the text, if it is still there.
    stretches: dict[Key, tuple[int, int]]
    #: The names that it may declare.
    words: Sequence[str]
    #: What its question is about, if that is sure to be looked up in the hole.
    place: HolePart | None


class Script(NamedTuple):
    """What came of a rehearsal."""

    #: By name without the ending. The first is the file's own, and the others are those that it adds.
    texts: list[tuple[str, str]]
    holes: Mapping[Key, Waiting]
    #: The holes that no later rehearsal will fill.
    failed: Set[int]
    #: Of the user's text in the first: its offsets in the source, and where it now begins.
    written: Sequence[tuple[int, int, int]]
    #: Whether a call among members has asked about an expression, which may stand in any body.
    needs_bodies: bool
    #: The holes for whose sake the calls around them were held back.
    sought: Set[int] = frozenset()
    #: The statements that it lacks since they were done: the end of each in the source, by its start.
    spared: Mapping[int, int] = {}

    @property
    def is_open(self) -> bool:
        """Whether its declarations still wait for answers."""
        return any(each.asks and not each.in_body for each in self.holes.values())

    def has_spared(self, code: Cursor) -> bool:
        origin, at, _ = code.tree.first_piece()
        return origin.written and any(start <= at < end for start, end in self.spared.items())

    def offset_of(self, at: int) -> int | None:
        """Of a character of the source."""
        return next((moved + at - start for start, end, moved in self.written if start <= at < end), None)


class Rehearsal:
    """The oracle of its unit. The calls around a `lost` hole are held back, since one of them drops it."""

    def __init__(
        self,
        unit: Unit,
        consult: Consult,
        numbers: dict[Key, int],
        lost: Set[int],
        words: Mapping[Key, Set[str]],
        sparing: Sparing | None,
    ) -> None:
        self._unit, self._consult, self._numbers, self._lost = unit, consult, numbers, lost
        self._words, self._sparing = words, sparing
        if sparing:
            sparing.begin(unit.source, unit.needs.imports)
            unit.expander.around = sparing.around
        self._keys = Keys()
        self._holes: dict[Key, Waiting] = {}
        self._failed: set[int] = set()
        self._unanswered: dict[Call, TypeQuestion] = {}
        self._postscripts: list[str] = []
        self._asked: list[TypeQuestion] = []
        self._refusal: MacroError | None = None
        unit.rehearse_with(self, self._step)

    def script(self, name: str) -> Script:
        """Raises if the file cannot be read at all, or if javac cannot be asked."""
        try:
            with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
                expansion = None if self._unit.is_plain() else self._unit.expand()
        finally:
            if self._refusal:
                raise self._refusal
        if expansion is None:
            return Script([(name, self._unit.text.text)], {}, frozenset(), [], False)
        placed, at = [], 0
        for piece in expansion.pieces:
            placed.append((piece, at))
            at += piece[2] - piece[1]
        own = self._unit.text
        written = [
            (start, end, at) for (origin, start, end), at in placed if origin.written and origin.file is own
        ]
        added = [
            (file.rpartition("/")[2].removesuffix(".java"), text_of(pieces))
            for file, pieces, _ in expansion.files
        ]
        needs_bodies = any(each.kind == "type_of" and not is_in_body(each.input) for each in self._asked)
        script = Script(
            [(name, "\n".join([text_of(expansion.pieces), *self._postscripts])), *added],
            self._holes,
            self._failed,
            written,
            needs_bodies,
            self._lost,
            self._sparing.spared if self._sparing else {},
        )
        for question in self._asked:
            self._note_stretch(question, script, placed)
        return script

    def _note_stretch(self, question: TypeQuestion, script: Script, placed: list[tuple[Piece, int]]) -> None:
        """For code of the call that begins or ends in what an inner call made."""
        if question.code is None or not is_below(question.code, question.input):
            return
        pieces = [piece for piece in question.code.tree.pieces() if piece[1] < piece[2]]
        if not pieces or (pieces[0][0].written and pieces[-1][0].written):
            return

        def moved(origin: Origin, at: int) -> int | None:
            if origin.written:
                return script.offset_of(at)
            return next(
                (to + at - low for (its, low, high), to in placed if its is origin and low <= at < high), None
            )

        first, last = moved(pieces[0][0], pieces[0][1]), moved(pieces[-1][0], pieces[-1][2] - 1)
        if first is not None and last is not None:
            stretches = self._holes[self._keys.of_call(question.call)].stretches
            stretches[self._keys.of_question(question)] = first, last + 1

    def _step(self, macro: Macro, site: CallSite, caller: CallingFile) -> Step:
        step, is_held = None, any(marker(each) in site.input.text for each in self._lost)
        try:
            step = None if is_held else run_body(macro, site, caller)
        except (Unanswered, MacroError) as stop:
            if isinstance(stop, HelperLost):
                self._refusal = stop
        asked = self._unanswered.pop(site.call, None)  # a bare `except` may have let the body go on
        if self._sparing:
            self._sparing.note(None if asked else step)
        if step and not asked:
            return step
        key = self._keys.of_call(site.call)
        number = self._numbers.setdefault(key, len(self._numbers))
        hole = HoleMaker(number, macro, site, caller, asked)
        hole.words += sorted(set(self._words.get(key, ())).difference(hole.words))
        parts = {part_key(*each): index for index, each in enumerate(hole.parts)}
        inside = frozenset(() if asked else map(int, _MARKER.findall(site.input.text)))
        if asked:
            self._asked.append(asked)
            parts[self._keys.of_question(asked)] = len(hole.parts) - 1
        elif inside <= self._failed:
            self._failed.add(number)
        asks, place = (
            (asked.ordinal + 1, _place_of(asked, number, len(hole.parts) - 1)) if asked else (0, None)
        )
        self._holes[key] = Waiting(number, is_in_body(site.input), asks, inside, parts, {}, hole.words, place)
        step = hole.step()
        self._postscripts += [hole.postscript] if hole.postscript else []
        return step

    def answer(self, question: TypeQuestion) -> JavaType | None:
        if self._refusal or question.call in self._unanswered:
            raise Unanswered
        try:
            found = self._consult(question, self._keys)
        except MacroError as refusal:
            self._refusal, found = refusal, None
        if found is None:
            self._unanswered[question.call] = question
            raise Unanswered
        return found[0]

    def probe_of(self, text: str) -> None:
        return None

    def hear(self, made: Made) -> None:
        pass

    def conclude(self, failure: MacroError | None, imports: Mapping[Import, Call]) -> None:
        pass


def _place_of(asked: TypeQuestion, hole: int, part: int) -> HolePart | None:
    if asked.code is None:
        return HolePart(hole, None, False)
    return HolePart(hole, part, asked.kind == "resolve") if is_operand(asked) and not asked.in_place else None


def is_operand(question: TypeQuestion) -> bool:
    """Whether it is about one of the call's own children."""
    code = question.code
    return code is not None and code.parent is not None and code.above() is question.input


def is_below(code: Cursor, top: Cursor) -> bool:
    """Whether code is a part of a call as it stands, and not something that a body has made of it."""
    while code is not top and code.is_kid():
        assert code.parent is not None
        code = code.parent
    return code is top
