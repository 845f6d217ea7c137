"""The collections that `@Singular` can build: the JDK's and Guava's."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..java.syntax import class_type, dotted
from ..java.text import angled, block
from ..model.hosts import Host
from ..model.written import Variable
from ..requests.annotations import Annotation
from .properties import Property
from .singular import Singular

_GUAVA = "com.google.common.collect"
#: For each declared type: the interface that is built, the class that implements it, and Guava's class.
_JDK_TYPES = {
    "java.lang.Iterable": ("List", "ArrayList", "ImmutableList"),
    "java.util.Collection": ("List", "ArrayList", "ImmutableList"),
    "java.util.List": ("List", "ArrayList", "ImmutableList"),
    "java.util.Set": ("Set", "LinkedHashSet", "ImmutableSet"),
    "java.util.SortedSet": ("SortedSet", "TreeSet", "ImmutableSortedSet"),
    "java.util.NavigableSet": ("NavigableSet", "TreeSet", "ImmutableSortedSet"),
    "java.util.Map": ("Map", "LinkedHashMap", "ImmutableMap"),
    "java.util.SortedMap": ("SortedMap", "TreeMap", "ImmutableSortedMap"),
    "java.util.NavigableMap": ("NavigableMap", "TreeMap", "ImmutableSortedMap"),
}
#: For each declared type, the class that is built.
_GUAVA_TYPES = {
    f"{_GUAVA}.ImmutableCollection": "ImmutableList",
    **{
        f"{_GUAVA}.Immutable{kind}": f"Immutable{kind}"
        for kind in ("List", "Set", "SortedSet", "Map", "BiMap", "SortedMap", "Table")
    },
}
_ALL_TYPES = [*_JDK_TYPES, *_GUAVA_TYPES]
_SINGLETONS = {"List": "singletonList", "Set": "singleton", "Map": "singletonMap"}


def properties_for(variables: Iterable[tuple[Variable, str]], host: Host) -> list[Property]:
    """For variables with their names in the builder."""
    found: list[Property] = []
    for variable, name in variables:
        variable.annotations.get("Builder.ObtainVia")  # it counts as used, even without `toBuilder`
        annotation = variable.annotations.get("Singular")
        with host.file.errors.noted():
            found.append(
                _singular(annotation, variable, name, host) if annotation else Property(variable, name, host)
            )
    return found


def _singular(annotation: Annotation, variable: Variable, name: str, host: Host) -> Singular:
    named = class_type(variable.type.match)
    declared = host.scope.resolve(dotted(named), _ALL_TYPES) if named else ""
    if declared in _GUAVA_TYPES:
        return _GuavaSingular(annotation, variable, name, host, _GUAVA_TYPES[declared])
    if declared not in _JDK_TYPES:
        listed = ", ".join(each.rpartition(".")[2] for each in _ALL_TYPES)
        annotation.refuse(f"does not support `{variable.type}`; it supports {listed}")
    interface, implementation, guavas = _JDK_TYPES[declared]
    if host.config.flag("singular.useGuava"):
        return _GuavaSingular(annotation, variable, name, host, guavas)
    return _JdkSingular(annotation, variable, name, host, interface, implementation)


class _JdkSingular(Singular):
    """The builder keeps a list of the items; for a map, one of the keys and one of the values."""

    def __init__(
        self,
        annotation: Annotation,
        variable: Variable,
        name: str,
        host: Host,
        interface: str,
        implementation: str,
    ) -> None:
        self._interface, self._class, self._is_map = interface, implementation, interface.endswith("Map")
        self._lists = [f"{name}$key", f"{name}$value"] if self._is_map else [name]
        super().__init__(annotation, variable, name, host, len(self._lists))

    def fields(self) -> dict[str, str]:
        return {
            name: f"java.util.ArrayList<{type}>" for name, type in zip(self._lists, self.types, strict=True)
        }

    def item_names(self) -> list[str]:
        return [f"{self.singular}Key", f"{self.singular}Value"] if self._is_map else [self.singular]

    def source_type(self) -> str:
        return "java.util.Map" if self._is_map else "java.util.Collection"

    def allocation(self) -> list[str]:
        return [f"this.{each} = new java.util.ArrayList<>();" for each in self._lists]

    def adding(self, values: Sequence[str]) -> list[str]:
        return [f"this.{each}.add({value});" for each, value in zip(self._lists, values, strict=True)]

    def adding_all(self) -> list[str]:
        if not self._is_map:
            return [f"this.{self.name}.addAll({self.name});"]
        loop = f"for (java.util.Map.Entry{self.wildcards} $entry : {self.name}.entrySet())"
        return [block(loop, self.adding(["$entry.getKey()", "$entry.getValue()"]))]

    def clearing(self) -> list[str]:
        return [
            block(f"if (this.{self._lists[0]} != null)", (f"this.{each}.clear();" for each in self._lists))
        ]

    def built(self, builder: str) -> tuple[list[str], str]:
        """Unmodifiable, and of the classes that Lombok picks, which differ in what they allow."""
        name, interface = self.name, self._interface
        lists = [f"{builder}.{each}" for each in self._lists]
        declaration = f"java.util.{interface}{angled(self.types)} {name}"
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


class _GuavaSingular(Singular):
    """The builder keeps one of Guava's builders."""

    def __init__(self, annotation: Annotation, variable: Variable, name: str, host: Host, built: str) -> None:
        self._class, self._is_sorted = f"{_GUAVA}.{built}", "Sorted" in built
        self._source, self._verb, self._keys = host.lang("Iterable"), "add", []
        if built.endswith("Map"):
            self._source, self._verb, self._keys = "java.util.Map", "put", ["key"]
        elif built.endswith("Table"):
            self._source, self._verb, self._keys = f"{_GUAVA}.Table", "put", ["rowKey", "columnKey"]
        super().__init__(annotation, variable, name, host, len(self._keys) + 1)

    def fields(self) -> dict[str, str]:
        return {self.name: f"{self._class}.Builder{angled(self.types)}"}

    def item_names(self) -> list[str]:
        return [*self._keys, "value"] if self._keys else [self.singular]

    def source_type(self) -> str:
        return self._source

    def allocation(self) -> list[str]:
        return [f"this.{self.name} = {self._class}.{'naturalOrder' if self._is_sorted else 'builder'}();"]

    def adding(self, values: Sequence[str]) -> list[str]:
        return [f"this.{self.name}.{self._verb}({', '.join(values)});"]

    def adding_all(self) -> list[str]:
        return [f"this.{self.name}.{self._verb}All({self.name});"]

    def clearing(self) -> list[str]:
        return [f"this.{self.name} = null;"]

    def built(self, builder: str) -> tuple[list[str], str]:
        held, types = f"{builder}.{self.name}", angled(self.types)
        value = f"{held} == null ? {self._class}.{types}of() : {held}.build()"
        return [f"{self._class}{types} {self.name} = {value};"], self.name
