"""`@Singular`: a collection that a builder takes item by item."""

from __future__ import annotations

from macrojava import Match

from ..bodies.non_null import null_check
from ..java.syntax import angled, below, block, class_type, dotted, is_name, rule_of, type_arguments
from ..model.copying import JACKSON_ON_ADDERS, JACKSON_ON_SETTERS, among
from ..model.hosts import Host, Members, Signature, Type, Variable
from ..model.naming import prefixed
from ..requests.annotations import Annotation, plain
from .plurals import singular_of
from .properties import Property, Style

#: For each declared type: the interface that is built, and the class that implements it.
_KINDS = {
    "java.lang.Iterable": ("List", "ArrayList"),
    "java.util.Collection": ("List", "ArrayList"),
    "java.util.List": ("List", "ArrayList"),
    "java.util.Set": ("Set", "LinkedHashSet"),
    "java.util.SortedSet": ("SortedSet", "TreeSet"),
    "java.util.NavigableSet": ("NavigableSet", "TreeSet"),
    "java.util.Map": ("Map", "LinkedHashMap"),
    "java.util.SortedMap": ("SortedMap", "TreeMap"),
    "java.util.NavigableMap": ("NavigableMap", "TreeMap"),
}
_SINGLETONS = {"List": "singletonList", "Set": "singleton", "Map": "singletonMap"}


def property_for(variable: Variable, name: str, host: Host) -> Property:
    variable.annotations.allow("Builder.ObtainVia")
    annotation = variable.annotations.get("Singular")
    return Singular(annotation, variable, name, host) if annotation else Property(variable, name, host)


