"""`@Delegate`: a method for each of a field's own, which passes the call on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from macrojava import JavaType, Match, MethodView, ctx, literal

from ..java.constants import literal_value
from ..java.syntax import below, class_type, name_in
from ..java.text import angled, words
from ..members.lazy import is_lazy
from ..members.on_x import given_by
from ..model.generated import Method, Parameter
from ..model.hosts import Host
from ..model.naming import Naming
from ..model.written import Type, Variable
from ..requests.annotations import Annotation
from ..requests.errors import Errors
from .asking import known

#: A method's name, and the erasures of its parameters' types.
_Key = tuple[str, ...]

_OBJECT = "java.lang.Object"
_NEVER: frozenset[_Key] = frozenset(
    [
        (name,)
        for name in ("hashCode", "toString", "getClass", "clone", "notify", "notifyAll", "finalize", "wait")
    ]
    + [("equals", _OBJECT), ("canEqual", _OBJECT), ("wait", "long"), ("wait", "long", "int")]
)


class _Source(NamedTuple):
    """A field or a method that has `@Delegate`."""

    annotation: Annotation
    #: What follows `this.` to read it.
    access: str
    type: Type | None
    is_static: bool


def ask_for_delegates(host: Host) -> None:
    """The first step: one call for all of a class's delegates, since the first that has a method takes it."""
    entries = []
    for source in _sources(host):
        with host.file.errors.noted():
            entries.append(ctx.made_for(source.annotation.match, _entry(source, host)))
    if entries:
        host.file.has_later_calls = True
        opening = ctx.made_for(host.origin, f"$delegates! {literal(words(*host.file.marks.on_type()))}")
        host.last_words += [opening, *entries, ";"]


def _sources(host: Host) -> Iterator[_Source]:
    for field in host.fields:
        if annotation := field.annotations.get("Delegate"):
            access = _getter(field, host) if is_lazy(field) else field.name
            yield _Source(annotation, access, field.type, field.is_static)
        if annotation := given_by(field.annotations.get("Getter"), "onMethod", host).get("Delegate"):
            yield _Source(annotation, _getter(field, host), field.type, field.is_static)
    for method in host.suspect_methods:
        if annotation := method.annotations.get("Delegate"):
            result = None if method.parameters else method.result
            yield _Source(annotation, f"{method.name}()", result, "static" in method.modifiers)


def _getter(field: Variable, host: Host) -> str:
    return next((f"{name}()" for name in Naming(field, host).names("get")), field.name)


def _entry(source: _Source, host: Host) -> str:
    annotation, type = source.annotation, source.type
    if type is None or source.is_static or host.kind in ("interface", "annotation"):
        annotation.refuse("needs an instance field of a class, or an instance method that takes nothing")
    types = [each.string() for each in annotation.classes("types")]
    if not types and (class_type(type.match) is None or type.bare in host.type_names):
        annotation.refuse(f"needs a class or an interface, which `{type}` is not")
    excludes = [each.string() for each in annotation.classes("excludes")]
    return words("{", f'"this.{source.access}"', *(types or [type.text]), ";", *excludes, "}")


def delegating_methods(entries: Sequence[Match], mark: Match) -> list[Match]:
    """The second step. A method that the class has already, written or generated, is left out."""
    offered, errors = [], Errors()
    for entry in entries:
        with errors.noted():
            offered += [(entry, method) for method in _offered(entry)]
    errors.raise_all()
    taken = {*_NEVER, *_own_keys({method.name for _, method in offered})}
    made = []
    for entry, method in offered:
        if (key := _key(method)) not in taken:
            taken.add(key)
            made.append(ctx.made_for(entry, str(_passing_on(method, entry, str(literal_value(mark))))))
    return made


def _offered(entry: Match) -> list[Any]:
    def methods(capture: str) -> Iterator[Any]:
        for written in entry.get_captures(capture):
            for each in known(ctx.resolve(written), f"`{written}`", written).methods:
                if "public" in each.modifiers and "static" not in each.modifiers:
                    for part in (each, *each.parameters):
                        known(part.type, f"a type in the method `{each.name}` of `{written}`", written)
                    yield each

    excluded = set(map(_key, methods("excludes")))
    return [each for each in methods("types") if _key(each) not in excluded]


def _own_keys(names: set[str]) -> Iterator[_Key]:
    body = ctx.enclosing(lambda each: bool(below(each, "classMemberDeclaration")))
    assert body is not None
    for member in below(body, "classMemberDeclaration"):
        for view in map(MethodView, below(member, "methodDeclaration", "abstractMethodDeclaration")):
            if (name := name_in(view.match.first("methodDeclarationPrefix") or view.match)) in names:
                types = (
                    known(ctx.resolve(each.type), f"`{each.type}`", each.name) for each in view.parameters
                )
                yield (name, *map(_erasure, types))


def _key(method: Any) -> _Key:
    return (method.name, *(_erasure(each.type) for each in method.parameters))


def _erasure(type: JavaType) -> str:
    if type.element:
        return f"{_erasure(type.element)}[]"
    if type.kind in ("variable", "wildcard"):
        return next(map(_erasure, type.supertypes), _OBJECT)
    return type.name


def _passing_on(method: Any, entry: Match, mark: str) -> Method:
    parameters = [Parameter(str(each.type), each.name) for each in method.parameters]
    if method.variadic:
        parameters[-1] = parameters[-1]._replace(type=f"{method.parameters[-1].type.element}...")
    target, generics = (
        literal_value(entry.get_captures("target")[0]),
        angled(map(str, method.type_parameters)),
    )
    call = f"{target}.{generics}{method.name}({', '.join(each.name for each in parameters)});"
    body = [call if method.type.kind == "void" else f"return {call}"]
    is_deprecated = any(each.name == "java.lang.Deprecated" for each in method.annotations)
    marks = ["@java.lang.Deprecated" if is_deprecated else "", mark]
    passing = Method(entry, "public", str(method.type), method.name, parameters, body, marks)
    passing.type_parameters, passing.throws = (
        [*map(_declared, method.type_parameters)],
        [*map(str, method.throws)],
    )
    return passing


def _declared(variable: JavaType) -> str:
    bounds = [str(each) for each in variable.supertypes]
    return str(variable) if bounds in ([], [_OBJECT]) else f"{variable} extends {' & '.join(bounds)}"
