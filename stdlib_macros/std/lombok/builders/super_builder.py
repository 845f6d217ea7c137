"""`@SuperBuilder`: an abstract builder that extends the superclass's, and a private one that builds."""

from __future__ import annotations

import re

from ..bodies.non_null import check_for
from ..java.syntax import angled, class_type, dotted, member, type_arguments, words
from ..model.copying import suppression
from ..model.hosts import Host, Signature
from ..requests.annotations import Annotation, plain
from .builder import add_builder_to_string, builder_class, check_static, class_name
from .properties import Style, built_fields
from .singular import property_for

_FILL, _FILL_OWN = "$fillValuesFrom", "$fillValuesFromInstanceIntoBuilder"


class SuperBuilder:
    """The abstract builder has two more type parameters: for what it builds, and for its own type."""

    def __init__(self, annotation: Annotation, host: Host) -> None:
        if "Builder" in host.annotations:
            annotation.refuse("cannot be combined with `@Builder`")
        check_static(annotation, host)
        self._annotation, self._host = annotation, host
        self._properties = [property_for(*each, host) for each in built_fields(host)]
        self._name = class_name(host, host.name)
        self._built, self._self = self._unused("C"), self._unused("B")
        self._any = self._type("?", "?")
        self._implementation = f"{self._name}Impl{angled(host.type_names)}"
        self._build = annotation.identifier("buildMethodName", "build")
        self._style = Style(annotation, host, "public", self._self, "self()")
        self._override = [f"@{host.lang('Override')}"]

    def _unused(self, letter: str) -> str:
        host = self._host
        texts = [
            host.name,
            str(host.view.superclass),
            *host.type_parameters,
            *(str(f.type) for f in host.fields),
        ]
        used = set(re.findall(r"[\w$]+", " ".join(texts)))
        names = (letter + str(number) * (number > 1) for number in range(1, len(used) + 2))
        return next(name for name in names if name not in used)

    def _type(self, built: str, itself: str) -> str:
        return self._name + angled([*self._host.type_names, built, itself])

    def add(self) -> None:
        host = self._host
        self._add_abstract_class()
        self._add_constructor()
        if "abstract" in host.modifiers:
            return
        self._add_implementation()
        new = f"new {self._implementation}()"
        if (factory := self._annotation.identifier("builderMethodName", "builder")) and not host.find(
            factory
        ):
            header = words("public static", angled(host.type_parameters), self._any, f"{factory}()")
            # It hides a generic method of the superclass, whose result javac cannot relate to its own.
            hides = host.view.superclass is not None and bool(type_arguments(host.view.superclass))
            marks = [f'@{host.lang("SuppressWarnings")}("unchecked")'] * hides
            host.add(Signature(factory, 0), member(header, [f"return {new};"], marks))
        if self._annotation.flag("toBuilder"):
            host.add_missing(
                "toBuilder", 0, member(f"public {self._any} toBuilder()", [f"return {new}.{_FILL}(this);"])
            )

    def _extends(self) -> str:
        host, superclass = self._host, self._host.view.superclass
        if not (host.extends and superclass and (named := class_type(superclass))):
            return ""
        arguments = [
            *(plain(each, host.scope) for each in type_arguments(superclass)),
            self._built,
            self._self,
        ]
        return (
            f"extends {dotted(named)}.{class_name(host, dotted(named).rpartition('.')[2])}{angled(arguments)}"
        )

    def _add_abstract_class(self) -> None:
        host, built, itself = self._host, self._built, self._self
        bounds = [f"{built} extends {host.type}", f"{itself} extends {self._type(built, itself)}"]
        name = self._name + angled([*host.type_parameters, *bounds])
        builder = builder_class(
            host, self._name, words("public abstract static class", name, self._extends())
        )
        if isinstance(builder, Host):
            if (
                not {"abstract", "static"} <= builder.modifiers
                or len(builder.type_names) != len(host.type_names) + 2
            ):
                self._annotation.refuse(f"needs the header `abstract static class {name}`", builder.view.name)
            built, itself = builder.type_names[-2:]
            self._style = Style(self._annotation, host, "public", itself, "self()")
        override = self._override * host.extends
        if self._annotation.flag("toBuilder"):
            body = [
                f"super.{_FILL}(instance);" * host.extends,
                f"{_FILL_OWN}(instance, this);",
                "return self();",
            ]
            builder.add_missing(
                _FILL, 1, member(f"protected {itself} {_FILL}({built} instance)", body, override)
            )
            header = words("private static", angled(host.type_parameters), f"void {_FILL_OWN}")
            copies = [line for each in self._properties for line in each.copied("b", "instance", self._style)]
            builder.add_missing(
                _FILL_OWN, 2, member(f"{header}({host.type} instance, {self._any} b)", copies)
            )
        for each in self._properties:
            each.add_to(builder, self._style)
        builder.add_missing("self", 0, member(f"protected abstract {itself} self()", None, override))
        builder.add_missing(
            self._build, 0, member(f"public abstract {built} {self._build}()", None, override)
        )
        add_builder_to_string(builder, host, self._name, self._properties, host.extends)

    def _add_implementation(self) -> None:
        host, name = self._host, f"{self._name}Impl"
        extends = f"extends {self._type(host.type, self._implementation)}"
        builder = builder_class(
            host, name, f"private static final class {name}{angled(host.type_parameters)} {extends}"
        )
        if not builder.find("new"):
            builder.add(Signature("new", 0), member(f"private {name}()", []))
        builder.add_missing(
            "self", 0, member(f"protected {self._implementation} self()", ["return this;"], self._override)
        )
        build = member(
            f"public {host.type} {self._build}()", [f"return new {host.type}(this);"], self._override
        )
        builder.add_missing(self._build, 0, build)

    def _add_constructor(self) -> None:
        host = self._host
        for constructor in host.view.constructors:
            named = [class_type(each.type) for each in constructor.parameters]
            if [each and dotted(each).rpartition(".")[2] for each in named] == [self._name]:
                return
        body = ["super($builder);" * host.extends]
        for each in self._properties:
            statements, value = each.built("$builder")
            field = each.variable
            body += [*statements, f"this.{field.name} = {value};", check_for(field, field.name, host)]
        marks = suppression(each.variable for each in self._properties)
        host.add(Signature("new", 1), member(f"protected {host.name}({self._any} $builder)", body, marks))
