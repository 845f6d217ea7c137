"""What a draft's classes inherit and its imports give. It asks javac only where the file cannot tell."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from macrojava.java import platform
from macrojava.java.hooks import HOLDERS, TYPE_DECLARATIONS
from macrojava.macros.finishing.draft import Draft
from macrojava.names import classes, scopes, visible
from macrojava.names.imports import Import, imports_in, package_in
from macrojava.names.scopes import Space
from macrojava.names.spelling import name_of
from macrojava.trees.cursor import Cursor

if TYPE_CHECKING:
    from macrojava.types.probes import Meaning, Probe


class Unknown(Exception):
    """Says why a question has no answer."""


class Namesakes(NamedTuple):
    """All that a class has of one name. It is false if that is nothing."""

    has_static: bool = False
    has_instance: bool = False

    def __bool__(self) -> bool:
        return self.has_static or self.has_instance


class Inheritance:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    @cached_property
    def package(self) -> str:
        return package_in(self._draft.parsed().child()) or ""

    @cached_property
    def imports(self) -> list[Import | None]:
        """None stands for the import of a module."""
        return [*(each for each, _ in imports_in(self._draft.parsed().child())), *self._draft.needs.imports]

    @cached_property
    def _probe(self) -> Probe | None:
        return self._draft.project.probe_of(self._draft.source.text)

    def _meaning(self, at: int, name: str, space: Space) -> Meaning:
        assert space != "label"
        return _at_hand(self._probe).meaning(at, name, space)

    def is_enum(self, expression: Cursor) -> bool:
        answer = _at_hand(self._probe).stretch(expression.start, expression.stop)
        if answer is None or answer.type is None:
            raise Unknown("javac cannot tell the type of the switch")
        return answer.type.kind == "enum"

    def declared(self, body: Cursor, name: str, space: Space, *, inheritable: bool = False) -> Namesakes:
        if (space, name, None) not in visible.members_of(body):
            is_accessor = (
                space == "method"
                and body.rule == "recordBody"
                and self.declared(body, name, "variable").has_instance
            )
            return Namesakes(has_instance=is_accessor)
        found = [
            each.name for each in scopes.members(body) if each.space == space and name_of(each.name) == name
        ]
        found = [each for each in found if not (inheritable and classes.has_modifier(each, "private"))]
        static = [classes.has_modifier(each, "static") or _is_static_type(each) for each in found]
        if inheritable and space == "method" and body.rule == "interfaceBody":  # its static ones are its own
            return Namesakes(has_instance=not all(static))
        return Namesakes(any(static), not all(static))

    def inherited(self, body: Cursor, name: str, space: Space) -> Namesakes:
        """With what Java declares by itself, such as an enum's `values`."""
        if body.rule == "compilationUnit":
            return Namesakes()
        if space == "method" and name in platform.OBJECT_METHODS:
            return Namesakes(has_instance=True)
        if space == "method" and body.rule == "enumBody" and name in platform.ENUM_METHODS:
            return (
                Namesakes(has_static=True)
                if name in platform.STATIC_ENUM_METHODS
                else Namesakes(has_instance=True)
            )
        if space == "method" and body.rule == "recordBody" and (accessor := self.declared(body, name, space)):
            return accessor
        if (constant := body.above()) and constant.rule == "enumConstant" and (enum := constant.above()):
            found = self.declared(enum, name, space, inheritable=True) or self.inherited(enum, name, space)
            return found if found.has_instance else Namesakes()  # the enum's name reaches the others
        if (known := self._from_the_file(body, name, space)) is not None:
            return known
        meaning = self._meaning(body.stop - 1, name, space)
        if meaning.start is not None and meaning.start >= _declaration_of(body).start:
            return Namesakes(has_static=True) if meaning.is_static else Namesakes(has_instance=True)
        if not meaning.is_certain:
            raise Unknown("javac cannot find all the supertypes; give it the class path")
        return Namesakes()

    def _from_the_file(self, body: Cursor, name: str, space: Space) -> Namesakes | None:
        """None if a supertype is neither declared here nor one of the few that are known by heart."""
        bodies, is_complete = [body], True
        for each in bodies:
            for written in classes.supertypes(each):
                if declaration := classes.declared_body(written):
                    if member := self.declared(declaration, name, space, inheritable=True):
                        return member
                    is_hidden = space != "method" and self.declared(
                        declaration, name, space
                    )  # by a private one
                    bodies += [] if is_hidden or declaration in bodies else [declaration]
                elif (methods := platform.methods_inherited_from(self.qualified(written))) is None:
                    is_complete = False
                elif space == "method" and name in methods:
                    return Namesakes(has_instance=True)
        return Namesakes() if is_complete else None

    def qualified(self, written: Cursor) -> str:
        """The name of a type that the file does not declare, as far as the imports tell it."""
        head, *rest = map(name_of, written.named("identifier"))
        for each in self.imports:
            if each and each.name == head:
                return ".".join([each.qualified, *rest])
        if rest or self._draft.project.has_neighbour(head):
            return ".".join([head, *rest])
        if head in platform.JAVA_LANG:
            return f"java.lang.{head}"
        starred = (f"{each.qualifier}.{head}" for each in self.imports if each and each.name == "*")
        return next((each for each in starred if platform.methods_inherited_from(each) is not None), head)

    def imported(self, name: str, space: Space) -> str | None:
        """The qualifier of a name that no class has: "" if no one qualifier will do, None for no meaning."""
        own = [
            each for each in self.imports if each and each.name == name and (each.static or space == "type")
        ]
        if own and (not own[0].static or len({each.qualifier for each in own}) == 1):
            return own[0].qualifier
        if space == "type" and self._draft.project.has_neighbour(name):
            return self.package
        if space == "type" and name in platform.java_lang(self._draft.project.release):
            return "java.lang"
        if space == "type":
            return self._imported_on_demand(name)
        if not any(each and each.static and each.name in ("*", name) for each in self.imports):
            return None
        meaning = self._meaning(0, name, space)
        return None if meaning.type is None else "" if meaning.is_shared else meaning.type.name

    def _imported_on_demand(self, name: str) -> str | None:
        """javac reads the name in a class of its own, so it counts the imports of modules too."""
        text = f"{self._draft.source.text}\nclass $Asking {{ "
        probe = _at_hand(self._draft.project.probe_of(f"{text}{name} field; }}"))
        answer = probe.stretch(len(text), len(text) + len(name), is_type=True)
        return answer.type.name.rpartition(".")[0] if answer and answer.type else None


def _is_static_type(name: Cursor) -> bool:
    """Only a class can be an inner one."""
    return (name.above() or name).rule in TYPE_DECLARATIONS - {"classDeclaration"}


def _at_hand(probe: Probe | None) -> Probe:
    if probe is None:
        raise Unknown("there is no JDK to tell")
    return probe


def _declaration_of(body: Cursor) -> Cursor:
    """With its modifiers."""
    declaration = body.above() or body
    holder = declaration.above()
    return holder if holder and holder.rule in HOLDERS else declaration
