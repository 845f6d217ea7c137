"""Which operands javac may convert before it evaluates the next one, as far as the file shows it.

    n + kept!{ f() }          an `Integer n` is unboxed, and an `Object n` becomes a string, before `f` runs
    g(n, kept!{ f() })        it is unboxed if `g` takes an `int`

Such an operand cannot just wait in a variable of its own type. An `int` or a `String` can. This reads
declarations and no more, and errs towards "it may be converted".
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias

from macrojava.java.hooks import INCREMENTS
from macrojava.java.platform import PLAIN_STRING_METHODS
from macrojava.macros.finishing.foreign_classes import declaration_meant, quoter_of
from macrojava.macros.finishing.hoisting.added import Key, key_of
from macrojava.names import classes, scopes, visible
from macrojava.names.expressions import bare, creator_of, suffix_of
from macrojava.names.scopes import Binding
from macrojava.names.spelling import name_of
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor

#: What may happen to an operand: it is surely taken as a `number`, or only its type can tell.
Conversion: TypeAlias = Literal["number", "by type"]

OPERATIONS = frozenset(
    {"unaryExpression", "multiplicativeExpression", "additiveExpression", "shiftExpression"}
    | {"relationalExpression", "equalityExpression", "bitwiseAndExpression", "bitwiseOrExpression"}
    | {"bitwiseExclusiveOrExpression"}
)
_PLAIN = OPERATIONS | shape.LITERALS | {*INCREMENTS, "conditionalAndExpression", "conditionalOrExpression"}
_NUMERIC = ("multiplicativeExpression", "shiftExpression", "relationalExpression", "squareExpr")
#: These take an object as it is, but may unbox.
_PASSING = ("arguments", "variableInitializer", "equalityExpression")
_BOXES = ("Boolean", "Byte", "Character", "Double", "Float", "Integer", "Long", "Short")


class _Shown(NamedTuple):
    """A `plain` value is a primitive or a string. An `object` is no box, so it is never unboxed."""

    element: Literal["plain", "object"] | None = None
    dimensions: int = 0

    @property
    def sort(self) -> Literal["plain", "object"] | None:
        return "object" if self.dimensions else self.element


class Conversions:
    """For one site. `added` are the variables that its additions declare."""

    def __init__(self, added: Mapping[Key, Binding]) -> None:
        self._added = added
        #: The `var`s whose initialisers are being read.
        self._open: set[Cursor] = set()

    def of(self, operand: Cursor, holder: Cursor) -> Conversion | None:
        """The holder of a compound assignment's variable is that assignment."""
        if holder.rule not in OPERATIONS and holder.rule not in (*_NUMERIC, *_PASSING, "assignment"):
            return None
        sort = self._shown(operand, operand).sort
        if sort == "plain" or (sort == "object" and holder.rule in _PASSING):
            return None
        is_difference = holder.rule == "additiveExpression" and holder.children()[1].text == "-"
        return "number" if is_difference or holder.rule in _NUMERIC else "by type"

    def _shown(self, expression: Cursor, place: Cursor) -> _Shown:
        """`place` is where its names are in scope: an addition is not in the text yet."""
        core, steps = bare(expression), list[Cursor]()
        while (suffix := suffix_of(core)) and suffix.rule == "squareExpr":
            core, steps = bare(core.child()), [*steps, suffix]
        element, dimensions = self._of_whole(core, place)
        return _Shown(element, dimensions - len(steps)) if dimensions >= len(steps) else _Shown()

    def _of_whole(self, core: Cursor, place: Cursor) -> _Shown:
        rule, children = core.rule, core.children()
        if rule in _PLAIN:
            return _Shown("plain")
        if rule == "identifier":
            return self._of_name(core, place)
        if rule == "primaryMethodInvocation":
            return _of_call(core, place)
        if rule == "typeCast":
            return _of_type(children[0], place)
        if rule == "assignment":
            return self._shown(children[0], place)
        if rule == "conditionalExpression":
            one, other = self._shown(children[1], place), bare(children[2])
            is_nested = other.rule == "conditionalExpression"  # a chain may be of any length
            return one if not is_nested and one == self._shown(other, place) else _Shown()
        if rule == "lambdaExpression" or (rule == "primaryExpression" and not children):
            return _Shown("object")
        if rule == "primaryExpression" and core.named("creator"):
            types = made.named("classType") if (made := creator_of(core)) else []
            return _of_class(types[0], place) if types else _Shown("object")
        return self._of_selection(core, suffix, place) if (suffix := suffix_of(core)) else _Shown()

    def _of_selection(self, core: Cursor, suffix: Cursor, place: Cursor) -> _Shown:
        receiver = bare(core.child())
        if suffix.rule in ("methodReferenceSuffix", "classLiteralSuffix", "primaryExpressionSuffix"):
            return _Shown("object")
        if suffix.rule == "methodInvocationSuffix":
            is_known = name_of(suffix.named("identifier")[0]) in PLAIN_STRING_METHODS
            is_of_string = receiver.rule == "identifier" and self._of_name(receiver, place).sort == "plain"
            return _Shown("plain" if is_known and is_of_string else None)
        if suffix.rule != "fieldAccessSuffix":
            return _Shown()
        name, body = name_of(suffix.child()), classes.body_around(place)
        if receiver.text == "this" and body and not quoter_of(body):
            return self._of_variable(visible.members_of(body).get(("variable", name, None)))
        is_length = name == "length" and receiver.rule == "identifier"
        return _Shown("plain") if is_length and self._of_name(receiver, place).dimensions else _Shown()

    def _of_name(self, name: Cursor, place: Cursor) -> _Shown:
        if added := self._added.get(key_of(name)):
            return self._of_variable(added, place)
        return self._of_variable(declaration_meant(name, "variable", place))

    def _of_variable(self, variable: Binding | None, place: Cursor | None = None) -> _Shown:
        if variable is None or variable.type is None or variable.declarator is None:
            return _Shown()
        declarator, place = variable.declarator, place or variable.name
        if variable.type.text != "var":
            element, dimensions = _of_type(variable.type, place)
            more = len(declarator.named("square")) + scopes.is_variadic(variable.name.above() or declarator)
            return _Shown(element, dimensions + more)
        values = variable.initializers
        if not values or declarator in self._open or len(self._open) > _LONGEST_CHAIN:
            return _Shown()
        self._open.add(declarator)
        shown = self._shown(values[0], place)
        self._open.remove(declarator)
        return shown


