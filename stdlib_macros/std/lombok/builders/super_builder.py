"""`@SuperBuilder`: an abstract builder that extends the superclass's, and a private one that builds."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from ..bodies.non_null import check_for
from ..java.syntax import class_type, dotted, simple_name, spelled, type_arguments
from ..java.text import angled, words
from ..model.copying import suppression
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from ..model.members import Members
from ..requests.annotations import Annotation
from ..requests.reading import plain
from .builder import (
    Built,
    add_builder_to_string,
    add_factory,
    add_setters,
    build_name,
    builder_class,
    check_static,
    class_name,
    receiver,
)
from .collections import properties_for
from .properties import Style, built_fields

_FILL, _FILL_OWN = "$fillValuesFrom", "$fillValuesFromInstanceIntoBuilder"
_SELF = Trait.PURE | Trait.RETURNS_THIS


class SuperBuilder:
    """For `class Dog extends Pet`, it adds:

        abstract static class DogBuilder<C extends Dog, B extends DogBuilder<C, B>> extends PetBuilder<C, B>
        private static final class DogBuilderImpl extends DogBuilder<Dog, DogBuilderImpl>

    `C` is what is built, and `B` the builder's own type, so that Pet's setters give a DogBuilder.
    """

    def __init__(self, annotation: Annotation, host: Host) -> None:
        if "Builder" in host.annotations:
            annotation.refuse("cannot be combined with `@Builder`")
        self._annotation, self._host = annotation, host
        self._properties = properties_for(built_fields(host), host)
        check_static(annotation, host)
        self._name = class_name(host, host.name)
        self._any = self._type("?", "?")
        self._implementation = f"{self._name}Impl{angled(host.type_names)}"
        self._override = [f"@{host.lang('Override')}"]

    def _unused(self, letter: str) -> str:
        """A name for a type parameter that hides no type which the builder names."""
        host = self._host
        assert host.view is not None
        types = [*host.view.type_parameters, *(each.type.match for each in host.fields), host.superclass]
        used = {host.name, *(spelled(name) for each in types if each for name in each.all("identifier"))}
        names = (letter if number == 1 else f"{letter}{number}" for number in count(1))
        return next(name for name in names if name not in used)

    def _type(self, built: str, itself: str) -> str:
        return self._name + angled([*self._host.type_names, built, itself])

    def _method(
        self, modifiers: str, result: str, name: str, body: Sequence[str] | None, traits: Trait = Trait.NONE
    ) -> Method:
        return Method(self._annotation.match, modifiers, result, name, (), body, traits=traits)

    def add(self) -> Built | None:
        """None for an abstract class."""
        host, annotation = self._host, self._annotation
        self._add_abstract_class()
        self._add_constructor()
        if "abstract" in host.modifiers:
            return None
        built, new = self._add_implementation(), f"new {self._implementation}()"
        factory = self._method("public static", self._any, "", [f"return {new};"])
        if host.superclass is not None and type_arguments(host.superclass):
            # It hides a generic method of the superclass, whose result javac cannot relate to its own.
            factory.annotations = [f'@{host.lang("SuppressWarnings")}("unchecked")']
        add_factory(annotation, host, factory, host.type_parameters)
        if annotation.flag("toBuilder"):
            body, traits = [f"return {new}.{_FILL}(this);"], Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT
            host.add_missing(self._method("public", self._any, "toBuilder", body, traits))
        return built

    def _extends(self, built: str, itself: str) -> str:
        host, superclass = self._host, self._host.superclass
        if not (host.extends and superclass and (named := class_type(superclass))):
            return ""
        arguments = [*(plain(each, host.scope) for each in type_arguments(superclass)), built, itself]
        return f"extends {dotted(named)}.{class_name(host, simple_name(superclass))}{angled(arguments)}"

    def _add_abstract_class(self) -> None:
        host, annotation, built, itself = self._host, self._annotation, self._unused("C"), self._unused("B")
        bounds = [f"{built} extends {host.type}", f"{itself} extends {self._type(built, itself)}"]
        name = self._name + angled([*host.type_parameters, *bounds])
        header = words("public abstract static class", name, self._extends(built, itself))
        builder = builder_class(annotation, host, self._name, header)
        if isinstance(builder, Host):
            if (
                not {"abstract", "static"} <= builder.modifiers
                or len(builder.type_names) != len(host.type_names) + 2
            ):
                annotation.refuse(f"needs the header `abstract static class {name}`", builder.origin)
            built, itself = builder.type_names[-2:]
        style = Style(annotation, host, "public", itself, "self()")
        if annotation.flag("toBuilder"):
            self._add_filling(builder, style, built, itself)
        add_setters(builder, host, self._properties, style)
        build = self._method("public abstract", built, build_name(annotation), None, Trait.NO_SIDE_EFFECT)
        build.receiver = receiver(self._type(built, itself), self._properties)
        for method in (self._method("protected abstract", itself, "self", None, _SELF), build):
            method.annotations = self._override if host.extends else []
            builder.add_missing(method)
        add_builder_to_string(annotation, builder, host, self._name, self._properties)

    def _add_filling(self, builder: Members, style: Style, built: str, itself: str) -> None:
        """The methods with which `toBuilder()` copies an instance, one class at a time."""
        host = self._host
        body = [
            f"super.{_FILL}(instance);" if host.extends else "",
            f"{_FILL_OWN}(instance, this);",
            "return self();",
        ]
        fill = self._method("protected", itself, _FILL, body)
        fill.parameters, fill.annotations = (
            [Parameter(built, "instance")],
            self._override if host.extends else [],
        )
        builder.add_missing(fill)
        copies = [line for each in self._properties for line in each.copied("b", "instance", style)]
        own = self._method("private static", "void", _FILL_OWN, copies)
        own.parameters = [Parameter(host.type, "instance"), Parameter(self._any, "b")]
        own.type_parameters = host.type_parameters
        builder.add_missing(own)

    def _add_implementation(self) -> Built:
        host, annotation, name = self._host, self._annotation, f"{self._name}Impl"
        access = "" if "Jacksonized" in host.annotations else "private"  # an annotation on the class names it
        extends = f"extends {self._type(host.type, self._implementation)}"
        header = words(access, f"static final class {name}{angled(host.type_parameters)}", extends)
        builder = builder_class(annotation, host, name, header)
        if not builder.find("new"):
            builder.add(self._method("private", "", name, [], Trait.NO_SIDE_EFFECT))
        body, traits = [f"return new {host.type}(this);"], Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT
        build = self._method("public", host.type, build_name(annotation), body, traits)
        build.receiver = receiver(self._implementation, self._properties)
        for method in (
            self._method("protected", self._implementation, "self", ["return this;"], _SELF),
            build,
        ):
            method.annotations = self._override
            builder.add_missing(method)
        return Built(annotation, name, builder)

    def _add_constructor(self) -> None:
        host = self._host
        for written in host.constructors:
            if [simple_name(each.view.type) for each in written.parameters] == [self._name]:
                return
        body = ["super($builder);"] if host.extends else []
        for each in self._properties:
            statements, value = each.built("$builder")
            field = each.variable
            body += [*statements, f"this.{field.name} = {value};", check_for(field, field.name, host)]
        constructor = self._method("protected", "", host.name, body, Trait.NO_SIDE_EFFECT)
        constructor.parameters = [Parameter(self._any, "$builder")]
        constructor.annotations = suppression(each.variable for each in self._properties)
        host.add(constructor)
