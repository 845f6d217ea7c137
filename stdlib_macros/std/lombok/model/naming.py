"""What a field's accessors are called, by `@Accessors` and the `lombok.accessors` keys."""

from __future__ import annotations

from ..java.syntax import is_name
from ..java.text import capitalized, decapitalized
from ..requests.annotations import Annotation
from ..requests.config import Config
from .hosts import Host
from .written import Variable


def prefixed(prefix: str, name: str, config: Config) -> str:
    """As `get` and `size` make `getSize`."""
    keeps_case = config.choice("accessors.capitalization", "basic") == "beanspec" and name[1:2].isupper()
    return prefix + (name if keeps_case or not prefix else capitalized(name))


class Naming:
    """Each option comes from the field, or else from the nearest type around it that gives it."""

    def __init__(self, field: Variable, host: Host) -> None:
        self._config = config = host.config
        found = [
            field.annotations.get("Accessors"),
            *(each.annotations.get("Accessors") for each in host.enclosing),
        ]
        self._annotations = [each for each in found if each]
        self.fluent = self._flag("fluent", False)
        self.chain = self._flag("chain", self.fluent)
        self.final = "final" if self._flag("makeFinal", False) else ""
        self._is_boolean = field.type.bare == "boolean" and not config.flag("getter.noIsPrefix")
        giver = self._giver("prefix")
        prefixes = giver.texts("prefix") if giver else config.items("accessors.prefix")
        #: The field's name without its prefix; None if it has none of the prefixes.
        self.base = _without_prefix(field.name, prefixes)
        #: The name of a constructor's parameter or a builder's method for it.
        self.parameter = (
            self.base if self.base and self.base != field.name and is_name(self.base) else field.name
        )

    def _giver(self, option: str) -> Annotation | None:
        return next((each for each in self._annotations if each.given(option)), None)

    def _flag(self, option: str, default: bool) -> bool:
        giver = self._giver(option)
        return giver.flag(option) if giver else self._config.flag(f"accessors.{option}", default)

    def names(self, verb: str) -> list[str]:
        """For `get`, `set` or `with`: the accessor's name, then the others that count as that accessor."""
        if (base := self.base) is None:
            return []
        has_is = self._is_boolean and base.startswith("is") and len(base) > 2 and not base[2].islower()
        bases = [base[2:], base] if has_is else [base]
        if self.fluent and verb != "with":
            return bases[::-1] if base == self.parameter else []
        verbs = ["is", "get"] if self._is_boolean and verb == "get" else [verb]
        return [prefixed(each, name, self._config) for name in bases for each in verbs]


def _without_prefix(name: str, prefixes: list[str]) -> str | None:
    if not prefixes:
        return name
    for prefix in prefixes:
        rest = name.removeprefix(prefix)
        if not prefix:
            return name
        if rest and rest != name and not (prefix[-1].isalpha() and rest[0].islower()):
            return decapitalized(rest)
    return None
