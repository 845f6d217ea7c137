"""What the server asks a worker, and the answers. Ranges are already in the editor's own units."""

from __future__ import annotations

import pickle
from argparse import Namespace
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, TypeAlias

#: A line and a character, both counted from 0.
Position: TypeAlias = tuple[int, int]
Range: TypeAlias = tuple[Position, Position]
JavaTopic: TypeAlias = Literal["projects", "expansions", "typed", "outdated", "javac"]
Topic: TypeAlias = Literal["check", "hover", "definition", "completion", "tokens", "actions"] | JavaTopic

TOKEN_TYPES = ("macro", "keyword", "operator", "namespace", "type", "parameter", "string", "regexp")
HEADER_BYTES = 4


def framed(message: object) -> bytes:
    data = pickle.dumps(message)
    return len(data).to_bytes(HEADER_BYTES) + data


class Question(NamedTuple):
    topic: Topic
    path: str
    #: The text of each open file, by path.
    buffers: Mapping[str, str]
    #: Differs whenever a buffer or a file may have changed.
    revision: int
    #: The server's command line.
    arguments: Namespace
    encoding: str
    range: Range = ((0, 0), (0, 0))
    #: Off for a file whose macros hang or end the process.
    may_expand: bool = True
    #: Whether a check may be partial.
    is_urgent: bool = False
    #: What a question of the Java side is about.
    subject: Any = None


class FileRange(NamedTuple):
    path: str
    range: Range
    #: Of a file that an editor cannot open, as it is inside a jar.
    content: bytes | None = None


class Problem(NamedTuple):
    range: Range
    message: str
    is_error: bool
    related: tuple[tuple[str, FileRange], ...] = ()


class Checked(NamedTuple):
    problems: list[Problem]
    #: The files and folders whose change would outdate this.
    watched: list[str]
    #: Whether it left out the methods that have not been edited.
    is_partial: bool = False


class Hover(NamedTuple):
    markdown: str
    range: Range


class Proposal(NamedTuple):
    label: str
    #: The name of one of the protocol's completion item kinds.
    kind: str
    range: Range
    detail: str = ""
    documentation: str = ""


class OfferedAction(NamedTuple):
    title: str
    kind: Literal["quickfix", "refactor.inline"]
    edits: list[tuple[Range, str]]
    #: The text of new files, by path.
    created: Mapping[str, str] = {}
    #: The range of the problem that it mends.
    mends: Range | None = None
