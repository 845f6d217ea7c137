"""One pass over a file, which finds all that may be Lombok's, each with its surroundings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from macrojava import AnnotationView, Match, VariableView

from .java.names import Scope
from .java.syntax import HOLDERS, TYPE_DECLARATIONS, below, declared_types, dotted_name, rule_of, spelled
from .model.file import File
from .model.hosts import Host
from .requests.annotations import Annotation
from .requests.catalogue import TYPES
from .requests.reading import is_lomboks
from .typed.inference import inferred_as

#: These are entered only under suspicion. So are members, unless they are types.
_CODE = ("block", "blockStatement", "expression", "methodDeclarationPrefix", "type", "modifier")
_BLOCKS = ("block", "constructorBody", "switchBlockStmtGroup")


class Place(NamedTuple):
    scope: Scope
    #: The nearest type around.
    host: Host | None = None
    #: Whether any call here may be Lombok's to change, so that all code must be entered.
    watches_calls: bool = False


class Findings:
    """Each list is in the order of the text. The walk also fills `file.parents`."""

    def __init__(self, file: File, top: Place) -> None:
        self._file = file
        self.hosts: list[Host] = []
        #: Lombok's, apart from those inside another's options.
        self.annotations: list[Annotation] = []
        #: The declarations of local variables that have annotations.
        self.locals: list[tuple[VariableView, Place]] = []
        #: Each `val` and `var`, with which of the two it is.
        self.inferred: list[tuple[Match, str, Place]] = []
        #: Each name of the class `lombok.Lombok` in an expression.
        self.runtime_names: list[tuple[Match, Host]] = []
        #: The calls by a simple name, where they are watched.
        self.calls: list[tuple[Match, Host]] = []
        #: The calls that have a receiver, where they are watched.
        self.calls_on: list[tuple[Match, Host]] = []
        stack = [(file.unit, top)]
        while stack:
            match, place = stack.pop()
            inside = list(self._visit(match, place))
            file.parents.update((child, match) for child, _ in inside)
            stack += reversed(inside)

    def _visit(self, match: Match, place: Place) -> Iterator[tuple[Match, Place]]:
        """Gives the children that are worth a visit."""
        rule = rule_of(match)
        if rule == "importDeclaration" or (rule in _CODE and not self._is_suspect(match, place)):
            return
        children = match.children()
        if rule == "annotation" and (
            annotation := self._file.reader.read(AnnotationView(match), place.scope)
        ):
            self.annotations.append(annotation)
            self._file.parents[annotation.match] = match
            return
        if rule in HOLDERS and children and rule_of(children[-1]) in TYPE_DECLARATIONS:
            yield from ((each, place) for each in children[:-1])
            yield children[-1], self._enter(match, place)
            return
        is_member = rule == "classMemberDeclaration" and not below(match, rule)
        if is_member and not self._is_suspect(match, place):
            self._file.parents.update(dict.fromkeys(children, match))  # it may be given a modifier
            return
        place = self._inside(match, rule, place)
        self._note(match, rule, place)
        yield from ((each, place) for each in children)

    def _is_suspect(self, match: Match, place: Place) -> bool:
        return place.watches_calls or self._file.suspicion.falls_on(match)

    def _inside(self, match: Match, rule: str, place: Place) -> Place:
        is_anonymous = rule == "classBody" and rule_of(self._file.parents[match]) != "classDeclaration"
        if is_anonymous or (rule == "declarations" and below(match, "classMemberDeclaration")):
            return self._enter(match, place)
        if rule not in _BLOCKS:
            return place
        holders = [
            each for statement in match.children() for each in below(statement, "localClassDeclaration")
        ]
        if not holders:
            return place
        scope = place.scope.with_types(declared_types(holders))
        marks = (
            each
            for holder in holders
            for word in below(holder, "modifier")
            for each in below(word, "annotation")
        )
        has_helper = any(is_lomboks(each, scope, "experimental.Helper") for each in marks)
        return Place(scope, place.host, place.watches_calls or has_helper)

    def _enter(self, holder: Match, place: Place) -> Place:
        written = place.host.types.values() if place.host else ()
        host = next((each for each in written if each.holder is holder), None)
        self.hosts.append(host := host or Host(holder, self._file, place.scope, place.host))
        return Place(host.scope, host, place.watches_calls or "ExtensionMethod" in host.annotations)

    def _note(self, match: Match, rule: str, place: Place) -> None:
        if rule == "localVariableDeclaration" and "@" in spelled(match.child()):
            self.locals.append((VariableView.all(match)[0], place))
        elif rule == "type" and (word := inferred_as(match, place.scope)):
            self.inferred.append((match, word, place))
        elif rule == "enumConstant":
            self._file.annotations(
                [*map(AnnotationView, below(match, "annotation"))], place.scope, "constant"
            )
        elif rule == "primaryMethodInvocation" and place.host and place.watches_calls:
            self.calls.append((match, place.host))
        elif rule == "suffixedPrimaryExpression" and place.host and place.watches_calls:
            if below(match.children()[-1], "methodInvocationSuffix"):
                self.calls_on.append((match, place.host))
        elif rule == "primaryExpression" and place.host and spelled(match) in ("Lombok", "lombok"):
            name = match if spelled(match) == "Lombok" else self._file.parents[match]
            if place.scope.resolve(dotted_name(name) or "", TYPES) == "lombok.Lombok":
                self.runtime_names.append((name, place.host))