#: Of `var`s that are each made of the last. Beyond it the type counts as not shown.
_LONGEST_CHAIN = 8


def _of_call(call: Cursor, place: Cursor) -> _Shown:
    """All overloads must agree, and one that is inherited is not seen."""
    name, arguments = call.children()
    found = declaration_meant(name, "method", place)
    if found is None or (body := classes.body_around(found.name)) is None:
        return _Shown()
    headers = _headers_of(body).get(name_of(name), [])
    if classes.supertypes(body) or body.rule == "enumBody":
        is_alone = not arguments.children()
        headers = [
            each for each in headers if is_alone and not each.named("formalParameterList")[0].children()
        ]
    results = {_of_result(each) for each in headers}
    return results.pop() if len(results) == 1 else _Shown()


def _headers_of(body: Cursor) -> dict[str, list[Cursor]]:
    """Of its methods, by name. They are read once."""
    if _headers_of not in body.values:
        headers = body.values[_headers_of] = {}
        for method in (each.name for each in scopes.members(body) if each.kind == "method"):
            headers.setdefault(name_of(method), []).append(method.above())
    found: dict[str, list[Cursor]] = body.values[_headers_of]
    return found


def _of_result(header: Cursor) -> _Shown:
    (result,) = header.named("result")
    is_simple = result.children() and not header.named("square")
    return _of_type(result.child(), result) if is_simple else _Shown()


def _of_type(written: Cursor, place: Cursor) -> _Shown:
    core = written.unwrapped()
    dimensions = len(core.named("square"))
    if core.rule == "primitiveType" or core.named("primitiveType"):
        return _Shown("plain", dimensions)
    name = core if core.rule in ("classType", "identifier") else next(iter(core.named("classType")), None)
    return _Shown(_of_class(name, place).element if name else None, dimensions)


def _of_class(written: Cursor, place: Cursor) -> _Shown:
    """A type variable may stand for a box, and javac casts its values."""
    head, *rest = written.named("identifier") or [written]
    name, owner = key_of(head)
    if declared := visible.look_up(place, "type", name, (owner, None)):
        return _Shown(None if declared.kind == "type parameter" else "object")
    last = name_of(rest[-1]) if rest else name
    if last == "String" and (not rest or name == "java"):
        return _Shown("plain")
    return _Shown(None if last in _BOXES else "object")
