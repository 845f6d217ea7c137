"""Lombok's annotations as written, with checked readers for their options."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NoReturn

from macrojava import AnnotationView, Match, ctx

from ..java.names import Scope
from ..java.syntax import below, is_name, rule_of, spelled
from .catalogue import OPTIONS, PLACES, TYPES

#: The keyword for each `AccessLevel`. With None, nothing is generated.
_ACCESS = {
    "PUBLIC": "public", "PROTECTED": "protected", "PACKAGE": "", "MODULE": "", "PRIVATE": "private",
    "NONE": None,
}  # fmt: skip
_STRING = re.compile(r'"((?:[^"\\\n]|\\.)*)"')


class Annotation:
    """`name` is without the package, as in `Builder.Default`."""

    def __init__(self, view: AnnotationView, qualified: str, scope: Scope) -> None:
        self.match, self.qualified, self._scope = view.match, qualified, scope
        self.name = re.sub(r"^([a-z0-9]+\.)+", "", qualified)
        # javac lets `onMethod_ = @A` stand for `onMethod = @__(@A)`.
        self._options = {name.rstrip("_"): value for name, value in view.arguments.items()}
        if qualified not in OPTIONS:
            known = qualified in TYPES
            self.refuse("is not supported by std.Lombok" if known else "is not an annotation of Lombok's")
        for name, value in self._options.items():
            if name not in OPTIONS[qualified]:
                listed = ", ".join(OPTIONS[qualified]) or "none"
                self.refuse(f"has no option `{name}`; it has {listed}", value)

    def refuse(self, complaint: str, at: Match | None = None) -> NoReturn:
        ctx.error(f"`@{self.name}` {complaint}", at or self.match)

    def refuse_place(self) -> NoReturn:
        self.refuse(f"cannot go here, only on {PLACES[self.qualified]}")

    def warn(self, complaint: str) -> None:
        ctx.warn(f"`@{self.name}` {complaint}", self.match)

    def given(self, option: str) -> bool:
        return option in self._options

    def items(self, option: str) -> list[Match]:
        """The values in an option's braces, or its one value."""
        return _items(self._options[option]) if option in self._options else []

    def flag(self, option: str, default: bool = False) -> bool:
        if option not in self._options:
            return default
        return self._read(option, self._options[option], "true|false", "`true` or `false`") == "true"

    def number(self, option: str, default: int = 0) -> int:
        if option not in self._options:
            return default
        text = self._read(option, self._options[option], r"[-+]?\s*(0|[1-9](_?\d)*)", "a decimal number")
        return int("".join(text.split()))

    def texts(self, option: str) -> list[str]:
        """What is between the quotes of each string, with its escapes as written."""
        return [self._read(option, each, _STRING, "a string literal")[1:-1] for each in self.items(option)]

    def text(self, option: str, default: str = "") -> str:
        if option not in self._options:
            return default
        return self._read(option, self._options[option], _STRING, "a string literal")[1:-1]

    def identifier(self, option: str, default: str = "") -> str:
        """A string that is a Java name, or is empty."""
        text = self.text(option, default)
        if text and self.given(option) and not is_name(text):
            self.refuse(f"needs a Java name for `{option}`", self._options.get(option))
        return text

    def constant(self, option: str, constants: Iterable[str], default: str) -> str:
        if option not in self._options:
            return default
        *others, last = constants
        pattern = rf"([\w\s]+\.\s*)*({'|'.join([*others, last])})"
        text = self._read(option, self._options[option], pattern, f"{', '.join(others)} or {last}")
        return text.rpartition(".")[2].strip()

    def access(self, option: str, default: str = "PUBLIC") -> str | None:
        return _ACCESS[self.constant(option, _ACCESS, default)]

    def classes(self, option: str) -> list[str]:
        literals = (
            self._read(option, each, r"[\w$.\s]+\.\s*class", "classes") for each in self.items(option)
        )
        return [each.rpartition(".")[0].strip() for each in literals]

    def annotations(self, option: str) -> list[str]:
        """The annotations that an option such as `onMethod` lists."""
        found, values = [], self.items(option)
        while values:
            value = values.pop(0)
            if not below(value, "annotation"):
                self.refuse(f"needs annotations for `{option}`", value)
            view = AnnotationView(value.child())
            if re.fullmatch("[_xX]+", view.name):
                values[:0] = [item for inner in view.arguments.values() for item in _items(inner)]
            elif lomboks(view, self._scope):
                self.refuse(f"cannot have Lombok's own annotations in `{option}`", value)
            else:
                found.append(value.string())
        return found

    def _read(self, option: str, value: Match, pattern: str | re.Pattern[str], wanted: str) -> str:
        if not re.fullmatch(pattern, value.string()):
            self.refuse(f"needs {wanted} for `{option}`", value)
        return value.string()


def _items(value: Match) -> list[Match]:
    is_array = not value.empty() and rule_of(value.child()) == "elementValueArrayInitializer"
    return value.child().children() if is_array else [value]


def lomboks(view: AnnotationView, scope: Scope) -> Annotation | None:
    """None for an annotation that is not Lombok's."""
    qualified = scope.resolve(spelled(view.name), TYPES)
    return Annotation(view, qualified, scope) if qualified.startswith("lombok.") else None


class Annotations:
    """Those of one declaration. Asking for one of Lombok's puts it in `placed`: it is where it belongs."""

    def __init__(self, views: Sequence[AnnotationView], scope: Scope, placed: set[Match]) -> None:
        self.scope, self._placed = scope, placed
        self._own: dict[str, Annotation] = {}
        #: Those of other libraries.
        self.others: list[AnnotationView] = []
        for view in views:
            if (annotation := lomboks(view, scope)) is None:
                self.others.append(view)
            elif self._own.setdefault(annotation.name, annotation) is not annotation:
                annotation.refuse("is repeated")

    def __contains__(self, name: str) -> bool:
        return name in self._own

    def get(self, name: str) -> Annotation | None:
        if annotation := self._own.get(name):
            self._placed.add(annotation.match)
        return annotation

    def allow(self, *names: str) -> None:
        """Accepts annotations that may turn out to have no effect."""
        for name in names:
            self.get(name)


def plain(type: Match, scope: Scope) -> str:
    """A type or a type parameter as text, without Lombok's annotations."""
    if "@" not in type.string():
        return type.string()
    own = [each for each in type.all("annotation") if lomboks(AnnotationView(each), scope)]
    text = type.replace(own, []).string() if own else type.string()
    return re.sub(r"(?<=[<.]) +| +(?=[ \[])", "", text) if own and '"' not in text else text
