"""Syntax errors in words, several to a file.

The modules that explain a failure are imported on first use: a build without one never pays for them.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from macrojava.engine.parser import Parser, TooDeep
from macrojava.engine.rules import Node, Scan
from macrojava.java import tokens
from macrojava.text import limits

if TYPE_CHECKING:
    from macrojava.engine.failure import Failure, Unfinished

_TOKEN = rf"{tokens.OPAQUE.pattern}|[\w$]+|."
_UNCLOSED = {"/*": "comment", '"""': "text block", '"': "string", "'": "character literal"}
_GOOD_ESCAPES = r"""(?>(?:[^\\]|\\[btnfrs"'\\0-7\r\n])*)"""
#: Worth listing even where the text could do without them.
_WHOLES = ("a statement", "a member", "a declaration", "an expression", "a parameter", "a macro definition")
_LISTED = 5
#: The interpreter takes many more calls for a level of nesting than compiled code does.
INTERPRETER_CALLS = 10 * limits.NESTING_CALLS

TOO_DEEP = f"this is nested too deeply: the nesting limit is {limits.NESTING_CALLS:,} rules in progress"


class SyntaxFault(NamedTuple):
    start: int
    end: int
    message: str
    unfinished: Unfinished | None = None
    #: The rule, start and end of the statement or member that was given up.
    item: tuple[str, int, int] | None = None
    #: Where a `;` is missing, if that is on an earlier line.
    semicolon: int | None = None
    #: Whether a macro file has reserved or disabled what stands there.
    is_forbidden: bool = False


def syntax_faults(
    parser: Parser,
    rule: str,
    text: str,
    start: int = 0,
    scanners: Mapping[str, Scan] | None = None,
    most: int = limits.ERRORS_PER_FILE,
) -> list[SyntaxFault]:
    """Why a rule does not match from `start` to the end of the text. There is at least one fault."""
    from macrojava.java.recovery import Recovering

    faults: list[SyntaxFault] = []
    settled: dict[tuple[str, int], int] = {}

    def explain(until: int) -> bool:
        """Adds faults until there are so many. Gives whether there may be more."""
        with limits.Deep(INTERPRETER_CALLS), parser.reading(text, scanners or {}) as quick:
            while len(faults) < until:
                explainer = Recovering(parser.program, text, scanners or {}, quick, settled)
                node = explainer.parse(rule, start)
                if node and node[2] == len(text) and faults:
                    return False
                if node:
                    explainer.expect("the end", node[2])
                failure = explainer.failure
                fault = _idle(fault_of(failure, text, start), explainer.idle, failure.at)
                if faults and (fault.start <= faults[-1].start or failure.at >= len(text)):
                    return False  # more likely an effect of the recovery than a mistake
                if fault.item and fault.item[0] == "blockStatement":
                    fault = _nested_method(fault, quick("classMemberDeclaration", fault.item[1], 0), text)
                faults.append(fault)
                if fault.item is None:
                    return False
                settled.update(pair for pair in explainer.mended.items() if pair[1] <= fault.item[1])
                settled[fault.item[:2]] = fault.item[2]
        return True

    def is_the_only(item: tuple[str, int, int]) -> bool:
        """Most texts have one fault, and the fast engine is much quicker to tell so."""
        rest = text[: item[1]] + text[item[2] :]
        return (
            not scanners
            and (parsed := parser.parse(rule, rest, start)) is not None
            and parsed.end == len(rest)
        )

    try:
        if explain(1) and most > 1 and not (faults[0].item and is_the_only(faults[0].item)):
            explain(most)
    except TooDeep as deep:
        faults.append(SyntaxFault(deep.at, deep.at + 1, TOO_DEEP))
    return faults


def _idle(fault: SyntaxFault, expression: Node | None, failed_at: int) -> SyntaxFault:
    if expression is None or expression[2] < failed_at or fault.unfinished:
        return fault
    message = "this is not a statement; only a call, an assignment, `++`, `--` or `new` can stand alone"
    return SyntaxFault(expression[1], expression[2], message, item=fault.item)


