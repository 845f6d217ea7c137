"""Questions for javac that a build can do without: with no JDK, each answer is None."""

from collections.abc import Callable, Iterator

from macrojava import JavaType, MacroError, Match, ctx


def asked_type(expression: Match | str) -> JavaType | None:
    return _if_possible(lambda: ctx.type_of(expression))


def asked_target() -> JavaType | None:
    return _if_possible(lambda: ctx.expected_type)


def asked_name(name: Match | str) -> JavaType | None:
    return _if_possible(lambda: ctx.resolve(name))


def _if_possible(question: Callable[[], JavaType | None]) -> JavaType | None:
    try:
        return question()
    except MacroError:
        return None


def accepts(wanted: JavaType | None, given: JavaType | None) -> bool:
    """Whether a parameter may take an argument, which has no type of its own if it is a lambda or null.

    It goes by erasure, since an argument such as `List.of()` infers its type arguments from the parameter.
    """
    if wanted is None or given is None:
        return wanted is None or wanted.kind != "primitive"
    if wanted.kind in ("variable", "wildcard"):
        return all(accepts(each, given) for each in wanted.supertypes)
    if wanted.element and given.element and "primitive" not in (wanted.element.kind, given.element.kind):
        return accepts(wanted.element, given.element)
    if given.kind == "primitive" or not wanted.arguments:
        return given.is_a(wanted.name if wanted.arguments else wanted)
    return any(each.name == wanted.name for each in ancestry(given))


def ancestry(type: JavaType) -> Iterator[JavaType]:
    """The type and all above it, nearest first."""
    types = [type]
    for each in types:
        yield each
        types.extend(above for above in each.supertypes if above not in types)
