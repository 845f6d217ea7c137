"""Which fields and methods `@ToString` and `@EqualsAndHashCode` use, and in which order."""

from __future__ import annotations

from typing import NamedTuple

from ..java.syntax import PRIMITIVES
from ..model.hosts import Host
from ..model.naming import Naming
from ..model.written import Type, Variable, WrittenMethod
from ..requests.annotations import Annotation
from .lazy import is_lazy

_WRAPPERS = {prefix + name for name in PRIMITIVES.values() for prefix in ("", "java.lang.")}


class Part(NamedTuple):
    label: str
    #: What follows `this.` to read it.
    access: str
    type: Type
    rank: int
    #: The name of a static field's class, which stands instead of an instance.
    owner: str = ""

    def of(self, instance: str) -> str:
        return f"{self.owner or instance}.{self.access}"


class Selection:
    """`kind` is the annotation's name. There is no annotation where `@Data` or `@Value` implies it."""

    def __init__(self, host: Host, kind: str) -> None:
        self._host, self._kind, self.annotation = host, kind, host.annotations.get(kind)
        self._for_equality = kind == "EqualsAndHashCode"
        self._keys = kind[0].lower() + kind[1:]

    def flag(self, option: str, default: bool = False) -> bool:
        """From the annotation, or else from `lombok.config`."""
        default = self._host.config.flag(f"{self._keys}.{option}", default)
        return self.annotation.flag(option, default) if self.annotation else default

    def calls_super(self, cause: Annotation, default: str) -> bool:
        if self.annotation and self.annotation.given("callSuper"):
            return self.annotation.flag("callSuper")
        policy = (
            self._host.config.choice(f"{self._keys}.callSuper", default) if self._host.extends else "skip"
        )
        if policy == "warn":
            cause.warn(f"leaves out the superclass; say which you mean with `@{self._kind}(callSuper = ...)`")
        return policy == "call"

    def parts(self) -> list[Part]:
        """By falling rank, and then as written."""
        host = self._host
        members: list[Variable | WrittenMethod] = [*host.fields, *host.suspect_methods]
        order = {holder: index for index, (holder, _) in enumerate(host.members)}
        members.sort(key=lambda each: order.get(each.holder, -1))
        methods = {
            each: found
            for each in members
            if isinstance(each, WrittenMethod) and (found := self._method(each))
        }
        listed, excluded = self._listed("of"), self._listed("exclude")
        if self.annotation and listed is not None and excluded:
            self.annotation.warn("ignores `exclude`, because it has `of`")
        excluded = (excluded or set()) | {part.label for part in methods.values()}
        found_parts = [
            self._field(each, listed, excluded) if isinstance(each, Variable) else methods.get(each)
            for each in members
        ]
        return sorted(filter(None, found_parts), key=lambda part: -part.rank)

    def _listed(self, option: str) -> set[str] | None:
        if self.annotation is None or not self.annotation.given(option):
            return None
        if self.annotation.flag("onlyExplicitlyIncluded"):
            self.annotation.refuse(f"cannot have both `{option}` and `onlyExplicitlyIncluded`")
        names = self.annotation.texts(option)
        for name in names:
            if name not in self._host.field_names:
                self.annotation.warn(f"lists `{name}` in `{option}`, but {self._host.name} has no such field")
        return set(names)

    def _mark(self, mark: Annotation | None) -> Annotation | None:
        if mark and self.annotation and (self.annotation.given("of") or self.annotation.items("exclude")):
            mark.refuse(f"cannot be mixed with the `of` or `exclude` of `@{self._kind}`")
        return mark

    def _field(self, field: Variable, listed: set[str] | None, excluded: set[str]) -> Part | None:
        include = self._mark(field.annotations.get(f"{self._kind}.Include"))
        if self._mark(field.annotations.get(f"{self._kind}.Exclude")):
            if include:
                include.refuse(f"contradicts `@{self._kind}.Exclude`")
            return None
        if listed is not None:
            wanted = field.name in listed
        else:
            usual = field.is_ordinary and not (self._for_equality and "transient" in field.modifiers)
            wanted = usual and field.name not in excluded and not self.flag("onlyExplicitlyIncluded")
        if not (include or wanted):
            return None
        label = (include.text("name") if include else "") or field.name
        part = Part(
            label,
            field.name,
            field.type,
            self._rank(include, field.type),
            self._host.reference if field.is_static else "",
        )
        if self.flag("doNotUseGetters") and not is_lazy(field):
            return part
        for each in self._host.signatures(*Naming(field, self._host).names("get")):
            usable = not each.parameters and (not each.is_static or is_lazy(field))
            if each.result and usable:
                return part._replace(
                    access=f"{each.name}()", type=each.result, owner=part.owner if each.is_static else ""
                )
        return part

    def _method(self, method: WrittenMethod) -> Part | None:
        include = self._mark(method.annotations.get(f"{self._kind}.Include"))
        if include is None or (type := method.result) is None:
            return None
        if method.parameters or type.bare == "void":
            include.refuse("needs a method that takes nothing and gives a value")
        label = include.text("replaces" if self._for_equality else "name") or method.name
        owner = self._host.reference if "static" in method.modifiers else ""
        return Part(label, f"{method.name}()", type, self._rank(include, type), owner)

    def _rank(self, include: Annotation | None, type: Type) -> int:
        """Equality looks first at what is cheap to compare, and the order shows in hash codes."""
        cheapness = 1000 if type.is_primitive else 800 if type.bare in _WRAPPERS else 0
        default = cheapness if self._for_equality else 0
        return include.number("rank", default) if include else default