def _nested_method(fault: SyntaxFault, member: Node | None, text: str) -> SyntaxFault:
    """Every later method would be at fault too, so this is the last error."""
    if member is None or fault.unfinished or not any(kid[0].name == "methodDeclaration" for kid in member[3]):
        return fault
    message = 'a method cannot be declared among statements; a "}" may be missing before it'
    return SyntaxFault(member[1], _token_end(text, member[1]), message)


def fault_of(failure: Failure, text: str, start: int) -> SyntaxFault:
    from macrojava.java.recovery import item_end

    at = max(failure.at, start)
    item = failure.item and (*failure.item, item_end(text, failure.item[1], at))
    if (refusal := failure.refusal) and refusal.end >= at:
        end = _token_end(text, refusal.start)
        return SyntaxFault(refusal.start, end, refusal.reason, item=item, is_forbidden=True)
    if not failure.unfinished and (fault := _bad_token(text, at, item)):
        return fault
    end = _token_end(text, at)
    shown = text[at:end].splitlines()[0] if text[at:end].strip() else text[at:end]
    found = (
        f"`{shown[:30]}{'...' if len(shown) > 30 else ''}`"
        if shown.isprintable()
        else f"U+{ord(shown[0]):04X}"
    )
    found = found if at < len(text) else "the end of the text"
    expected = _listed(failure.expected)
    before = tokens.last_token_end(text, item[1], at) if item and '";"' in expected else at
    semicolon = before if "\n" in text[before:at] or "\r" in text[before:at] else None
    if item and semicolon is not None and tokens.is_word(text[at : at + 1]):
        item = (item[0], item[1], at)  # the next line is most likely an item of its own
    message = f"expected {expected}, found {found}" if expected else f"unexpected {found}"
    if at == len(text):
        at = end = len(text.rstrip(tokens.WHITESPACE))
    return SyntaxFault(at, end, message, failure.unfinished, item, semicolon)


def _bad_token(text: str, at: int, item: tuple[str, int, int] | None) -> SyntaxFault | None:
    """A comment or literal that is malformed in itself. The parser may have taken its start for another."""
    end = _token_end(text, at)
    if at >= 2 and text.startswith('"""', at - 2):
        if not text[at + 1 :].lstrip(" \t\f").startswith(("\r", "\n")):
            return SyntaxFault(at - 2, at + 1, "a text block's text must start on a new line", item=item)
        at, end = at - 2, _token_end(text, at - 2)
    opener = next((each for each in _UNCLOSED if text.startswith(each, at)), None)
    if opener and end == at + 1:
        one_line = len(opener) == 1
        fault = "is never closed, or is malformed" if one_line else "is never closed"
        return SyntaxFault(
            at, at + len(opener), f"this {_UNCLOSED[opener]} {fault}", item=item if one_line else None
        )
    if (
        opener
        and opener != "/*"
        and (good := re.match(_GOOD_ESCAPES, text[at:end]))
        and at + good.end() < end
    ):
        at += good.end()
        return SyntaxFault(
            at, at + 2, f"`{text[at : at + 2]}` is no escape; write `\\\\` for a backslash", item=item
        )
    number = re.search(r"(?<![\w$.])\d[\w.]*\Z", text[max(0, at - 80) : at])
    if number and at < len(text) and tokens.is_word(text[at]):
        return SyntaxFault(
            at - len(number[0]), end, f"`{number[0]}{text[at:end]}` is not a number", item=item
        )
    return None


def _listed(expected: dict[str, bool]) -> str:
    chosen = [what for what, optional in expected.items() if not optional or what in (*_WHOLES, '"case"')]
    chosen = chosen or [what for what in expected if what != "an annotation"] or [*expected]
    if '","' in expected and '","' not in chosen and not {'")"', '"}"', '">"'}.isdisjoint(chosen):
        chosen.insert(0, '","')
    if "an expression" in chosen:  # after `a <`, a type argument is seldom what was meant
        chosen = [what for what in chosen if what not in ("a type", '"?"')]
    chosen.sort(key=lambda what: what[0] in '"[^')
    if len(chosen) > _LISTED:
        chosen = [*chosen[: _LISTED - 1], f"{len(chosen) - _LISTED + 1} others"]
    return " or ".join(filter(None, [", ".join(chosen[:-1]), *chosen[-1:]]))


def _token_end(text: str, at: int) -> int:
    found = re.compile(_TOKEN, re.S).match(text, at)
    return found.end() if found else at
