"""`@EqualsAndHashCode`. Hash codes are Lombok's to the bit, since some are stored or fix a set's order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..java.syntax import PRIMITIVES, block, member, words
from ..model.hosts import Host
from ..requests.annotations import Annotation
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
    parameter = words(*(annotation.annotations("onParam") if annotation else ()), host.lang("Object"))
    override = [f"@{host.lang('Override')}"]
    equals = _equals(host, parts, calls_super, asks)
    host.add_missing("equals", 1, member(f"public boolean equals({parameter} o)", equals, override))
    if asks:
        test = f"return other instanceof {host.wildcard_type};"
        host.add_missing("canEqual", 1, member(f"protected boolean canEqual({parameter} other)", [test]))
    body = [f"int result = {'super.hashCode()' if calls_super else 1};", *_hash_steps(host, parts)]
    if annotation and annotation.constant("cacheStrategy", ("NEVER", "LAZY"), "NEVER") == "LAZY":
        host.add_field(_CACHE, f"private transient int {_CACHE};")
        body.insert(0, block(f"if (this.{_CACHE} != 0)", [f"return this.{_CACHE};"]))
        body += [
            f"result = result == 0 ? {host.lang('Integer')}.MIN_VALUE : result;",
            f"this.{_CACHE} = result;",
        ]
    host.add_missing("hashCode", 0, member("public int hashCode()", [*body, "return result;"], override))


def _equals(host: Host, parts: Sequence[Part], calls_super: bool, asks: bool) -> list[str]:
    type = host.wildcard_type
    tests = ["other.canEqual(this)"] * asks + ["super.equals(o)"] * calls_super
    tests += [_same(host, part) for part in parts]
    return [
        block("if (o == this)", ["return true;"]),
        block(f"if (!(o instanceof {type}))", ["return false;"]),
        f"{type} other = ({type}) o;" * bool(parts or asks),
        "return " + ("\n        && ".join(tests) or "true") + ";",
    ]


def _same(host: Host, part: Part) -> str:
    type, mine, theirs = part.type, part.of("this"), part.of("other")
    if type.bare in ("float", "double"):
        return f"{host.lang(PRIMITIVES[type.bare])}.compare({mine}, {theirs}) == 0"
    if type.is_primitive:
        return f"{mine} == {theirs}"
    if type.is_array:
        return f"java.util.Arrays.{'deepEquals' if type.is_deep else 'equals'}({mine}, {theirs})"
    if _hides_packages(host):
        return f"({mine} == null ? {theirs} == null : {mine}.equals({theirs}))"
    return f"java.util.Objects.equals({mine}, {theirs})"


def _hides_packages(host: Host | None) -> bool:
    """In an expression, a field called `java` comes before the package."""
    return host is not None and ("java" in host.field_names or _hides_packages(host.outer))


def _hash_steps(host: Host, parts: Sequence[Part]) -> Iterator[str]:
    declaration = host.lang("Object")
    for part in parts:
        type, term = part.type, part.of("this")
        if type.bare == "boolean":
            term = f"({term} ? {_TRUE} : {_FALSE})"
        elif type.bare in ("long", "float", "double"):
            term = f"{host.lang(PRIMITIVES[type.bare])}.hashCode({term})"
        elif type.is_array:
            term = f"java.util.Arrays.{'deepHashCode' if type.is_deep else 'hashCode'}({term})"
        elif not type.is_primitive:
            yield words(declaration, f"value = {term};")
            term, declaration = f"(value == null ? {_NULL} : value.hashCode())", ""
        yield f"result = result * {_PRIME} + {term};"
