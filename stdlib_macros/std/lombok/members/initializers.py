"""Turning a field's initializer into a method, for `@Builder.Default` and lazy getters."""

from __future__ import annotations

from macrojava import Match, quote

from ..java.syntax import rule_of
from ..model.hosts import Host, Variable


def move_to_method(field: Variable, host: Host, header: str, instead: str = "") -> None:
    """The method comes right after the field, so the initializer stays on its lines."""
    initializer, edits = field.view.initializer, host.file.edits
    assert initializer is not None
    creator = f"new {field.type.bare} " if rule_of(initializer.child()) == "arrayInitializer" else ""

    def method(value: Match) -> list[Match | str]:
        return ["", quote("classMemberDeclaration", f"#0 {{\n    return {creator}#1;\n}}", header, value)]

    edits.move_after(host.holder_of(field), initializer, method)
    edits.rewrite(
        host.file.parents[initializer],
        lambda declarator: (
            quote("variableDeclarator", "#0 = #1", field.name, instead) if instead else declarator.child()
        ),
    )
