"""Telling Lombok's annotations from all others, and checking that each stands where it may."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence

from macrojava import AnnotationView, Match, ctx

from ..java.names import Scope
from ..java.syntax import spelled
from .annotations import Annotation
from .catalogue import ANNOTATIONS, TYPES
from .errors import Errors


class Reader:
    """Reads each annotation of a file once."""

    def __init__(self, errors: Errors) -> None:
        self.errors = errors
        self._read: dict[Match, Annotation | None] = {}

    def __iter__(self) -> Iterator[Annotation]:
        """Lombok's, as far as they have been read."""
        return filter(None, list(self._read.values()))

    def read(self, view: AnnotationView, scope: Scope) -> Annotation | None:
        """None for an annotation that is not Lombok's."""
        if view.match not in self._read:
            qualified = scope.resolve(spelled(view.name), TYPES)
            known = qualified in ANNOTATIONS
            self._read[view.match] = Annotation(view, qualified, self.errors) if known else None
            if not known and qualified.startswith("lombok."):
                with self.errors.noted():
                    ctx.error(f"`@{view.name}` is not an annotation of Lombok's", view.match)
        return self._read[view.match]


class Annotations:
    """Those of one declaration. `place` is its kind, in the catalogue's words."""

    def __init__(self, views: Sequence[AnnotationView], scope: Scope, place: str, reader: Reader) -> None:
        self.scope = scope
        self._own: dict[str, Annotation] = {}
        #: Those of other libraries.
        self.others: list[AnnotationView] = []
        for view in views:
            if (annotation := reader.read(view, scope)) is None:
                self.others.append(view)
                continue
            annotation.is_placed = True
            with reader.errors.noted():
                if annotation.entry.places and place not in annotation.entry.places:
                    annotation.refuse_place()
                if self._own.setdefault(annotation.name, annotation) is not annotation:
                    annotation.refuse("is repeated")

    def __contains__(self, name: str) -> bool:
        return name in self._own

    def __iter__(self) -> Iterator[Annotation]:
        """Lombok's, as written."""
        return iter(self._own.values())

    def get(self, name: str) -> Annotation | None:
        if annotation := self._own.get(name):
            annotation.is_used = True
        return annotation

    def among(self, names: Container[str]) -> list[AnnotationView]:
        """The other libraries' annotations that have one of these qualified names."""
        return [each for each in self.others if self.scope.resolve(spelled(each.name), names) in names]

    def texts(self, names: Container[str] | None = None) -> list[str]:
        """The text of those, or of all the other libraries' annotations."""
        return [each.match.string() for each in (self.others if names is None else self.among(names))]


def is_lomboks(annotation: Match, scope: Scope, name: str = "") -> bool:
    """Whether it is the one of that name, or else any of Lombok's."""
    qualified = scope.resolve(spelled(AnnotationView(annotation).name), TYPES)
    return qualified == f"lombok.{name}" if name else qualified in ANNOTATIONS


def plain(type: Match, scope: Scope) -> str:
    """A type or a type parameter as text, without Lombok's annotations."""
    if "@" not in spelled(type):
        return type.string()
    own = [each for each in type.all("annotation") if is_lomboks(each, scope)]
    text = type.replace(own, []).string() if own else type.string()
    return re.sub(r"(?<=[<.]) +| +(?=[ \[])", "", text) if own and '"' not in text else text
