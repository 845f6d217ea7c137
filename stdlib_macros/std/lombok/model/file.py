"""What all the features share while they work on one file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from macrojava import AnnotationView, Match, ctx

from ..java.comments import DocComments, with_comments
from ..java.edits import Edits
from ..java.names import Imports, Scope
from ..java.syntax import declared_types, spelled
from ..requests.config import Config
from ..requests.errors import Errors
from ..requests.reading import Annotations, Reader
from ..requests.suspicion import Suspicion
from .javadoc import Javadoc
from .marks import Marks


class File:
    def __init__(self, unit: Match, imports: Imports) -> None:
        self.unit, self.edits, self.errors = unit, Edits(), Errors()
        self.reader, self.config = Reader(self.errors), Config()
        self.suspicion = Suspicion(imports, self.config)
        #: Of each match that the walk has reached.
        self.parents: dict[Match, Match] = {}
        #: Javadoc is copied only into output that people read: the other layout would fold it into one line.
        self.copies_javadoc = ctx.layout == "pretty"
        #: Whether the result has calls of the macros that need types.
        self.has_later_calls = False
        self._comments = DocComments(unit)
        self._javadocs: dict[Match, Javadoc] = {}

    @cached_property
    def marks(self) -> Marks:
        return Marks(self.config, "".join(declared_types(self.unit.children()[-1].children())[:1]))

    def annotations(self, views: Sequence[AnnotationView], scope: Scope, place: str) -> Annotations:
        return Annotations(views, scope, place, self.reader)

    def ancestors(self, match: Match) -> Iterator[Match]:
        """The match, and then those around it."""
        yield match
        while match in self.parents:
            yield (match := self.parents[match])

    @cached_property
    def may_deprecate_by_javadoc(self) -> bool:
        return "@deprecated" in spelled(self.unit.original_string())

    def javadoc(self, declaration: Match) -> Javadoc | None:
        """`declaration` includes its modifiers."""
        if (comment := self._comments.before(declaration)) is None:
            return None
        if comment not in self._javadocs:
            self._javadocs[comment] = Javadoc(comment)
        return self._javadocs[comment]

    def changed(self) -> Match:
        rests = {comment: each.rest() for comment, each in self._javadocs.items()}
        comments = {comment: rest for comment, rest in rests.items() if rest is not None}
        return with_comments(self.edits.applied(self.unit, self.parents), comments)
