"""Views: typed readers for the declarations that macros most often look into.

Each takes a match that is, or wraps, its kind of declaration, and raises ValueError for any other.
Names and types are matches, ready to be inserted.
"""

from __future__ import annotations

from collections.abc import Container
from functools import cached_property
from typing import Literal

from macrojava.java.files import JavaFile
from macrojava.java.hooks import ANNOTATIONS, BODIES, HOLDERS, TYPE_DECLARATIONS
from macrojava.macros.authoring.match import Match, cursor_of, match_of, matches_of, one_match
from macrojava.macros.authoring.variables import declared_type
from macrojava.names.scopes import CONSTRUCTORS, METHODS, is_variadic
from macrojava.trees.cursor import Cursor

_DECLARATORS = ("fieldDeclaration", "localVariableDeclaration")
_VARIABLES = ("formalParameter", "ellipsisParameter", "recordComponent", "typePattern")
_KINDS: dict[str, Literal["class", "interface", "enum", "record", "annotation"]] = {
    "classDeclaration": "class",
    "interfaceDeclaration": "interface",
    "enumDeclaration": "enum",
    "recordDeclaration": "record",
    "annotationTypeDeclaration": "annotation",
}


def _find(cursor: Cursor, rules: Container[str]) -> Cursor | None:
    """Down through wrappers, and past modifiers."""
    while (rule := cursor.rule) not in rules:
        rest = [child for child in cursor.children() if rule == "modifier" or child.rule != "modifier"]
        if len(rest) != 1 or rule in BODIES or rule in ("block", "constructorBody"):
            return None
        cursor = rest[0]
    return cursor


def _declaration(match: Match, rules: Container[str], what: str) -> Cursor:
    if (found := _find(cursor_of(one_match(match, "a view")), rules)) is None:
        raise ValueError(f"{match!r} is not {what}")
    return found


def _only(cursors: list[Cursor]) -> Match | None:
    return match_of(cursors[0]) if cursors else None


def _inside(cursor: Cursor, outer: str, *inner: str) -> list[Cursor]:
    return [each for holder in cursor.named(outer) for each in holder.named(*inner)]


class AnnotationView:
    def __init__(self, match: Match) -> None:
        self._cursor = _declaration(match, ANNOTATIONS, "an annotation")
        self.match = match_of(self._cursor)

    @property
    def name(self) -> str:
        """As written: simple or qualified."""
        return ".".join(map(str, self.match.child().children()))

    @property
    def arguments(self) -> dict[str, Match]:
        """Each `elementValue` by name. One without a name is `value`."""
        unnamed = dict(zip(["value"], matches_of(self._cursor.named("elementValue")), strict=False))
        pairs = matches_of(self._cursor.named("elementValuePair"))
        return unnamed | {pair.child().string(): pair.children()[-1] for pair in pairs}


class _Declaration:
    def __init__(self, cursor: Cursor) -> None:
        self._cursor, self.match = cursor, match_of(cursor)

    @cached_property
    def _modifiers(self) -> list[tuple[Cursor, Cursor | None]]:
        """Each with the annotation that it is, if it is one."""
        cursor, holder = self._cursor, self._cursor.above()
        outer = holder.named("modifier") if holder and holder.rule in HOLDERS else []
        headers = [cursor, *cursor.named("methodDeclarationPrefix")]
        own = [each for header in headers for each in header.named("modifier", "annotation")]
        found = outer + own + _inside(cursor, "variableDeclarationPrefix", "modifier")
        return [(each, _find(each, ANNOTATIONS)) for each in found]

    @property
    def modifiers(self) -> list[str]:
        """The keywords that are written, with any Unicode escapes translated. None is implied."""
        words = [match_of(each).string() for each, annotation in self._modifiers if not annotation]
        return [JavaFile("", each).text for each in words]

    @property
    def annotations(self) -> list[AnnotationView]:
        return [AnnotationView(match_of(annotation)) for _, annotation in self._modifiers if annotation]


