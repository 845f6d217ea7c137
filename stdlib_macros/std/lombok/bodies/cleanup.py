"""`@Cleanup` puts the rest of the block in a `try`. Unlike a resource, the variable may be assigned again."""

from __future__ import annotations

from macrojava import Match, VariableView, ctx

from ..java.edits import Code
from ..java.names import Scope
from ..java.syntax import below, rule_of
from ..java.text import block, words
from ..model.file import File
from ..requests.annotations import Annotation
from ..requests.reading import plain


def clean_up(annotation: Annotation, declaration: Match, file: File, scope: Scope) -> None:
    statement = file.parents[declaration]
    if rule_of(statement) != "localVariableDeclarationStatement":
        annotation.refuse_place()
    while rule_of(file.parents[statement]) == "blockStatement":
        statement = file.parents[statement]
    around = file.parents[statement]
    method = annotation.identifier("value", "close") or annotation.refuse("needs a method's name")
    variable, *others = VariableView.all(declaration)
    if variable.initializer is None:
        annotation.refuse(f"needs `{variable.name}` to be initialized")
    call = block(f"if ({variable.name} != null)", [f"{variable.name}.{method}();"])
    closing = ctx.made_for(annotation.match, block("} finally", [call]))
    if rule_of(around) == "switchBlockStmtGroup":
        file.edits.close_after(below(around, "blockStatement")[-1], closing)
    else:
        file.edits.add_last(around, closing)
    if others:
        annotation.warn(f"closes only `{variable.name}`, as in Lombok; declare `{others[0].name}` on its own")
        type = words(*variable.modifiers, plain(below(declaration.child(), "type")[0], scope))
        file.edits.rewrite(
            declaration, lambda new: _split(new, ctx.made_for(annotation.match, f"; try {{ {type}"))
        )
    else:
        file.edits.add_after(statement, ctx.made_for(annotation.match, "try {"))


def _split(declaration: Match, opening: Code) -> list[Code]:
    """`A a = f(), b = g()` must close `a` if `g` throws, so the `try` opens between the two."""
    prefix, first, second, *others = declaration.children()
    return [prefix, first, opening, second, *(part for each in others for part in (",", each))]
