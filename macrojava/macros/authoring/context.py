"""`ctx`: what a body can learn of its call's surroundings, and do to them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, NoReturn, cast

from macrojava.files.dependencies import Dependency, digest, read_file
from macrojava.java.hooks import ANNOTATIONS, HOLDERS, TYPE_DECLARATIONS
from macrojava.java.tokens import is_name
from macrojava.macros.authoring.asking import ask
from macrojava.macros.authoring.match import (
    Match,
    SpecLike,
    cursor_of,
    match_of,
    new_root,
    one_match,
    test_of,
)
from macrojava.macros.authoring.variables import Variables
from macrojava.macros.language.language import FILE_RULES
from macrojava.macros.language.model import Macro
from macrojava.macros.running.invocation import INVOCATION, CallSite, Invocation, Request, code_piece
from macrojava.names.imports import Import
from macrojava.text.charsets import decode
from macrojava.text.diagnostics import Diagnostic, Location, MacroError
from macrojava.trees.causes import with_cause
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import place_of
from macrojava.trees.tree import code as unparsed
from macrojava.types.java_type import JavaType

#: A match, a string of code, or a list of those.
Code = Match | str | Sequence[Match | str]
Place = Match | Sequence[Match] | Location | None

_MODIFIERS = ("modifier", "annotation", *ANNOTATIONS)


class Context:
    def __init__(self, invocation: Invocation, site: CallSite) -> None:
        self._invocation, self._caller = invocation, invocation.caller
        self._site, self._call, self._input = site, site.call, site.input

    @property
    def file(self) -> Path:
        """The file that is being expanded."""
        return Path(self._caller.text.path)

    @property
    def line(self) -> int:
        """The line of the call; for a call that another macro made, of the call that the user wrote."""
        origin, start, _ = self._call.place
        return origin.file.position(start)[0]

    @property
    def defines(self) -> Mapping[str, str]:
        """The `-D` values."""
        return MappingProxyType(dict(self._caller.environment.defines))

    @property
    def variables(self) -> Mapping[str, Match | None]:
        """The variables and fields in scope at the call, with their declared types if written."""
        return Variables(self._input, self._invocation.strings)

    @property
    def package(self) -> str:
        """The calling file's, or `""` if it has none."""
        return self._caller.package()

    @property
    def release(self) -> int:
        """The Java release that the output is for."""
        return self._caller.environment.release

    @property
    def layout(self) -> str:
        """`lines` or `pretty`. Only comments should depend on it: both layouts have the same tokens."""
        return self._caller.environment.layout

    def resolve(self, name: Match | Sequence[Match] | str | JavaType) -> JavaType | None:
        """The type that a name means at the call, or None if it means none."""
        return name if isinstance(name, JavaType) else ask(self._invocation, self._site, "resolve", name)

    def type_of(
        self, expression: Match | Sequence[Match] | str, *, in_place: bool = False
    ) -> JavaType | None:
        """An expression's static type, or None if it has none that javac can tell.

        With `in_place`, it is the type that the expression would have as the call's result.
        """
        return ask(self._invocation, self._site, "type_of", expression, in_place=bool(in_place))

    @property
    def expected_type(self) -> JavaType | None:
        """The type that the call's place wants, or None if it wants none, or one of several."""
        return ask(self._invocation, self._site, "expected_type")

    def error(self, message: str, at: Place = None) -> NoReturn:
        """Refuses the call. The error points at `at`, or else at the call."""
        raise MacroError(Diagnostic(str(message), self._location(at)))

    def warn(self, message: str, at: Place = None) -> None:
        self._caller.uses.warnings[Diagnostic(str(message), self._location(at), (), "warning")] = None

    def _location(self, at: Place) -> Location:
        if isinstance(at, Location):
            return at
        match = at if isinstance(at, Match) else next(iter(at or ()), None)
        origin = cursor_of(match).origin if match else None
        return match.location if match and origin and (origin.written or origin.call) else self._call.location

    def made_for(self, origin: Match | Sequence[Match], code: Match | str) -> Match:
        """The same code, whose generated text is traced to the user's `origin` and not to the call."""
        cause = cursor_of(one_match(origin, "`ctx.made_for`")).tree.first_piece()
        cause = place_of(cause) if cause[0].written or cause[0].call else self._call.place
        if not isinstance(code, str):
            tree = cursor_of(one_match(code, "`ctx.made_for`")).tree
        elif cast(Macro, self._call.macro).parent in FILE_RULES:  # its result is parsed as a whole
            tree = unparsed([code_piece(code, self._call)])
        else:
            tree, self._caller.needs.unchecked = self._invocation.code_of(code, ""), True
        return new_root(with_cause(tree, self._call, cause))

    def fresh(self, prefix: str = "tmp") -> str:
        """A name that nothing else in the file has."""
        if not is_name(f"{prefix}$"):
            raise ValueError(f"`{prefix}` cannot begin a Java name")
        return self._caller.needs.fresh.make(str(prefix))

    def read(self, path: str | os.PathLike[str], *, binary: bool = False) -> Any:
        """A file's text, or with `binary` its bytes; the output is made again when the file changes.

        The path is relative to the calling file. Raises FileNotFoundError, which a body may catch:
        the output is then made again when the file appears.
        """
        environment, folder = self._caller.environment, os.path.split(self._caller.text.path)[0]
        target, dependency = _joined(folder, os.fspath(path))
        self._caller.uses.dependencies[dependency] = ""
        if not os.path.isfile(dependency.name):  # noqa: PTH113
            raise FileNotFoundError(f"there is no file {dependency.name}")
        data = read_file(target, environment.search.overlay)
        self._caller.uses.dependencies[dependency] = digest(data)
        return data if binary else decode(data, environment.charset, str(target))

    def enclosing(self, rule: SpecLike) -> Match | None:
        """The nearest match around the call that fits, with its calls as they were written.

        A declaration counts as being around its modifiers.
        """
        test = test_of(rule)
        return next((match_of(each) for each in _around(self._input) if test(each)), None)

    def add_import(self, name: str | Match) -> None:
        """Imports a name such as `java.util.List`, `java.util.*` or `static java.lang.Math.max`."""
        words = str(name).split()
        *qualifier, last = words[-1].split(".") if words else [""]
        valid = qualifier and all(map(is_name, qualifier)) and (last == "*" or is_name(last))
        if not valid or words[:-1] not in ([], ["static"]):
            raise ValueError(f"`{name}` cannot be imported; give a name such as java.util.List")
        self._caller.needs.imports.setdefault(Import.of(" ".join(words)), self._call)

    def add_member(self, member: Code) -> None:
        """Adds to the enclosing type. A member that is the same as one already added is left out."""
        nearest = next((each for each in _around(self._input) if each.rule not in _MODIFIERS), None)
        is_modifier = (self._input.above() or self._input).rule in _MODIFIERS
        own = is_modifier and nearest is not None and nearest.rule in TYPE_DECLARATIONS
        self._invocation.requests.append(Request("own member" if own else "member", member))

    def add_before(self, statement: Code) -> None:
        """Adds before the statement that holds the call."""
        self._invocation.requests.append(Request("before", statement))

    def add_after(self, statement: Code) -> None:
        """Adds after the statement that holds the call."""
        self._invocation.requests.append(Request("after", statement))

    def add_file(self, qualified_name: str | Match, unit: Match | str) -> None:
        """Writes a `compilationUnit` as the source file of a type such as `a.b.Made`."""
        if not all(map(is_name, str(qualified_name).split("."))):
            self.error(f"cannot add a file for `{qualified_name}`: that is not a type's qualified name")
        self._invocation.requests.append(
            Request("file", unit, str(qualified_name).replace(".", "/") + ".java")
        )


@lru_cache(maxsize=256)
def _joined(folder: str, path: str) -> tuple[Path, Dependency]:
    """All the sources of a folder may look for the same settings, and a `Path` is slow to make."""
    return (target := Path(folder, path)), Dependency("read", str(target))


def _around(cursor: Cursor) -> Iterator[Cursor]:
    for above in cursor.ancestors():
        if cursor.rule == "modifier" and above.rule in HOLDERS:
            yield above.children()[-1]
        yield (cursor := above)


class _Current:
    """Stands for the context of whichever call is being expanded."""

    def __getattribute__(self, name: str) -> Any:
        invocation = INVOCATION.get()
        if name.startswith("__"):
            return object.__getattribute__(self, name)
        if invocation is None or invocation.site is None:
            raise RuntimeError("`ctx` exists only while a macro's body runs")
        return getattr(Context(invocation, invocation.site), name)


ctx = cast(Context, _Current())
