"""Source trees to build: java.base, with some of its keywords written as macro calls."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from macrojava.java.tokens import OPAQUE

REQUIRE = ["--require", "words.Words:*"]
_MACROS = """
macro Hurl as throwStatement : "hurl!" value:expression ";" { return `throwStatement[ throw #value; ]` }
macro Given as ifStatement : "given!" test:parExpression then:statement ("else" other:statement)? {
    return `ifStatement[ if #test #then else #other ]` if other else `ifStatement[ if #test #then ]`
}
"""
_EXTRA = 'macro Extra as {rule} : "extra{number}!" e:expression ";" {{ return `{rule}[ {java} ]` }}'
_EXTRA_FORMS = [
    ("statement", "f(#e);"),
    ("classMemberDeclaration", "int n = #e;"),
    ("primaryExpression", "#e"),
]
_KEYWORD = re.compile(rf"{OPAQUE.pattern}|(?<![\w$])(throw|if)(?![\w$])", re.S)
_PACKAGE = re.compile(r"^package [\w.]+;", re.M)


def write_tree(folder: Path, sources: Mapping[str, str], *, dense: bool = False, sets: int = 0) -> Path:
    """Every `throw` becomes a call, and with `dense` every `if` too.

    With `sets`, each file also requires one of that many other macro files, so each is its own grammar.
    """
    words = {"throw": "hurl!", "if": "given!"} if dense else {"throw": "hurl!"}
    files = {"words/Words.javam": _MACROS}
    for number in range(sets):
        rule, java = _EXTRA_FORMS[number % len(_EXTRA_FORMS)]
        files[f"extra{number}/Extra.javam"] = _EXTRA.format(rule=rule, number=number, java=java)
    for index, (name, text) in enumerate(sources.items()):
        text = _KEYWORD.sub(lambda found: words.get(found[1], found[0]), text)
        require = rf"\g<0> require macro extra{index % sets}.Extra;" if sets else r"\g<0>"
        files[name] = _PACKAGE.sub(require, text, count=1)
    return write_files(folder, files)


def write_files(folder: Path, files: Mapping[str, str]) -> Path:
    for name, text in files.items():
        path = folder / "src" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
    return folder
