"""Turns `receiver.name(arguments)` into a call of a static method that takes the receiver first."""

from collections.abc import Sequence, Set
from typing import Any

from macrojava import JavaType, Match, ctx, quote

from .asking import accepts
from .rules import core, kind, suffix_of


def imported_call(receiver: Match, suffix: Match) -> Match | None:
    """By the file's `import extension` lines. `suffix` is a `methodInvocationSuffix`."""
    unit = ctx.enclosing("compilationUnit")
    lines = unit.child().all(lambda match: kind(match) == "ImportExtension") if unit else []
    classes = [found for each in lines if (found := ctx.resolve(str(each.child())))]
    *generics, name, arguments = suffix.children()
    values = arguments.children()
    if values and kind(values[0]) == "NamedArguments":
        values = values[0].children()
    type_arguments = [each for listed in generics for each in listed.children()]
    return extension_call(receiver, type_arguments, name, values, classes, real_method_wins=True)


def extension_call(
    receiver: Match,
    type_arguments: Sequence[Match],
    name: Match,
    arguments: Sequence[Match],
    classes: Sequence[JavaType],
    real_method_wins: bool,
) -> Match | None:
    """None if none of the classes has a method that fits."""
    offered = [
        (owner, each)
        for owner in classes
        for each in owner.methods
        if each.name == str(name) and "static" in each.modifiers and each.parameters and _is_visible(each)
    ]
    is_value = str(receiver) not in ("super", *(each.name for each in classes))
    own = ctx.type_of(receiver) if offered and is_value else None
    if own is None or not any(accepts(each.parameters[0].type, own) for _, each in offered):
        return None
    names = {str(each.child()) for each in arguments if kind(each) == "Named"}
    positional = [each for each in arguments if kind(each) != "Named"]
    given = [None if _is_function(each) else ctx.type_of(each) for each in positional]
    real = [each for each in own.methods if each.name == str(name) and _is_visible(each)]
    if real_method_wins and any(_fits(each, given, names) for each in real):
        return None
    fitting = [
        (owner, each) for owner, each in offered if _fits(each, [own, *given], names, is_extension=True)
    ]
    best = [
        owner
        for owner, each in fitting
        if all(
            _fits(other, [one.type for one in each.parameters]) for rival, other in fitting if rival != owner
        )
    ]
    if not fitting:
        return None
    if len(set(best)) != 1:
        owners = " and ".join(dict.fromkeys(owner.name for owner, _ in fitting))
        ctx.error(
            f"{owners} each have a `{name}` that fits; call the one that you mean by its class", at=name
        )
    # Among the overloads of one class, javac chooses.
    template = "#0.#@|<|, |>|1#2(#@||, ||3)"
    return quote("expression", template, best[0].name, list(type_arguments), name, [receiver, *arguments])


def _is_function(argument: Match) -> bool:
    """A lambda or a method reference, which has no type of its own to ask for."""
    match = core(argument)
    return kind(suffix_of(match) or match) in ("lambdaExpression", "methodReferenceSuffix")


def _is_visible(method: Any) -> bool:
    inside: str = method.owner.name.removeprefix(f"{ctx.package}.")
    if "public" in method.modifiers:
        return True
    if "private" in method.modifiers:
        return inside.partition(".")[0] == ctx.file.stem
    return "protected" in method.modifiers or inside[0].isupper()


def _fits(
    method: Any, given: Sequence[JavaType | None], names: Set[str] = frozenset(), is_extension: bool = False
) -> bool:
    """Whether it may apply. An argument with no type of its own, such as a lambda, fits any object."""
    wanted = [each.type for each in method.parameters]
    if names:  # of std.Parameters' arguments, which come after those given by position
        if not names <= {each.name for each in method.parameters[len(given) :]}:
            return False
        wanted = wanted[: len(given)]
    lists = [wanted]
    if (
        method.variadic
        and not names
        and wanted[-1]
        and len(given) >= len(wanted) - 1
        and (len(wanted) > 1 or not is_extension)
    ):
        lists.append(wanted[:-1] + [wanted[-1].element] * (len(given) - len(wanted) + 1))
    for types in lists:
        if len(types) == len(given) and all(map(accepts, types, given)):
            return not is_extension or _takes_receiver(types[0], given[0], method)
    return False


def _takes_receiver(wanted: JavaType, given: JavaType | None, method: Any) -> bool:
    """A receiver's type arguments are known: `sum(List<Integer>)` is no method of a `List<String>`."""
    is_generic = bool(method.type_parameters)
    return given is None or is_generic or not wanted.arguments or given.is_a(wanted)
