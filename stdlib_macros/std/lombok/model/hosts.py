"""A file's declarations as Lombok sees them: what is written, and what has been generated so far."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from macrojava import AnnotationView, Match, MethodView, TypeView, VariableView

from ..java.edits import Edits
from ..java.names import Scope
from ..java.syntax import PRIMITIVES, angled, below, rule_of, spaced, spelled, type_body
from ..requests.annotations import Annotations, plain
from ..requests.catalogue import TYPES
from ..requests.config import Config


@dataclass
class File:
    #: Set once the file is known to use Lombok: no other file reads, or depends on, `lombok.config`.
    config: Config = field(init=False)
    edits: Edits = field(default_factory=Edits)
    #: Lombok's annotations that some feature has accepted where they stand.
    placed: set[Match] = field(default_factory=set)
    #: Of each match that the walk has reached.
    parents: dict[Match, Match] = field(default_factory=dict)

    def annotations(self, views: Sequence[AnnotationView], scope: Scope) -> Annotations:
        return Annotations(views, scope, self.placed)


class Type:
    """A written type."""

    def __init__(self, match: Match, scope: Scope) -> None:
        self.match, self.text = match, plain(match, scope)
        annotations = match.all("annotation") if "@" in match.string() else []
        #: Without any annotation or white space.
        self.bare = "".join((match.replace(annotations, []) if annotations else match).string().split())
        #: Whether it has Lombok's `@NonNull` on itself, as in `java.lang.@NonNull String`.
        self.non_null = any(
            scope.resolve(AnnotationView(each).name, TYPES) == "lombok.NonNull"
            for each in (_own_annotations(match) if annotations else ())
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
    """Not those of its type arguments or its elements."""
    while rule_of(type) in ("type", "referenceType"):
        type = type.children()[-1]
    return below(below(type, "square")[0] if rule_of(type) == "arrayType" else type, "annotation")


class Variable:
    """A field, a record component or a parameter."""

    def __init__(self, view: VariableView, file: File, scope: Scope) -> None:
        self.view, self.name = view, spelled(view.name)
        self.type = Type(view.type, scope)
        self.annotations = file.annotations(view.annotations, scope)
        #: With those that are implied, and those that features have added.
        self.modifiers = set(view.modifiers)
        if rule_of(view.match) == "recordComponent":
            self.modifiers |= {"private", "final"}
        self.initialized = view.initializer is not None
        #: The call that gives its `@Builder.Default` value.
        self.default = ""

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


class Signature(NamedTuple):
    """A method. A constructor has the name `new`."""

    name: str
    parameters: int
    variadic: bool = False
    result: Type | None = None
    is_static: bool = False
    generated: bool = True

    def takes(self, count: int | None) -> bool:
        return count in (None, self.parameters) or (self.variadic and (count or 0) >= self.parameters - 1)


class Members:
    """A class that members are added to. By itself, one that is generated whole."""

    def __init__(self, header: str = "") -> None:
        self._header = header
        self.signatures: list[Signature] = []
        self.field_names: set[str] = set()
        self.added_fields: list[str] = []
        self.added: list[str | Members] = []

    def find(self, name: str, count: int | None = None, *, any_case: bool = False) -> Signature | None:
        """A method that can take so many arguments."""
        named = (
            each
            for each in self.signatures
            if each.name == name or (any_case and each.name.lower() == name.lower())
        )
        return next((each for each in named if each.takes(count)), None)

    def add(self, signature: Signature, code: str) -> None:
        self.signatures.append(signature)
        self.added.append(code)

    def add_missing(self, name: str, count: int, code: str) -> None:
        if not self.find(name, count):
            self.add(Signature(name, count), code)

    def add_field(self, name: str, code: str) -> None:
        if name not in self.field_names:
            self.field_names.add(name)
            self.added_fields.append(code)

    def __str__(self) -> str:
        return type_body(self._header, [*self.added_fields, *map(str, self.added)])


class Host(Members):
    """A written type.

    `holder` has its modifiers, `around` is the scope that it is declared in, and `outer` is the type
    that it is a member of. An anonymous class has no Host, so its members' Hosts have no `outer`.
    """

    def __init__(self, holder: Match, file: File, around: Scope, outer: Host | None) -> None:
        super().__init__()
        self.holder, self.file, self.outer = holder, file, outer
        self.view = view = TypeView(holder)
        self.name, self.kind = view.name.string(), view.kind
        self.annotations = file.annotations(view.annotations, around)
        self.modifiers = set(view.modifiers)
        self.type_names = [below(each, "identifier")[0].string() for each in view.type_parameters]
        self.scope = around.with_types([self.name, *self.type_names, *(str(t.name) for t in view.types)])
        self.lang = self.scope.lang
        self.type_parameters = [plain(each, self.scope) for each in view.type_parameters]
        self.fields = [Variable(each, file, self.scope) for each in view.fields]
        self.field_names = {each.name for each in self.fields}
        #: The generated classes in it, by name.
        self.builders: dict[str, Members] = {}
        for method in (*view.methods, *view.constructors):
            if not file.annotations(method.annotations, self.scope).get("Tolerate"):
                self.signatures.append(self._signature(method))

    def _signature(self, method: MethodView) -> Signature:
        parameters, result = method.parameters, method.type
        return Signature(
            spelled(method.name) if result else "new",
            len(parameters),
            any(each.variadic for each in parameters),
            Type(result, self.scope) if result else None,
            "static" in method.modifiers,
            generated=False,
        )

    @cached_property
    def types(self) -> dict[str, Host]:
        """The member types."""
        holders = {each.children()[-1]: each for each in self.members if not each.empty()}
        return {
            str(each.name): Host(holders[each.match], self.file, self.scope, self) for each in self.view.types
        }

    @cached_property
    def members(self) -> list[Match]:
        """The `classMemberDeclaration`s, also those that a macro has given several at a time."""
        found, stack = [], below(self.view.body, "classMemberDeclaration")[::-1]
        while stack:
            inner = below(member := stack.pop(), "classMemberDeclaration")
            stack += reversed(inner)
            found += [member] * (not inner)
        return found

    @property
    def config(self) -> Config:
        return self.file.config

    @property
    def path(self) -> str:
        """The names of the types that it is a member of, and its own."""
        return f"{self.outer.path}.{self.name}" if self.outer else self.name

    @property
    def is_inner(self) -> bool:
        """Whether it is a member class whose instances have an outer instance."""
        in_class = self.outer is not None and self.outer.kind not in ("interface", "annotation")
        return in_class and self.kind == "class" and "static" not in self.modifiers

    @property
    def is_local(self) -> bool:
        return rule_of(self.holder) == "localClassDeclaration"

    @property
    def reference(self) -> str:
        """Its name inside its own body, where a supertype's member type could hide the simple one."""
        inherits = self.view.superclass or self.view.interfaces
        return self.path if inherits and not self.is_inner else self.name

    @property
    def type(self) -> str:
        return self.reference + angled(self.type_names)

    @property
    def wildcard_type(self) -> str:
        """Its type with a `?` for each type parameter, those of its outer instances too."""
        own = self.reference + angled("?" * len(self.type_names))
        around = self.outer.wildcard_type if self.outer and self.is_inner else ""
        return f"{around}.{own}" if "?" in around else own

    @property
    def extends(self) -> bool:
        """Whether it has a superclass other than Object."""
        superclass = self.view.superclass
        return superclass is not None and superclass.string() not in ("Object", "java.lang.Object")

    def holder_of(self, variable: Variable) -> Match:
        return self.file.parents[variable.view.match]

    def finish(self) -> None:
        """Fields go first, where the written initializers can use them, and all else last."""
        body, edits = self.view.body, self.file.edits
        fields, others = self.added_fields, spaced([str(each) for each in self.added])
        if (
            self.kind == "enum"
            and (fields or others)
            and body.parse_as('"{" (enumConstant +/ ",")? ","? "}"')
        ):
            fields, others = [], [";", *spaced(fields), *others]
        if fields:
            edits.add_first(body, *fields)
        if others:
            edits.add_last(body, "\n".join(others))
