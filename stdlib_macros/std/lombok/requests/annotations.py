"""One of Lombok's annotations as written, with checked readers for its options."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NoReturn, TypeVar

from macrojava import AnnotationView, Match, ctx

from ..java.constants import literal_value
from ..java.syntax import below, dotted_name, is_name, rule_of, unwrapped
from .catalogue import ANNOTATIONS
from .errors import Errors

_Value = TypeVar("_Value", str, int, bool)

#: The keyword for each `AccessLevel`. With None, nothing is generated.
_ACCESS = {
    "PUBLIC": "public", "PROTECTED": "protected", "PACKAGE": "", "MODULE": "", "PRIVATE": "private",
    "NONE": None,
}  # fmt: skip
_WANTED = {bool: "`true` or `false`", int: "a whole number", str: "a string literal"}
_OLD_NAMES = {"Wither": "With"}
_PLACES = {
    "enum": "an enum", "interface": "an interface", "annotation": "an annotation type",
    "constant": "an enum's constant", "local": "a local variable's declaration in a block",
}  # fmt: skip


class Annotation:
    """`name` is without the package, as in `Builder.Default`.

    A faulty option is reported at once and then counts as absent, so its readers raise nothing later.
    """

    def __init__(self, view: AnnotationView, qualified: str, errors: Errors) -> None:
        self.match, self.entry = view.match, ANNOTATIONS[qualified]
        self.written_name = re.sub(r"^([a-z0-9]+\.)+", "", qualified)
        self.name = _OLD_NAMES.get(self.written_name, self.written_name)
        #: Whether its declaration has been read, and whether a feature has then asked for it.
        self.is_placed = self.is_used = False
        # javac lets `onMethod_ = @A` stand for `onMethod = @__(@A)`.
        self._options = {name.rstrip("_"): value for name, value in view.arguments.items()}
        sound = {}
        for name, value in self._options.items():
            with errors.noted():
                if self._is_obeyed(name, value):
                    sound[name] = value
        self._options = sound

    def _is_obeyed(self, option: str, value: Match) -> bool:
        if (kind := self.entry.options.get(option)) is None:
            self.refuse(f"has no option `{option}`; it has {', '.join(self.entry.options) or 'none'}", value)
        if kind in ("flag", "number", "name", "text", "texts"):
            for each in _items(value):
                if _is_computed(each):
                    self.warn(f"ignores `{option}`, as Lombok does, because its value is not a literal")
                    return False
        readers: dict[str, Callable[[str], object]] = {
            "flag": self.flag, "number": self.number, "name": self.identifier, "text": self.text,
            "texts": self.texts, "access": self.access, "strategy": self.is_lazy_strategy,
            "classes": self.classes, "annotations": self.annotations, "expression": self.items,
        }  # fmt: skip
        readers[kind](option)
        return True

    def refuse(self, complaint: str, at: Match | None = None) -> NoReturn:
        ctx.error(f"`@{self.written_name}` {complaint}", at or self.match)

    def refuse_place(self) -> NoReturn:
        places = _either(_PLACES.get(each, f"a {each}") for each in self.entry.places)
        self.refuse(f"cannot go here, only on {places}")

    def warn(self, complaint: str) -> None:
        ctx.warn(f"`@{self.written_name}` {complaint}", self.match)

    def given(self, option: str) -> bool:
        return option in self._options

    def items(self, option: str) -> list[Match]:
        """The values in an option's braces, or its one value."""
        return _items(self._options[option]) if option in self._options else []

    def flag(self, option: str, default: bool = False) -> bool:
        return self._literal(option, self._options[option], bool) if self.given(option) else default

    def number(self, option: str, default: int = 0) -> int:
        return self._literal(option, self._options[option], int) if self.given(option) else default

    def text(self, option: str, default: str = "") -> str:
        return self._literal(option, self._options[option], str) if self.given(option) else default

    def texts(self, option: str) -> list[str]:
        return [self._literal(option, each, str) for each in self.items(option)]

    def identifier(self, option: str, default: str = "") -> str:
        """A string that is a Java name, or is empty."""
        text = self.text(option, default)
        if text and self.given(option) and not is_name(text):
            self.refuse(f"needs a Java name for `{option}`", self._options[option])
        return text

    def access(self, option: str, default: str = "PUBLIC") -> str | None:
        return _ACCESS[self._constant(option, _ACCESS, default)]

    def is_lazy_strategy(self, option: str) -> bool:
        return self._constant(option, ("NEVER", "LAZY"), "NEVER") == "LAZY"

    def classes(self, option: str) -> list[Match]:
        """The type of each class literal."""
        found = []
        for each in self.items(option):
            if (class_literal := each.parse_as('type "." "class"')) is None:
                self.refuse(f"needs classes for `{option}`", each)
            found.append(class_literal.child())
        return found

    def annotations(self, option: str) -> list[AnnotationView]:
        """Those that an option such as `onMethod` lists, with or without `@__(…)` around them."""
        views = self._views(option, self.items(option))
        # Older forms of the wrapper are `@_` and `@X`. Inside it, or with no value, that is the user's own.
        if len(views) == 1 and re.fullmatch("_+|[xX]+", views[0].name):
            inner = [item for value in views[0].arguments.values() for item in _items(value)]
            if views[0].name.startswith("_") or (inner and below(inner[0], "annotation")):
                return self._views(option, inner)
        return views

    def _views(self, option: str, values: list[Match]) -> list[AnnotationView]:
        for value in values:
            if not below(value, "annotation"):
                self.refuse(f"needs annotations for `{option}`", value)
        return [AnnotationView(value.child()) for value in values]

    def _literal(self, option: str, value: Match, kind: type[_Value]) -> _Value:
        found = literal_value(value)
        if type(found) is not kind:
            self.refuse(f"needs {_WANTED[kind]} for `{option}`", value)
        return found

    def _constant(self, option: str, constants: Iterable[str], default: str) -> str:
        if option not in self._options:
            return default
        name = (dotted_name(self._options[option]) or "").rpartition(".")[2]
        if name not in constants:
            self.refuse(f"needs {_either(constants)} for `{option}`", self._options[option])
        return name


def _items(value: Match) -> list[Match]:
    is_array = not value.empty() and rule_of(value.child()) == "elementValueArrayInitializer"
    return value.child().children() if is_array else [value]


def _is_computed(value: Match) -> bool:
    """Whether it has operators or parentheses that javac's parser leaves for later."""
    is_simple = rule_of(unwrapped(value)).endswith("Literal") or dotted_name(value) is not None
    return not is_simple and literal_value(value) is None


def _either(choices: Iterable[str]) -> str:
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last
