"""One file: hands what is Lombok's in it to the features, and makes their changes."""

from __future__ import annotations

from macrojava import Match, ctx

from .bodies import runtime
from .bodies.cleanup import clean_up
from .bodies.helpers import use_helper
from .declarations import generate
from .java.names import Imports, Scope
from .java.syntax import below, declared_types, name_in
from .model.file import File
from .requests.catalogue import TYPES
from .requests.usage import flag_annotation
from .typed.extensions import ask_for_extensions
from .typed.inference import infer
from .walk import Findings, Place

_BUILDER_MARKS = ("Singular", "Builder.Default", "Builder.ObtainVia")


def without_lombok(unit: Match) -> Match:
    prelude, declarations = unit.children()
    imports = Imports(prelude)
    file = File(unit, imports)
    imported_methods = _imported_methods(imports)
    top = Place(
        Scope(imports).with_types(declared_types(declarations.children())), None, bool(imported_methods)
    )
    found = Findings(file, top)
    leftovers = _imports(imports, file) + _module_directives(declarations)
    if leftovers or found.annotations or found.inferred or found.runtime_names:
        for fault in file.config.faults:
            ctx.warn(f"this line is ignored: {fault.message}", fault.location)
    elif not (file.errors or file.config.changes_every_class):
        return unit
    for host in found.hosts:
        generate(host)
    _change_statements(found, file)
    _change_calls(found, file, imported_methods)
    _check_annotations(file)
    file.errors.raise_all()
    _write(found, file, leftovers)
    for host in found.hosts:
        host.types.clear()  # each knows the type around it, and such cycles are slow to collect
    return file.changed()


def _imports(imports: Imports, file: File) -> list[Match]:
    own = [each for each in imports.all if each.is_lomboks]
    for each in own:
        with file.errors.noted():
            if not (each.on_demand or each.name in TYPES or each.name.rpartition(".")[0] in TYPES):
                ctx.error(f"`{each.name}` is not one of the types that Lombok has for programs", each.match)
    return [each.match for each in own]


def _imported_methods(imports: Imports) -> list[str]:
    """Those of the class `lombok.Lombok` that the file can call by their simple names."""
    unnamed = "lombok.Lombok" if "lombok.Lombok" in imports.on_demand else ""
    return [
        name
        for name in runtime.METHODS
        if imports.single.get(name, f"{unnamed}.{name}") == f"lombok.Lombok.{name}"
    ]


def _module_directives(declarations: Match) -> list[Match]:
    modules = below(declarations, "moduleDeclaration")
    directives = [each for module in modules for each in below(module, "moduleDirective")]
    return [
        each for each in directives if each.parse_as('"requires" ("static" | "transitive")* "lombok" ";"')
    ]


def _change_statements(found: Findings, file: File) -> None:
    for variable, place in found.locals:
        with file.errors.noted():
            if annotation := file.annotations(variable.annotations, place.scope, "local").get("Cleanup"):
                clean_up(annotation, variable.match, file, place.scope)
    for type, word, place in found.inferred:
        with file.errors.noted():
            infer(type, word, file, place.scope)


def _change_calls(found: Findings, file: File, imported_methods: list[str]) -> None:
    """A call goes to the first that wants it."""
    calls = dict(found.calls)
    for host in found.hosts:
        with file.errors.noted():
            if annotation := host.annotations.get("Helper"):
                for taken in use_helper(annotation, host, list(calls)):
                    del calls[taken]
    for call, host in calls.items():
        with file.errors.noted():
            if name_in(call) in imported_methods:
                runtime.redirect_imported(call, host)
    for call, host in found.calls_on:
        ask_for_extensions(call, host)
    for name, host in found.runtime_names:
        with file.errors.noted():
            runtime.redirect_qualified(name, host)


def _check_annotations(file: File) -> None:
    """No annotation is dropped in silence."""
    is_whole = not file.errors  # after an error, a builder may not have come to all its variables
    for annotation in file.reader:
        flag_annotation(annotation, file.config)
        with file.errors.noted():
            if annotation.entry.places and not annotation.is_placed:
                annotation.refuse_place()
            if annotation.name in _BUILDER_MARKS and is_whole and not annotation.is_used:
                annotation.warn("has no effect, because no builder takes this variable")


def _write(found: Findings, file: File, leftovers: list[Match]) -> None:
    for host in found.hosts:
        host.finish()
    for each in leftovers:
        file.edits.replace(each, [])
    for annotation in found.annotations:
        is_kept = annotation.name == "Generated"
        file.edits.replace(
            annotation.match, ctx.made_for(annotation.match, file.marks.generated()) if is_kept else []
        )
    if file.has_later_calls:
        _require_later(file)
    for declaration in file.marks.declarations():
        last = file.unit.children()[-1].children()[-1]
        file.edits.add_after(last, "", ctx.made_for(found.hosts[0].origin, declaration))


def _require_later(file: File) -> None:
    require, (prelude, declarations) = "require macro std.lombok.typed.Later:*;", file.unit.children()
    if prelude.empty():
        file.edits.rewrite(declarations, lambda new: [require, new])
    else:
        file.edits.add_after(prelude.children()[-1], require)
