"""Views: typed readers for the declarations that macros most often look into.

Each takes a match that is, or wraps, its kind of declaration, and raises ValueError for any other.
Names and types are matches, ready to be inserted.
"""

from __future__ import annotations

from typing import Literal

from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.trees.match import Match, one_match
from macrojava.trees.scopes import BODIES, name_of, named, parent_of
from macrojava.trees.variables import declared_type

#: These hold a declaration, and the modifiers before it.
HOLDERS = ("classMemberDeclaration", "topLevelTypeDeclaration", "localClassDeclaration")
_METHODS = (
    "methodDeclaration", "abstractMethodDeclaration", "annotationAttributeDeclaration",
    "constructorDeclaration", "compactConstructorDeclaration",
)  # fmt: skip
_DECLARATORS = ("fieldDeclaration", "localVariableDeclaration")
_VARIABLES = ("formalParameter", "ellipsisParameter", "recordComponent", "typePattern")
_ANNOTATIONS = ("markerAnnotation", "singleElementAnnotation", "normalAnnotation")
_KINDS: dict[str, Literal["class", "interface", "enum", "record", "annotation"]] = {
    "classDeclaration": "class",
    "interfaceDeclaration": "interface",
    "enumDeclaration": "enum",
    "recordDeclaration": "record",
    "annotationTypeDeclaration": "annotation",
}


def _find(match: Match, names: tuple[str, ...] | frozenset[str]) -> Match | None:
    """Down through wrappers, and past modifiers."""
    while name_of(match) not in names:
        rest = [
            child
            for child in match._visible()
            if name_of(child) != "modifier" or name_of(match) == "modifier"
        ]
        if len(rest) != 1 or name_of(match) in (*BODIES, "block", "constructorBody"):
            return None
        match = rest[0]
    return match


def _declaration(match: Match, names: tuple[str, ...] | frozenset[str], what: str) -> Match:
    if (found := _find(one_match(match, "a view"), names)) is None:
        raise ValueError(f"{match!r} is not {what}")
    return found


def _only(matches: list[Match]) -> Match | None:
    return matches[0] if matches else None


def _inside(match: Match, outer: str, *inner: str) -> list[Match]:
    return [each for holder in named(match, outer) for each in named(holder, *inner)]


class AnnotationView:
    def __init__(self, match: Match) -> None:
        self.match = _declaration(match, _ANNOTATIONS, "an annotation")

    @property
    def name(self) -> str:
        """As written: simple or qualified."""
        return ".".join(map(str, self.match.child().children()))

    @property
    def arguments(self) -> dict[str, Match]:
        """Each `elementValue` by name. One without a name is `value`."""
        pairs = {pair.child().string(): pair.children()[-1] for pair in named(self.match, "elementValuePair")}
        return dict(zip(["value"], named(self.match, "elementValue"), strict=False)) | pairs


class _Declaration:
    match: Match

    def _modifiers(self) -> list[Match]:
        holder = parent_of(self.match)
        outer = named(holder, "modifier") if holder and name_of(holder) in HOLDERS else []
        own = [
            each
            for scope in [self.match, *named(self.match, "methodDeclarationPrefix")]
            for each in named(scope, "modifier", "annotation")
        ]
        return outer + own + _inside(self.match, "variableDeclarationPrefix", "modifier")

    @property
    def modifiers(self) -> list[str]:
        """The keywords, as written: none is implied."""
        return [each.string() for each in self._modifiers() if not _find(each, _ANNOTATIONS)]

    @property
    def annotations(self) -> list[AnnotationView]:
        return [AnnotationView(each) for each in self._modifiers() if _find(each, _ANNOTATIONS)]


