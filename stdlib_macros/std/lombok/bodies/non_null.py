"""`@NonNull`: the checks in generated members, and at the start of written ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from macrojava import Match, ctx

from ..java.syntax import below, dotted_name, name_in, rule_of, spelled, unwrapped
from ..java.text import block
from ..model.copying import is_non_null
from ..model.generated import Method
from ..model.hosts import Host
from ..model.written import Variable, WrittenMethod
from .statements import add_at_start, own_statements

_CHECKERS = ("requireNonNull", "checkNotNull")


def null_check(name: str, host: Host, complaint: str = "is marked non-null but is null") -> str:
    message = f'"{name} {complaint}"'
    match host.config.choice("nonNull.exceptionType"):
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
    return block(f"if ({name} == null)", [f"throw new {host.lang(exception)}({message});"])


def check_for(variable: Variable, name: str, host: Host, *, asked: bool = False) -> str:
    """The check of a generated parameter that stands for a variable, or nothing if it needs none."""
    needed = asked or is_non_null(variable) or variable.type.non_null
    return null_check(name, host) if needed and not variable.type.is_primitive else ""


def check_parameters(method: WrittenMethod, host: Host) -> None:
    is_annotated = any("@" in spelled(each.match) for each in method.view.parameters)
    marked = _marked(host.components if method.is_compact else method.parameters if is_annotated else [])
    if not marked or (body := method.view.body) is None:
        return
    checked = set(_checked(own_statements(body)))
    checks = [
        ctx.made_for(each.origin, null_check(each.name, host)) for each in marked if each.name not in checked
    ]
    add_at_start(body, checks, host.file)


def check_components(host: Host) -> None:
    """Gives a record a compact constructor for the checks, unless it has a canonical one."""
    types = [each.type.bare for each in host.components]
    for constructor in host.constructors:
        if constructor.is_compact or types == [each.type.bare for each in constructor.parameters]:
            return
    if marked := _marked(host.components):
        checks = [null_check(each.name, host) for each in marked]
        host.added.append(Method(marked[0].origin, "public", "", host.name, None, checks))


def _marked(variables: Sequence[Variable]) -> list[Variable]:
    """Only Lombok's own annotation adds a check to what the user wrote."""
    marked = (each for each in variables if "NonNull" in each.annotations or each.type.non_null)
    return [each for each in marked if not each.type.is_primitive]


def _checked(statements: Sequence[Match]) -> Iterator[str]:
    """The names that the first statements check by hand."""
    for statement in map(unwrapped, statements):
        if rule_of(statement) in ("tryStatement", "tryWithResourcesStatement", "synchronizedBlock"):
            yield from _checked(below(statement, "block")[0].children())
        if (name := _checked_by(statement)) is None:
            return
        yield name


def _checked_by(statement: Match) -> str | None:
    """Only the forms that Lombok knows count: `null == x`, for one, does not."""
    parts = statement.children()
    match rule_of(statement):
        case "ifStatement":
            then = unwrapped(parts[1])
            first = unwrapped(then.child()) if rule_of(then) == "block" and not then.empty() else then
            return _compared_with_null(parts[0], "==") if rule_of(first) == "throwStatement" else None
        case "assertion":
            return _compared_with_null(parts[0], "!=")
        case "expressionStatement":
            value = unwrapped(parts[0])
            if rule_of(value) == "assignment" and spelled(value.children()[1]) == "=":
                value = unwrapped(value.children()[2])
            return _passed_to_checker(value)
    return None


def _compared_with_null(condition: Match, operator: str) -> str | None:
    comparison = unwrapped(condition, "parExpression")
    if rule_of(comparison) != "equalityExpression":
        return None
    left, sign, right = comparison.children()
    is_test = spelled(sign) == operator and rule_of(unwrapped(right)) == "nullLiteral"
    return _simple_name(left) if is_test else None


def _passed_to_checker(value: Match) -> str | None:
    call = unwrapped(value.children()[-1]) if rule_of(value) == "suffixedPrimaryExpression" else value
    if rule_of(call) not in ("primaryMethodInvocation", "methodInvocationSuffix"):
        return None
    arguments = below(call, "arguments")[0].children()
    return _simple_name(arguments[0]) if name_in(call) in _CHECKERS and arguments else None


def _simple_name(expression: Match) -> str | None:
    name = dotted_name(expression)
    return None if name is None or "." in name else name
