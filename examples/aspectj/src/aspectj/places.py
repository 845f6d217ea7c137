"""Finds the types around a call, and their members, as the user wrote them."""

from macrojava import Match, TypeView, ctx, rule

_NAMED = (
    rule("AspectDeclaration")
    | "classDeclaration"
    | "interfaceDeclaration"
    | "enumDeclaration"
    | "recordDeclaration"
    | "annotationTypeDeclaration"
)
#: What has members. An anonymous class is the `creator` or the `enumConstant`.
TYPES = _NAMED | "creator" | "enumConstant"


def holder() -> Match | None:
    """The type that the call is in."""
    return ctx.enclosing(TYPES)


def members_of(declaration: Match) -> list[Match]:
    return declaration.children()[-1].all("classMemberDeclaration")


def _around() -> list[Match]:
    """The named types around the call, outermost first."""
    found: list[Match] = []
    ctx.enclosing(found.append)
    return [each for each in reversed(found) if _NAMED(each)]


def _name(declaration: Match) -> str:
    return str(next(filter(rule("identifier"), declaration.children())))


def prefix(depth: int | None = None) -> str:
    """What stands before a type's name at the call: the package and the outer types, each with its dot."""
    unit = ctx.enclosing("compilationUnit")
    package = unit.first("packageDeclaration") if unit else None
    words = package.children()[-1].all("identifier") if package else []
    return "".join(f"{each}." for each in [*words, *map(_name, _around()[:depth])])


def member_types() -> list[str]:
    """The qualified names of the types that the types around the call declare, innermost first."""
    return [
        prefix(depth) + _name(each)
        for depth, outer in reversed(list(enumerate(_around(), 1)))
        for each in outer.children()[-1].all(TYPES | "block")
        if _NAMED(each)
    ]


def interfaces_in(match: Match) -> dict[str, Match]:
    return {str(TypeView(each).name): each for each in match.all("interfaceDeclaration")}


def is_interface(name: Match) -> bool:
    """Whether the file declares an interface of that name."""
    unit = ctx.enclosing("compilationUnit")
    return unit is not None and str(name) in interfaces_in(unit)
