"""What the file around a call declares. Attributes remember each answer for all the calls below it."""

import re
from collections import defaultdict
from typing import cast

from macrojava import Match, MethodView, TypeView, VariableView, inherited, rule

from .rules import TYPE_BODIES, kind

_METHODS = ("methodDeclaration", "abstractMethodDeclaration", "constructorDeclaration")
_CODE = ("methodBody", "constructorBody", "block", "fieldDeclaration")

#: The names of the fields of all the enclosing types.
field_names = inherited(frozenset[str]())
#: The names of all the variables declared in the innermost enclosing type; None if that is no class.
class_variables = inherited(cast(frozenset[str] | None, None))
#: The `signature` of each method of the innermost enclosing type.
own_signatures = inherited(frozenset[tuple[str, ...]]())
#: The file's methods, constructors and interfaces by name, apart from those declared inside code.
by_name = inherited(dict[str, list[MethodView | TypeView]]())
#: The names in the headers of the file's types: those types, what they extend, and their parameters.
own_types = inherited(frozenset[str]())


def signature(method: Match) -> tuple[str, ...]:
    view = MethodView(method)
    return str(view.name), *("".join(str(each.type).split()) for each in view.parameters)


def _members(body: Match, *rules: str) -> list[Match]:
    return [each for member in body.children() for each in member.children() if kind(each) in rules]


@field_names.on(lambda match: kind(match) in TYPE_BODIES)
def _with_own_fields(body: Match, above: frozenset[str]) -> frozenset[str]:
    fields = (field for each in _members(body, "fieldDeclaration") for field in VariableView.all(each))
    return above | {str(field.name) for field in fields}


@class_variables.on(lambda match: kind(match) in TYPE_BODIES)
def _variables_in(body: Match, above: object) -> frozenset[str] | None:
    if kind(body) != "classBody":
        return None
    declarations = body.all(rule("variableDeclaratorId") | "ellipsisParameter" | "lambdaParameters")
    return frozenset(str(name) for each in declarations for name in each.all("identifier"))


@own_signatures.on(lambda match: kind(match) in TYPE_BODIES)
def _signatures(body: Match, above: frozenset[tuple[str, ...]]) -> frozenset[tuple[str, ...]]:
    return frozenset(map(signature, _members(body, *_METHODS)))


@own_types.on("compilationUnit")
def _in_headers(unit: Match, above: object) -> frozenset[str]:
    headers = re.findall(r"\b(?:class|interface|enum|record)\s+([^{;]*)\{", str(unit))
    return frozenset(re.findall(r"[\w$]+", re.sub(r"\([^()]*\)", " ", " ".join(headers))))


@by_name.on("compilationUnit")
def _index(unit: Match, above: object) -> dict[str, list[MethodView | TypeView]]:
    found, stack = defaultdict[str, list[MethodView | TypeView]](list), [unit]
    while stack:
        match = stack.pop()
        if kind(match) in (*_METHODS, "interfaceDeclaration"):
            view = MethodView(match) if kind(match) in _METHODS else TypeView(match)
            found[str(view.name)].append(view)
        if kind(match) not in _CODE:
            stack += match.children()
    return dict(found)
