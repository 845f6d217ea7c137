"""`@NonNull`: the checks in generated members, and at the start of written ones."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from macrojava import Match, MethodView

from ..java.names import Scope
from ..java.syntax import block, member, rule_of
from ..model.copying import is_non_null
from ..model.hosts import File, Host, Variable
from ..requests.config import Config
from .statements import add_at_start, own_statements

_CHECKS = [
    re.compile(r"if\s*\(\s*([\w$]+)\s*==\s*null\s*\)\s*\{?\s*throw\b"),
    re.compile(r"assert\s*\(?\s*([\w$]+)\s*!=\s*null\s*\)?\s*[:;]"),
    re.compile(r"(?:[^=(){};]+=\s*)?(?:[\w.]+\.)?(?:requireNonNull|checkNotNull)\s*\(\s*([\w$]+)\s*[,)]"),
]


def null_check(
    name: str, config: Config, scope: Scope, complaint: str = "is marked non-null but is null"
) -> str:
    message = f'"{name} {complaint}"'
    match config.choice("nonNull.exceptionType", "NullPointerException"):
        case "jdk":
            return f"java.util.Objects.requireNonNull({name}, {message});"
        case "guava":
            return f"com.google.common.base.Preconditions.checkNotNull({name}, {message});"
        case "assertion":
            return f"assert {name} != null : {message};"
        case "illegalargumentexception":
            exception = "IllegalArgumentException"
        case _:
            exception = "NullPointerException"
    return block(f"if ({name} == null)", [f"throw new {scope.lang(exception)}({message});"])


def check_for(variable: Variable, name: str, host: Host) -> str:
    """The check of a generated parameter that stands for a variable, or nothing if it needs none."""
    needed = (is_non_null(variable) or variable.type.non_null) and not variable.type.is_primitive
    return null_check(name, host.config, host.scope) if needed else ""


def check_parameters(method: MethodView, body: Match, file: File, scope: Scope, host: Host | None) -> None:
    if rule_of(method.match) == "compactConstructorDeclaration" and host:
        variables = _components(host)
    else:
        variables = [Variable(each, file, scope) for each in method.parameters if "@" in each.match.string()]
    checked = set(_checked(own_statements(body)))
    if checks := _checks([each for each in variables if each.name not in checked], file.config, scope):
        add_at_start(body, checks, file)


def check_components(host: Host) -> None:
    """Gives a record a compact constructor for the checks, unless it has a canonical one."""
    components = _components(host)
    for constructor in host.view.constructors:
        types = [Variable(each, host.file, host.scope).type.bare for each in constructor.parameters]
        is_compact = rule_of(constructor.match) == "compactConstructorDeclaration"
        if is_compact or types == [each.type.bare for each in components]:
            return
    if checks := _checks(components, host.config, host.scope):
        host.added.append(member(f"public {host.name}", checks))


def _components(host: Host) -> list[Variable]:
    return [each for each in host.fields if not each.is_static]


def _checks(variables: Sequence[Variable], config: Config, scope: Scope) -> list[str]:
    marked = (each for each in variables if "NonNull" in each.annotations or each.type.non_null)
    return [null_check(each.name, config, scope) for each in marked if not each.type.is_primitive]


def _checked(statements: Sequence[Match]) -> Iterator[str]:
    """The names that the first statements check by hand."""
    for statement in statements:
        text = statement.string()
        if re.match(r"(try|synchronized)\b", text) and (inner := statement.first("block")):
            yield from _checked(inner.children())
        if not (found := next(filter(None, (each.match(text) for each in _CHECKS)), None)):
            return
        yield found[1]
