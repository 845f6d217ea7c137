"""What the Java side needs of the server, and what it asks its workers."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeAlias

from macrojava.analysis.editing.differences import Span
from macrojava.pipeline.settings import Settings
from macrojava.tools.lsp.messages import Question

Json: TypeAlias = dict[str, Any]


class Host(Protocol):
    """The server, as far as the Java side knows it. Files go by their paths."""

    texts: dict[str, str]
    uris: dict[str, str]

    @property
    def encoding(self) -> str: ...

    @property
    def unruly(self) -> Collection[str]:
        """The files whose macros hang or end the process."""

    @property
    def is_checking(self) -> bool:
        """Whether the user is waiting for our own diagnostics."""

    def question(self, path: str) -> Question: ...

    def log(self, text: str) -> None: ...

    def tell(self, text: str, *, is_fault: bool) -> None:
        """In a message that the editor shows."""

    def republish(self, path: str) -> None:
        """Java's diagnostics of a file have changed."""


class JavaProject(NamedTuple):
    """Source roots that are compiled together. Its first root names it."""

    settings: Settings
    roots: tuple[Path, ...]
    #: Whether no setting names the roots, so that they may hold anything.
    is_guessed: bool
    #: The first roots of the projects whose classes it uses.
    uses: tuple[Path, ...]
    classes: tuple[str, ...]
    #: The files whose change may change all this.
    watched: tuple[str, ...]


class Wanted(NamedTuple):
    """The expansions of some files. The worker may stop after any, so that others get their turn."""

    project: JavaProject
    paths: tuple[str, ...]
    cursors: Mapping[str, int] = {}


class JavaFinding(NamedTuple):
    """A diagnostic of Java's at a stretch of a source. `rest` has the protocol's other fields."""

    span: Span
    rest: Json
    is_syntax: bool = False
