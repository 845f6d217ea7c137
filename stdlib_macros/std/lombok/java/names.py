"""What a name means at a place in a file, as far as sources can tell."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass

from macrojava import Match, ctx

from .syntax import below, dotted, spelled

_ON_DEMAND = '"import" "static"? qualifiedIdentifier "." "*" ";"'
#: Searched last. A name that means nothing else can reach `java.util` through `import module`.
_IMPLIED = ("java.lang", "java.util")


@dataclass(frozen=True)
class Import:
    match: Match
    name: str
    on_demand: bool

    @property
    def is_lomboks(self) -> bool:
        return self.name.partition(".")[0] == "lombok"


def _is_on_demand(declaration: Match) -> bool:
    return "*" in spelled(declaration) and declaration.parse_as(_ON_DEMAND) is not None


class Imports:
    """A file's imports, and the types of its package."""

    def __init__(self, prelude: Match) -> None:
        self.all = [
            Import(each, dotted(name), _is_on_demand(each))
            for each in below(prelude, "importDeclaration")
            for name in below(each, "qualifiedIdentifier")
        ]
        self.single = {each.name.rpartition(".")[2]: each.name for each in self.all if not each.on_demand}
        self.on_demand = [each.name for each in self.all if each.on_demand]
        packages = [name for each in below(prelude, "packageDeclaration") for name in each.children()[-1:]]
        self.package = dotted(packages[0]) if packages else ""
        self._in_package: dict[str, bool] = {}

    def in_package(self, name: str) -> bool:
        if name not in self._in_package:
            try:
                ctx.read(f"{name}.java", binary=True)
                self._in_package[name] = True
            except FileNotFoundError:
                self._in_package[name] = False
        return self._in_package[name]


@dataclass(frozen=True)
class Scope:
    """`declared` are the simple names of the file's own types that are visible here."""

    imports: Imports
    declared: frozenset[str] = frozenset()

    def with_types(self, names: Iterable[str]) -> Scope:
        return Scope(self.imports, self.declared.union(names))

    def resolve(self, name: str, known: Container[str]) -> str:
        """A type's qualified name, by Java's rules of shadowing.

        An import on demand counts only for the `known` names. A type of the file is left as written.
        """
        head, dot, rest = name.partition(".")
        imports = self.imports
        if head in self.declared:
            return name
        if head in imports.single:
            return imports.single[head] + dot + rest
        for package in (imports.package, *imports.on_demand, *_IMPLIED):
            if f"{package}.{head}" in known:
                shadowed = package != imports.package and imports.in_package(head)
                return name if shadowed else f"{package}.{name}"
        return name

    def lang(self, name: str) -> str:
        """How to write a class of `java.lang` here."""
        qualified = f"java.lang.{name}"
        return name if self.resolve(name, [qualified]) == qualified else qualified
