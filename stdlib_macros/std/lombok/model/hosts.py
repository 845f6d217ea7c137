"""A written type as Lombok sees it: its members, and those that have been generated so far."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from macrojava import Match, MethodView, TypeView, VariableView

from ..java.edits import Code
from ..java.names import Scope
from ..java.syntax import HOLDERS, TYPE_DECLARATIONS, below, class_type, dotted, name_in, rule_of, spelled
from ..java.text import angled
from ..requests.config import Config
from ..requests.reading import plain
from .file import File
from .members import GeneratedType, Members, Signature
from .written import Variable, WrittenMethod

_CONSTRUCTORS = ("constructorDeclaration", "compactConstructorDeclaration")
_METHODS = (
    "methodDeclaration",
    "abstractMethodDeclaration",
    "annotationAttributeDeclaration",
    *_CONSTRUCTORS,
)
_OBJECT = ("Object", "java.lang.Object")


class Host(Members):
    """`holder` has its modifiers and its declaration, and `scope` is where that stands.

    An anonymous class, an enum constant's body and a compact source file have no name and no `view`:
    their `holder` is their body. `around` is the nearest type whose text holds this one.
    """

    def __init__(self, holder: Match, file: File, scope: Scope, around: Host | None) -> None:
        super().__init__()
        self.holder, self.file, self.around = holder, file, around
        self.view = view = TypeView(holder) if rule_of(holder) in HOLDERS else None
        self.body, self.origin = (view.body, view.name) if view else (holder, holder)
        self.name, self.kind = (name_in(view.match), view.kind) if view else ("", "class")
        self.annotations = file.annotations(view.annotations if view else (), scope, self.kind)
        self.modifiers = set(view.modifiers if view else ())
        self.superclass = view.superclass if view else None
        type_parameters = view.type_parameters if view else []
        self.type_names = [name_in(each) for each in type_parameters]
        #: Each member with its modifiers, and without them.
        self.members = [(each, _declaration(each)) for each in _members(self.body)]
        inner = [name_in(each) for _, each in self.members if rule_of(each) in TYPE_DECLARATIONS]
        self.scope = scope.with_types([self.name, *self.type_names, *inner])
        self.lang = self.scope.lang
        self.type_parameters = [plain(each, self.scope) for each in type_parameters]
        self.fields = list(self._fields())
        self.field_names = {each.name for each in self.fields}
        self._methods = {holder: each for holder, each in self.members if rule_of(each) in _METHODS}
        self._read_methods: dict[Match, WrittenMethod] = {}
        #: The methods and constructors that may have Lombok's annotations, or a record's components.
        self.suspect_methods = [
            self._method(holder)
            for holder, each in self._methods.items()
            if file.suspicion.falls_on(holder) or rule_of(each) == "compactConstructorDeclaration"
        ]
        #: What goes after all its members.
        self.last_words: list[Code] = []
        self._generated_types: dict[str, GeneratedType] = {}

    def _fields(self) -> Iterator[Variable]:
        for header in below(self.view.match, "recordHeader") if self.view else ():
            for each in below(header, "recordComponent"):
                yield Variable(VariableView(each), each, self.file, self.scope)
        for member, declaration in self.members:
            for view in VariableView.all(declaration) if rule_of(declaration) == "fieldDeclaration" else ():
                yield Variable(view, member, self.file, self.scope)

    def _method(self, holder: Match) -> WrittenMethod:
        """Most of a class's methods are never asked about, so each is read when it is."""
        if holder not in self._read_methods:
            view = MethodView(self._methods[holder])
            self._read_methods[holder] = WrittenMethod(view, holder, self.file, self.scope)
        return self._read_methods[holder]

    @property
    def methods(self) -> list[WrittenMethod]:
        """With the constructors."""
        return list(map(self._method, self._methods))

    @cached_property
    def _method_names(self) -> dict[Match, str]:
        """As in a `Signature`, and in lower case."""
        return {
            holder: "new" if rule_of(each) in _CONSTRUCTORS else spelled(MethodView(each).name).lower()
            for holder, each in self._methods.items()
        }

    def signatures(self, *names: str) -> list[Signature]:
        wanted = set(map(str.lower, names))
        written = (self._method(holder) for holder, name in self._method_names.items() if name in wanted)
        own = [_signature(each) for each in written if "Tolerate" not in each.annotations]
        return own + super().signatures(*names)

    @cached_property
    def types(self) -> dict[str, Host]:
        """The written member types."""
        return {
            name_in(declaration): Host(member, self.file, self.scope, self)
            for member, declaration in self.members
            if rule_of(declaration) in TYPE_DECLARATIONS
        }

    def member_type(self, name: str, origin: Match, header: str) -> Host | GeneratedType:
        """The written type of that name, or else a generated one with this header."""
        if name not in self.types and name not in self._generated_types:
            self._generated_types[name] = GeneratedType(origin, header)
            self.added.append(self._generated_types[name])
        return self.types.get(name) or self._generated_types[name]

    @property
    def constructors(self) -> list[WrittenMethod]:
        return [
            self._method(holder) for holder, each in self._methods.items() if rule_of(each) in _CONSTRUCTORS
        ]

    @property
    def components(self) -> list[Variable]:
        """Of a record."""
        return [each for each in self.fields if not each.is_static]

    @property
    def config(self) -> Config:
        return self.file.config

    @property
    def outer(self) -> Host | None:
        """The type that it is a member of."""
        return self.around if rule_of(self.holder) == "classMemberDeclaration" else None

    @property
    def enclosing(self) -> list[Host]:
        """Itself, and then each type around it."""
        return [self, *self.around.enclosing] if self.around else [self]

    @property
    def path(self) -> str:
        """The names of the types that it is a member of, and its own."""
        return f"{self.outer.path}.{self.name}" if self.outer and self.outer.name else self.name

    @property
    def is_inner(self) -> bool:
        """Whether it is a member class whose instances have an outer instance."""
        in_class = self.outer is not None and self.outer.kind not in ("interface", "annotation")
        return in_class and self.kind == "class" and "static" not in self.modifiers

    @property
    def is_local(self) -> bool:
        return rule_of(self.holder) == "localClassDeclaration"

    @property
    def inherits(self) -> bool:
        """Whether it may have members that this file does not show."""
        return self.view is None or bool(self.superclass or self.view.interfaces)

    @property
    def reference(self) -> str:
        """Its name inside its own body, where a supertype's member type could hide the simple one."""
        return self.path if self.inherits and not self.is_inner else self.name

    def member(self, name: str, is_static: bool) -> str:
        """How its own code refers to one of its fields or methods, whatever the local variables are."""
        if not is_static:
            return f"this.{name}"
        return f"{self.reference}.{name}" if self.name else name

    def lang_owner(self, name: str) -> str:
        """A class of `java.lang` before a static member, where a variable of that name would come first."""
        hosts = self.enclosing
        if any("java" in each.field_names for each in hosts):
            return name
        may_hide = any(name in each.field_names or each.inherits or each.is_local for each in hosts)
        return f"java.lang.{name}" if may_hide else self.lang(name)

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
        named = class_type(self.superclass) if self.superclass else None
        return named is not None and dotted(named) not in _OBJECT

    def annotate(self, annotation: str, origin: Match) -> None:
        self.file.edits.add_annotation(self.holder, annotation, origin)

    def finish(self) -> None:
        """Fields go first, where the written initializers can use them, and all else last."""
        body, edits = self.body, self.file.edits
        fields, others = self.field_code(), [*self.other_code(self.file.marks), *self.last_words]
        if not (fields or others):
            return
        if rule_of(body) == "declarations":
            edits.add_after(self.members[-1][0], *fields, *others)
        elif self.kind == "enum" and body.parse_as('"{" (enumConstant +/ ",")? ","? "}"'):
            edits.add_last(body, ";", *(["", *fields] if fields else []), *others)
        else:
            edits.add_first(body, *fields)
            edits.add_last(body, *others)


def _members(body: Match) -> Iterator[Match]:
    """Also those that a macro has given several at a time."""
    for each in below(body, "classMemberDeclaration", "compactConstructorDeclaration", *HOLDERS):
        if below(each, "classMemberDeclaration"):
            yield from _members(each)
        elif not each.empty():
            yield each


def _declaration(member: Match) -> Match:
    return member.children()[-1] if rule_of(member) in HOLDERS else member


def _signature(method: WrittenMethod) -> Signature:
    parameters = method.view.parameters
    return Signature(
        "new" if method.is_constructor else method.name,
        len(parameters),
        any(each.variadic for each in parameters),
        None if parameters else method.result,
        "static" in method.view.modifiers,
        generated=False,
    )