class Singular(Property):
    """The builder keeps a list of the items; for a map, one of the keys and one of the values."""

    def __init__(self, annotation: Annotation, variable: Variable, name: str, host: Host) -> None:
        super().__init__(variable, name, host)
        self._annotation = annotation
        named = class_type(variable.type.match)
        kind = _KINDS.get(host.scope.resolve(dotted(named), _KINDS)) if named else None
        if kind is None:
            listed = ", ".join(each.rpartition(".")[2] for each in _KINDS)
            annotation.refuse(f"does not support `{variable.type}`; it supports {listed}")
        self._interface, self._class = kind
        self._is_map = self._interface.endswith("Map")
        self._one = self._singular_name()
        self._lists = [f"{name}$key", f"{name}$value"] if self._is_map else [name]
        arguments = type_arguments(variable.type.match)
        if len(arguments) not in (0, len(self._lists)):
            annotation.refuse(f"needs {len(self._lists)} type arguments on `{name}`, or none")
        self._items = [_upper_bound(each) for each in arguments] or [None] * len(self._lists)
        self._types = [plain(each, host.scope) if each else host.lang("Object") for each in self._items]
        self._wildcards = angled(
            f"? extends {type}" if item else "?" for item, type in zip(self._items, self._types, strict=True)
        )

    def _singular_name(self) -> str:
        if given := self._annotation.identifier("value"):
            return given
        if not self.host.config.flag("singular.auto", True):
            self._annotation.refuse("needs the singular name, since `lombok.singular.auto` is false")
        return singular_of(self.name) or self._annotation.refuse(
            f'cannot tell the singular of `{self.name}`; give it, as in `@Singular("item")`'
        )

    def add_to(self, builder: Members, style: Style) -> None:
        names = [style.name(self._one), style.name(self.name), prefixed("clear", self.name, self.host.config)]
        written = {each.name for each in builder.signatures if not each.generated}
        if isinstance(builder, Host):
            written.update(each.name for each in builder.fields if each.name in self._lists)
        for name in written.intersection([*names, *self._lists]):
            self._annotation.refuse(f"cannot share `{name}` with a written member of the builder")
        if self._lists[0] in builder.field_names:  # another `@Builder` fills the same class
            return
        for name, type in zip(self._lists, self._types, strict=True):
            builder.add_field(name, f"private java.util.ArrayList<{type}> {name};")
        methods = (self._add_one(), self._add_all(), self._clear())
        jackson = (JACKSON_ON_ADDERS, JACKSON_ON_SETTERS, frozenset[str]())
        for name, (parameters, body), copied in zip(names, methods, jackson, strict=True):
            code = style.setter(
                self.variable, f"{name}({', '.join(parameters)})", body, among(self.variable, copied)
            )
            if is_name(name):  # nothing could call the `class` that comes of `classes`
                builder.add(Signature(name, len(parameters)), code)

    def _allocation(self) -> str:
        lists = (f"this.{each} = new java.util.ArrayList<>();" for each in self._lists)
        return block(f"if (this.{self._lists[0]} == null)", lists)

    def _additions(self, values: list[str]) -> list[str]:
        return [f"this.{each}.add({value});" for each, value in zip(self._lists, values, strict=True)]

    def _add_one(self) -> tuple[list[str], list[str]]:
        host = self.host
        item = self._one if is_name(self._one) else "item"
        names = [f"{self._one}Key", f"{self._one}Value"] if self._is_map else [item]
        checked = [
            name
            for name, item in zip(names, self._items, strict=True)
            if item and Type(item, host.scope).non_null
        ]
        checks = [null_check(name, host.config, host.scope) for name in checked]
        parameters = [f"{type} {name}" for type, name in zip(self._types, names, strict=True)]
        return parameters, [*checks, self._allocation(), *self._additions(names)]

    def _add_all(self) -> tuple[list[str], list[str]]:
        name, host = self.name, self.host
        if self._is_map:
            loop = f"for (java.util.Map.Entry{self._wildcards} $entry : {name}.entrySet())"
            body = [
                self._allocation(),
                block(loop, self._additions(["$entry.getKey()", "$entry.getValue()"])),
            ]
        else:
            body = [self._allocation(), f"this.{name}.addAll({name});"]
        if self._annotation.flag("ignoreNullCollections"):
            body = [block(f"if ({name} != null)", body)]
        else:
            body.insert(0, null_check(name, host.config, host.scope, "cannot be null"))
        return [f"java.util.{'Map' if self._is_map else 'Collection'}{self._wildcards} {name}"], body

    def _clear(self) -> tuple[list[str], list[str]]:
        clearing = (f"this.{each}.clear();" for each in self._lists)
        return [], [block(f"if (this.{self._lists[0]} != null)", clearing)]

    def shown(self) -> list[tuple[str, str]]:
        return [(f"{each}=", f"this.{each}") for each in self._lists]

    def built(self, builder: str) -> tuple[list[str], str]:
        """Unmodifiable, and of the classes that Lombok picks, which differ in what they allow."""
        name, interface = self.name, self._interface
        lists = [f"{builder}.{each}" for each in self._lists]
        declaration = f"java.util.{interface}{angled(self._types)} {name}"
        fresh = f"new java.util.{self._class}<>()"
        frozen = f"{name} = java.util.Collections.unmodifiable{interface}({name});"
        fill = f"{name}.addAll({lists[0]});"
        if self._is_map:
            put = f"{name}.put({lists[0]}.get($i), {lists[1]}.get($i));"
            fill = block(f"for (int $i = 0; $i < {lists[0]}.size(); $i++)", [put])
        if interface not in _SINGLETONS:
            return [f"{declaration} = {fresh};", block(f"if ({lists[0]} != null)", [fill]), frozen], name
        only = ", ".join(f"{each}.get(0)" for each in lists)
        cases = [
            block(
                f"if ({lists[0]} == null || {lists[0]}.isEmpty())",
                [f"{name} = java.util.Collections.empty{interface}();"],
            ),
            block(
                f"if ({lists[0]}.size() == 1)",
                [f"{name} = java.util.Collections.{_SINGLETONS[interface]}({only});"],
            ),
            block("", [f"{name} = {fresh};", fill, frozen]).lstrip(),
        ]
        return [f"{declaration};", " else ".join(cases)], name

    def copied(self, builder: str, instance: str, style: Style) -> list[str]:
        value, setter = self._obtained(instance), f"{builder}.{style.name(self.name)}"
        held = []
        if value.endswith(")"):  # a method is called once
            held, value = [f"{self.variable.type} ${self.name} = {value};"], f"${self.name}"
        return [*held, block(f"if ({value} != null)", [f"{setter}({value});"])]


def _upper_bound(argument: Match) -> Match | None:
    """The type of what a collection with this type argument holds; None for Object."""
    inner = argument.child()
    if rule_of(inner) != "wildcard":
        return inner
    extending = inner.parse_as('annotation* "?" "extends" type')
    return below(inner, "type")[0] if extending else None
