"""Finds where calls may be, and rules out the triggers whose surroundings no call has.

The trigger of `identifier "(" formalParameter "=" value ")" block` is `=`, which every file has. But
read backwards from it, a call has the end of a parameter, then only what a parameter may hold, then `(`,
a name, and a token that may come before a member. That is the trigger's *sign*: a regular expression
for the file's code, reversed, without its comments and the insides of its strings.

    int x = 1;    for (int i = 0; …    @Since(value = 9)    void f(int a = 1) { }
    has no `(`    `for` is no name     no member after `@`  a hit

Signs rest on contours.py, and so on there being no wild call. The first wild call's trigger is in the
code like any other, so it is found; in such a file, every trigger counts wherever it stands.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.analysis import ANY, NULLABLE, mask_of
from macrojava.engine.codegen.regexes import char_class
from macrojava.engine.program import Program
from macrojava.java import tokens
from macrojava.java.bare_code import BareCode
from macrojava.java.contours import CLOSER_OF, NAME, Contours, Ending, last_open
from macrojava.java.skipping import Skipper, find_triggers, places_of, skipper_for
from macrojava.java.triggers import Trigger, is_rare
from macrojava.text.user_cache import key_of, remembered

_PUNCTUATION = frozenset("!\"#%&'()*+,-./:;<=>?@[\\]^`{|}~")
_KEYWORD = rf"(?:{'|'.join(sorted(word[::-1] for word in tokens.KEYWORDS))})(?![\w$])"
#: A word with unusual characters, of which a pattern cannot tell where the name begins.
_ODD_WORD = r"[\w$]*+[^\s!-~]"
#: Nothing can follow a name directly that would be part of it.
_NAME_END = rf"(?<![\w$])(?!{_KEYWORD})[\w$]"
_NUMBER_AND_NAME = r"\d*+[\w$]++(?<=\d)"
#: A sign gives up, and so counts as found, past this many levels of brackets and this many groups in a row.
_DEEPEST, _LONGEST = 6, 100
#: How far a sign looks into what stands right before its trigger. Three steps reach a parameter's name.
_UNFOLDINGS = 3
_SPACING_STARTS = mask_of(((9, 13), (32, 32), (ord("/"), ord("/"))))


class Signs:
    """`triggers` are by rule; `entries` gives the rule that each macro among those joins."""

    def __init__(
        self, program: Program, triggers: Mapping[str, frozenset[Trigger]], entries: dict[str, str]
    ) -> None:
        self._program, self._triggers, self._entries = program, triggers, entries
        self._all = {each.without_surroundings() for own in triggers.values() for each in own}
        #: The shortest come first, as they are the likeliest to be in a text.
        self._doubtful = sorted({each.text for each in self._all if not _is_never_prose(each)}, key=len)

    def skipper(self, text: str) -> Skipper:
        if not any(each in text for each in self._doubtful):
            return find_triggers(text, self._all)
        code, kinds = BareCode(text), self._kinds
        has_wild = any(places_of(each, code.text) for each in kinds.wild)
        if has_wild or any(places_of(each, text) for each in kinds.hidden):
            return find_triggers(text, self._all)
        found = [(each, places_of(each, code.text)) for each in kinds.rare]
        found += [(sign.trigger, list(sign.places(code))) for sign in kinds.common]
        return skipper_for((each, [*map(code.as_written, places)]) for each, places in found if places)

    @cached_property
    def _kinds(self) -> _Kinds:
        """The triggers follow from the grammar, and so does all this."""
        return remembered(key_of("signs", self._program.identity, repr(self._entries)), self._sorted)

    def _sorted(self) -> _Kinds:
        kinds, contours = _Kinds(set(), set(), set(), []), Contours(self._program, self._entries)
        for rule, own in self._triggers.items():
            for each in own:
                if rule in self._entries and rule not in contours.wild:
                    if is_rare(each.text):
                        kinds.rare.add(each.without_surroundings())
                    else:
                        kinds.common.append(_sign_of(rule, each, contours))
                elif "/" in each.text or self._entries.get(rule, rule) in contours.lexical:
                    kinds.hidden.add(Trigger(each.text, each.word))
                else:
                    outside_quotes = re.split("(?<=[\"'])", each.text)[0]
                    kinds.wild.add(Trigger(outside_quotes, each.word and outside_quotes == each.text))
        kinds.rare.difference_update([each._replace(reaching=False) for each in kinds.rare if each.reaching])
        return kinds


class _Kinds(NamedTuple):
    """A language's triggers, by how they are looked for."""

    #: Of wild macros and of restrictions, as far as they are code.
    wild: set[Trigger]
    #: The same, where they may be, or be in, a comment or a string.
    hidden: set[Trigger]
    #: These count anywhere in the code, so that a misplaced call is reported, and not left to javac.
    rare: set[Trigger]
    common: list[_Sign]


class _Sign(NamedTuple):
    trigger: Trigger
    #: For the reversed code.
    pattern: str
    #: The start set of the next token.
    following: int

    def places(self, code: BareCode) -> Iterator[int]:
        trigger, text = self.trigger, code.text
        for end in code.ends_of(self.pattern) if trigger.text in text else ():
            after = tokens.after_spacing(text, end)
            following = min(ord(text[after : after + 1] or "\0"), 128)
            if self.following >> following & 1:
                yield end - len(trigger.text)


