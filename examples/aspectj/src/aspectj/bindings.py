"""Finds which of a join point's values a pointcut binds to which name."""

from macrojava import Match, VariableView, ctx, rule

#: "this", "target", or an argument's position; a negative one counts from the end.
Role = str | int


def roles(pointcut: Match, aspect: Match, visiting: tuple[str, ...] = ()) -> dict[str, Role]:
    """The role of each name. A value from a `cflow` has none: it belongs to another join point."""
    found: dict[str, Role] = {}
    for part in pointcut.all(rule("Designator") | rule("Reference")):
        if str(part.expression()) == "Reference":
            found |= _through(part, aspect, visiting)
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


def _through(reference: Match, aspect: Match, visiting: tuple[str, ...]) -> dict[str, Role]:
    """The roles that a named pointcut gives its parameters, under the names passed for them."""
    name, passed = str(reference.get_captures("name")), _arguments(reference)
    if not passed:
        return {}
    if name in visiting:
        ctx.error(f"the pointcut `{name}` refers to itself", at=reference)
    for declared in aspect.all("NamedPointcut"):
        if str(declared.get_captures("name")) == name:
            inner = roles(declared.get_captures("pointcut")[0], aspect, (*visiting, name))
            own = [str(VariableView(each).name) for each in declared.get_captures("parameters")]
            return {outer: inner[each] for outer, each in zip(passed, own, strict=False) if each in inner}
    ctx.error(f"`proceed` must know what `{name}` binds; declare that pointcut in this aspect", at=reference)
