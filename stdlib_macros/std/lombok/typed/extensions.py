"""`@ExtensionMethod`: `text.shout()` calls `Texts.shout(text)`."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava import JavaType, Match, ctx, new_match

from ...support.extensions import extension_call
from ..java.syntax import below, name_in, rule_of, spelled, unwrapped
from ..java.text import words
from ..model.hosts import Host
from .asking import known


def ask_for_extensions(call: Match, host: Host) -> None:
    """The first step, for a call that has a receiver. The outermost class's annotation is tried first."""
    annotations = [
        found for each in reversed(host.enclosing) if (found := each.annotations.get("ExtensionMethod"))
    ]
    if not annotations or spelled(call.child()) in ("this", "super"):
        return

    def wrapped(code: Match) -> Match:
        for each in annotations:
            wins = "true" if each.flag("suppressBaseMethods", True) else "false"
            closing = ctx.made_for(each.match, words(";", wins, *map(str, each.classes("value")), ")"))
            code = new_match("primaryExpression", ctx.made_for(call, "$extended!("), code, closing)
        return code

    host.file.has_later_calls = True
    host.file.edits.rewrite(call, wrapped)


def with_extension(call: Match, classes: Sequence[Match], *, extension_wins: bool) -> Match:
    """The second step. The first class that has a fitting method takes the call."""
    if rule_of(suffixed := unwrapped(call)) != "suffixedPrimaryExpression":
        return call
    receiver, suffix = suffixed.child(), unwrapped(suffixed.children()[-1])
    name, arguments = below(suffix, "identifier")[0], below(suffix, "arguments")[0].children()
    type_arguments = [each for listed in below(suffix, "typeArguments") for each in listed.children()]
    for written in classes:
        owner = known(ctx.resolve(written), f"`{written}`", written)
        if _offers(owner, name_in(suffix)) and (
            static := extension_call(receiver, type_arguments, name, arguments, [owner], not extension_wins)
        ):
            return static
    return call


def _offers(owner: JavaType, name: str) -> bool:
    """Lombok takes neither inherited methods, nor those that are not public."""
    own = (each for each in owner.methods if each.name == name and each.owner.name == owner.name)
    return any({"public", "static"} <= set(each.modifiers) for each in own)
