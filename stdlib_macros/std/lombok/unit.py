"""One file: hands what is Lombok's in it to the features, and makes their changes."""

from __future__ import annotations

from macrojava import Match, MethodView, ctx

from .bodies.local_variables import clean_up, infer
from .bodies.non_null import check_parameters
from .bodies.wrappers import synchronize, throw_sneakily
from .declarations import generate
from .java.names import Imports, Scope
from .java.syntax import below
from .model.hosts import File
from .requests.catalogue import TYPES
from .requests.config import Config
from .walk import Findings, Place, declared_types

#: These may stand where they have no effect.
_ANYWHERE = ("NonNull", "Generated")
_BUILDER_MARKS = ("Singular", "Builder.Default", "Builder.ObtainVia")


def without_lombok(unit: Match) -> Match:
    prelude, declarations = unit.children()
    imports, file = Imports(prelude), File()
    found = Findings(unit, Scope(imports).with_types(declared_types(declarations.children())), file)
    leftovers = _imports(imports) + _module_directives(declarations)
    if not (leftovers or found.annotations or found.inferred):
        return unit
    file.config = Config()
    for host in found.hosts:
        generate(host)
    for method, place in found.methods:
        _change_body(method, place, file)
    for variable, place in found.locals:
        if annotation := file.annotations(variable.annotations, place.scope).get("Cleanup"):
            clean_up(annotation, variable.match, file)
    for type, modifier, place in found.inferred:
        infer(type, modifier, file, place.scope)
    for host in found.hosts:
        host.finish()
    _check_places(found, file)
    for each in (*leftovers, *(annotation.match for annotation, _ in found.annotations)):
        file.edits.replace(each, [])
    return file.edits.applied(unit, file.parents)


def _imports(imports: Imports) -> list[Match]:
    own = [each for each in imports.all if each.is_lomboks]
    for each in own:
        if each.name.split(".")[:2] == ["lombok", "Lombok"]:
            ctx.error("the class `lombok.Lombok` needs Lombok's jar; `@SneakyThrows` does not", each.match)
        if not (each.on_demand or each.name in TYPES or each.name.rpartition(".")[0] in TYPES):
            ctx.error(f"`{each.name}` is not supported by std.Lombok", each.match)
    return [each.match for each in own]


def _module_directives(declarations: Match) -> list[Match]:
    modules = below(declarations, "moduleDeclaration")
    directives = [each for module in modules for each in below(module, "moduleDirective")]
    return [
        each for each in directives if each.string().startswith("requires") and str(each.child()) == "lombok"
    ]


def _change_body(method: MethodView, place: Place, file: File) -> None:
    annotations, body = file.annotations(method.annotations, place.scope), method.body
    if body is None:
        return
    if annotation := annotations.get("SneakyThrows"):
        throw_sneakily(annotation, body, file, place.scope, place.top)
    if annotation := annotations.get("Synchronized"):
        synchronize(annotation, method, body, place.host)
    check_parameters(method, body, file, place.scope, place.host)


def _check_places(found: Findings, file: File) -> None:
    """No annotation is dropped in silence."""
    for annotation, place in found.annotations:
        if annotation.match in file.placed or annotation.name in _ANYWHERE:
            continue
        if annotation.name in _BUILDER_MARKS:
            annotation.warn("has no effect, because no builder takes this variable")
        elif place.top and not place.host:
            annotation.refuse("is not supported in an anonymous class")
        else:
            annotation.refuse_place()
