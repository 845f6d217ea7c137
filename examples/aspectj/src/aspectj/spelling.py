"""Spells pointcuts and patterns for the weaver, which sees no comments, imports or member types.

import java.util.List;      call(* List.add(..))    call(* java.util.List.add(..))
import java.util.*;         within(*Map)            within((*Map || java.util.*Map))
"""

import re
from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase

from aspectj.places import member_types

from macrojava import Match, VariableView, ctx, rule

_TYPE = rule("NamedType") | "Owner" | "ReferenceOwner"
_STRING_OR_GAP = re.compile(r'("(?:\\.|[^"\\])*")|(?:\s|//.*|/\*(?s:.*?)\*/)+')


def spelled(pattern: Match, bound: Collection[str] = ()) -> str:
    """The text on one line, with qualified names. Those in `bound` are parameters, not types."""
    return _STRING_OR_GAP.sub(lambda found: found[1] or " ", _qualified(pattern, bound))


def _qualified(match: Match, bound: Collection[str]) -> str:
    inner = [each for child in match.children() for each in child.all(_TYPE)]
    text = str(match.replace({each: _qualified(each, bound) for each in inner}))
    if not _TYPE(match) or text in bound:
        return text
    name = match.get_captures("name")[0]
    spellings = [each + text.removeprefix(str(name)) for each in _meanings(name)]
    return spellings[0] if len(spellings) == 1 else f"({' || '.join(spellings)})"


def _meanings(name: Match) -> list[str]:
    """What a name may stand for, beside what the weaver finds in the aspect's package and in java.lang."""
    text = str(name)
    first, dot, rest = text.partition(".")
    imported = [*member_types(), *_imports()]
    if "*" not in first:
        for each in imported:
            if each.endswith(f".{first}"):
                return [each + dot + rest]
    if text == "*" or ".." in text:
        return [text]
    packages = [each.removesuffix("*") for each in imported if each.endswith("*")]
    if "*" not in text:
        found = ctx.resolve(text) if packages else None  # only javac knows what a package holds
        return [found.name if found else text]
    fitting = [each for each in imported if "*" not in each and fnmatchcase(each.split(".")[-1], first)]
    return [text, *(each + dot + rest for each in fitting), *(each + text for each in packages)]


def _imports() -> list[str]:
    unit = ctx.enclosing("compilationUnit")
    found = []
    for each in unit.all("importDeclaration") if unit else []:
        if parts := each.parse_as('"import" name:qualifiedIdentifier (all:("." "*"))? ";"'):
            name = ".".join(map(str, parts.all("identifier")))
            found.append(f"{name}.*" if parts.get_captures("all") else name)
    return found


def check_erasure(parameters: Sequence[Match]) -> None:
    """A parameter's type narrows a pointcut, but the weaver reads it from the class file, erased."""
    for each in parameters:
        kind = VariableView(each).type
        if any(str(argument) != "?" for argument in kind.all("typeArgument")):
            ctx.warn(f"annotation style erases `{kind}`, so this matches any type arguments", at=kind)