class VariableView(_Declaration):
    """A field, a local variable, a parameter or a record component.

    A declaration may declare several, so a field or a local is read with `VariableView.all`.
    """

    def __init__(self, match: Match) -> None:
        match = one_match(match, "a view")
        holder = parent_of(match) if name_of(match) == "variableDeclarator" else None
        self.match = holder or _declaration(match, _VARIABLES + _DECLARATORS, "a variable's declaration")
        declarators = [match] if holder else named(self.match, "variableDeclarator")
        if len(declarators) > 1:
            raise ValueError(f"{match!r} declares several variables; read it with VariableView.all")
        self._declarator = _only(declarators)
        self._id = named(self._declarator or self.match, "variableDeclaratorId", "identifier")[-1]

    @classmethod
    def all(cls, match: Match) -> list[VariableView]:
        """Each variable of a declaration, or each parameter of a `formalParameterList`."""
        found = _declaration(
            match, (*_VARIABLES, *_DECLARATORS, "formalParameterList"), "a declaration of variables"
        )
        return [
            cls(each)
            for each in named(found, "variableDeclarator", *_VARIABLES)
            or [found] * (name_of(found) in _VARIABLES)
        ]

    @property
    def name(self) -> Match:
        return self._id if name_of(self._id) == "identifier" else self._id.child()

    @property
    def type(self) -> Match:
        """With any brackets after the name; for `int... rest`, `int[]`."""
        written = named(self.match, "type") or _inside(self.match, "variableDeclarationPrefix", "type")
        return declared_type(written[0], self._id)

    @property
    def initializer(self) -> Match | None:
        return self._declarator and _only(named(self._declarator, "variableInitializer"))

    @property
    def variadic(self) -> bool:
        return name_of(self.match) == "ellipsisParameter" or (
            name_of(self.match) == "recordComponent" and "..." in self.match.string()
        )


class MethodView(_Declaration):
    """A method or a constructor."""

    def __init__(self, match: Match) -> None:
        self.match = _declaration(match, _METHODS, "a method or a constructor")
        self._header = _only(named(self.match, "methodDeclarationPrefix")) or self.match

    @property
    def name(self) -> Match:
        return named(self._header, "identifier")[0]

    @property
    def type(self) -> Match | None:
        """The result type, which may be `void`. A constructor has None."""
        result = _only(named(self._header, "result"))
        return result and (declared_type(result.child(), self._header) if result.children() else result)

    @property
    def type_parameters(self) -> list[Match]:
        return _inside(self._header, "typeParameters", "typeParameter")

    @property
    def parameters(self) -> list[VariableView]:
        return [VariableView(each) for each in _inside(self._header, "formalParameterList", *_VARIABLES)]

    @property
    def throws(self) -> list[Match]:
        return _inside(self._header, "throws", "type")

    @property
    def body(self) -> Match | None:
        """With its braces. Its children are the statements."""
        body = _only(named(self.match, "methodBody", "constructorBody"))
        return body.child() if body and name_of(body) == "methodBody" else body


class TypeView(_Declaration):
    """A class, an interface, an enum, a record or an annotation type."""

    def __init__(self, match: Match) -> None:
        self.match = _declaration(match, TYPE_DECLARATIONS, "a type's declaration")

    @property
    def kind(self) -> Literal["class", "interface", "enum", "record", "annotation"]:
        return _KINDS[name_of(self.match)]

    @property
    def name(self) -> Match:
        return named(self.match, "identifier")[0]

    @property
    def type_parameters(self) -> list[Match]:
        """Each with its bounds; `first("identifier")` is its name."""
        return _inside(self.match, "typeParameters", "typeParameter")

    @property
    def superclass(self) -> Match | None:
        return _only(_inside(self.match, "classExtends", "type"))

    @property
    def interfaces(self) -> list[Match]:
        return _inside(self.match, "classImplements", "type") + _inside(
            self.match, "interfaceExtends", "type"
        )

    @property
    def body(self) -> Match:
        return self.match.children()[-1]

    @property
    def fields(self) -> list[VariableView]:
        """A record's components come first."""
        components = [VariableView(each) for each in _inside(self.match, "recordHeader", "recordComponent")]
        return components + [
            each for member in self._members("fieldDeclaration") for each in VariableView.all(member)
        ]

    @property
    def methods(self) -> list[MethodView]:
        return [MethodView(each) for each in self._members(*_METHODS[:3])]

    @property
    def constructors(self) -> list[MethodView]:
        return [MethodView(each) for each in self._members(*_METHODS[3:])]

    @property
    def types(self) -> list[TypeView]:
        """The member types."""
        return [TypeView(each) for each in self._members(*TYPE_DECLARATIONS)]

    def _members(self, *names: str) -> list[Match]:
        found, stack = [], self.body.children()[::-1]
        while stack:
            member = stack.pop()
            found += [member] * (name_of(member) in names)
            stack += member.children()[::-1] if name_of(member) == "classMemberDeclaration" else ()
        return found


VIEWS = (AnnotationView, MethodView, TypeView, VariableView)
