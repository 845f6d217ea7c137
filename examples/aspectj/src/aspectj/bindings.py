"""Finds which of a join point's values a pointcut binds to which name."""

from collections.abc import Sequence

from aspectj.places import TYPES, members_of

from macrojava import Match, Spec, VariableView, ctx, rule, string

#: "this", "target", or an argument's position; a negative one counts from the end.
Role = str | int

_STEPS = (
    rule("preIncrementExpression")
    | "preDecrementExpression"
    | "postIncrementExpression"
    | "postDecrementExpression"
)


def names_of(parameters: Sequence[Match]) -> list[str]:
    return [str(VariableView(each).name) for each in parameters]


def passes_on(values: Sequence[Match], advice: Match) -> bool:
    """Whether `proceed` gets the advice's own parameters, which nothing may have changed or hidden."""
    names, body = names_of(advice.get_captures("parameters")), advice.get_captures("body")[0]
    return list(map(str, values)) == names and not any(body.has(_changes(name)) for name in names)


def _changes(name: str) -> Spec:
    changing = rule("assignment") | "variableDeclaratorId" | "lambdaParameters" | _STEPS
    return changing & (lambda match: match.children()[0].has(string(name)))


def roles(pointcut: Match, visiting: tuple[str, ...] = ()) -> dict[str, Role]:
    """The role of each name. A value from a `cflow` has none: it belongs to another join point."""
    found: dict[str, Role] = {}
    for part in pointcut.all(rule("Designator") | rule("Reference")):
        if str(part.expression()) == "Reference":
            found |= _through(part, visiting)
        elif part.starts_with("Binding"):
            role, names = str(part.child().get_captures("role")), _arguments(part)
            found |= _positions(names) if role == "args" else dict.fromkeys(names, role)
    return found


def _arguments(part: Match) -> list[str]:
    holder = part.first("Arguments")
    return [str(each) for each in (holder.get_captures("items") if holder else part.all("Argument"))]


def _positions(names: list[str]) -> dict[str, Role]:
    gap = names.index("..") if ".." in names else len(names)
    return {name: index if index < gap else index - len(names) for index, name in enumerate(names)}


def _through(reference: Match, visiting: tuple[str, ...]) -> dict[str, Role]:
    """The roles that a named pointcut gives its parameters, under the names passed for them."""
    name, passed = str(reference.get_captures("name")), _arguments(reference)
    if not passed:
        return {}
    if name in visiting:
        ctx.error(f"the pointcut `{name}` refers to itself", at=reference)
    owner = (
        None
        if reference.get_captures("owner")
        else ctx.enclosing(TYPES & (lambda each: bool(_declared(each, name))))
    )
    declared = _declared(owner, name) if owner else None
    if not declared or not declared.get_captures("pointcut"):
        ctx.error(
            f"to proceed with other values, annotation style must know what `{name}` binds; "
            "declare that pointcut in this aspect",
            at=reference,
        )
    inner = roles(declared.get_captures("pointcut")[0], (*visiting, name))
    own = names_of(declared.get_captures("parameters"))
    return {outer: inner[each] for outer, each in zip(passed, own, strict=False) if each in inner}


def _declared(owner: Match, name: str) -> Match | None:
    pointcuts = (
        each.first("NamedPointcut") for each in members_of(owner) if each.starts_with("NamedPointcut")
    )
    return next((each for each in pointcuts if each and str(each.get_captures("name")) == name), None)
