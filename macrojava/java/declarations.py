"""A file's declarations without its bodies: all that other files can see of it.

    package shop;
    /** The stock. */
    public class Stock { enum Unit { BOX } int size() { return rows.length; } }

becomes `package shop; public class Stock { enum Unit { BOX } int size() {} }`, with the types `Stock` and
`Stock$Unit`. This text is what javac gets of a neighbour, so a change that leaves it alone changes no answer.

It only pairs brackets, and parses nothing. So it also reads a file that is half written, or has calls that
could not be expanded, and it takes a small part of a parser's time for each file of a package.
"""

from __future__ import annotations

import re
from itertools import takewhile
from typing import NamedTuple

from macrojava.java.tokens import COMMENT, OPAQUE

_GAP = rf"(?:\s++|{COMMENT})++"
_NAME = r"[^\s\x00-\x23\x25-\x2f\x3a-\x40\[\\\]^`{|}~]++"
_TOKEN = re.compile(
    rf"(?P<gap>{_GAP})|{OPAQUE.pattern}"
    rf"|(?:class|interface|enum|record(?={_GAP}{_NAME}(?:{_GAP})?[(<])){_GAP}(?P<type>{_NAME})"
    rf"|\.(?:{_GAP})?class(?!{_NAME})|{_NAME}|.",
    re.S,
)
_BRACE = re.compile(rf"[{{}}]|{OPAQUE.pattern}", re.S)


class BareFile(NamedTuple):
    #: The file's name without its folder and its ending.
    name: str
    package: str
    #: Binary names without the package, such as `Map$Entry`.
    types: tuple[str, ...]
    text: str


def declarations_of(name: str, source: str) -> BareFile:
    """`source` has its Unicode escapes translated."""
    kept, types, _ = _skimmed(source)
    return BareFile(name, _package(kept), tuple(types), "".join(kept).strip())


def with_bodies_that_hold(word: str, source: str) -> str:
    """The other bodies are filled with spaces, so that offsets stay. javac then has less to do."""
    parts, at = [], 0
    for start, end in _skimmed(source)[2]:
        if source.find(word, start, end) < 0 and source.startswith("}", end - 1):
            parts += [source[at:start], " " * (end - 1 - start)]
            at = end - 1
    return "".join([*parts, source[at:]])


def _skimmed(source: str) -> tuple[list[str], list[str], list[tuple[int, int]]]:
    """The tokens outside bodies, the types, and the bodies of methods and initialisers."""
    kept, types, bodies, at = list[str](), list[str](), list[tuple[int, int]](), 0
    #: For each open bracket, the type whose body it is, if any.
    open_brackets: list[str] = []
    announced, last, in_value = "", "", False
    while found := _TOKEN.match(source, at):
        token, at = found[0], found.end()
        if found["gap"]:
            kept.append(" ")
            continue
        inside = open_brackets[-1] if open_brackets else None
        if found["type"] and inside != "":
            announced = f"{inside}${found['type']}" if inside else found["type"]
        elif token == "{" and announced and inside != "":
            types.append(announced)
            open_brackets.append(announced)
            announced = ""
        elif token == "{" and not (last == "default" or (inside == "" and last in "(=,")):
            token, at = "{}", _after_body(source, at)
            if inside != "" and not in_value:  # braces in a value may give a type to the code beside them
                bodies.append((found.end(), at))
        elif token in ("(", "{"):  # this brace holds an annotation's values
            open_brackets.append("")
        elif token in (")", "}") and open_brackets and (token == "}" or inside == ""):
            open_brackets.pop()
        elif token in ("=", ";") and inside != "":
            in_value = token == "="
        kept.append(last := token)
    return kept, types, bodies


def _package(tokens: list[str]) -> str:
    line = tokens[tokens.index("package") + 1 :] if "package" in tokens else []
    return "".join(takewhile(lambda token: token != ";", line)).replace(" ", "")


def _after_body(source: str, start: int) -> int:
    depth = 1
    for found in _BRACE.finditer(source, start):
        depth += (found[0] == "{") - (found[0] == "}")
        if depth == 0:
            return found.end()
    return len(source)
