"""What the place of an expression expects of it."""

from macrojava import MethodView, VariableView

from .asking import asked_target
from .callees import callee_of, is_printing, overloads
from .expressions import written_type
from .rules import Place, kind
from .type_names import arguments_of, element_of, text_of

_OWNERS = ("methodDeclaration", "lambdaExpression")


def outermost_choice(around: list[Place]) -> list[Place]:
    """Past each `?:`, `??` and switch expression that has the call for one of its results."""
    while True:
        place = around[0]
        if place.kind == "OrElse" or (place.kind == "conditionalExpression" and place.position):
            around = around[1:]
        elif place.kind in ("yieldStatement", "switchRule"):
            switches = (
                ("switchExpression",)
                if place.kind == "yieldStatement"
                else ("switchExpression", "switchStatement")
            )
            index = next((at for at, each in enumerate(around) if each.kind in switches), 0)
            if around[index].kind != "switchExpression":
                return around
            around = around[index + 1 :]
        else:
            return around


def written_target(around: list[Place]) -> str | None:
    """The type of the variable that the call is given to, or of the method that returns it."""
    place, *outer = outermost_choice(around)
    parts = place.parent.children()
    match place.kind:
        case "variableDeclarator":
            return text_of(VariableView(place.parent).type)
        case "assignment" if place.position and str(parts[1]) == "=":
            return written_type(parts[0])
        case "typeCast":
            return str(parts[0])
        case "arrayInitializer":
            return element_of(written_target(outer))
        case "returnStatement":
            owner = next((each.parent for each in outer if each.kind in _OWNERS), None)
            return text_of(MethodView(owner).type) if owner and kind(owner) == "methodDeclaration" else None
    return None


def target(around: list[Place], writable: bool = False) -> str | None:
    """The same, also inside literals, and for the parameters and variables of other files.

    Unless it is to be `writable`, it may name type variables that mean nothing at the call.
    """
    place, *outer = outermost_choice(around)
    match place.kind:
        case "ListLiteral":
            return item_of(target(outer, writable))
        case "MapLiteral":
            types = arguments_of(target(outer, writable))
            return types[(place.position or 0) % 2] if len(types) == 2 else None
        case "arguments":
            return _parameter(place, outer, writable)
    is_direct = not any(each.kind == "OrElse" for each in around[: len(around) - len(outer)])
    may_tell = place.kind in ("assignment", "returnStatement", "lambdaBody") and is_direct
    return written_target(around) or (text_of(asked_target()) if may_tell else None)


def item_of(collection: str | None) -> str | None:
    """The type of an array's or a collection's items."""
    types = arguments_of(collection)
    return types[0] if len(types) == 1 else element_of(collection)


def _parameter(arguments: Place, outer: list[Place], writable: bool) -> str | None:
    """Only if all overloads agree, so that none is chosen but the one that javac would choose for a list."""
    callee, index, count = callee_of(outer), arguments.position, len(arguments.parent.children())
    if callee is None or index is None or is_printing(callee) or callee.name.endswith("$"):
        return None
    types = set[str | None]()
    signatures = [each for each in overloads(callee) if each.takes(count)]
    # Named arguments that leave out a default go to an overload of their own.
    is_omitting = str(arguments.parent.child()).startswith("new boolean[]")
    omitting = [each for each in signatures if each.first_default is not None]
    for each in omitting if is_omitting and omitting else signatures:
        if is_omitting or each.first_default is None:
            parameter = each.parameters[min(index, len(each.parameters) - 1)]
            is_spread = each.variadic and index >= len(each.parameters) - 1
            type = element_of(parameter.type) if is_spread else parameter.type
            types.add(None if parameter.is_inferred and (writable or element_of(type)) else type)
    return types.pop() if len(types) == 1 else None


def needs_own_type(around: list[Place]) -> bool:
    """Whether the call's type matters, and nothing around it helps Java to infer that type."""
    place = outermost_choice(around)[0]
    if place.kind == "variableDeclarator":
        return written_target(around) is None
    receivers = ("forEachStatement", "suffixedPrimaryExpression", "Slice", "Index", "ExtensionCall")
    return place.kind in receivers


def in_field_initializer(around: list[Place]) -> bool:
    """Whether the call is outside all methods, blocks and lambdas of its type."""
    return _holder(around) in ("fieldDeclaration", "enumConstant")


def is_outside_statements(around: list[Place]) -> bool:
    """Whether no statement can run before the call."""
    return _holder(around) in ("fieldDeclaration", "enumConstant", "constructorInvocation")


def _holder(around: list[Place]) -> str | None:
    holders = ("fieldDeclaration", "enumConstant", "constructorInvocation", "block", "constructorBody")
    code = ("lambdaExpression", "switchBlock")
    return next((each.kind for each in around if each.kind in (*holders, *code)), None)
