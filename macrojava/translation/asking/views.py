"""A view: what other files see of a file. Views are kept from one build to the next, like outputs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias

from macrojava.files.dependencies import Dependency, digest
from macrojava.java.declarations import BareFile

#: A `sketch` has a file's declarations as far as they can be expanded with no answers. The `declarations`
#: are those after the calls among members have had theirs. For most files the two are one.
Stage: TypeAlias = Literal["sketch", "declarations"]


class View(NamedTuple):
    #: The file, and those that it adds.
    files: tuple[BareFile, ...]
    #: Whether calls among its members wait for answers.
    is_open: bool
    #: All that it was made from, apart from the `declarations` of other files.
    inputs: tuple[tuple[Dependency, str], ...]
    #: The open files that those calls asked about, each with its `stamp` at the time.
    awaited: tuple[tuple[str, str], ...] = ()
    #: Those of them that were seen after their own answers. The others ask about this file in turn.
    promoted: tuple[str, ...] = ()
    #: New each time that `declarations` are made. Even with the same result, the cycles may have been others.
    stamp: str = ""

    @property
    def fingerprint(self) -> str:
        return digest_of((self.files, self.is_open))


#: By the file's name in the search path.
Views: TypeAlias = dict[tuple[str, Stage], View]


def digest_of(value: object) -> str:
    return digest(ascii(value).encode())


def encoded(views: Mapping[tuple[str, Stage], View]) -> list[object]:
    return [[*key, *view] for key, view in views.items()]


def decoded(rows: Iterable[Any]) -> Views:
    return {
        (name, stage): View(
            tuple(BareFile(file, package, tuple(types), text) for file, package, types, text in files),
            is_open,
            tuple((Dependency(*question), answer) for question, answer in inputs),
            tuple((other, its) for other, its in awaited),
            tuple(promoted),
            stamp,
        )
        for name, stage, files, is_open, inputs, awaited, promoted, stamp in rows
    }