def _sign_of(rule: str, trigger: Trigger, contours: Contours) -> _Sign:
    before, start = "", contours.start(trigger.after)
    if contours.is_tame(trigger.before, whole=False):
        # A call right inside another's syntax is parsed with it, and needs a hit only in order to blind.
        outside = contours.before(rule, in_macros=trigger.blinding)
        before = _backwards(contours.steps(trigger.before), outside, contours)
    text = re.escape(trigger.text[::-1])
    whole = rf"(?<![\w$]{text})" if trigger.word else ""  # after the text, which is searched for fastest
    pattern = f"{text}{whole}(?={before})"
    return _Sign(
        trigger.without_surroundings(), pattern, ANY if start & (NULLABLE | _SPACING_STARTS) else start
    )


def _is_never_prose(trigger: Trigger) -> bool:
    """Text such as `check!` is so seldom in a comment that leaving comments out would not pay."""
    return is_rare(trigger.text) and not (tokens.is_name(trigger.text) or {*trigger.text} & {*"\"'"})


def _backwards(
    steps: Sequence[e.Expression], outside: set[Ending], contours: Contours, unfoldings: int = _UNFOLDINGS
) -> str:
    """Matches reversed code that ends in these steps, which come after one of the tokens `outside`."""
    if not steps:
        return _token_of(outside)
    *earlier, last = steps
    further = partial(_backwards, outside=outside, contours=contours, unfoldings=0)
    if isinstance(last, e.Literal) and last.text == last.text.strip():
        return rf"\s*+{re.escape(last.text[::-1])}{further(earlier)}"
    if last == NAME:
        after_number = any(isinstance(each, e.CharClass) for each in _endings(earlier, outside, contours))
        odd = f"{_ODD_WORD}|{_NUMBER_AND_NAME}" if after_number else _ODD_WORD
        return rf"\s*+(?:{odd}|{_NAME_END}++{further(earlier)})"
    if unfoldings and (forms := contours.unfolded(last)):
        return f"(?:{'|'.join(further([*earlier, *each], unfoldings=unfoldings - 1) for each in forms)})"
    # Of anything larger, only the last token is known, and what may stand between it and a bracket.
    whole = tuple(steps)
    ending = _token_of(_endings(whole, outside, contours))
    opener = last_open(whole)
    if opener is None or not (isinstance(step := whole[opener], e.Literal) and step.text[-1] in CLOSER_OF):
        return ending
    if any(char in ")]}" for char in step.text):
        return ending
    inside = contours.marks(whole[opener + 1 :])
    return f"(?={ending}){_run_of(inside, further(whole[: opener + 1]))}"


def _endings(steps: Sequence[e.Expression], outside: set[Ending], contours: Contours) -> set[Ending]:
    return contours.endings(tuple(steps)) | (outside if contours.may_be_empty(steps) else set())


def _token_of(endings: Iterable[Ending]) -> str:
    """Matches reversed code that ends in one of these tokens, or is empty."""
    options = {r"\Z"}
    for each in endings:
        match each:
            case e.Literal(text):
                options.add(re.escape(text[::-1].lstrip()))
            case e.CharClass(ranges, negated):
                options.add(char_class(c.complement(c.merged(ranges)) if negated else c.merged(ranges)))
            case e.Reference():
                options.add(f"{_ODD_WORD}|{_NAME_END}")
    return rf"\s*+(?:{'|'.join(sorted(options))})"


def _run_of(marks: set[str], then: str) -> str:
    """Matches reversed words, these marks, and groups in these brackets; and then `then`."""
    excluded = re.escape("".join(sorted(_PUNCTUATION - marks | {*"()[]{}"})))
    closers = re.escape("".join(sorted(marks & {*")]}"})))
    if not closers:
        return f"[^{excluded}]*+{then}"
    inside = r"[^()\[\]{}]*+"
    for _ in range(_DEEPEST):
        inside = rf"[^()\[\]{{}}]*+(?>(?:[)\]}}]{inside}[(\[{{][^()\[\]{{}}]*+)*)"
    group = rf"[{closers}]{inside}[(\[{{]"
    return rf"[^{excluded}]*+(?>(?:{group}[^{excluded}]*+){{0,{_LONGEST}}})(?:[{closers}]|{then})"


def fixed_start(trigger: Trigger) -> str:
    """A regular expression for a trigger, and for the bare characters that a call has right after it."""
    pattern = re.escape(trigger.text)
    for item in trigger.after:
        if (more := _bare(item)) is None:
            break
        pattern += more
    return pattern


def _bare(expression: e.Expression) -> str | None:
    match expression:
        case e.Literal(text, False):
            return re.escape(text)
        case e.CharClass(ranges, False):
            return char_class(c.merged(ranges))
        case e.Repeat(e.CharClass() as item, operator) if inner := _bare(item):
            return f"{inner}{operator}+"
        case e.Choice(items) if all(options := [_bare(item) for item in items]):
            return f"(?:{'|'.join(filter(None, options))})"
        case _:
            return None
