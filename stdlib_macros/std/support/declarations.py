"""What the file around a call declares. Attributes remember each answer for all the calls below it."""

from collections import defaultdict
from typing import NamedTuple, cast

from macrojava import Match, MethodView, TypeView, VariableView, inherited, rule

from .rules import TYPE_BODIES, kind
from .signatures import Signature, written_signatures

_METHODS = ("methodDeclaration", "abstractMethodDeclaration", "constructorDeclaration")
_CODE = ("methodBody", "constructorBody", "block", "fieldDeclaration")
_TYPES = ("classDeclaration", "interfaceDeclaration", "enumDeclaration", "recordDeclaration")


class Members(NamedTuple):
    """What one type declares itself."""

    #: None for an anonymous class.
    name: str | None
    #: Whether it may inherit members as well.
    has_supertypes: bool
    #: Each one's type.
    fields: dict[str, str]
    #: By name. The constructors are under "new".
    methods: dict[str, list[Signature]]


#: The members of each enclosing type, innermost first.
enclosing_members = inherited(tuple[Members, ...]())
#: The names of all the variables declared in the innermost enclosing type; None if that is no class.
class_variables = inherited(cast(frozenset[str] | None, None))
#: The `signature` of each method of the innermost enclosing type.
own_signatures = inherited(frozenset[tuple[str, ...]]())
#: The file's types, methods and constructors by name, apart from those declared inside code.
by_name = inherited(dict[str, list[MethodView | TypeView]]())


def signature(method: Match) -> tuple[str, ...]:
    view = MethodView(method)
    return str(view.name), *("".join(str(each.type).split()) for each in view.parameters)


def declared_type(name: str, at: Match) -> TypeView | None:
    """The file's one type of that name."""
    found = [each for each in by_name.of(at).get(name, ()) if isinstance(each, TypeView)]
    return found[0] if len(found) == 1 else None


def members_of(declaration: Match) -> Members:
    """Of a type's declaration, or of what creates an anonymous class."""
    view = TypeView(declaration) if kind(declaration) in _TYPES else None
    body = declaration.children()[-1]
    variables = (
        view.fields
        if view
        else [v for each in _members(body, "fieldDeclaration") for v in VariableView.all(each)]
    )
    return Members(
        str(view.name) if view else None,
        view is None or bool(view.superclass or view.interfaces),
        {str(each.name): str(each.type) for each in variables},
        written_signatures(body, view),
    )


def _members(body: Match, *rules: str) -> list[Match]:
    return [each for member in body.children() for each in member.children() if kind(each) in rules]


def _has_body(match: Match) -> bool:
    holders = (*_TYPES, "nonDiamondCreator", "diamondCreator", "enumConstant")
    return kind(match) in holders and kind(match.children()[-1]) in TYPE_BODIES


@enclosing_members.on(_has_body)
def _with_own(declaration: Match, above: tuple[Members, ...]) -> tuple[Members, ...]:
    return members_of(declaration), *above


@class_variables.on(lambda match: kind(match) in TYPE_BODIES)
def _variables_in(body: Match, above: object) -> frozenset[str] | None:
    if kind(body) != "classBody":
        return None
    declarations = body.all(rule("variableDeclaratorId") | "ellipsisParameter" | "lambdaParameters")
    return frozenset(str(name) for each in declarations for name in each.all("identifier"))


@own_signatures.on(lambda match: kind(match) in TYPE_BODIES)
def _signatures(body: Match, above: frozenset[tuple[str, ...]]) -> frozenset[tuple[str, ...]]:
    return frozenset(map(signature, _members(body, *_METHODS)))


@by_name.on("compilationUnit")
def _index(unit: Match, above: object) -> dict[str, list[MethodView | TypeView]]:
    found, stack = defaultdict[str, list[MethodView | TypeView]](list), [unit]
    while stack:
        match = stack.pop()
        if kind(match) in (*_METHODS, *_TYPES):
            view = MethodView(match) if kind(match) in _METHODS else TypeView(match)
            found[str(view.name)].append(view)
        if kind(match) not in _CODE:
            stack += match.children()
    return dict(found)
