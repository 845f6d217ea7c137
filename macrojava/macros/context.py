"""`ctx`: what a body can learn of its call's surroundings, and do to them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, NoReturn, cast

from macrojava.files.dependencies import Dependency, digest, read_file
from macrojava.files.search import SearchPath
from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.java.tokens import is_name
from macrojava.macros.guard import Clock
from macrojava.macros.language import Languages
from macrojava.macros.owners import Owners
from macrojava.macros.running import RUNNING
from macrojava.text.charsets import decode
from macrojava.text.diagnostics import Diagnostic, Location, MacroError
from macrojava.trees import scopes
from macrojava.trees.match import Match
from macrojava.trees.origins import Call
from macrojava.trees.specs import SpecLike, test_of
from macrojava.trees.variables import Variables
from macrojava.trees.views import HOLDERS

if TYPE_CHECKING:
    from macrojava.macros.expander import Expander

#: A match, a string of code, or a list of those.
Code = Match | str | Sequence[Match | str]
Place = Match | Sequence[Match] | None


_MODIFIERS = ("modifier", "annotation", "markerAnnotation", "singleElementAnnotation", "normalAnnotation")


class Setting(NamedTuple):
    """What all the files of a build share."""

    search: SearchPath
    charset: str
    defines: Mapping[str, str]
    languages: Languages
    clock: Clock


class Request(NamedTuple):
    """Code to add away from the call. An `own member` goes into the type that the call is a modifier of."""

    where: Literal["before", "after", "member", "own member", "file"]
    code: Code
    name: str = ""


class Context:
    def __init__(self, expander: Expander, call: Call, input: Match) -> None:
        self._expander, self._call, self._input = expander, call, input
        self._requests: list[Request] = []

    @property
    def file(self) -> Path:
        """The file that is being expanded."""
        return Path(self._expander.text.path)

    @property
    def line(self) -> int:
        """The line of the call; for a call that another macro made, of the call that the user wrote."""
        origin, start, _ = self._call.written.site
        return origin.file.position(start)[0]

    @property
    def defines(self) -> Mapping[str, str]:
        """The `-D` values."""
        return MappingProxyType(dict(self._expander.setting.defines))

    @property
    def variables(self) -> Mapping[str, Match | None]:
        """The variables and fields in scope at the call, with their declared types if written."""
        running = RUNNING.get()
        return Variables(self._input, running.owners if running else Owners(None, ()))

    def error(self, message: str, at: Place = None) -> NoReturn:
        """Refuses the call. The error points at `at`, or else at the call."""
        raise MacroError(Diagnostic(str(message), self._location(at)))

    def warn(self, message: str, at: Place = None) -> None:
        self._expander.uses.warnings[Diagnostic(str(message), self._location(at), (), "warning")] = None

    def _location(self, at: Place) -> Location:
        match = at if isinstance(at, Match) else next(iter(at or ()), None)
        origin = match._tree.first_piece()[0] if match else None
        return match.location if match and origin and (origin.written or origin.call) else self._call.location

    def fresh(self, prefix: str = "tmp") -> str:
        """A name that nothing else in the file has."""
        if not is_name(f"{prefix}$"):
            raise ValueError(f"`{prefix}` cannot begin a Java name")
        return self._expander.fresh(str(prefix))

    def read(self, path: str | os.PathLike[str], *, binary: bool = False) -> Any:
        """A file's text, or with `binary` its bytes; the output is made again when the file changes.

        The path is relative to the calling file. Raises FileNotFoundError, which a body may catch:
        the output is then made again when the file appears.
        """
        setting, target = self._expander.setting, self.file.parent / path
        dependency = Dependency("read", str(target))
        self._expander.uses.dependencies[dependency] = ""
        if not target.is_file():
            raise FileNotFoundError(f"there is no file {target}")
        data = read_file(target, setting.search.overlay)
        self._expander.uses.dependencies[dependency] = digest(data)
        return data if binary else decode(data, setting.charset, str(target))

    def enclosing(self, rule: SpecLike) -> Match | None:
        """The nearest match around the call that fits, with its calls as they were written.

        A declaration counts as being around its modifiers.
        """
        test = test_of(rule)
        return next((each for each in _around(self._input) if test(each)), None)

    def add_import(self, name: str | Match) -> None:
        """Imports a name such as `java.util.List`, `java.util.*` or `static java.lang.Math.max`."""
        words = str(name).split()
        *qualifier, last = words[-1].split(".") if words else [""]
        valid = qualifier and all(map(is_name, qualifier)) and (last == "*" or is_name(last))
        if not valid or words[:-1] not in ([], ["static"]):
            raise ValueError(f"`{name}` cannot be imported; give a name such as java.util.List")
        self._expander.imports.setdefault(" ".join(words), self._call)

    def add_member(self, member: Code) -> None:
        """Adds to the enclosing type. A member that is the same as one already added is left out."""
        outside = (each for each in _around(self._input) if scopes.name_of(each) not in _MODIFIERS)
        own = (nearest := next(outside, None)) is not None and scopes.name_of(nearest) in TYPE_DECLARATIONS
        own = own and scopes.name_of(scopes.parent_of(self._input) or self._input) in _MODIFIERS
        self._requests.append(Request("own member" if own else "member", member))

    def add_before(self, statement: Code) -> None:
        """Adds before the statement that holds the call."""
        self._requests.append(Request("before", statement))

    def add_after(self, statement: Code) -> None:
        """Adds after the statement that holds the call."""
        self._requests.append(Request("after", statement))

    def add_file(self, qualified_name: str | Match, unit: Match | str) -> None:
        """Writes a `compilationUnit` as the source file of a type such as `a.b.Made`."""
        if not all(map(is_name, str(qualified_name).split("."))):
            self.error(f"cannot add a file for `{qualified_name}`: that is not a type's qualified name")
        self._requests.append(Request("file", unit, str(qualified_name).replace(".", "/") + ".java"))


def _around(match: Match) -> Iterator[Match]:
    while (above := scopes.parent_of(match)) is not None:
        if scopes.name_of(match) == "modifier" and scopes.name_of(above) in HOLDERS:
            yield above._visible()[-1]
        yield (match := above)


class _Current:
    """Stands for the context of whichever call is being expanded."""

    def __getattr__(self, name: str) -> Any:
        running = RUNNING.get()
        if name.startswith("__"):
            raise AttributeError(name)
        if running is None or running.context is None:
            raise RuntimeError("`ctx` exists only while a macro's body runs")
        return getattr(running.context, name)


ctx = cast(Context, _Current())
