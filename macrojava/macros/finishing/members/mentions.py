"""What a piece of code names outside itself: the steps from which reach.py finds all that it may run."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from macrojava.java.platform import JAVA_LANG, PACKAGE_HEADS
from macrojava.macros.finishing.draft import Project
from macrojava.names.expressions import bare, changed_variables, dotted_parts, suffix_of
from macrojava.names.imports import imports_in
from macrojava.names.resolver import resolve
from macrojava.names.scopes import Space
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor

Name: TypeAlias = tuple[str, Space]
_CREATING = ("nonDiamondCreator", "diamondCreator")


@dataclass
class Mentions:
    #: The fields and methods that it names alone, or after `this` or `super`. Each has its identifier.
    own: dict[Name, Cursor] = field(default_factory=dict)
    #: Those that it names after a dot, each with the identifiers of its receiver, if that is a name.
    selected: list[tuple[Name, list[Cursor]]] = field(default_factory=list)
    #: The names of the types whose objects it makes.
    created: list[list[Cursor]] = field(default_factory=list)
    #: The names that may be a type's, since a dot follows them.
    heads: set[Cursor] = field(default_factory=set)
    assigned: set[str] = field(default_factory=set)
    #: Whether it lets other code have its object, by `this` or by `super`.
    gives_this: bool = False


def mentions_in(code: Cursor) -> Mentions:
    resolution, found = resolve(code), Mentions()
    found.assigned.update(name_of(name) for _, name in changed_variables(code))
    for use in (each for each in resolution.uses if each.is_free):
        if use.space == "type":
            found.created += [written.named("identifier")] if (written := _created(use.identifier)) else []
        else:
            found.own[use.name, use.space] = use.identifier
            found.heads.update([use.identifier] if use.as_type else [])
    selecting = set()
    for each in resolution.selections:
        name = each.name, each.space
        if _is_this(receiver := bare(each.receiver)):
            found.own[name] = each.identifier
            selecting.add(receiver)
        else:
            found.selected.append((name, dotted_parts(receiver)))
            found.assigned.update([each.name] if _is_assigned(each.receiver) else [])
    stack = [code]
    while stack:
        if _is_this(top := stack.pop()):
            found.gives_this |= top not in selecting or top.text.endswith("super")
            continue
        if (
            (suffix := suffix_of(top))
            and suffix.rule == "methodReferenceSuffix"
            and not suffix.named("identifier")
        ):
            found.created += [parts] if (parts := dotted_parts(top.child())) else []
        stack += top.children()
    return found


def _is_this(expression: Cursor) -> bool:
    """Or `super`, with or without a class before it."""
    last = suffix_of(expression) or expression
    return last.rule in ("primaryExpression", "primaryExpressionSuffix") and not last.children()


def _is_assigned(receiver: Cursor) -> bool:
    holders = (each for each in receiver.ancestors() if each.stop > receiver.stop)
    whole = next(holders)
    above = next((each for each in holders if (each.start, each.stop) != (whole.start, whole.stop)), whole)
    return (above.rule == "assignment" and above.start == whole.start) or "crement" in above.rule


def _created(name: Cursor) -> Cursor | None:
    """The `classType` that starts with a name, if it is made with `new` or extended."""
    written = name.above()
    holder = (
        next((each for each in written.ancestors() if each.rule not in _WRAPPING), None) if written else None
    )
    return written if holder and holder.rule in (*_CREATING, "classExtends") else None


_WRAPPING = ("type", "referenceType")


class Outside:
    """Tells the user's other files from the platform and from jars, which cannot name this file's types."""

    def __init__(self, root: Cursor, project: Project) -> None:
        self._imports = [each for each, _ in imports_in(root.child()) if each]
        self._project = project

    def has_type(self, parts: list[Cursor]) -> bool:
        """Of a name that the file does not declare. What a quotation names is the macro's own library."""
        names = list(map(name_of, parts))
        if parts[0].origin.quoted or names[0] in PACKAGE_HEADS:
            return False
        if by_name := [each for each in self._imports if each.name == names[0]]:
            return self._has_source(by_name[0].qualified.split("."))
        if self._project.has_neighbour(names[0]) or self._has_source(names):
            return True
        if names[0] in JAVA_LANG or names[0][0].islower():
            return False
        starred = [each.qualifier.split(".") for each in self._imports if each.name == "*"]
        return not starred or any(self._has_source([*each, names[0]]) for each in starred)

    def imports_type(self, name: str) -> bool:
        return any(each.name == name and not each.static for each in self._imports)

    def may_import(self, name: str) -> bool:
        """A static member."""
        return name in self._static_names or "*" in self._static_names

    @cached_property
    def _static_names(self) -> set[str]:
        return {
            each.name for each in self._imports if each.static and self._has_source(each.qualifier.split("."))
        }

    def _has_source(self, names: list[str]) -> bool:
        """Of the qualified name of a type, or of something in one."""
        count = next((index for index, name in enumerate(names, 1) if name[0].isupper()), len(names))
        return names[0] not in PACKAGE_HEADS and self._project.has_source("/".join(names[:count]) + ".java")
