"""`@EqualsAndHashCode`. Hash codes are Lombok's to the bit, since some are stored or fix a set's order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..bodies.non_null import null_check
from ..java.syntax import PRIMITIVES
from ..java.text import block, words
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from ..requests.annotations import Annotation
from .on_x import given_by
from .selection import Part, Selection

_PRIME, _TRUE, _FALSE, _NULL = 59, 79, 97, 43
_CACHE = "$hashCodeCache"


def add_equality(cause: Annotation, host: Host) -> None:
    selection = Selection(host, "EqualsAndHashCode")
    annotation, parts = selection.annotation, selection.parts()
    written = [name for name, count in (("equals", 1), ("hashCode", 0)) if host.find(name, count)]
    if written:
        if annotation or len(written) == 1:
            cause.warn(f"adds neither `equals` nor `hashCode`: there is already `{written[0]}`")
        return
    calls_super = selection.calls_super(cause, "warn")
    if calls_super and not host.extends:
        cause.refuse("cannot have `callSuper = true` in a class that extends only Object")
    # A subclass with more state refuses through `canEqual`, which keeps equality symmetric.
    asks = "final" not in host.modifiers or host.extends
    given, override = given_by(annotation, "onParam", host), [f"@{host.lang('Override')}"]

    def add(
        modifiers: str, name: str, parameter: str, body: list[str], marks: list[str], trait: Trait
    ) -> None:
        parameters = [Parameter(host.lang("Object"), parameter, given.texts(), takes_null=True)]
        check = null_check(parameter, host) if "NonNull" in given else ""
        host.add_missing(
            Method(cause.match, modifiers, "boolean", name, parameters, [check, *body], marks, trait)
        )

    add(
        "public", "equals", "o", list(_equals(host, parts, calls_super, asks)), override, Trait.NO_SIDE_EFFECT
    )
    if asks:
        add(
            "protected",
            "canEqual",
            "other",
            [f"return other instanceof {host.wildcard_type};"],
            [],
            Trait.PURE,
        )
    body = [f"int result = {'super.hashCode()' if calls_super else 1};", *_hash_steps(host, parts)]
    trait = Trait.NO_SIDE_EFFECT
    if annotation and annotation.is_lazy_strategy("cacheStrategy"):
        host.add_field(_CACHE, cause.match, f"private transient int {_CACHE};")
        body.insert(0, block(f"if (this.{_CACHE} != 0)", [f"return this.{_CACHE};"]))
        body += [
            f"result = result == 0 ? {host.lang_owner('Integer')}.MIN_VALUE : result;",
            f"this.{_CACHE} = result;",
        ]
        trait = Trait.PURE
    host.add_missing(
        Method(cause.match, "public", "int", "hashCode", (), [*body, "return result;"], override, trait)
    )


def _equals(host: Host, parts: Sequence[Part], calls_super: bool, asks: bool) -> Iterator[str]:
    type = host.wildcard_type
    yield block("if (o == this)", ["return true;"])
    yield _unequal_if(f"!(o instanceof {type})")
    if parts or asks:
        yield f"{type} other = ({type}) o;"
    if asks:
        yield _unequal_if("!other.canEqual(this)")
    if calls_super:
        yield _unequal_if("!super.equals(o)")
    declaration = host.lang("Object")
    for part in parts:
        mine, theirs = part.of("this"), part.of("other")
        if part.type.bare in ("float", "double"):
            yield _unequal_if(f"{host.lang_owner(PRIMITIVES[part.type.bare])}.compare({mine}, {theirs}) != 0")
        elif part.type.is_primitive:
            yield _unequal_if(f"{mine} != {theirs}")
        elif part.type.is_array:
            yield _unequal_if(
                f"!java.util.Arrays.{'deepEquals' if part.type.is_deep else 'equals'}({mine}, {theirs})"
            )
        else:  # `Objects.equals` would not ask a value whether it equals itself, and Lombok does
            yield words(declaration, f"mine = {mine};")
            yield words(declaration, f"theirs = {theirs};")
            yield _unequal_if("mine == null ? theirs != null : !mine.equals(theirs)")
            declaration = ""
    yield "return true;"


def _unequal_if(condition: str) -> str:
    return block(f"if ({condition})", ["return false;"])


def _hash_steps(host: Host, parts: Sequence[Part]) -> Iterator[str]:
    declaration = host.lang("Object")
    for part in parts:
        type, term = part.type, part.of("this")
        if type.bare == "boolean":
            term = f"({term} ? {_TRUE} : {_FALSE})"
        elif type.bare in ("long", "float", "double"):
            term = f"{host.lang_owner(PRIMITIVES[type.bare])}.hashCode({term})"
        elif type.is_array:
            term = f"java.util.Arrays.{'deepHashCode' if type.is_deep else 'hashCode'}({term})"
        elif not type.is_primitive:
            yield words(declaration, f"value = {term};")
            term, declaration = f"(value == null ? {_NULL} : value.hashCode())", ""
        yield f"result = result * {_PRIME} + {term};"
