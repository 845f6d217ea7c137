"""Warns where a `?.` chain stands in a place that cannot take its null, or that treats a box differently."""

from macrojava import Match, ctx

from ..asking import accepts, asked_type
from ..callees import callee_of, is_printing, overloads
from ..expressions import is_primitive, type_of, written_type
from ..rules import Place
from ..targets import outermost_choice, written_target
from ..type_names import BOXES, boxed, primitive_of, simple_name, widens

_OPERATORS = (
    "unaryExpression", "multiplicativeExpression", "shiftExpression", "bitwiseAndExpression",
    "bitwiseOrExpression", "bitwiseExclusiveOrExpression", "conditionalAndExpression",
    "conditionalOrExpression",
)  # fmt: skip
_CONDITIONS = ("ifStatement", "whileStatement", "doWhileStatement", "forStatement", "Unless", "Until")
#: The overloads of these all do the same with a number and with its box.
_INDIFFERENT = ("print", "println", "append", "valueOf", "assertEquals", "assertNotEquals", "assertThat")


def check_place(chain: Match, plain: Match, around: list[Place]) -> None:
    """`plain` is the chain without its `?`."""
    if around[0].kind == "OrElse" and around[0].position == 0:
        return
    if _is_unboxed(plain, around):
        _warn_of_null(chain)
    elif around[0].kind == "arguments":
        _check_argument(chain, plain, around)


def _warn_of_null(chain: Match) -> None:
    ctx.warn(
        f"`{chain}` may be null, which throws where it is unboxed; give it a fallback with `??`", at=chain
    )


def _is_unboxed(plain: Match, around: list[Place]) -> bool:
    place = around[0]
    parts, position = place.parent.children(), place.position or 0
    match place.kind:
        case "additiveExpression":
            return str(parts[1]) == "-" or _adds_numbers(plain, parts[2 - position])
        case "assignment" if position and str(parts[1]) != "=":
            return str(parts[1]) != "+=" or _adds_numbers(plain, parts[0])
        case "conditionalExpression" if position == 0 or is_primitive(parts[3 - position]):
            return position == 0 or primitive_of(type_of(plain)) is not None
        case "assertion":
            return position == 0
        case "squareExpr":
            return not any(each.kind == "Index" for each in around[1:3])
    # A fallback that is a primitive is the usual cure, but only for the operands before it.
    choices = around[: len(around) - len(outermost_choice(around))]
    is_covered = any(each.kind == "OrElse" and each.position == 0 for each in choices)
    return place.kind in (*_OPERATORS, *_CONDITIONS) or (not is_covered and written_target(around) in BOXES)


def _adds_numbers(plain: Match, other: Match) -> bool:
    if simple_name(written_type(other)) == "String":
        return False
    return all(primitive_of(type_of(each)) for each in (other, plain))


def _check_argument(chain: Match, plain: Match, around: list[Place]) -> None:
    callee, index, count = callee_of(around[1:]), around[0].position, len(around[0].parent.children())
    if (
        not callee
        or index is None
        or is_printing(callee)
        or callee.name in _INDIFFERENT
        or "$" in callee.name
    ):
        return
    fitting = [each for each in overloads(callee) if len(each.parameters) == count and not each.variadic]
    parameters = [each.parameters[index] for each in fitting if each.first_default is None]
    primitives = [each.type for each in parameters if each.type in BOXES]
    if not primitives:
        return
    result = asked_type(plain) if len(primitives) < len(parameters) else None
    if len(primitives) == len(parameters):
        _warn_of_null(chain)
    elif result and primitive_of(str(result)):
        box = ctx.resolve(boxed(str(result)))
        references = [each for each in parameters if each.type not in BOXES]
        taken = [
            each.type
            for each in references
            if each.is_inferred or accepts(each.asked or ctx.resolve(str(each.type)), box)
        ]
        if not taken:
            _warn_of_null(chain)
        elif str(result) in BOXES and any(widens(str(result), str(each)) for each in primitives):
            ctx.warn(
                f"`{chain}` is boxed, so this calls the `{callee}` that takes {simple_name(taken[0])}, "
                f"not the one that takes {primitives[0]}; give it a fallback with `??`, or cast it",
                at=chain,
            )
