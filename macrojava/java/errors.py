"""Syntax errors in words, several to a file: parsing goes on after each broken statement or member."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from macrojava.engine.failure import Explainer, Failure, Progress
from macrojava.engine.parser import Parser, TooDeep
from macrojava.engine.rules import Node, Scan
from macrojava.java import tokens
from macrojava.text import limits

_ITEMS = ("blockStatement", "classMemberDeclaration", "topLevelTypeDeclaration", "importDeclaration")
_STRUCTURE = re.compile(rf"{tokens.OPAQUE.pattern}|[{{}};()]", re.S)
_TOKEN = re.compile(rf"{tokens.OPAQUE.pattern}|[\w$]+|.", re.S)
_UNCLOSED = {"/*": "comment", '"""': "text block", '"': "string", "'": "character literal"}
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
    unfinished: Progress | None = None
    #: The rule, start and end of the statement or member that was given up.
    item: tuple[str, int, int] | None = None
    #: Where a `;` is missing, if that is on an earlier line.
    semicolon: int | None = None


def syntax_faults(
    parser: Parser,
    rule: str,
    text: str,
    start: int = 0,
    scanners: Mapping[str, Scan] | None = None,
    most: int = limits.ERRORS_PER_FILE,
) -> list[SyntaxFault]:
    """Why a rule does not match from `start` to the end of the text. There is at least one fault."""
    faults: list[SyntaxFault] = []
    given_up: dict[int, int] = {}
    try:
        with limits.Deep(INTERPRETER_CALLS), parser.reading(text, scanners or {}) as match:
            shortcut = _shortcut(parser, text, match, given_up)
            while len(faults) < most:
                explainer = Explainer(parser.program, text, scanners or {}, _ITEMS, shortcut)
                node = explainer.parse(rule, start)
                if node and node[2] == len(text) and faults:
                    break
                if node:
                    explainer.expect("the end", node[2])
                fault = fault_of(explainer.failure, text, start)
                if faults and (fault.start <= faults[-1].start or fault.start >= len(text)):
                    break  # more likely an effect of the recovery than a mistake
                faults.append(fault)
                if fault.item is None:
                    break
                given_up[fault.item[1]] = fault.item[2]
    except TooDeep as deep:
        faults.append(SyntaxFault(deep.at, deep.at + 1, TOO_DEEP))
    return faults


def _shortcut(
    parser: Parser, text: str, match: Callable[[str, int, int], Node | None], given_up: dict[int, int]
) -> Callable[[str, int, int], Node | None]:
    """Lets the fast engine take each item, except the one before a failure, which may be its cause."""

    def shortcut(rule: str, at: int, inside: int) -> Node | None:
        if (at in given_up and rule != "importDeclaration") or (
            text.startswith(("import", "require"), at) and at in given_up
        ):
            return (parser.program.rules[rule].kind, at, given_up[at], ())
        node = match(rule, at, inside)
        settled = node and (
            node[2] in given_up or text.startswith("}", node[2]) or match(rule, node[2], inside)
        )
        return node if settled else None

    return shortcut


def fault_of(failure: Failure, text: str, start: int) -> SyntaxFault:
    at = max(failure.at, start)
    item = failure.item and (*failure.item, _item_end(text, failure.item[1], at))
    if (refusal := failure.refusal) and refusal.end >= at:
        return SyntaxFault(refusal.start, _token_end(text, refusal.start), refusal.reason, None, item)
    end = _token_end(text, at)
    opener = next((each for each in _UNCLOSED if text.startswith(each, at)), None)
    if opener and end == at + 1 and not failure.unfinished:
        fault = "is never closed" if opener == "/*" else "is never closed, or is malformed"
        return SyntaxFault(at, at + len(opener), f"this {_UNCLOSED[opener]} {fault}")
    shown = text[at:end].splitlines()[0] if text[at:end].strip() else text[at:end]
    found = f"`{shown[:30]}{'...' * (len(shown) > 30)}`" if shown.isprintable() else f"U+{ord(shown[0]):04X}"
    found = found if at < len(text) else "the end of the text"
    expected = _listed(failure.expected)
    before = tokens.last_token_end(text, item[1], at) if item and '";"' in expected else at
    semicolon = before if "\n" in text[before:at] or "\r" in text[before:at] else None
    message = f"expected {expected}, found {found}" if expected else f"unexpected {found}"
    if at == len(text):
        at = end = len(text.rstrip(tokens.WHITESPACE))
    return SyntaxFault(at, end, message, failure.unfinished, item, semicolon)


def _listed(expected: dict[str, bool]) -> str:
    chosen = [what for what, optional in expected.items() if not optional or what in _WHOLES] or list(
        expected
    )
    chosen.sort(key=lambda what: what[0] in '"[^')
    chosen = (
        chosen if len(chosen) <= _LISTED else [*chosen[: _LISTED - 1], f"{len(chosen) - _LISTED + 1} others"]
    )
    return " or ".join(filter(None, [", ".join(chosen[:-1]), *chosen[-1:]]))


def _token_end(text: str, at: int) -> int:
    found = _TOKEN.match(text, at)
    return found.end() if found else at


def _item_end(text: str, start: int, failed_at: int) -> int:
    """Past the `;` or `}` that most likely ends a broken item, or at the `}` of the body that holds it."""
    braces = parentheses = 0
    in_header = text.startswith(("for", "try"), start)
    for found in _STRUCTURE.finditer(text, start):
        token = found[0]
        braces += (token == "{") - (token == "}")
        parentheses += (token == "(") - (token == ")")
        if braces < 0:
            return max(found.start(), failed_at)
        if found.end() > failed_at and braces == 0 and token in (";", "}"):
            end = tokens.after_spacing(text, found.end())
            goes_on = text.startswith(("else", "catch", "finally", ")", ",", ".", ";"), end)
            if not (parentheses > 0 and in_header) and not (
                goes_on and (token == "}" or text[end].isalpha())
            ):
                return end
    return len(text)
