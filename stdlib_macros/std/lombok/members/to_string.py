"""`@ToString`."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava import Match, literal

from ..model.generated import Method, Trait
from ..model.hosts import Host
from ..requests.annotations import Annotation
from .selection import Selection

_ONE_LINE = 90


def add_to_string(cause: Annotation, host: Host) -> None:
    selection = Selection(host, "ToString")
    named = selection.flag("includeFieldNames", True)
    shown = [
        (f"{part.label}=" if named else "", part.type.shown(part.of("this"))) for part in selection.parts()
    ]
    if host.find("toString", 0):
        if cause.name == "ToString":
            cause.warn("adds nothing: there is already a `toString`")
        return
    if selection.calls_super(cause, "skip"):
        shown.insert(0, ("super=", "super.toString()"))
    if host.kind == "enum":
        constant = f'"{host.path}." + this.name()'
        host.add(_method(cause.match, host, f"{constant} + {_listing('', shown)}" if shown else constant))
    else:
        host.add(to_string(cause.match, host, host.path, shown))


def to_string(origin: Match, host: Host, title: str, shown: Sequence[tuple[str, str]]) -> Method:
    """`shown` are labels and expressions."""
    return _method(origin, host, _listing(title, shown))


def _listing(title: str, shown: Sequence[tuple[str, str]]) -> str:
    leads = [f"{title}(", *[", "] * len(shown)]
    terms = [f"{literal(lead + label)} + {value}" for lead, (label, value) in zip(leads, shown, strict=False)]
    separator = " + " if sum(map(len, terms)) < _ONE_LINE else "\n        + "
    return separator.join(terms) + ' + ")"' if terms else f'"{title}()"'


def _method(origin: Match, host: Host, value: str) -> Method:
    override, traits = [f"@{host.lang('Override')}"], Trait.NEVER_NULL | Trait.NO_SIDE_EFFECT
    return Method(
        origin, "public", host.lang("String"), "toString", (), [f"return {value};"], override, traits
    )
