"""The types, variables and methods that the user wrote."""

from __future__ import annotations

import re
from functools import cached_property

from macrojava import Match, MethodView, VariableView

from ..java.names import Scope
from ..java.syntax import PRIMITIVES, below, rule_of, spelled
from ..requests.reading import is_lomboks, plain
from .file import File
from .javadoc import Javadoc

#: All that can stand between the tokens of a type that has no annotation.
_SPACING = re.compile(r"/\*.*?\*/|//[^\r\n]*|\s", re.DOTALL)


class Type:
    def __init__(self, match: Match, scope: Scope) -> None:
        self.match, self.text = match, plain(match, scope)
        annotations = match.all("annotation") if "@" in spelled(match) else []
        #: Without any annotation, comment or white space.
        self.bare = _SPACING.sub("", spelled(match.replace(annotations, []) if annotations else match))
        #: Whether it has Lombok's `@NonNull` on itself, as in `java.lang.@NonNull String`.
        self.non_null = bool(annotations) and any(
            is_lomboks(each, scope, "NonNull") for each in _own_annotations(match)
        )

    def __str__(self) -> str:
        return self.text

    @property
    def is_primitive(self) -> bool:
        return self.bare in PRIMITIVES

    @property
    def is_array(self) -> bool:
        return self.bare.endswith("]")

    @property
    def is_deep(self) -> bool:
        """For an array: whether its elements are objects."""
        return self.bare.removesuffix("[]") not in PRIMITIVES

    def shown(self, value: str) -> str:
        """An expression of this type as an operand of string concatenation."""
        function = "deepToString" if self.is_deep else "toString"
        return f"java.util.Arrays.{function}({value})" if self.is_array else value


def _own_annotations(type: Match) -> list[Match]:
    """Not those of its elements. Lombok does not look into a type that has arguments."""
    while rule_of(type) in ("type", "referenceType"):
        type = type.children()[-1]
    if rule_of(type) == "arrayType":
        return below(below(type, "square")[0], "annotation")
    return [] if rule_of(type.children()[-1]) == "typeArguments" else below(type, "annotation")


class Variable:
    """A field, a record component or a parameter. `holder` is its declaration with the modifiers."""

    def __init__(self, view: VariableView, holder: Match, file: File, scope: Scope) -> None:
        self.view, self.holder, self._file = view, holder, file
        self.origin, self.name = view.name, spelled(view.name)
        self.type = Type(view.type, scope)
        kind = rule_of(view.match)
        place = "field" if kind in ("fieldDeclaration", "recordComponent") else "parameter"
        self.annotations = file.annotations(view.annotations, scope, place)
        #: With those that are implied, and those that features have added.
        self.modifiers = set(view.modifiers)
        if kind == "recordComponent":
            self.modifiers |= {"private", "final"}
        self.initialized = view.initializer is not None
        #: The call that gives its `@Builder.Default` value.
        self.default = ""
        #: What `@Jacksonized` has added to it.
        self.jackson_marks: list[str] = []

    @property
    def is_static(self) -> bool:
        return "static" in self.modifiers

    @property
    def is_final(self) -> bool:
        return "final" in self.modifiers

    @property
    def is_ordinary(self) -> bool:
        """Whether the annotations on its type apply to it."""
        return not (self.is_static or self.name.startswith("$"))

    @property
    def is_assignable(self) -> bool:
        """Whether a constructor can take it."""
        return self.is_ordinary and not (self.is_final and self.initialized)

    @property
    def is_deprecated(self) -> bool:
        if self.annotations.among(["java.lang.Deprecated"]):
            return True
        javadoc = self._file.javadoc(self.holder) if self._file.may_deprecate_by_javadoc else None
        return javadoc is not None and javadoc.is_deprecated

    @property
    def javadoc(self) -> Javadoc | None:
        """What its accessors are to copy."""
        return self._file.javadoc(self.holder) if self._file.copies_javadoc else None


class WrittenMethod:
    """A method or a constructor. `holder` is its declaration with the modifiers."""

    def __init__(self, view: MethodView, holder: Match, file: File, scope: Scope) -> None:
        self.view, self.holder, self._file, self._scope = view, holder, file, scope
        self.name, self.is_constructor = spelled(view.name), view.type is None
        self.is_compact = rule_of(view.match) == "compactConstructorDeclaration"
        place = "constructor" if self.is_constructor else "method"
        self.annotations = file.annotations(view.annotations, scope, place)
        #: With those that features have added.
        self.modifiers = set(view.modifiers)

    @cached_property
    def parameters(self) -> list[Variable]:
        return [Variable(each, each.match, self._file, self._scope) for each in self.view.parameters]

    @cached_property
    def result(self) -> Type | None:
        return Type(self.view.type, self._scope) if self.view.type else None

    @property
    def javadoc(self) -> Javadoc | None:
        """What its builder is to copy."""
        return self._file.javadoc(self.holder) if self._file.copies_javadoc else None
