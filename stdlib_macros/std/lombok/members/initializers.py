"""Turning a field's initializer into a method, for `@Builder.Default` and lazy getters."""

from __future__ import annotations

from macrojava import Match, ctx, quote

from ..java.edits import Code
from ..java.syntax import rule_of
from ..java.text import words
from ..model.hosts import Host
from ..model.written import Variable


def move_to_method(field: Variable, host: Host, header: str, instead: str = "") -> None:
    """The method comes right after the field, so the initializer stays on its lines."""
    initializer, edits = field.view.initializer, host.file.edits
    assert initializer is not None
    creator = f"new {field.type.bare} " if rule_of(initializer.child()) == "arrayInitializer" else ""
    header = words(*host.file.marks.on_type(), header)

    def method(value: Match) -> list[Code]:
        code = quote("classMemberDeclaration", "#0 {\n    return #1#2;\n}", header, creator, value)
        return ["", ctx.made_for(field.origin, code)]

    def declarator(old: Match) -> Code:
        name = old.child().child()
        return (
            ctx.made_for(field.origin, quote("variableDeclarator", "#0 = #1", name, instead))
            if instead
            else old.child()
        )

    edits.move_after(field.holder, initializer, method)
    edits.rewrite(host.file.parents[initializer], declarator)
