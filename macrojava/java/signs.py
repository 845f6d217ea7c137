"""Derives what rules out the triggers whose surroundings no call has. hits.py searches a file with it.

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
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.analysis import ANY, NULLABLE, mask_of
from macrojava.engine.codegen.regexes import char_class
from macrojava.engine.program import Program
from macrojava.java import tokens
from macrojava.java.contours import NAME, Contours, Ending
from macrojava.java.hits import Searches, Sign
from macrojava.java.triggers import CLOSER_OF, Trigger, is_rare, last_open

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


def searches_for(
    program: Program, triggers: Mapping[str, frozenset[Trigger]], entries: dict[str, str]
) -> Searches:
    """`triggers` are by rule; `entries` gives the rule that each macro among those joins."""
    searches, contours = Searches(set(), set(), set(), []), Contours(program, entries)
    for rule, own in triggers.items():
        for each in own:
            if rule in entries and rule not in contours.wild:
                if is_rare(each.text):
                    searches.rare.add(each.without_surroundings())
                else:
                    searches.common.append(_sign_of(rule, each, contours))
            elif "/" in each.text or entries.get(rule, rule) in contours.lexical:
                searches.hidden.add(Trigger(each.text, each.word))
            else:
                outside_quotes = re.split("(?<=[\"'])", each.text)[0]
                searches.wild.add(Trigger(outside_quotes, each.word and outside_quotes == each.text))
    covered = [each._replace(reaching=False) for each in searches.rare if each.reaching]
    searches.rare.difference_update(covered)
    return searches


def _sign_of(rule: str, trigger: Trigger, contours: Contours) -> Sign:
    before, start = "", contours.start(trigger.after)
    if contours.is_tame(trigger.before, whole=False):
        # A call right inside another's syntax is parsed with it, and needs a hit only in order to blind.
        outside = contours.before(rule, in_macros=trigger.blinding)
        before = _backwards(contours.steps(trigger.before), outside, contours)
    text = re.escape(trigger.text[::-1])
    whole = rf"(?<![\w$]{text})" if trigger.word else ""  # after the text, which is searched for fastest
    pattern = f"{text}{whole}(?={before})"
    return Sign(
        trigger.without_surroundings(), pattern, ANY if start & (NULLABLE | _SPACING_STARTS) else start
    )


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
