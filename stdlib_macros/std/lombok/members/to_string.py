"""`@ToString`."""

from __future__ import annotations

from collections.abc import Sequence

from ..java.syntax import member
from ..model.hosts import Host
from ..requests.annotations import Annotation
from .selection import Selection

_ONE_LINE = 90


def add_to_string(cause: Annotation, host: Host) -> None:
    selection = Selection(host, "ToString")
    named = selection.flag("includeFieldNames", True)
    shown = [(f"{part.label}=" * named, part.type.shown(part.of("this"))) for part in selection.parts()]
    if host.find("toString", 0):
        if cause.name == "ToString":
            cause.warn("adds nothing: there is already a `toString`")
        return
    if selection.calls_super(cause, "skip"):
        shown.insert(0, ("super=", "super.toString()"))
    if host.kind == "enum" and not shown:
        code = _method(host, f'"{host.path}." + this.name()')
    else:
        code = to_string(
            host, f'{host.path}." + this.name() + "' if host.kind == "enum" else host.path, shown
        )
    host.add_missing("toString", 0, code)


def to_string(host: Host, title: str, shown: Sequence[tuple[str, str]]) -> str:
    """`shown` are labels and expressions. The title and the labels are the insides of string literals."""
    leads = [f"{title}(", *[", "] * len(shown)]
    terms = [f'"{lead}{label}" + {value}' for lead, (label, value) in zip(leads, shown, strict=False)]
    separator = " + " if sum(map(len, terms)) < _ONE_LINE else "\n        + "
    return _method(host, separator.join(terms) + ' + ")"' if terms else f'"{title}()"')


def _method(host: Host, value: str) -> str:
    return member(
        f"public {host.lang('String')} toString()", [f"return {value};"], [f"@{host.lang('Override')}"]
    )
