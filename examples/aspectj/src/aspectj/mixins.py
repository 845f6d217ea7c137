"""Moves inter-type fields and methods into an interface that their aspect declares.

javac cannot see what the weaver adds to a type, so no other type can get members. In

    interface Named {}
    private String Named.name = "?";
    public String Named.name() { return name; }

the method becomes a default method of `Named`. The field goes to a class `Named$State`, and the weaver
gives each `Named` an object of that class, made when the `Named` is. So `name` becomes
`((Named$Stateful) this).stateOfNamed$().name`.
"""

from aspectj.places import interfaces_in

from macrojava import Match, MethodView, TypeView, ctx, literal, quote, rule, string

_INTRODUCTION = rule("InterTypeField") | "InterTypeMethod"
_PARENTS = "org.aspectj.lang.annotation.DeclareParents"
_BEFORE = "org.aspectj.lang.annotation.Before"


def with_introductions(body: Match, aspect: str) -> Match:
    """The body of the aspect of that qualified name, with each inter-type member where it belongs."""
    interfaces, introductions = interfaces_in(body), body.all(_INTRODUCTION)
    for each in introductions:
        _check(each, interfaces)
    changes: dict[Match, Match | list[Match]] = {each: [] for each in introductions}
    for name, interface in interfaces.items():
        own = [each for each in introductions if _owner(each) == name]
        if fields := list(filter(rule("InterTypeField"), own)):
            _check_uses(name, fields, body)
            changes[fields[0]] = _state_of(aspect, name, fields)
        if methods := list(filter(rule("InterTypeMethod"), own)):
            changes[TypeView(interface).body] = _with_methods(TypeView(interface), methods)
    return body.replace(changes)


def introduced_fields(aspect: Match, on: Match) -> list[str]:
    return [_name(each) for each in aspect.all("InterTypeField") if _owner(each) == str(on)]


def state(on: Match) -> Match:
    """The object that holds the fields of `this`."""
    return quote("expression", "((#0) this).#1()", f"{on}$Stateful", f"stateOf{on}$")


def _owner(introduction: Match) -> str:
    return str(introduction.get_captures("on")[0].get_captures("name"))


def _name(field: Match) -> str:
    return str(field.get_captures("variable")[0].first("identifier"))


def _words(introduction: Match) -> set[str]:
    return set(map(str, introduction.get_captures("modifiers")))


def _check(introduction: Match, interfaces: dict[str, Match]) -> None:
    on = introduction.get_captures("on")[0]
    if _owner(introduction) not in interfaces:
        ctx.error(
            f"annotation style cannot give `{on}` a member, since javac would not see it; "
            "only an interface that this aspect declares can get fields and methods",
            at=on,
        )
    own = TypeView(interfaces[_owner(introduction)]).type_parameters
    if on.get_captures("variables") or (own and rule("InterTypeField")(introduction)):
        ctx.error("annotation style cannot give members the type variables of an interface", at=on)
    if rule("InterTypeField")(introduction) and _words(introduction) & {"public", "protected", "static"}:
        ctx.error("in annotation style an interface can get only private fields of its objects", at=on)
    if rule("InterTypeMethod")(introduction):
        for word in sorted(_words(introduction) & {"synchronized", "final"}):
            ctx.error(f"in annotation style this is an interface's method, which cannot be `{word}`", at=on)


def _check_uses(interface: str, fields: list[Match], body: Match) -> None:
    for field in fields:
        for each in field.all(rule("primaryMethodInvocation") | (rule("primaryExpression") & string("this"))):
            ctx.error("in annotation style, this field's initialiser cannot use the object", at=each)
    names = {_name(each) for each in fields}

    def unreachable(access: Match) -> bool:
        """The uses by the interface's own methods have been rewritten by now."""
        *before, last = access.children()
        if (
            not before
            or not last.starts_with("fieldAccessSuffix")
            or str(last.first("identifier")) not in names
        ):
            return False
        return str(before[0]) != "this" and not before[0].ends_with(string(f".stateOf{interface}$()"))

    for each in body.all(rule("suffixedPrimaryExpression") & unreachable):
        ctx.error(f"in annotation style only `this` can use a field of `{interface}`; add a method", at=each)


def _state_of(aspect: str, name: str, fields: list[Match]) -> list[Match]:
    """A class for the fields, the mixin that gives each object one, and advice that makes it in time."""
    stateful, holder, getter = f"{name}$Stateful", f"{name}$State", f"stateOf{name}$"
    classes = literal(f"{aspect}.{name}+ && !is(InterfaceType)")
    variable = ctx.fresh("made")
    made = literal(f"initialization({aspect}.{name}+.new(..)) && this({variable})")
    declarations = [
        _member("#@0 #1 #2;", *map(each.get_captures, ("modifiers", "type", "variable"))) for each in fields
    ]
    mixin = quote("annotation", "@#0(value = #1, defaultImpl = #2.class)", _PARENTS, classes, holder)
    advice = quote("annotation", "@#0(value = #1, argNames = #2)", _BEFORE, made, literal(variable))
    return [
        _member("public interface #0 { #1 #2(); }", stateful, holder, getter),
        _member(
            "public static final class #1 implements #0 { #@3 public #1 #2() { return this; } }",
            stateful,
            holder,
            getter,
            declarations,
        ),
        _member("#0 private #1 #2;", mixin, stateful, ctx.fresh("parent")),
        _member(
            "#0 public void #1(#2 #3) { #3.#4(); }", advice, ctx.fresh("advice"), stateful, variable, getter
        ),
    ]


def _member(template: str, *values: object) -> Match:
    return quote("classMemberDeclaration", template, *values)


def _with_methods(interface: TypeView, methods: list[Match]) -> Match:
    """An inter-type method takes the place of the abstract one that it implements."""

    def signature(name: object, parameters: Match | None) -> tuple[str, ...]:
        return (str(name), *(str(each.first("type")) for each in parameters.children() if parameters))

    given = {signature(each.get_captures("name"), each.get_captures("parameters")[0]) for each in methods}
    kept = [
        member
        for member in interface.body.all("classMemberDeclaration")
        if not (
            (abstract := member.first("abstractMethodDeclaration"))
            and signature(MethodView(abstract).name, abstract.first("formalParameterList")) in given
        )
    ]
    return quote("interfaceBody", "{ #@0 #@1 }", kept, [_as_member(each) for each in methods])


def _as_member(method: Match) -> Match:
    parts = map(method.get_captures, ("modifiers", "generics", "result", "name", "parameters", "throws"))
    body = method.get_captures("body")
    needed = ["default"] if body and not _words(method) & {"private", "static"} else []
    return _member("#@6 #@0 #1 #2 #3 #4 #5 #7", *parts, needed, body or ";")