class VariableView(_Declaration):
    """A field, a local variable, a parameter or a record component.

    A declaration may declare several, so a field or a local is read with `VariableView.all`.
    """

    def __init__(self, match: Match) -> None:
        given = cursor_of(match := one_match(match, "a view"))
        holder = given.above() if given.rule == "variableDeclarator" else None
        super().__init__(holder or _declaration(match, _VARIABLES + _DECLARATORS, "a variable's declaration"))
        declarators = [given] if holder else self._cursor.named("variableDeclarator")
        if len(declarators) > 1:
            raise ValueError(f"{match!r} declares several variables; read it with VariableView.all")
        self._declarator = declarators[0] if declarators else self._cursor
        self._id = self._declarator.named("variableDeclaratorId", "identifier")[-1]

    @classmethod
    def all(cls, match: Match) -> list[VariableView]:
        """Each variable of a declaration, or each parameter of a `formalParameterList`."""
        rules = (*_VARIABLES, *_DECLARATORS, "formalParameterList")
        found = _declaration(match, rules, "a declaration of variables")
        variables = [found] if found.rule in _VARIABLES else found.named("variableDeclarator", *_VARIABLES)
        return [cls(each) for each in matches_of(variables)]

    @property
    def name(self) -> Match:
        return match_of(self._id if self._id.rule == "identifier" else self._id.child())

    @property
    def type(self) -> Match:
        """With any brackets after the name; for `int... rest`, `int[]`."""
        written = self._cursor.named("type") or _inside(self._cursor, "variableDeclarationPrefix", "type")
        return declared_type(written[0], self._id)

    @property
    def initializer(self) -> Match | None:
        return _only(self._declarator.named("variableInitializer"))

    @property
    def variadic(self) -> bool:
        return is_variadic(self._cursor)


class MethodView(_Declaration):
    """A method or a constructor."""

    def __init__(self, match: Match) -> None:
        super().__init__(_declaration(match, METHODS + CONSTRUCTORS, "a method or a constructor"))
        self._header = next(iter(self._cursor.named("methodDeclarationPrefix")), self._cursor)

    @property
    def name(self) -> Match:
        return match_of(self._header.named("identifier")[0])

    @property
    def type(self) -> Match | None:
        """The result type, which may be `void`. A constructor has None."""
        for result in self._header.named("result"):
            return declared_type(result.child(), self._header) if result.children() else match_of(result)
        return None

    @property
    def type_parameters(self) -> list[Match]:
        return matches_of(_inside(self._header, "typeParameters", "typeParameter"))

    @property
    def parameters(self) -> list[VariableView]:
        return list(map(VariableView, matches_of(_inside(self._header, "formalParameterList", *_VARIABLES))))

    @property
    def throws(self) -> list[Match]:
        return matches_of(_inside(self._header, "throws", "type"))

    @property
    def body(self) -> Match | None:
        """With its braces. Its children are the statements."""
        for body in self._cursor.named("methodBody", "constructorBody"):
            return match_of(body.child() if body.rule == "methodBody" else body)
        return None


class TypeView(_Declaration):
    """A class, an interface, an enum, a record or an annotation type."""

    def __init__(self, match: Match) -> None:
        super().__init__(_declaration(match, TYPE_DECLARATIONS, "a type's declaration"))

    @property
    def kind(self) -> Literal["class", "interface", "enum", "record", "annotation"]:
        return _KINDS[self._cursor.rule]

    @property
    def name(self) -> Match:
        return match_of(self._cursor.named("identifier")[0])

    @property
    def type_parameters(self) -> list[Match]:
        """Each with its bounds; `first("identifier")` is its name."""
        return matches_of(_inside(self._cursor, "typeParameters", "typeParameter"))

    @property
    def superclass(self) -> Match | None:
        return _only(_inside(self._cursor, "classExtends", "type"))

    @property
    def interfaces(self) -> list[Match]:
        clauses = self._cursor.named("classImplements", "interfaceExtends")
        return matches_of(each for clause in clauses for each in clause.named("type"))

    @property
    def body(self) -> Match:
        return match_of(self._cursor.children()[-1])

    @property
    def fields(self) -> list[VariableView]:
        """A record's components come first."""
        components = matches_of(_inside(self._cursor, "recordHeader", "recordComponent"))
        declared = (each for member in self._members("fieldDeclaration") for each in VariableView.all(member))
        return [*map(VariableView, components), *declared]

    @property
    def methods(self) -> list[MethodView]:
        return [MethodView(each) for each in self._members(*METHODS)]

    @property
    def constructors(self) -> list[MethodView]:
        return [MethodView(each) for each in self._members(*CONSTRUCTORS)]

    @property
    def types(self) -> list[TypeView]:
        """The member types."""
        return [TypeView(each) for each in self._members(*TYPE_DECLARATIONS)]

    def _members(self, *rules: str) -> list[Match]:
        found, stack = [], self._cursor.children()[-1].children()[::-1]
        while stack:
            member = stack.pop()
            if member.rule in rules:
                found.append(match_of(member))
            elif member.rule == "classMemberDeclaration":
                stack += member.children()[::-1]
        return found


VIEWS = (AnnotationView, MethodView, TypeView, VariableView)
