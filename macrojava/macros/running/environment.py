"""What a body runs in: the build, and the file whose calls are being expanded."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from macrojava.files.search import SearchPath
from macrojava.macros.finishing.needs import FreshNames, Needs
from macrojava.macros.language.language import Language, Languages, plain_java
from macrojava.macros.language.model import Uses
from macrojava.macros.quotations.grafting import Filling
from macrojava.macros.quotations.skeletons import Skeletons
from macrojava.macros.running.questions import Oracle
from macrojava.macros.running.time_limit import Clock
from macrojava.text.diagnostics import error
from macrojava.text.files import TextFile
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call


class Environment(NamedTuple):
    """What all the files of a build share."""

    search: SearchPath
    charset: str
    defines: Mapping[str, str]
    languages: Languages
    skeletons: Skeletons
    clock: Clock
    release: int
    layout: str


@dataclass
class CallingFile:
    """The file that bodies run for. While a macro file loads, that is the macro file itself."""

    environment: Environment
    text: TextFile
    uses: Uses
    language: Language = field(default_factory=plain_java)
    needs: Needs = field(init=False)
    #: The cursors that bodies have made in the places of the user's code. They are released with the file's.
    variants: list[Cursor] = field(init=False, default_factory=list)
    package: Callable[[], str] = str
    #: Called at the first question about types, so that a file without one pays nothing.
    new_oracle: Callable[[], Oracle] | None = None
    asked_oracle: Oracle | None = None

    def __post_init__(self) -> None:
        self.needs = Needs(FreshNames(self.text.text))

    @property
    def oracle(self) -> Oracle:
        if self.asked_oracle is None:
            if self.new_oracle is None:
                raise error("only a call in a Java file can ask about types, and this one is in a macro file")
            self.asked_oracle = self.new_oracle()
        return self.asked_oracle

    def filling(self, call: Call | None) -> Filling:
        return Filling(
            call, self.needs, self.language, self.environment.languages, self.environment.skeletons
        )

    def filling_in(self, language: Language) -> Filling:
        """For reading a tree's text again, in just this language."""
        return self.filling(None)._replace(callers=language)


def filling_outside_macros() -> Filling:
    """For `quote` and `literal` in a program that uses macrojava as a library."""
    return Filling(None, Needs(FreshNames("")), plain_java(), Languages(), Skeletons())
