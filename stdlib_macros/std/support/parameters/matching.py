"""Chooses the overload that some named arguments are for, by their names."""

import re
from typing import NamedTuple, NoReturn

from macrojava import JavaType, Match, ctx

from ..asking import accepts, asked_name, asked_type
from ..callees import Callee, from_javac, in_file
from ..expressions import written_type
from ..signatures import Parameter, Signature


class Fit(NamedTuple):
    parameters: list[Parameter]
    #: The parameter of each argument, in written order.
    positions: list[int]
    #: For each parameter with a default, whether it is left out. Empty if only the last ones are.
    omitted: list[bool]
    #: Where an argument needs its parameter's type, lest javac choose an overload with other names.
    casts: frozenset[int] = frozenset()


def fit_for(callee: Callee | None, positional: list[Match], named: list[Match]) -> Fit:
    if callee is None:
        ctx.error("only the arguments of a method or a constructor can have names", at=named)
    labels = [each.get_captures("name")[0] for each in named]
    names, count = list(map(str, labels)), len(positional)
    for index, label in enumerate(labels):
        if str(label) in names[:index]:
            ctx.error(f"`{label}` is given twice", at=label)
    # Another macro may have made the overload, and then only javac knows it.
    if not (fits := _fits(signatures := in_file(callee), count, names)):
        fits = _fits(signatures := from_javac(callee) or signatures, count, names)
    if not fits:
        _explain(callee, signatures, count, labels)
    values = [*positional, *(each.get_captures("value")[0] for each in named)]
    return _chosen(callee, fits, signatures, values)


def _fits(signatures: list[Signature], count: int, names: list[str]) -> list[Fit]:
    """The overload that can leave out any defaults comes last, and one that needs no `...` first."""
    whole, short, omitting = list[Fit](), list[Fit](), list[Fit]()
    for each in signatures:
        first = each.first_default
        parameters = list(each.parameters if first is None else each.parameters[1:])
        own = [
            parameter.name if first is None else parameter.name.removesuffix("$") for parameter in parameters
        ]
        if count > len(own) or not set(names) <= set(own[count:]):
            continue
        positions = [*range(count), *map(own.index, names)]
        missing = [index for index in range(len(own)) if index not in positions]
        if first is not None:
            if min(missing, default=first) >= first:
                omitting.append(Fit(parameters, positions, [at in missing for at in range(first, len(own))]))
        elif not missing:
            whole.append(Fit(parameters, positions, []))
        elif each.variadic and missing == [len(own) - 1]:
            short.append(Fit(parameters[:-1], positions, []))
    return whole or short or omitting


def _chosen(callee: Callee, fits: list[Fit], signatures: list[Signature], values: list[Match]) -> Fit:
    if len(fits) > 1:
        fits = [each for each in fits if _accepts(each, values)] or fits
    fit, *others = fits
    if any(each[1:] != fit[1:] for each in others):
        ctx.error(f"these names fit several overloads of `{callee}`, in different orders; cast an argument")
    if others:  # they differ in types alone, so javac chooses, and no type is the parameter's for sure
        return fit._replace(parameters=[each._replace(is_inferred=True) for each in fit.parameters])
    rivals = [each for each in signatures if each.takes(len(fit.parameters)) and each.first_default is None]
    if len(rivals) < 2 or fit.omitted:
        return fit
    casts = set()
    for position, value in zip(fit.positions, values, strict=True):
        parameter = fit.parameters[position]
        if parameter.is_inferred or parameter.type is None or written_type(value) == parameter.type:
            continue
        if all(
            len(each.parameters) > position and each.parameters[position].type == parameter.type
            for each in rivals
        ):
            continue
        given, wanted = asked_type(value), _type(parameter)
        if given is None or (wanted and given != wanted and given.is_a(wanted)):
            casts.add(position)
        elif wanted and given != wanted and not given.arguments:
            ctx.error(f"`{parameter.name}` takes {wanted}, and this is {given}", at=value)
    return fit._replace(casts=frozenset(casts))


def _accepts(fit: Fit, values: list[Match]) -> bool:
    pairs = zip(fit.positions, values, strict=True)
    return all(accepts(_type(fit.parameters[position]), asked_type(value)) for position, value in pairs)


def _type(parameter: Parameter) -> JavaType | None:
    is_written = parameter.type and not parameter.asked and not parameter.is_inferred
    return asked_name(str(parameter.type)) if is_written else parameter.asked


def _explain(callee: Callee, signatures: list[Signature], count: int, labels: list[Match]) -> NoReturn:
    from difflib import get_close_matches  # only an error needs it

    if not signatures:
        ctx.resolve("java.lang.Object")  # without a JDK, this is the error that says so
        ctx.error(f"`{callee}` is not found, so its parameters' names are not known; check the class path")
    lists = [[each.name for each in one.parameters] for one in signatures if one.first_default is None]
    known = sorted({name for each in lists for name in each})
    if known and all(re.fullmatch(r"arg\d+", each) for each in known):
        ctx.error(f"`{callee}` was compiled without its parameters' names; pass these by position", at=labels)
    for label in labels:
        if str(label) not in known:
            near = get_close_matches(str(label), known, 1)
            advice = f"did you mean `{near[0]}`?" if near else f"it has {', '.join(known) or 'none'}"
            ctx.error(f"`{callee}` has no parameter `{label}`; {advice}", at=label)
    names = set(map(str, labels))
    for own in sorted(lists, key=len):
        if names <= set(own):
            for label in labels:
                if str(label) in own[:count]:
                    ctx.error(f"`{label}` is already given by its position", at=label)
            missing = ", ".join(f"`{each}`" for each in own[count:] if each not in names)
            ctx.error(f"this call of `{callee}` needs {missing} too")
    ctx.error(f"no one overload of `{callee}` has all of these parameters", at=labels)
