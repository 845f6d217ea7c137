"""One pass over a file, which finds all that may be Lombok's, each with its surroundings."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from macrojava import AnnotationView, Match, MethodView, VariableView, ctx

from .bodies.local_variables import inferred_as
from .java.names import Scope
from .java.syntax import below, rule_of
from .model.hosts import File, Host
from .requests.annotations import Annotation, lomboks
from .requests.catalogue import TYPES

_HOLDERS = ("topLevelTypeDeclaration", "classMemberDeclaration", "localClassDeclaration")
_TYPES = (
    "classDeclaration", "interfaceDeclaration", "enumDeclaration", "recordDeclaration",
    "annotationTypeDeclaration",
)  # fmt: skip
_METHODS = ("methodDeclaration", "constructorDeclaration", "compactConstructorDeclaration")
#: Code is entered only if its text could hold something of Lombok's.
_CODE = ("block", "blockStatement", "expression")
_SUSPECT = re.compile(r"@|Lombok|\bva[lr]\b")


class Place(NamedTuple):
    scope: Scope
    #: The nearest type around; None if that is an anonymous class.
    host: Host | None = None
    #: The outermost type around that can have methods.
    top: Host | None = None


class Findings:
    """Each list is in the order of the text. The walk also fills `file.parents`."""

    def __init__(self, unit: Match, scope: Scope, file: File) -> None:
        self._file = file
        self.hosts: list[Host] = []
        self.methods: list[tuple[MethodView, Place]] = []
        self.annotations: list[tuple[Annotation, Place]] = []
        #: The declarations of local variables that have annotations.
        self.locals: list[tuple[VariableView, Place]] = []
        #: Each `val` and `var`, with the modifier that it implies.
        self.inferred: list[tuple[Match, str, Place]] = []
        stack = [(unit, Place(scope))]
        while stack:
            match, place = stack.pop()
            inside = list(self._visit(match, place))
            file.parents.update((child, match) for child, _ in inside)
            stack += reversed(inside)

    def _visit(self, match: Match, place: Place) -> Iterator[tuple[Match, Place]]:
        """Gives the children that are worth a visit."""
        rule = rule_of(match)
        if rule in _CODE and not _SUSPECT.search(match.string()):
            return
        children = match.children()
        if rule == "annotation" and (annotation := lomboks(AnnotationView(match), place.scope)):
            self.annotations.append((annotation, place))
            self._file.parents[annotation.match] = match
            return
        if rule in _HOLDERS and children and rule_of(children[-1]) in _TYPES:
            yield from ((each, place) for each in children[:-1])
            yield children[-1], self._enter(match, place)
            return
        place = self._note(match, rule, place)
        yield from ((each, place) for each in children)

    def _note(self, match: Match, rule: str, place: Place) -> Place:
        if rule in _METHODS:
            self.methods.append((MethodView(match), place))
        elif rule == "localVariableDeclaration" and "@" in match.child().string():
            self.locals.append((VariableView.all(match)[0], place))
        elif rule == "type" and (modifier := inferred_as(match, place.scope)) is not None:
            self.inferred.append((match, modifier, place))
        elif rule == "classBody" and rule_of(self._file.parents[match]) != "classDeclaration":
            return Place(place.scope.with_types(declared_types(match.children())), None, place.top)
        elif rule in ("block", "constructorBody"):
            holders = (each for statement in match.children() for each in statement.children()[:1])
            return place._replace(scope=place.scope.with_types(declared_types(holders)))
        elif rule == "primaryExpression" and match.string() in ("Lombok", "lombok"):
            name = "Lombok" if match.string() == "Lombok" else self._file.parents[match].string()
            if place.scope.resolve(name, TYPES) == "lombok.Lombok":
                ctx.error("the class `lombok.Lombok` needs Lombok's jar; `@SneakyThrows` does not", match)
        return place

    def _enter(self, holder: Match, place: Place) -> Place:
        is_member = place.host is not None and rule_of(holder) == "classMemberDeclaration"
        written = place.host.types.values() if place.host and is_member else ()
        host = next((each for each in written if each.holder is holder), None)
        self.hosts.append(host := host or Host(holder, self._file, place.scope, None))
        return Place(host.scope, host, place.top or (host if host.kind != "annotation" else None))


def declared_types(matches: Iterable[Match]) -> list[str]:
    """The names of the types that some of the matches declare."""
    declarations = (
        each for holder in matches if rule_of(holder) in _HOLDERS for each in below(holder, *_TYPES)
    )
    return [below(each, "identifier")[0].string() for each in declarations]
