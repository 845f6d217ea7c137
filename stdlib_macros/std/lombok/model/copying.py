"""What the members that are generated for a variable take over from its annotations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..java.text import braced
from ..requests.config import Config
from ..requests.reading import Annotations
from .generated import Parameter
from .libraries import COPYABLE, NON_NULL
from .written import Variable

_REPEATED_WARNINGS = ('"rawtypes"', '"deprecation"', '"removal"', '"exports"')
_SUPPRESS, _DEPRECATED = ["java.lang.SuppressWarnings"], ["java.lang.Deprecated"]


def is_non_null(field: Variable) -> bool:
    return "NonNull" in field.annotations or bool(field.annotations.among(NON_NULL))


def copyable(variable: Variable, config: Config) -> list[str]:
    """What goes on each getter of it, and on each parameter for it."""
    configured = [name.replace("$", ".") for name in config.items("copyableAnnotations")]
    return variable.annotations.texts(COPYABLE.union(configured) if configured else COPYABLE)


def parameter_for(variable: Variable, name: str, config: Config, first: Sequence[str] = ()) -> Parameter:
    return Parameter(variable.type.text, name, [*first, *copyable(variable, config)])


def deprecation(variable: Variable, given: Annotations | None = None) -> list[str]:
    """Without options: with `forRemoval`, callers would get another warning than Lombok gives them.

    `given` are the annotations that the member has from `onMethod`, which must not be repeated.
    """
    if not variable.is_deprecated or (given and given.among(_DEPRECATED)):
        return []
    return [f"@{variable.annotations.scope.lang('Deprecated')}"]


def suppression(variables: Iterable[Variable], given: Annotations | None = None) -> list[str]:
    """A member that repeats the variables' types must not bring back the warnings that they suppress."""
    warnings = {
        literal.string(): variable.annotations.scope.lang("SuppressWarnings")
        for variable in variables
        for view in variable.annotations.among(_SUPPRESS)
        for literal in view.match.all("stringLiteral")
        if literal.string() in _REPEATED_WARNINGS
    }
    if given and given.among(_SUPPRESS):
        return []
    return [f"@{name}({braced(warnings)})" for name in set(warnings.values())]
