"""Finds a `super.f()` that leaves out a default inside an override of `f`, and so calls itself."""

from macrojava import Match, MethodView, TypeView, ctx, rule

from ..asking import asked_name
from ..declarations import declared_type
from ..rules import TYPE_BODIES, kind, places


def warn_of_recursion(call: Match) -> None:
    *_, name, arguments = call.child().children()
    method = ctx.enclosing(lambda each: kind(each) in ("methodDeclaration", *TYPE_BODIES))
    if method is None or kind(method) != "methodDeclaration" or str(MethodView(method).name) != str(name):
        return
    given, whole = len(arguments.children()), len(MethodView(method).parameters)
    if given >= whole or kind(arguments.children()[0] if given else arguments) == "NamedArguments":
        return
    around = [each.parent for each in places(call)]
    members = [each for view in _ancestors(around, str(name), call) for each in view.body.children()]
    if any(_fills_in(part, str(name), given, whole) for each in members for part in [each, *each.children()]):
        ctx.warn(
            f"`super.{name}` fills in a default and calls this override again, for ever; pass every argument"
        )


def _ancestors(around: list[Match], name: str, at: Match) -> list[TypeView]:
    """The superclasses that may declare the method, as they are written."""
    holder = next(filter(rule("classDeclaration") | "nonArrayCreator" | "enumDeclaration", around), None)
    if holder is None or kind(holder) == "enumDeclaration":
        return [TypeView(holder)] if holder else []
    superclass = (
        TypeView(holder).superclass if kind(holder) == "classDeclaration" else holder.first("classType")
    )
    if superclass is None:
        return []
    declared = declared_type(str(superclass).partition("<")[0], at)
    if declared and not declared.superclass and not declared.interfaces:
        return [declared]
    found = asked_name(str(superclass)) if _uses_the_macro() else None
    sources = [each.owner.source for each in found.methods if each.name == name] if found else []
    return list(filter(None, sources))


def _fills_in(member: Match, name: str, given: int, whole: int) -> bool:
    if kind(member) != "Defaults" or str(next(filter(rule("identifier"), member.children()))) != name:
        return False
    parts = [kind(each) for each in member.children()]
    required = parts.count("formalParameter")
    return required <= given and required + parts.count("Default") == whole


def _uses_the_macro() -> bool:
    """Under a blanket `--require`, plain Java must not start a JVM."""
    unit = ctx.enclosing("compilationUnit")
    if unit is None:
        return False
    targets = [str(each.child()) for each in unit.child().all("requireTarget")]
    return bool({"std.Parameters", "std.*"} & set(targets)) or unit.has(rule("Default") | "Named")
