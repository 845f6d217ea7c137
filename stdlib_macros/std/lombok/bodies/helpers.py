"""`@Helper`: a local class whose methods the rest of its block calls by their simple names."""

from __future__ import annotations

from collections.abc import Sequence

from macrojava import Match, ctx, quote

from ..java.syntax import name_in
from ..model.hosts import Host
from ..requests.annotations import Annotation


def use_helper(annotation: Annotation, host: Host, calls: Sequence[Match]) -> list[Match]:
    """`calls` are the `primaryMethodInvocation`s that no other helper has. Gives those that it takes."""
    if not host.is_local:
        annotation.refuse("needs a class that is declared in a block")
    file, variable = host.file, f"${host.name}"
    statement = file.parents[host.holder]
    siblings = file.parents[statement].children()
    later = set(siblings[siblings.index(statement) + 1 :])
    names = {each.name for each in host.methods if not each.is_constructor}
    taken = [each for each in calls if name_in(each) in names and later.intersection(file.ancestors(each))]
    for call in taken:
        file.edits.rewrite(call, lambda new: quote("expression", f"{variable}.#0", new))
    if taken:
        declaration = f"final {host.name} {variable} = new {host.name}();"
        file.edits.add_after(statement, ctx.made_for(annotation.match, declaration))
    else:
        annotation.warn(f"has no effect: nothing after {host.name} calls one of its methods")
    return taken
